import threading
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

from mcbgui.document.network import EDGE_LENGTH, Network
from mcbgui.layout import place
from solver.errors import Cancelled
from solver.progress import Monitor

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def placed(graph, positions=None, monitor=None):
    graph = nx.convert_node_labels_to_integers(graph)
    ends = np.array(list(graph.edges()), dtype=int).reshape(-1, 2).T
    network = Network.build(map(str, graph), *ends, positions=positions)
    return place(network, monitor or Monitor()).positions


@pytest.mark.parametrize("graph", [nx.grid_2d_graph(6, 6), nx.grid_2d_graph(20, 25)])
def test_drawn_distances_follow_hops(graph):
    hops = squareform(nx.floyd_warshall_numpy(graph))
    distances = pdist(placed(graph))
    assert np.corrcoef(hops, distances)[0, 1] > 0.95
    assert np.median(distances[hops == 1]) == pytest.approx(EDGE_LENGTH, rel=0.1)


@pytest.mark.parametrize(
    "graph",
    [
        nx.empty_graph(30),
        nx.path_graph(3),
        nx.path_graph(320),
        nx.star_graph(320),
        nx.complete_graph(12),
        nx.karate_club_graph(),
        nx.MultiDiGraph([(0, 0), (0, 1), (1, 0), (2, 2)]),
    ],
)
def test_nodes_keep_apart_and_land_in_the_same_place_each_time(graph):
    positions = placed(graph)
    assert pdist(positions).min() > EDGE_LENGTH / 4
    assert np.array_equal(positions, placed(graph))


def test_components_do_not_overlap():
    parts = [nx.cycle_graph(size) for size in (12, 3, 7, 3, 5, 1, 2, 4)]
    graph = nx.disjoint_union_all(parts)
    positions = placed(graph)
    boxes = [positions[list(nodes)] for nodes in nx.connected_components(graph)]
    for one, other in combinations(boxes, 2):
        assert (one.max(0) < other.min(0)).any() or (other.max(0) < one.min(0)).any()


def test_a_files_own_positions_are_only_rescaled():
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    assert placed(nx.cycle_graph(4), square / 1000) == pytest.approx(square * EDGE_LENGTH)


def test_equal_positions_count_as_none():
    assert np.array_equal(placed(nx.cycle_graph(4), np.ones((4, 2))), placed(nx.cycle_graph(4)))


def test_missing_positions_are_filled_in_around_the_known_ones():
    graph = nx.Graph([(0, 1), (1, 2), (2, 3), (4, 5)])
    positions = placed(graph, [(0, 0), (2, 0), *[(np.nan, np.nan)] * 4])
    assert positions[:2].tolist() == [[0, 0], [EDGE_LENGTH, 0]]
    assert pdist(positions).min() > EDGE_LENGTH / 4


def test_an_empty_network_stays_empty():
    assert placed(nx.Graph()).shape == (0, 2)


def test_cancelling_acts_in_mid_layout():
    cancel = threading.Event()
    with pytest.raises(Cancelled):
        placed(nx.grid_2d_graph(20, 20), monitor=Monitor(lambda _: cancel.set(), cancel))
