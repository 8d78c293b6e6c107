import errno
import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mcbgui import formats
from mcbgui.document.document import Contents
from mcbgui.document.network import Network
from mcbgui.document.settings import SolveSettings
from mcbgui.formats import atomic, catalog
from solver import verify

SAMPLE = Path(__file__).with_name("version-1.mcb")
NAMES = ["source.csv", "g.graphml", "g.mcb"]


def written(name, contents):
    return catalog.writer_for(name)(contents)[0]


@st.composite
def networks(draw):
    name = st.text("ab7é ,;\"'#%=-><&|\n", min_size=1, max_size=4).map(str.strip).filter(bool)
    ids = draw(st.lists(name, min_size=1, max_size=5, unique=True))
    node = st.integers(0, len(ids) - 1)
    arcs = draw(st.lists(st.tuples(node, node, st.floats(0, 1e200)), min_size=1, max_size=6))
    return Network.build(ids, *zip(*arcs, strict=True), directed=draw(st.booleans()))


@pytest.mark.parametrize("name", NAMES)
@given(network=networks())
def test_write_then_read_gives_the_same_graph(load, name, network):
    def essence(graph):
        order = tuple if graph.directed else sorted
        ends = zip(graph.node_ids[graph.sources], graph.node_ids[graph.targets], strict=True)
        return graph.directed, set(graph.node_ids), list(map(order, ends)), list(graph.weights)

    back = load(written(name, Contents(network)), name).contents.network
    assert essence(back) == essence(network)


@pytest.mark.parametrize("name", NAMES)
@given(
    start=st.integers(0, 1200), length=st.integers(0, 9), new=st.text('-19,"[]<>/\n', max_size=2)
)
def test_a_mutated_file_gives_a_graph_or_a_clean_error(load, name, start, length, new):
    data = bytearray(written(name, formats.read(SAMPLE).contents))
    data[start % len(data) : start % len(data) + length] = new.encode()
    try:
        outcome = repr(load(bytes(data), name).contents.network.graph())
    except formats.FileError as error:
        outcome = str(error)
    assert outcome.startswith(("<directed", "<undirected", name))
    assert "\n" not in outcome


def test_the_version_1_sample_keeps_everything(load):
    imported = formats.read(SAMPLE)
    network, (basis,) = imported.contents.network, imported.contents.runs
    assert imported.is_native
    assert imported.contents.settings == SolveSettings("horton", "GF2", None, 5)
    assert (network.node_name(0), network.edge_names[1]) == ("Aarau", "L2")
    assert (network.faces, network.edge_attributes["x"][2]) == (((0, 1, 2),), -3)
    assert network.coordinates[2].tolist() == [0.5, 1, 2]
    assert basis.total_weight == 4.3
    verify(network.graph(), basis)
    again = load(written("g.mcb", imported.contents)).contents
    assert (again.network, list(again.runs[0])) == (network, list(basis))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "update mcbgui"),
        ('"targets":[1,2,2]', '"targets":[1,2,3]', "edges.targets has an entry out of range"),
        ("0.1,", "-0.1,", r"edges.weights\[0\]"),
        ('"b"', '"a"', "repeats an id"),
    ],
)
def test_damaged_documents_are_refused(load, old, new, message):
    with pytest.raises(formats.FileError, match=message):
        load(SAMPLE.read_text().replace(old, new))


def test_results_that_do_not_hold_are_left_out(load):
    damaged = load(SAMPLE.read_text().replace("[1,1,-1]", "[1,1,1]"))
    for imported in damaged, load(SAMPLE.read_text(), weight="none"):
        assert (imported.contents.network.edge_count, imported.contents.runs) == (3, ())
        assert "left out" in imported.notices[0]


def test_csv_guards_formulas_and_says_what_it_loses(tmp_path):
    network = Network.build(["=1+1", "-5"], [0], [1], positions=[[0, 0], [1, 1]])
    (notice,) = formats.write(tmp_path / "g.csv", Contents(network))
    assert (tmp_path / "g.csv").read_text() == "source,target,weight\n'=1+1,-5,1\n"
    assert "positions" in notice


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "g.mcb"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(formats.FileError, match="no space left"):
        atomic.write_bytes(path, b"new")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")
