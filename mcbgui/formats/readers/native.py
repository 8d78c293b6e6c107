"""Read the product's own document, trusting none of it."""

from collections.abc import Callable
from functools import cache, partial
from types import NoneType

import numpy as np

from mcbgui.document.document import Contents
from mcbgui.document.network import Faces, Network
from mcbgui.document.settings import SolveSettings
from mcbgui.formats.errors import FileError, quoted
from mcbgui.formats.limits import check_counts
from mcbgui.formats.members import Members, parse
from mcbgui.formats.source import Source
from mcbgui.formats.writers.native import FORMAT, VERSION
from solver import Basis, solvers
from solver.arrays import offsets_of
from solver.basis import FIELDS
from solver.catalog import AUTO
from solver.circuits import on_circuits
from solver.cycles import Cycles
from solver.forest import non_tree_edges
from solver.graph import first_bad_weight


def read(source: Source) -> Contents:
    document = parse(source)
    if document.values.get("format") != FORMAT:
        raise FileError("this is not an mcbgui document", "name its format with --input-format")
    if (version := document.number("version", 1)) > VERSION:
        raise FileError(
            f"the document has version {version}, and this mcbgui reads up to {VERSION}",
            "update mcbgui",
        )
    source.monitor.report("Building the graph")
    network = _network(document)
    settings = _settings(document.child("settings"), source)
    return Contents(network, settings, _runs(document, network, source))


def _network(document: Members) -> Network:
    nodes, edges = document.child("nodes"), document.child("edges")
    ids = nodes.items("ids", None, str)
    n, m = len(ids), len(edges.get("sources", list))
    check_counts(n, m)
    if len(set(ids)) < n:
        raise nodes.fault("ids", "repeats an id")
    weights = edges.floats("weights", m)
    if (edge := first_bad_weight(weights)) is not None:
        raise edges.fault(f"weights[{edge}]", "is not a weight")
    attributes = edges.child("attributes")
    has_coordinates = nodes.values.get("coordinates") is not None
    return Network.build(
        ids,
        edges.integers("sources", m, 0, n),
        edges.integers("targets", m, 0, n),
        weights,
        directed=document.get("directed", bool),
        node_labels=nodes.items("labels", n, str),
        positions=nodes.points("positions", n, 2),
        coordinates=nodes.points("coordinates", n) if has_coordinates else None,
        edge_names=edges.items("names", m, str),
        edge_attributes={name: attributes.floats(name, m) for name in attributes.values},
        faces=_faces(document, n),
    )


def _faces(document: Members, node_count: int) -> Faces:
    faces = document.items("faces", None, list)
    if not all(type(node) is int and 0 <= node < node_count for face in faces for node in face):
        raise document.fault("faces", "names a node that does not exist")
    return tuple(map(tuple, faces))


def _settings(saved: Members, source: Source) -> SolveSettings:
    name, field = saved.get("solver", str), saved.get("field", str, NoneType)
    if field not in (None, *FIELDS):
        raise saved.fault("field", "is neither Q nor GF2")
    if name not in (AUTO, *(info.name for info in solvers())):
        source.notify(f"This version has no solver {quoted(name)}; {AUTO} takes its place.")
        name = AUTO
    factor = saved.number("factor", 1, NoneType)
    return SolveSettings(name, field, factor, _seed(saved), saved.flag("follow_arrows"))


def _seed(saved: Members) -> int:
    seed: int = saved.get("seed", int)
    if seed < 0:
        raise saved.fault("seed", "is negative")
    return seed


def _runs(document: Members, network: Network, source: Source) -> tuple[Basis, ...]:
    """A result can be computed again, so a damaged one does not cost the graph."""
    runs: list[Basis] = []
    try:
        saved = document.children("runs")
        rank = cache(partial(_rank, network))
        for run in saved:
            source.monitor.report("Checking results", len(runs), len(saved))
            runs.append(_run(run, network, rank))
    except FileError as error:
        source.notify(f"The saved results were left out, because {error.cause}. Solve again.")
        return ()
    return tuple(runs)


def _rank(network: Network, follows_arrows: bool) -> int:
    graph = network.graph()
    edges = np.flatnonzero(on_circuits(graph)).tolist() if follows_arrows else None
    return len(non_tree_edges(graph, edges))


def _run(saved: Members, network: Network, rank: Callable[[bool], int]) -> Basis:
    field = saved.get("field", str)
    if field not in FIELDS:
        raise saved.fault("field", "is neither Q nor GF2")
    follows_arrows = saved.flag("follow_arrows")
    cycles = _cycles(saved, network, rank(follows_arrows))
    if follows_arrows and (not network.directed or (cycles.signs < 0).any()):
        raise saved.fault("edges", "do not follow the arrows")
    return Basis(
        network.graph(),
        cycles,
        solver=saved.get("solver", str),
        field=field,
        factor=saved.number("factor", 1, NoneType),
        seed=_seed(saved),
        follows_arrows=follows_arrows,
        seconds=saved.number("seconds"),
        lower_bound=saved.number("lower_bound"),
        failure_probability=saved.number("failure_probability"),
        details=saved.child("details").values,
    )


def _cycles(saved: Members, network: Network, rank: int) -> Cycles:
    offsets = offsets_of(saved.integers("lengths", rank, 1, network.node_count + 1))
    edges = saved.integers("edges", int(offsets[-1]), 0, network.edge_count)
    signs = saved.integers("signs", len(edges), -1, 2)
    cycles = Cycles(offsets, (2 * edges + (signs < 0)).astype(np.int32))
    tails = cycles.tails(network.sources, network.targets)
    heads = cycles.tails(network.targets, network.sources)
    following = np.arange(1, len(edges) + 1)
    following[offsets[1:] - 1] = offsets[:-1]
    closed = signs.all() and np.array_equal(heads, tails[following])
    visits = np.sort(cycles.owners * network.node_count + tails)
    if (
        not closed
        or (np.diff(visits) == 0).any()
        or (edges == edges[following])[tails != heads].any()
    ):
        raise saved.fault("edges", "are not simple cycles")
    return cycles
