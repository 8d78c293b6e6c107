"""networkx graphs as arrays. networkx itself is never imported here."""

import numbers
from collections.abc import Hashable, Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from solver.arrays import Floats
from solver.graph import Graph, first_bad_weight, weight_fault

Names = Sequence[Hashable]


def as_graph(graph: Any, weight: str | None) -> tuple[Graph, Names, Names]:
    """The graph in arrays, and the caller's names for its nodes and edges."""
    if isinstance(graph, Graph):
        if weight is None:
            graph = graph.unweighted()
        return graph, range(graph.node_count), range(graph.edge_count)
    if not hasattr(graph, "is_multigraph"):
        raise TypeError(f"expected a solver.Graph or a networkx graph, not {type(graph).__name__}")
    return _from_networkx(graph, weight)


def _from_networkx(graph: Any, weight: str | None) -> tuple[Graph, Names, Names]:
    if callable(weight):
        raise TypeError("weight must be the name of an edge attribute, or None")
    nodes = list(graph)
    number = {node: index for index, node in enumerate(nodes)}
    keys = {"keys": True} if graph.is_multigraph() else {}
    edges, values = [], []
    for row in graph.edges(data=True, **keys):
        edges.append(row[:-1])
        values.append(row[-1].get(weight, 1))
    sources = np.fromiter((number[edge[0]] for edge in edges), np.int32, len(edges))
    targets = np.fromiter((number[edge[1]] for edge in edges), np.int32, len(edges))
    weights = None if weight is None else _weights(edges, values)
    points = _coordinates(graph)
    arrays = Graph(len(nodes), sources, targets, weights, graph.is_directed(), coordinates=points)
    return arrays, nodes, edges


def _coordinates(graph: Any) -> Floats | None:
    """networkx's usual `pos`, if every node has one. Few solvers need it, so others may be odd."""
    try:
        points = np.array([data["pos"] for _, data in graph.nodes(data=True)], dtype=np.float64)
    except (KeyError, TypeError, ValueError):
        return None
    return points if points.ndim == 2 and points.size and np.isfinite(points).all() else None


def _weights(edges: Names, values: list[Any]) -> Floats:
    for kind in set(map(type, values)):
        if not issubclass(kind, numbers.Real | Decimal):
            at = next(at for at, value in enumerate(values) if type(value) is kind)
            raise ValueError(f"edge {edges[at]!r} weighs {values[at]!r}, which is not a number")
    weights = np.array(values, dtype=np.float64)
    if (bad := first_bad_weight(weights)) is not None:
        raise ValueError(f"edge {edges[bad]!r} weighs {values[bad]}: {weight_fault(weights[bad])}")
    return weights
