"""One record for each solver. Menus, help texts and checks all come from here."""

from dataclasses import dataclass
from importlib import import_module

from solver.basis import FIELDS, Field
from solver.compiling import import_compiled
from solver.errors import NotApplicable
from solver.factors import ANY_FACTOR, EXACT, FactorRule
from solver.graph import Graph
from solver.problem import Answer, Problem

AUTO = "auto"

# Up to this size plain Python finishes before numba has loaded, let alone compiled.
SMALL_EDGE_COUNT = 400


@dataclass(frozen=True)
class SolverInfo:
    """What a solver is called, does, promises and costs.

    `entry`, `compiled`, `factors` and the methods serve the editor and are not public.
    """

    name: str
    summary: str
    fields: tuple[Field, ...]
    complexity: str
    reference: str
    entry: str
    compiled: bool = False
    factors: FactorRule = EXACT

    @property
    def exact(self) -> bool:
        return self.factors is EXACT

    @property
    def guarantee(self) -> str:
        return self.factors.description

    @property
    def default_factor(self) -> float | None:
        return self.factors.default

    def obstacle(self, graph: Graph, field: Field, factor: float | None = None) -> str | None:
        """Why this solver cannot take the request, or None if it can."""
        if field not in self.fields:
            return f"{self.name} works over {self.fields[0]} only, not over {field}"
        if factor is not None and self.factors.promise(factor) is None:
            return f"{self.name} cannot promise factor {factor:g} (it gives: {self.guarantee})"
        return None

    def run(self, problem: Problem) -> Answer:
        """Import the solver only now, so that `import solver` stays quick."""
        name, function = self.entry.split(":")
        if self.compiled:
            module = import_compiled(name, problem.monitor)
        else:
            with problem.monitor.loading():
                module = import_module(name)
        answer: Answer = getattr(module, function)(problem)
        return answer


_SOLVERS = (
    SolverInfo(
        name="sieve",
        summary="Searches only the neighbourhood of each short cycle; the quickest exact solver.",
        fields=FIELDS,
        complexity="close to linear where cycles are local",
        reference="Horton's greedy algorithm, made lazy by de Pina's support vectors",
        entry="solver.exact.sieve:solve",
        compiled=True,
    ),
    SolverInfo(
        name="horton",
        summary="Takes shortest-path cycles greedily, in exact arithmetic; for small graphs.",
        fields=FIELDS,
        complexity="O(m³n)",
        reference="Horton 1987",
        entry="solver.exact.horton:solve",
    ),
    SolverInfo(
        name="spanner",
        summary="Solves a sparse spanner exactly and closes each other edge by a path in it.",
        fields=FIELDS,
        complexity="O(mn^(1+1/k)) for factor 2k-1, plus an exact solve of the spanner",
        reference="Kavitha, Mehlhorn, Michail 2007, Figure 2 and section 4.4",
        entry="solver.approx.spanner:solve",
        factors=ANY_FACTOR,
    ),
)


def solvers() -> tuple[SolverInfo, ...]:
    """Every solver, the exact ones first."""
    return _SOLVERS


def named(name: str) -> SolverInfo:
    for info in _SOLVERS:
        if info.name == name:
            return info
    names = ", ".join([AUTO, *(info.name for info in _SOLVERS)])
    raise ValueError(f"there is no solver {name!r}; choose from {names}")


def default_field(directed: bool) -> Field:
    return "Q" if directed else "GF2"


def is_small(graph: Graph) -> bool:
    return graph.edge_count <= SMALL_EDGE_COUNT


def quickest(graph: Graph, factor: float | None = None) -> SolverInfo:
    """The solver that `auto` stands for."""
    if factor is not None and factor > 1:
        return named("spanner")
    return named("horton" if is_small(graph) else "sieve")


def choose(name: str, graph: Graph, field: Field, factor: float | None) -> SolverInfo:
    """The solver to run, or `NotApplicable`."""
    if name == AUTO:
        return quickest(graph, factor)
    info = named(name)
    if reason := info.obstacle(graph, field, factor):
        raise NotApplicable(f"{reason}; the solver {quickest(graph, factor).name} applies")
    return info
