"""Which nodes and edges are selected."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solver.arrays import Ints


@dataclass(frozen=True, eq=False)
class Selection:
    """Ascending rows. Make one with `of`."""

    nodes: Ints
    edges: Ints

    @classmethod
    def of(cls, nodes: ArrayLike = (), edges: ArrayLike = ()) -> "Selection":
        return cls(np.unique(np.array(nodes, np.int64)), np.unique(np.array(edges, np.int64)))

    def __len__(self) -> int:
        return len(self.nodes) + len(self.edges)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Selection)
            and np.array_equal(self.nodes, other.nodes)
            and np.array_equal(self.edges, other.edges)
        )

    def __or__(self, other: "Selection") -> "Selection":
        return Selection(np.union1d(self.nodes, other.nodes), np.union1d(self.edges, other.edges))

    def __xor__(self, other: "Selection") -> "Selection":
        return Selection(np.setxor1d(self.nodes, other.nodes), np.setxor1d(self.edges, other.edges))
