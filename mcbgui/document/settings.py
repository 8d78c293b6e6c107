"""How a document is to be solved."""

from dataclasses import dataclass

from mcbgui.document.network import Network
from solver import Basis, minimum_cycle_basis
from solver.api import checked_field
from solver.catalog import AUTO, choose
from solver.progress import Monitor


@dataclass(frozen=True)
class SolveSettings:
    """None leaves the field to the graph and the factor to the solver."""

    solver: str = AUTO
    field: str | None = None
    factor: float | None = None
    seed: int = 0

    def obstacle(self, network: Network) -> str | None:
        """Why these settings cannot solve the network, or None if they can."""
        try:
            field = checked_field(self.field, network.directed)
            choose(self.solver, network.graph(), field, self.factor)
        except ValueError as error:
            return str(error)
        return None

    def solve(self, network: Network, monitor: Monitor) -> Basis:
        """The basis knows nodes and edges by their rows in `network`."""
        return minimum_cycle_basis(
            network.graph(),
            field=self.field,
            solver=self.solver,
            factor=self.factor,
            seed=self.seed,
            progress=monitor.progress,
            cancel=monitor.cancel,
        )
