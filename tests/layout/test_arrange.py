from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import Delaunay
from scipy.spatial.distance import pdist

from mcbgui.document.network import EDGE_LENGTH, Network
from mcbgui.layout import NoLayout, arrange
from solver.progress import Monitor

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def drawn(graph, style):
    graph = nx.convert_node_labels_to_integers(graph)
    ends = np.array(list(graph.edges()), dtype=int).reshape(-1, 2)
    return arrange(Network.build(map(str, graph), *ends.T), style, Monitor()), ends.tolist()


def crossings(positions, ends):
    points = (positions @ (1, 1j)).tolist()

    def parts(a, b, c, d):
        one, other = (
            ((points[b] - points[a]).conjugate() * (points[x] - points[a])) for x in (c, d)
        )
        return one.imag * other.imag < -1e-9

    return sum(parts(*e, *f) and parts(*f, *e) for e, f in combinations(ends, 2))


def mesh(count, seed, share=1.0):
    random = np.random.default_rng(seed)
    triangles = Delaunay(random.random((count, 2))).simplices.tolist()
    graph = nx.Graph(pair for triangle in triangles for pair in combinations(triangle, 2))
    graph.remove_edges_from([edge for edge in graph.edges if random.random() > share])
    return graph


@pytest.mark.parametrize(
    "graph",
    [
        nx.empty_graph(3),
        nx.MultiDiGraph([(0, 0), (0, 1), (1, 0), (1, 2), (2, 0)]),
        nx.complete_graph(4),
        nx.complete_bipartite_graph(2, 12),
        nx.star_graph(40),
        nx.balanced_tree(3, 4),
        nx.icosahedral_graph(),
        nx.cartesian_product(nx.cycle_graph(3), nx.path_graph(60)),
        *(mesh(50, seed, 0.4 + seed / 10) for seed in range(7)),
    ],
)
def test_planar_layouts_have_no_crossings(graph):
    positions, ends = drawn(graph, "planar")
    assert crossings(positions, ends) == 0
    assert pdist(positions).min() > EDGE_LENGTH / 20


@pytest.mark.parametrize("graph", [nx.complete_graph(5), nx.petersen_graph()])
def test_other_graphs_are_refused(graph):
    with pytest.raises(NoLayout, match="not planar"):
        drawn(graph, "planar")


@pytest.mark.parametrize("graph", [mesh(40, 0), mesh(150, 1), nx.hexagonal_lattice_graph(4, 5)])
def test_the_general_layout_untangles_flat_graphs(graph):
    assert crossings(*drawn(graph, "general")) == 0


def test_a_circle_is_found_for_a_shuffled_polygon_with_chords():
    graph = nx.empty_graph(np.random.default_rng(0).permutation(20).tolist())
    graph.add_edges_from([*nx.cycle_graph(20).edges, (0, 10), (2, 8), (3, 6), (11, 18), (12, 15)])
    positions, ends = drawn(graph, "circular")
    assert np.ptp(np.hypot(*(positions - positions.mean(axis=0)).T)) < 1e-6
    assert pdist(positions).min() > EDGE_LENGTH / 2
    assert crossings(positions, ends) == 0


@pytest.mark.parametrize("style", ["planar", "circular"])
def test_components_stand_side_by_side(style):
    positions, _ = drawn(nx.disjoint_union(nx.wheel_graph(7), nx.cubical_graph()), style)
    one, other = positions[:7], positions[7:]
    assert (one.max(0) < other.min(0)).any() or (other.max(0) < one.min(0)).any()
