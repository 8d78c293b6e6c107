"""What the catalog knows of a solver."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from solver.basis import Field
from solver.circuits import NO_ARROWS
from solver.compiling import import_compiled
from solver.factors import EXACT, FactorRule
from solver.graph import Graph
from solver.problem import Answer, Problem


@dataclass(frozen=True)
class SolverInfo:
    """What a solver is called, does, promises and costs.

    Above `slow_above` edges a solve may take ten seconds or more. `entry`, the fields after
    `slow_above` and the methods are not public.
    """

    name: str
    summary: str
    fields: tuple[Field, ...]
    complexity: str
    reference: str
    entry: str
    slow_above: int = 1_000_000
    most_edges: int | None = None
    premise: Callable[[Graph], str | None] | None = None  # must be quick: the window asks often
    compiled: bool = False
    factors: FactorRule = EXACT
    circuits_entry: str = ""

    @property
    def follows_arrows(self) -> bool:
        """Whether it can find a basis of directed circuits."""
        return bool(self.circuits_entry)

    @property
    def exact(self) -> bool:
        return self.factors is EXACT

    @property
    def guarantee(self) -> str:
        return self.factors.description

    @property
    def default_factor(self) -> float | None:
        return self.factors.default

    def obstacle(
        self, graph: Graph, field: Field, factor: float | None = None, follow_arrows: bool = False
    ) -> str | None:
        """Why this solver cannot take the request, or None if it can."""
        if follow_arrows and not graph.directed:
            return NO_ARROWS
        if follow_arrows and not self.follows_arrows:
            return f"{self.name} cannot follow the arrows"
        if field not in self.fields:
            return f"{self.name} works over {self.fields[0]} only, not over {field}"
        if self.most_edges is not None and graph.edge_count > self.most_edges:
            return f"{self.name} would need too much memory above {self.most_edges:,} edges"
        if factor is not None and self.factors.promise(factor) is None:
            return f"{self.name} cannot promise factor {factor:g} (it gives: {self.guarantee})"
        if self.premise is not None and (fault := self.premise(graph)):
            return f"{self.name} needs {fault}"
        return None

    def run(self, problem: Problem, follow_arrows: bool = False) -> Answer:
        """Import the solver only now, so that `import solver` stays quick."""
        name, function = (self.circuits_entry if follow_arrows else self.entry).split(":")
        if self.compiled:
            module = import_compiled(name, problem.monitor)
        else:
            with problem.monitor.loading():
                module = import_module(name)
        answer: Answer = getattr(module, function)(problem)
        return answer
