import doctest
import importlib
import io
import json
import re
import shlex
from pathlib import Path

import pytest

from mcbgui.cli import main

ROOT = Path(__file__).parents[1]
MANUAL = {
    page.name: page.read_text("utf-8")
    for page in sorted([ROOT / "README.md", *ROOT.glob("docs/*.md")])
}
PAGES = [
    page for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")] if ">>>" in MANUAL[page.name]
]


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", "\n".join(MANUAL.values()), re.S | re.M)


TRANSCRIPTS = dict(
    example.split("\n", 1)
    for block in blocks("console")
    for example in re.split(r"^\$ ", block, flags=re.M)[1:]
)
COMMANDS = re.findall(r"^mcb .*", "".join(blocks("sh")), re.M)


@pytest.fixture
def shell(monkeypatch, capsys):
    """Runs `mcb ...` or `printf '...' | mcb ...` in the checkout, and gives the output."""
    monkeypatch.chdir(ROOT)

    def run(line):
        words = shlex.split(line, comments=True)
        if words[0] == "printf":
            _, text, _, *words = words
            piped = io.BytesIO(text.replace("\\n", "\n").encode())
            monkeypatch.setattr("sys.stdin", io.TextIOWrapper(piped))
        assert words[0] == "mcb"
        assert main(words[1:]) == 0
        return capsys.readouterr().out

    return run


def without_times(text):
    """A time's length also moves the columns of a table."""
    masked = re.sub(r"[\d.]+ [mµ]?s\b", "TIME", text)
    return [line.split() for line in masked.splitlines()]


@pytest.mark.parametrize("line", TRANSCRIPTS)
def test_transcripts_in_the_manual(shell, line):
    shown, cut, _ = TRANSCRIPTS[line].partition("...\n")
    expected, printed = without_times(shown), without_times(shell(line))
    assert printed[: len(expected) if cut else None] == expected


def test_commands_in_the_manual(shell):
    assert TRANSCRIPTS
    assert COMMANDS
    for line in COMMANDS:
        assert shell(line)


def test_the_result_json_in_the_manual(shell):
    shown = next(json.loads(block) for block in blocks("json") if '"failure_probability"' in block)
    result = json.loads(shell(r"printf 'a b 1\nb c 2\na c 4\n' | mcb solve - --format json"))
    assert result | {"seconds": 0} == shown | {"seconds": 0}


@pytest.mark.parametrize("page", sorted(PAGES), ids=lambda page: page.name)
def test_python_examples_in_the_manual(page):
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize(
    "name", ["solver.api", "solver.graph", "solver.analysis.report", "solver.analysis.explaining"]
)
def test_examples_in_docstrings(name):
    result = doctest.testmod(importlib.import_module(name))
    assert result.attempted
    assert not result.failed
