"""The one entry point."""

import math
import numbers
import time
from collections.abc import Callable
from typing import Any

from solver import catalog
from solver.approx.lower_bound import shortest_cycle_bound
from solver.basis import FIELDS, Basis, Field
from solver.interop import as_graph
from solver.problem import Problem
from solver.progress import CancelFlag, Monitor, Progress
from solver.weights import scale_weights


def minimum_cycle_basis(
    graph: Any,
    weight: str | None = "weight",
    field: str | None = None,
    solver: str = catalog.AUTO,
    factor: float | None = None,
    seed: int = 0,
    follow_arrows: bool = False,
    *,
    lower_bound: bool = False,
    progress: Callable[[Progress], object] | None = None,
    cancel: CancelFlag | None = None,
) -> Basis:
    """Find a lightest set of cycles that spans the graph's cycle space.

    `graph` is a `solver.Graph` or any networkx graph. `weight` names the networkx edge attribute
    (an edge without it weighs 1); None weighs every edge 1. `field` is "Q" or "GF2", by default Q
    for a directed graph and GF2 otherwise. `factor` accepts a basis up to that many times the
    minimum weight. The same graph, options and `seed` give the same cycles. With
    `lower_bound`, an approximate solve also proves how far at most it is from the minimum.

    With `follow_arrows`, every cycle is a directed circuit. They span the cycles of each strongly
    connected component, and leave out the arcs between components.

    `progress` is called on the solving thread. Setting `cancel`, such as a `threading.Event`,
    raises `Cancelled`. A solver that cannot take the request raises `NotApplicable`.

    >>> from solver import Graph
    >>> basis = minimum_cycle_basis(Graph(3, [0, 1, 0], [1, 2, 2], [1, 2, 4]))
    >>> basis[0]
    Cycle(nodes=(0, 1, 2), edges=(0, 1, 2), signs=(1, 1, -1), weight=7.0)
    """
    started = time.perf_counter()
    _check_factor(factor)
    _check_seed(seed)
    arrays, nodes, edges = as_graph(graph, weight)
    over = checked_field(field, arrays.directed)
    info = catalog.choose(solver, arrays, over, factor, follow_arrows)
    promised = info.default_factor if factor is None else info.factors.promise(float(factor))
    monitor = Monitor(progress, cancel)
    monitor.report("Starting")
    scaled = scale_weights(arrays.weights)
    problem = Problem(arrays, scaled, over, promised, int(seed), monitor)
    answer = info.run(problem, follow_arrows)
    monitor.check()
    seconds = time.perf_counter() - started - monitor.seconds_loading
    bound = shortest_cycle_bound(problem) if lower_bound and promised != 1 else 0.0
    started = time.perf_counter()
    basis = Basis(
        arrays,
        answer.cycles.turned(),
        solver=info.name,
        field=over,
        factor=promised,
        seed=int(seed),
        follows_arrows=bool(follow_arrows),
        lower_bound=bound,
        failure_probability=answer.failure_probability,
        details=answer.details,
        nodes=nodes,
        edges=edges,
        scaled=scaled,
    )
    basis.seconds = seconds + time.perf_counter() - started
    return basis


def checked_field(field: str | None, directed: bool) -> Field:
    if field is None:
        return catalog.default_field(directed)
    for known in FIELDS:
        if str(field).upper() in (known, known.replace("2", "(2)")):
            return known
    raise ValueError(f"field is {field!r}; it must be 'Q' or 'GF2'")


def _check_factor(factor: object) -> None:
    if factor is None:
        return
    if not isinstance(factor, numbers.Real) or not 1 <= float(factor) < math.inf:
        raise ValueError(f"factor is {factor!r}; it must be a finite number from 1 up")


def _check_seed(seed: object) -> None:
    if not isinstance(seed, numbers.Integral) or int(seed) < 0:
        raise ValueError(f"seed is {seed!r}; it must be a whole number from 0 up")
