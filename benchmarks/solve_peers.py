"""Other solvers, each in a child process under a time limit. All work over GF(2)."""

import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from solve_timing import ENOUGH_SECONDS, PROCESSES, REPEATS

from solver import Graph

Edge = tuple[int, int, float]
# parmcb gets this long beyond a limit to free its memory and exit.
EXIT_SECONDS = 0.1


@dataclass(frozen=True)
class Outcome:
    """Without a total the peer was stopped, and `seconds` is its limit."""

    seconds: float
    total: float | None = None


def simplified(graph: Graph) -> tuple[int, list[Edge], float]:
    """The node count and edges of a simple graph, and the weight of the loops taken out.

    Parallel edges are subdivided. Zero weights, which parmcb refuses, become too light to show.
    """
    tiny = float(graph.weights[graph.weights > 0].min(initial=1)) * 1e-9
    node_count, edges, loops, joined = graph.node_count, [], 0.0, set()
    columns = graph.sources.tolist(), graph.targets.tolist(), graph.weights.tolist()
    for tail, head, given in zip(*columns, strict=True):
        weight, ends = given or tiny, frozenset((tail, head))
        if tail == head:
            loops += given
        elif ends in joined:
            edges += [(tail, node_count, weight / 2), (node_count, head, weight / 2)]
            node_count += 1
        else:
            joined.add(ends)
            edges.append((tail, head, weight))
    return node_count, edges, loops


def networkx(graph: Graph, limit: float) -> Outcome:
    return _in_child(_prepare_networkx, graph, limit)


def igraph(graph: Graph, limit: float) -> Outcome:
    """Only for graphs whose edges all weigh 1."""
    return _in_child(_prepare_igraph, graph, limit)


def _prepare_networkx(graph: Graph) -> tuple[Callable, Callable]:
    import networkx as nx

    _, edges, loops = simplified(graph)
    theirs = nx.Graph()
    theirs.add_weighted_edges_from(edges)

    def total(cycles: list[list[int]]) -> float:
        return loops + sum(nx.path_weight(theirs, [*nodes, nodes[0]], "weight") for nodes in cycles)

    return lambda: nx.minimum_cycle_basis(theirs, weight="weight"), total


def _prepare_igraph(graph: Graph) -> tuple[Callable, Callable]:
    import igraph as ig

    ends = zip(graph.sources.tolist(), graph.targets.tolist(), strict=True)
    theirs = ig.Graph(graph.node_count, list(ends))
    return theirs.minimum_cycle_basis, lambda cycles: sum(map(len, cycles))


def _in_child(prepare: Callable, graph: Graph, limit: float) -> Outcome:
    receiver, sender = PROCESSES.Pipe(duplex=False)
    child = PROCESSES.Process(target=_serve, args=(prepare, graph, sender))
    child.start()
    sender.close()
    try:
        receiver.recv()  # Imports and conversion do not count against the limit.
        return _best(lambda: receiver.recv() if receiver.poll(limit) else Outcome(limit))
    finally:
        child.kill()
        child.join()


def _serve(prepare: Callable, graph: Graph, sender) -> None:
    solve, total = prepare(graph)
    sender.send("ready")
    for _ in range(REPEATS):
        start = time.perf_counter()
        cycles = solve()
        sender.send(Outcome(time.perf_counter() - start, total(cycles)))


def _best(run: Callable[[], Outcome]) -> Outcome:
    """Peers get as many tries as the sieve does."""
    runs = [run()]
    while (
        runs[-1].total is not None
        and len(runs) < REPEATS
        and sum(outcome.seconds for outcome in runs) < ENOUGH_SECONDS
    ):
        runs.append(run())
    return _quickest(runs)


def _quickest(runs: list[Outcome]) -> Outcome:
    return min(runs, key=lambda outcome: (outcome.total is None, outcome.seconds))


def parmcb(binary: Path, graph: Graph, limit: float) -> Outcome:
    """The better of its signed-graph solver on all cores and on one, by its own clock."""
    node_count, edges, loops = simplified(graph)
    lines = [f"p edge {node_count} {len(edges)}\n"]
    lines += [f"e {tail + 1} {head + 1} {weight!r}\n" for tail, head, weight in edges]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph.dimacs")
        file.write_text("".join(lines), encoding="ascii")
        command = [binary.resolve(), file, "--verbose=true"]
        first = _best(lambda: _run_parmcb([*command, "--parallel=true"], loops, limit))
        second = _best(lambda: _run_parmcb([*command, "--parallel=false"], loops, first.seconds))
    return _quickest([first, second])


def _run_parmcb(command: list, loops: float, limit: float) -> Outcome:
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as child:
        child.stdout.readline()  # It first speaks when it has read the graph.
        try:
            child.wait(limit + EXIT_SECONDS)
        except subprocess.TimeoutExpired:
            return Outcome(limit)
        finally:
            child.kill()
        output = child.stdout.read()
    found = re.search(r"MCB weight = (\S+)\s+time:\s*(\S+)s wall", output)
    if child.returncode or not found:
        raise RuntimeError(f"parmcb failed with status {child.returncode}: {output}")
    return Outcome(float(found[2]), float(found[1]) + loops)
