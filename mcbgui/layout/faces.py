"""The faces of a connected planar graph."""

from typing import Any

from scipy.sparse import csr_array, triu

from solver.progress import Monitor


def may_be_planar(adjacency: csr_array) -> bool:
    """By Euler's bound on the edges."""
    count = adjacency.shape[0]
    return bool(count < 3 or adjacency.nnz // 2 <= 3 * count - 6)


def embedding_of(adjacency: csr_array) -> Any:
    """networkx's planar embedding, or None if there is none."""
    import networkx as nx

    tails, heads = triu(adjacency).nonzero()
    return nx.check_planarity(nx.Graph(zip(tails.tolist(), heads.tolist(), strict=True)))[1]


def faces_of(adjacency: csr_array, monitor: Monitor) -> list[list[int]] | None:
    """The walk around each face, longest first; None if the graph is not planar."""
    if not may_be_planar(adjacency) or (embedding := embedding_of(adjacency)) is None:
        return None
    faces = []
    walked: set[tuple[int, int]] = set()
    for side in embedding.edges:
        if side not in walked:
            monitor.check()
            faces.append(embedding.traverse_face(*side, walked))
    return sorted(faces, key=len, reverse=True)
