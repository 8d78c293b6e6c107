"""Where a round searches from.

Every cycle outside the span has a labelled edge, so one end of each such edge is enough.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels import modular
from solver.kernels.jit import I32, I64, Bools, kernel
from solver.kernels.slots import Edges, Slots

_NO_ROOT = 2**31 - 1
# Hubs go first, so that later searches need not cross them. The rest keep their order in memory.
_HUB_DEGREE = 8


class Roots(NamedTuple):
    nodes: I32
    rank: I32  # for each node: its place in `nodes`, or a larger number
    spared: Bools  # for each node: whether its search is known to find nothing
    label: I64  # for each slot


class RootChooser:
    def __init__(self, edges: Edges, slots: Slots) -> None:
        node_count = len(slots.stop)
        self._edges = edges
        self._slots = slots
        self._slot_of = np.empty(2 * len(edges.weights), np.int32)
        self._slot_of[slots.dart] = np.arange(len(slots.dart))
        degree = np.diff(slots.first)
        hubs = np.flatnonzero(degree > _HUB_DEGREE)
        hubs = hubs[np.argsort(-degree[hubs], kind="stable")]
        self._order = np.append(hubs, np.flatnonzero(degree <= _HUB_DEGREE)).astype(np.int32)
        self._uncovered = np.zeros(node_count, np.int32)
        self._labelled = np.zeros(0, np.int32)
        self._roots = Roots(
            nodes=np.empty(node_count, np.int32),
            rank=np.empty(node_count, np.int32),
            spared=np.empty(node_count, np.bool_),
            label=np.zeros(len(slots.dart), np.int64),
        )

    def choose(self, labelled: I32, labels: I64, prime: int) -> Roots:
        roots = self._roots
        _erase(self._labelled, self._slot_of, roots.label)
        self._labelled = labelled
        _write(self._edges, labelled, labels, self._slot_of, roots.label, self._uncovered, prime)
        roots.rank.fill(_NO_ROOT)
        roots.spared.fill(False)
        count = _cover(self._slots, self._order, self._uncovered, roots)
        return roots._replace(nodes=roots.nodes[:count])


@kernel
def _erase(labelled: I32, slot_of: I32, label: I64) -> None:
    for edge in labelled:
        label[slot_of[2 * edge]] = label[slot_of[2 * edge + 1]] = 0


@kernel
def _write(
    edges: Edges, labelled: I32, labels: I64, slot_of: I32, label: I64, uncovered: I32, prime: int
) -> None:
    for place, edge in enumerate(labelled):
        label[slot_of[2 * edge]] = labels[place]
        label[slot_of[2 * edge + 1]] = modular.negate(labels[place], prime)
        uncovered[edges.sources[edge]] += 1
        uncovered[edges.targets[edge]] += 1


@kernel
def _cover(slots: Slots, order: I32, uncovered: I32, roots: Roots) -> int:
    count = 0
    for node in order:
        if uncovered[node] > 0:
            uncovered[node] = 0
            roots.nodes[count], roots.rank[node] = node, count
            count += 1
            for slot in range(slots.first[node], slots.stop[node]):
                if roots.label[slot] != 0 and uncovered[slots.head[slot]] > 0:
                    uncovered[slots.head[slot]] -= 1
    return count
