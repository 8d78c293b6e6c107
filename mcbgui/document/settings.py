"""How a document is to be solved."""

from dataclasses import dataclass

from mcbgui.document.network import Network
from solver import Basis, SolverInfo, minimum_cycle_basis
from solver.api import checked_field
from solver.catalog import AUTO, choose, quickest
from solver.progress import Monitor


@dataclass(frozen=True)
class SolveSettings:
    """None leaves the field to the graph and the factor to the solver."""

    solver: str = AUTO
    field: str | None = None
    factor: float | None = None
    seed: int = 0
    follow_arrows: bool = False

    def chosen(self, network: Network) -> SolverInfo:
        """The solver that would run, or `NotApplicable`."""
        field = checked_field(self.field, network.directed)
        return choose(self.solver, network.graph(), field, self.factor, self.follow_arrows)

    def obstacle(self, network: Network) -> str | None:
        """Why these settings cannot solve the network, or None if they can."""
        try:
            self.chosen(network)
        except ValueError as error:
            return str(error)
        return None

    def warning(self, network: Network) -> str | None:
        """That the solve will be slow, or None if it will be quick or cannot start."""
        if self.obstacle(network):
            return None
        graph, info = network.graph(), self.chosen(network)
        if graph.edge_count <= info.slow_above:
            return None
        quick = quickest(graph, self.factor, self.follow_arrows)
        return (
            f"{info.name} may be slow above {info.slow_above:,} edges, and this graph has "
            f"{graph.edge_count:,}{'' if quick is info else f'; {quick.name} is quicker'}"
        )

    def solve(self, network: Network, monitor: Monitor, lower_bound: bool = True) -> Basis:
        """The basis knows nodes and edges by their rows in `network`."""
        return minimum_cycle_basis(
            network.graph(),
            field=self.field,
            solver=self.solver,
            factor=self.factor,
            seed=self.seed,
            follow_arrows=self.follow_arrows,
            lower_bound=lower_bound,
            progress=monitor.progress,
            cancel=monitor.cancel,
        )
