"""Seeded graph families for the benchmarks."""

import numpy as np
from scipy.spatial import Delaunay

from solver import Graph


def lattice(side: int, wrap: bool = False) -> Graph:
    """A square grid, or with `wrap` a torus, with weights from 1 to 100."""
    nodes = np.arange(side * side).reshape(side, side)
    end = side if wrap else side - 1
    sources = np.append(nodes[:, :end], nodes[:end])
    targets = np.append(np.roll(nodes, -1, 1)[:, :end], np.roll(nodes, -1, 0)[:end])
    weights = np.random.default_rng(0).integers(1, 101, len(sources))
    return Graph(side * side, sources, targets, weights)


def delaunay(point_count: int, share: float = 1) -> Graph:
    """A random share of the Delaunay edges of random points, weighed by length."""
    rng = np.random.default_rng(0)
    points = rng.random((point_count, 2))
    corners = Delaunay(points).simplices.astype(np.int64)
    sides = np.sort(np.stack((corners, np.roll(corners, 1, 1)), -1).reshape(-1, 2))
    codes = np.unique(sides[:, 0] * point_count + sides[:, 1])
    sources, targets = np.divmod(codes[rng.random(len(codes)) < share], point_count)
    lengths = np.linalg.norm(points[sources] - points[targets], axis=1)
    return Graph(point_count, sources, targets, np.ceil(lengths * 1e6))


def roads(point_count: int) -> Graph:
    return delaunay(point_count, 0.47)


def sparse_random(node_count: int, degree: int = 6) -> Graph:
    rng = np.random.default_rng(0)
    ends = np.unique(np.sort(rng.integers(node_count, size=(node_count * degree // 2, 2))), axis=0)
    sources, targets = ends[ends[:, 0] != ends[:, 1]].T
    return Graph(node_count, sources, targets, rng.integers(1, 101, len(sources)))


def dense_random(node_count: int, density: float = 0.3) -> Graph:
    """G(n, p) with weights from 1 to 65,536."""
    rng = np.random.default_rng(0)
    sources, targets = np.nonzero(np.triu(rng.random((node_count, node_count)) < density, 1))
    return Graph(node_count, sources, targets, rng.integers(1, 65537, len(sources)))


def complete_euclidean(point_count: int) -> Graph:
    points = np.random.default_rng(0).random((point_count, 2))
    sources, targets = np.triu_indices(point_count, 1)
    lengths = np.linalg.norm(points[sources] - points[targets], axis=1)
    return Graph(point_count, sources, targets, lengths, coordinates=points)
