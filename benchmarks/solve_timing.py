"""Time the sieve, a sweep and whole `mcb solve` processes."""

import multiprocessing
import os
import shutil
import subprocess
import sys
import sysconfig
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import families
import numpy as np
from scipy.sparse import csgraph, csr_array

import solver

REPEATS = 5
ENOUGH_SECONDS = 2
# On Linux a spawned child inherits its parent's peak memory; a fork server's child does not.
PROCESSES = multiprocessing.get_context("spawn" if sys.platform == "win32" else "forkserver")


def best_time(work: Callable[[], object]) -> float:
    """The best of a few runs, or of fewer when they are slow."""
    times: list[float] = []
    while len(times) < REPEATS and sum(times) < ENOUGH_SECONDS:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def sieve(graph: solver.Graph, field: str = "Q"):
    return solver.minimum_cycle_basis(graph, solver="sieve", field=field)


def warm_up() -> None:
    """Load the kernels, which only a graph of some size does."""
    sieve(families.lattice(100))


def sieve_seconds(graph: solver.Graph) -> float:
    arrays = graph.node_count, graph.sources, graph.targets, graph.weights
    return best_time(lambda: sieve(solver.Graph(*arrays)))


def sieve_in_fresh_process(graph: solver.Graph) -> tuple[float, float | None]:
    """Seconds, and the process's peak resident GB where the system tells it."""
    with ProcessPoolExecutor(1, PROCESSES) as pool:
        return pool.submit(_seconds_and_peak, graph).result()


def _seconds_and_peak(graph: solver.Graph) -> tuple[float, float | None]:
    warm_up()
    seconds = sieve_seconds(graph)
    if sys.platform == "win32":
        return seconds, None
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e9


def sweep_and_rank(graph: solver.Graph) -> tuple[float, int]:
    """The seconds of one Dijkstra search of the largest component, and the size of a basis."""
    matrix = _symmetric_matrix(graph)
    count, components = csgraph.connected_components(matrix, directed=False)
    root = int(np.argmax(components == np.bincount(components).argmax()))
    # Searched as directed, so that SciPy's transposing is not timed.
    seconds = best_time(lambda: csgraph.dijkstra(matrix, indices=root))
    return seconds, graph.edge_count - graph.node_count + int(count)


def _symmetric_matrix(graph: solver.Graph) -> csr_array:
    """Keeps the lightest of parallel edges, which SciPy would add up."""
    tails, heads = np.append(graph.sources, graph.targets), np.append(graph.targets, graph.sources)
    weights = np.tile(graph.weights, 2)
    order = np.argsort(weights)
    codes = tails.astype(np.int64) * graph.node_count + heads
    kept = order[np.unique(codes[order], return_index=True)[1]]
    return csr_array((weights[kept], (tails[kept], heads[kept])), shape=(graph.node_count,) * 2)


def command_seconds(file: Path) -> float:
    """`mcb solve FILE` from start to exit, after a first run has filled every cache."""
    command = [shutil.which("mcb", path=sysconfig.get_path("scripts")) or "mcb", "solve", file]
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}

    def run() -> None:
        subprocess.run(command, env=environment, capture_output=True, check=True)

    run()
    return best_time(run)


def write_twenty_edges(path: Path) -> Path:
    """A wheel of ten spokes."""
    rows = (f"hub {node} {node + 1}\n{node} {(node + 1) % 10} 3\n" for node in range(10))
    path.write_text("".join(rows), encoding="utf-8")
    return path
