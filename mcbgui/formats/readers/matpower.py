"""Read MATPOWER cases of versions 1 and 2. The file is a MATLAB program, and is never run."""

import re
from dataclasses import dataclass

import numpy as np

from mcbgui.formats.errors import FileError, quoted
from mcbgui.formats.limits import check_counts
from mcbgui.formats.raw import RawGraph
from mcbgui.formats.readers.line_fields import CUT_SHORT, REPORT_EVERY, NodeList, Row, need, real
from mcbgui.formats.source import Source
from mcbgui.numerals import counted

_STRING = r"'(?:[^'\n]|'')*+'|\"(?:[^\"\n]|\"\")*+\""
_COMMENT = re.compile(rf"{_STRING}|%.*|#.*|\.\.\..*")
_BLOCK_MARK = re.compile(r"\n[ \t]*+[%#]([{}])[ \t]*+(?=\n|\Z)")
_ASSIGNMENT = re.compile(
    r"[\n;,][ \t]*+(?:\w++\.)?(bus_name|bus|branch|dcline)[ \t]*+(\([^=\n;]{0,200})?=(?!=)"
    r"[ \t]*+(?:\.\.\.\s*+)?([\[{]?)"
)
_NAME_OR_END = re.compile(rf"{_STRING}|[\]}}]")
_OPERATOR = re.compile(r"[ \t]*+[-+*/.'^]")
_ATTRIBUTES = {"r": 2, "x": 3, "b": 4, "rateA": 5}
_STATUS = 10


@dataclass(frozen=True)
class _Literal:
    """Where the contents of a pair of brackets begin."""

    start: int
    line: int


def read(source: Source) -> RawGraph:
    code = _without_comments(source.text)
    literals = _literals(code, source)
    if "bus" not in literals or "branch" not in literals:
        cause = f"there is no matrix mpc.{'branch' if 'bus' in literals else 'bus'} = [...]"
        raise FileError(cause, "write the whole case out with MATPOWER's savecase")
    buses = NodeList("bus")
    for line, fields in _matrix(code, literals["bus"], source):
        buses.declare(_bus(fields[0], line), line)
    branches = _in_service(_matrix(code, literals["branch"], source), source)
    rows = list(branches.values())
    sources, targets = (
        np.array([buses.find(_bus(fields[end], line), line) for line, fields in rows], np.int32)
        for end in (0, 1)
    )
    if "dcline" in literals and (count := len(_matrix(code, literals["dcline"], source))):
        source.notify(f"Left out {counted(count, 'DC line')}.")
    return RawGraph(
        list(buses.rows),
        sources,
        targets,
        attributes={name: [fields[at] for _, fields in rows] for name, at in _ATTRIBUTES.items()},
        lines=[line for line, _ in rows],
        node_labels=_names(code, literals.get("bus_name"), len(buses.rows), source),
        edge_names=list(map(str, branches)),
    )


def _without_comments(text: str) -> str:
    """The code after one more line feed, so that the feeds before a place give its line."""
    text = "\n" + text
    parts, depth, start = [], 0, 0
    for mark in _BLOCK_MARK.finditer(text):
        part = text[start : mark.end()]
        parts.append("\n" * part.count("\n") if depth else part)
        depth, start = max(0, depth + (1 if mark[1] == "{" else -1)), mark.end()
    return _COMMENT.sub(_kept, "".join(parts) + ("" if depth else text[start:]))


def _kept(match: re.Match[str]) -> str:
    return {"%": "", "#": "", ".": " ..."}.get(match[0][0], match[0])


def _literals(code: str, source: Source) -> dict[str, _Literal]:
    """The last matrix given to each name. Other changes to the branches get a notice."""
    literals: dict[str, _Literal] = {}
    changes, line, counted_to = [], 0, 0
    for match in _ASSIGNMENT.finditer(code):
        name, subscript, bracket = match.groups()
        line, counted_to = line + code.count("\n", counted_to, match.end()), match.end()
        if bracket and not subscript:
            if name == "branch" and name in literals:
                source.notify(f"Line {line} replaces the branches that came before it.")
            literals[name] = _Literal(match.end(), line)
        elif name == "branch" and name in literals:
            changes.append(line)
    if changes:
        source.notify(
            f"Line {changes[0]} rescales or changes branch columns, but the file is not run: "
            "r, x and the status are as the matrix lists them."
        )
    return literals


def _matrix(code: str, literal: _Literal, source: Source) -> list[Row]:
    end = code.find("]", literal.start)
    if end < 0 or "[" in code[literal.start : end]:
        raise FileError("this matrix has no closing ]", CUT_SHORT, line=literal.line)
    if _OPERATOR.match(code, end + 1):
        source.notify(f"The operation on the matrix of line {literal.line} is not carried out.")
    rows: list[Row] = []
    pending: list[str] = []
    texts = code[literal.start : end].replace(",", " ").split("\n")
    for line, text in enumerate(texts, literal.line):
        if not line % REPORT_EVERY:
            source.monitor.report("Reading", line - literal.line, len(texts))
            check_counts(edges=len(rows), line=line)
        if text.endswith("..."):
            pending.append(text[:-3])
            continue
        if pending:
            text, pending = "".join([*pending, text]), []
        for part in text.split(";"):
            if fields := part.split():
                rows.append((line, fields))
    for line, fields in rows:
        if len(fields) != len(rows[0][1]):
            cause = f"this row has {len(fields)} values, but the first has {len(rows[0][1])}"
            raise FileError(cause, "give each row the same columns, as plain numbers", line=line)
    return rows


def _bus(text: str, line: int) -> str:
    """MATLAB takes 7, 07 and 7.0 for the same number."""
    if text.isascii() and text.isdigit() and text[0] != "0":
        return text
    if (number := real(text, line)) % 1:
        raise FileError(f"{quoted(text)} is not a bus number", "correct it", line=line)
    return str(int(number))


def _in_service(rows: list[Row], source: Source) -> dict[int, Row]:
    """The branches by their number in the file."""
    if rows:
        need(rows[0][1], _STATUS + 1, "a branch", rows[0][0])
    kept = {number: row for number, row in enumerate(rows, 1) if real(row[1][_STATUS], row[0])}
    if count := len(rows) - len(kept):
        source.notify(f"Left out the branches that are out of service: {count} of {len(rows)}.")
    return kept


def _names(code: str, literal: _Literal | None, count: int, source: Source) -> list[str] | None:
    if literal is None:
        return None
    names = []
    for match in _NAME_OR_END.finditer(code, literal.start):
        quote = match[0][0]
        if quote in "]}":
            break
        names.append(match[0][1:-1].replace(quote * 2, quote).strip())
    if len(names) == count:
        return names
    source.notify(f"Left out the bus names: there are {len(names)} for {count} buses.")
    return None
