"""A basis as text, JSON, CSV, a matrix or GraphML. All count from 1, but JSON from 0."""

import json
import math
from collections.abc import Callable, Iterator
from itertools import pairwise

from mcbgui.document.network import Network
from mcbgui.formats.errors import printable
from mcbgui.formats.spreadsheet import as_text, csv_bytes, csv_text
from mcbgui.numerals import brief_number, counted, format_number, plain_number
from solver import Basis

_RESULT_VERSION = 1


def as_plain_text(network: Network, basis: Basis) -> str:
    names = _distinct_names(network)
    lines = [
        f"{counted(len(basis), 'cycle')}, total weight {format_number(basis.total_weight)}",
        f"{_guarantee(basis)} over {basis.field}, by {basis.solver} "
        f"in {brief_number(round(basis.seconds, 4))} s",
    ]
    if remarks := solver_remarks(basis):
        lines.append("; ".join(remarks))
    weights = [format_number(weight) for weight in basis.weights.tolist()]
    number_width, weight_width = len(str(len(basis))), max(map(len, weights), default=0)
    arrows = {1: " -> ", -1: " <- "} if network.directed else {1: " -- ", -1: " -- "}
    for index, (nodes, _, signs) in enumerate(_walks(network, basis)):
        steps = "".join(names[node] + arrows[sign] for node, sign in zip(nodes, signs, strict=True))
        lines.append(
            f"{index + 1:>{number_width}}.  weight {weights[index]:<{weight_width}}  "
            f"{steps}{names[nodes[0]]}"
        )
    return "".join(printable(line) + "\n" for line in lines)


def solver_remarks(basis: Basis) -> list[str]:
    """How near the minimum it is proven, details such as "genus: 2", and the chance of failure."""
    remarks = [
        f"{name.replace('_', ' ')}: {format_number(value) if isinstance(value, float) else value}"
        for name, value in basis.details.items()
    ]
    if proof := _proven_gap(basis):
        remarks.insert(0, proof)
    if basis.failure_probability > 0:
        # Rounded up, so that it stays a bound.
        power = math.ceil(math.log10(basis.failure_probability))
        remarks.append(f"chance of missing the guarantee: at most 1e{power}")
    return remarks


def _proven_gap(basis: Basis) -> str | None:
    """What the lower bound shows beyond the guarantee."""
    if basis.factor == 1 or not basis.lower_bound:
        return None
    ratio = basis.total_weight / basis.lower_bound
    if basis.factor is not None and ratio > basis.factor * (1 - 1e-9):
        return None
    if ratio == 1:
        return "proven to be a minimum"
    # Rounded up, so that it stays true.
    percent = math.ceil(1000 * (ratio - 1)) / 10
    return f"proven within {percent if percent < 10 else math.ceil(percent):g}% of the minimum"


def as_json(network: Network, basis: Basis) -> str:
    ids = network.node_ids.tolist()
    edges = zip(
        network.node_ids[network.sources].tolist(),
        network.node_ids[network.targets].tolist(),
        map(plain_number, network.weights.tolist()),
        strict=True,
    )
    cycles = [
        {
            "weight": plain_number(weight),
            "nodes": [ids[node] for node in nodes],
            "edges": steps,
            "signs": signs,
        }
        for weight, (nodes, steps, signs) in zip(basis.weights, _walks(network, basis), strict=True)
    ]
    result = {
        "version": _RESULT_VERSION,
        "solver": basis.solver,
        "field": basis.field,
        "factor": None if basis.factor is None else plain_number(basis.factor),
        "seed": basis.seed,
        "seconds": round(basis.seconds, 6),
        "total_weight": plain_number(basis.total_weight),
        "lower_bound": plain_number(basis.lower_bound),
        "failure_probability": plain_number(basis.failure_probability),
        **({"details": basis.details} if basis.details else {}),
        "graph": {
            "directed": network.directed,
            "nodes": ids,
            "edges": list(edges),
            **_own_names(network),
        },
        "cycles": cycles,
    }
    return json.dumps(result, default=lambda number: number.item()) + "\n"


def as_csv(network: Network, basis: Basis) -> str:
    """One row for each step of each cycle, so that no cell holds a list."""
    return csv_text(_step_rows(network, basis))


def as_matrix_market(network: Network, basis: Basis) -> str:
    packed = basis.packed
    entries = zip(packed.owners.tolist(), packed.edges.tolist(), packed.signs.tolist(), strict=True)
    return (
        "%%MatrixMarket matrix coordinate integer general\n"
        "% A row for each cycle and a column for each edge: 1 along the edge, -1 against it.\n"
        f"{len(basis)} {network.edge_count} {len(packed.darts)}\n"
    ) + "".join(f"{cycle + 1} {edge + 1} {sign}\n" for cycle, edge, sign in entries)


def as_graphml(network: Network, basis: Basis) -> str:
    from mcbgui.formats.writers.graphml import with_cycles

    return with_cycles(network, basis)


RESULT_FORMATS: dict[str, Callable[[Network, Basis], str]] = {
    "text": as_plain_text,
    "json": as_json,
    "csv": as_csv,
    "mtx": as_matrix_market,
    "graphml": as_graphml,
}
RESULT_FILES = {
    "text": ("Readable text", ".txt"),
    "json": ("Result JSON", ".json"),
    "csv": ("Cycles as CSV", ".csv"),
    "mtx": ("Signed cycle matrix, Matrix Market", ".mtx"),
    "graphml": ("GraphML with each edge's cycles", ".graphml"),
}


def result_bytes(name: str, network: Network, basis: Basis) -> bytes:
    """The contents of a file in one of the `RESULT_FORMATS`."""
    text = RESULT_FORMATS[name](network, basis)
    return csv_bytes(text) if name == "csv" else text.encode()


def _own_names(network: Network) -> dict[str, list[str]]:
    """What the user calls the nodes and edges, so that a cycle can be traced back to them."""
    names = {"labels": network.node_labels.tolist(), "edge_names": network.edge_names.tolist()}
    return {member: texts for member, texts in names.items() if any(texts)}


def _step_rows(network: Network, basis: Basis) -> Iterator[list[str]]:
    ids = [as_text(name) for name in network.node_ids]
    yield ["cycle", "cycle_weight", "step", "from", "to", "edge", "edge_name", "sign", "weight"]
    for index, (nodes, edges, signs) in enumerate(_walks(network, basis)):
        cycle = [str(index + 1), format_number(basis.weights[index])]
        for step, edge in enumerate(edges):
            ends = ids[nodes[step]], ids[nodes[(step + 1) % len(nodes)]]
            name, weight = as_text(network.edge_names[edge]), format_number(network.weights[edge])
            yield [*cycle, str(step + 1), *ends, str(edge + 1), name, str(signs[step]), weight]


def _walks(network: Network, basis: Basis) -> Iterator[tuple[list[int], list[int], list[int]]]:
    """Each cycle's nodes, edges and signs; much quicker than indexing the basis."""
    packed = basis.packed
    nodes = packed.tails(network.sources, network.targets).tolist()
    edges, signs = packed.edges.tolist(), packed.signs.tolist()
    for start, end in pairwise(packed.offsets.tolist()):
        yield nodes[start:end], edges[start:end], signs[start:end]


def _distinct_names(network: Network) -> list[str]:
    """Labels read better than ids, but only if they tell the nodes apart."""
    names = [network.node_name(node) for node in range(network.node_count)]
    return names if len(set(names)) == len(names) else list(network.node_ids)


def _guarantee(basis: Basis) -> str:
    if basis.factor is None:
        return "A basis with no guarantee of weight"
    if basis.factor == 1:
        return "A minimum basis"
    return f"At most {format_number(basis.factor)} times the minimum"
