"""The few kinds of change that every edit is made of.

Applying a delta gives the new network and the delta that takes it back. A delta holds only the
rows that it touches, so a long history of a large graph stays small.
"""

from dataclasses import dataclass, replace
from typing import Literal, Protocol

import numpy as np

from mcbgui.document.network import Faces, Network
from mcbgui.document.table import Column, Table
from solver.arrays import Ints


class Delta(Protocol):
    def apply(self, network: Network) -> tuple[Network, "Delta"]: ...


@dataclass(frozen=True, eq=False)
class SetCells:
    table: Literal["nodes", "edges"]
    column: str
    rows: Ints
    values: Column

    def apply(self, network: Network) -> tuple[Network, Delta]:
        table = network.nodes if self.table == "nodes" else network.edges
        undo = replace(self, values=table[self.column][self.rows])
        table = table.with_cells(self.column, self.rows, self.values)
        if self.table == "nodes":
            return replace(network, nodes=table), undo
        return replace(network, edges=table), undo


@dataclass(frozen=True)
class SetDirected:
    directed: bool

    def apply(self, network: Network) -> tuple[Network, Delta]:
        return replace(network, directed=self.directed), SetDirected(network.directed)


@dataclass(frozen=True, eq=False)
class Insert:
    """Rows are ascending, and they and the new edges' ends count in the network that results."""

    node_rows: Ints
    nodes: Table
    edge_rows: Ints
    edges: Table
    faces: Faces | None = None

    def apply(self, network: Network) -> tuple[Network, Delta]:
        nodes = network.nodes.inserting(self.node_rows, self.nodes)
        moved_to = np.delete(np.arange(nodes.row_count, dtype=np.int32), self.node_rows)
        edges = _renumbered(network.edges, moved_to).inserting(self.edge_rows, self.edges)
        faces = network.faces if self.faces is None else self.faces
        undo = Remove(self.node_rows, self.edge_rows)
        return replace(network, nodes=nodes, edges=edges, faces=faces), undo


@dataclass(frozen=True, eq=False)
class Remove:
    """Rows are ascending, and `edge_rows` holds every edge of the removed nodes."""

    node_rows: Ints
    edge_rows: Ints

    def apply(self, network: Network) -> tuple[Network, Delta]:
        kept_nodes = np.delete(np.arange(network.node_count), self.node_rows)
        kept_edges = np.delete(np.arange(network.edge_count), self.edge_rows)
        moved_to = np.full(network.node_count, -1, dtype=np.int32)
        moved_to[kept_nodes] = np.arange(len(kept_nodes))
        smaller = replace(
            network,
            nodes=network.nodes.take(kept_nodes),
            edges=_renumbered(network.edges.take(kept_edges), moved_to),
            faces=_surviving(network.faces, moved_to) if len(self.node_rows) else network.faces,
        )
        nodes, edges = network.nodes.take(self.node_rows), network.edges.take(self.edge_rows)
        return smaller, Insert(self.node_rows, nodes, self.edge_rows, edges, network.faces)


@dataclass(frozen=True, eq=False)
class Batch:
    deltas: tuple[Delta, ...]

    def apply(self, network: Network) -> tuple[Network, Delta]:
        undos = []
        for delta in self.deltas:
            network, undo = delta.apply(network)
            undos.append(undo)
        return network, Batch(tuple(reversed(undos)))


def _renumbered(edges: Table, moved_to: Ints) -> Table:
    return edges.replacing(source=moved_to[edges["source"]], target=moved_to[edges["target"]])


def _surviving(faces: Faces, moved_to: Ints) -> Faces:
    new = moved_to.tolist()
    moved = (tuple(new[node] for node in face) for face in faces)
    return tuple(face for face in moved if -1 not in face)
