import json

import pytest

from mcbgui.cli import main
from tests.solver.truth import TRAPS

THETA = "a b 1\nb c 1\nc a 1\na d 1\nd c 2\na c 9\n"


def analyze(capsys, path, *options):
    assert main(["analyze", str(path), *options]) == 0
    return capsys.readouterr().out


def test_json_adds_to_the_result(capsys):
    result = json.loads(analyze(capsys, TRAPS / "hypercube-5.txt", "--format", "json"))
    assert (result["total_weight"], len(result["cycles"])) == (196, 49)
    assert (result["unique"], result["relevant_cycles"]) == (False, "80")
    assert result["roles"] == ["interchangeable"] * 49
    result = json.loads(analyze(capsys, TRAPS / "petersen-7-2.txt", "--format", "json"))
    assert (result["determinant"], result["integral"]) == ("2", False)


def test_a_ring_by_its_nodes_or_its_edges(capsys, tmp_path):
    (tmp_path / "g.txt").write_text(THETA)
    text = analyze(capsys, tmp_path / "g.txt", "--ring", "a", "b", "c", "d", "a")
    assert "Ring = C1 − C2" in text
    assert "it weighs 5, and the heaviest of them 4" in text
    options = ["--format", "json", "--ring-edges", "3", "1", "2"]
    ring = json.loads(analyze(capsys, tmp_path / "g.txt", *options))["ring"]
    assert (ring["nodes"], ring["terms"], ring["verdict"]) == (
        ["a", "b", "c"],
        [[0, "1"]],
        "in the basis",
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--ring", "a", "b", "c"], "edges 3, 6 all join 'c' and 'a'; use --ring-edges"),
        (["--ring", "a", "b", "d"], "no edge joins 'b' and 'd'"),
        (["--ring", "a", "z"], "no node 'z'"),
        (["--ring-edges", "1", "2"], "do not close"),
        (["--ring-edges", "7"], "no edge 7"),
    ],
)
def test_a_bad_ring_is_wrong_usage(capsys, tmp_path, options, message):
    (tmp_path / "g.txt").write_text(THETA)
    with pytest.raises(SystemExit, match="2"):
        main(["analyze", str(tmp_path / "g.txt"), *options])
    assert message in capsys.readouterr().err
