from pathlib import Path

import networkx as nx
import pytest

from mcbgui import formats
from mcbgui.document.comparison import row_texts, run_rows, shared_cycles, table_note, verdict
from solver import Basis, Graph, minimum_cycle_basis
from solver.cycles import Cycles

PETERSEN = Path(__file__).parents[2] / "resources" / "examples" / "petersen.mcb"


def theta(weights, pairs, factor=1, field="GF2", bound=0.0):
    """A basis of three parallel edges, where any two pairs of them will do."""
    graph = Graph(2, [0, 0, 0], [1, 1, 1], weights)
    cycles = Cycles.of([[2 * one, 2 * other + 1] for one, other in pairs])
    return Basis(graph, cycles, solver="s", field=field, factor=factor, lower_bound=bound)


LIGHT, HEAVY = [(0, 1), (0, 2)], [(2, 0), (1, 2)]


@pytest.mark.parametrize("seed", range(4))
def test_shared_cycles_are_those_with_the_same_edges(seed):
    graph = nx.gnp_random_graph(14, 0.5, seed)
    runs = [minimum_cycle_basis(graph, solver=name) for name in ("horton", "fundamental")]
    ones, others = ([frozenset(cycle.edges) for cycle in run] for run in runs)
    in_one, in_other = shared_cycles(*runs)
    assert in_one.tolist() == [cycle in others for cycle in ones]
    assert in_other.tolist() == [cycle in ones for cycle in others]
    assert 0 < in_one.sum() < len(ones)


def test_rows_measure_against_the_first_exact_run_or_the_one_asked():
    runs = [theta([1, 2, 4], HEAVY, 3), theta([1, 2, 4], LIGHT)]
    assert [row_texts(row) for row in run_rows(runs)] == [
        ("s", "GF(2)", "3", "11", "1.375", "0 ms", "6 (2 edges)", "1 of 2"),
        ("s", "GF(2)", "exact", "8", "1", "0 ms", "5 (2 edges)", "2 of 2"),
    ]
    assert [row.common for row in run_rows(runs, 0)] == [2, 1]
    assert verdict(*runs) == (
        "The basis by s at factor 3 is 37.5% heavier than the minimum, 11 against 8. "
        "The two share 1 of 2 cycles."
    )


def test_a_limit_is_rounded_up_and_marked():
    runs = [theta([1, 2, 4], HEAVY, None, bound=7)]
    assert row_texts(run_rows(runs)[0])[4] == "≤ 1.572"
    assert "lower bound" in table_note(runs)


@pytest.mark.parametrize(("exact", "rough", "bound"), [("Q", "GF2", 8), ("GF2", "Q", 5)])
def test_only_a_minimum_over_q_bounds_the_other_field(exact, rough, bound):
    runs = [theta([1, 2, 4], HEAVY, 3, rough, 5), theta([1, 2, 4], LIGHT, 1, exact)]
    row = run_rows(runs)[0]
    assert (row.ratio, row.ratio_to_minimum) == (11 / bound, False)


def test_totals_of_zero_and_no_cycles():
    assert run_rows([theta([0, 0, 0], LIGHT, 3)])[0].ratio == 1
    assert run_rows([theta([1, 2, 4], LIGHT, None)])[0].ratio is None
    tree = minimum_cycle_basis(nx.path_graph(3))
    assert row_texts(run_rows([tree])[0])[6:] == ("–", "0 of 0")
    assert "no cycles" in verdict(tree, tree)
    assert run_rows([]) == []


def test_equal_weight_is_called_minimum_only_when_proven():
    one, other = theta([1, 1, 1], LIGHT), theta([1, 1, 1], HEAVY, 3)
    assert verdict(one, other).startswith("Both are minimum bases: they differ but weigh the same")
    assert verdict(theta([1, 1, 1], LIGHT, 3), other).startswith("The two bases differ but")
    assert "identical" in verdict(one, one)


def test_q_can_be_lighter():
    graph = formats.read(PETERSEN).contents.network.graph()
    runs = [minimum_cycle_basis(graph, field=field) for field in ("GF2", "Q")]
    assert "lighter over Q than over GF(2), 112 against 113" in verdict(*runs)
