"""Rows of text cells, and how a text file becomes them.

All cells lie in one flat list: a list for each of a million rows would cost more in garbage
collection than the parsing does.
"""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from mcbgui.formats.errors import FileError
from mcbgui.formats.limits import MAX_BYTES, check_counts
from mcbgui.formats.source import Source
from mcbgui.formats.tables import dialects
from mcbgui.formats.tables.dialects import COMMENT_MARKS
from mcbgui.numerals import counted
from solver.arrays import Ints, offsets_of

_SAMPLE_LINES = 100
_SAMPLE_WIDTH = 5000
_BLOCK = 1 << 20
_SEPARATOR_HINT = re.compile(r'"?sep=([^\w"\n])"?\n', re.IGNORECASE)


@dataclass
class Grid:
    """Row i has `widths[i]` cells from `starts[i]` on, and began on line `lines[i]`."""

    cells: list[str]
    starts: Ints
    widths: Ints
    lines: Ints
    delimiter: str | None = None
    comments: dict[int, str] = field(default_factory=dict)
    says_directed: set[bool] = field(default_factory=set)

    def __len__(self) -> int:
        return len(self.starts)

    def row(self, index: int) -> list[str]:
        start = self.starts[index]
        return self.cells[start : start + self.widths[index]]

    def column(self, index: int) -> list[str]:
        """With empty text for rows that end sooner."""
        cells = self.cells
        places = np.where(index < self.widths, self.starts + index, -1)
        return [cells[place] if place >= 0 else "" for place in places.tolist()]

    def take(self, rows: slice | Ints) -> "Grid":
        kept = self.starts[rows], self.widths[rows], self.lines[rows]
        return Grid(self.cells, *kept, self.delimiter, self.comments, self.says_directed)


def read_grid(source: Source) -> Grid:
    """Cells are trimmed. Comments, empty rows and the empty cells that end a row are left out."""
    hint = _SEPARATOR_HINT.match(source.text)
    sample = [line[:_SAMPLE_WIDTH] for line in islice(_Lines(source).each(), _SAMPLE_LINES)]
    dialect = hint[1] if hint else dialects.detect(sample or [""])
    lines = _Lines(source)
    if hint:
        next(lines.feed)
        lines.between_rows = True
    cells: list[str] = []
    widths: list[int] = []
    numbers, spaced = [], []
    try:
        for row in _split(lines, dialect):
            lines.between_rows = True
            if len(row) == 1 and dialect == "\t" and widths[-1:] == [len(row[0].split())] != [1]:
                row = row[0].split()
                spaced.append(lines.row_start)
            while row and not row[-1].strip():
                row.pop()
            if row:
                cells += row
                widths.append(len(row))
                numbers.append(lines.row_start)
    except (csv.Error, ValueError) as error:
        raise FileError(str(error), "correct the line", line=lines.row_start) from None
    if spaced:
        source.notify(
            f"Split {counted(len(spaced), 'line')} without tabs at spaces, "
            f"the first being line {spaced[0]}."
        )
    counts = np.array(widths, dtype=np.int64)
    grid = Grid(list(map(str.strip, cells)), offsets_of(counts)[:-1], counts, np.array(numbers))
    grid.comments = lines.comments
    grid.delimiter = dialect if isinstance(dialect, str) else None
    if dialect is dialects.split_arrow:
        grid.says_directed = {not dialects.is_undirected_arrow(x) for x in _Lines(source).each()}
    return grid


def _split(lines: "_Lines", dialect: str | dialects.Splitter) -> Iterator[list[str]]:
    if not isinstance(dialect, str):
        return map(dialect, lines.feed)
    csv.field_size_limit(MAX_BYTES)
    return csv.reader(lines.feed, delimiter=dialect, skipinitialspace=True)


class _Lines:
    """Feeds lines to a parser, leaving out comments unless a quoted cell is still open."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self.between_rows = True
        self.row_start = 0
        self.comments: dict[int, str] = {}
        self.feed = self._feed()

    def each(self) -> Iterator[str]:
        """The lines, each taken as a row of its own."""
        for line in self.feed:
            self.between_rows = True
            yield line

    def _feed(self) -> Iterator[str]:
        number = rows = 0
        for block in self._blocks():
            check_counts(edges=rows - _SAMPLE_LINES, line=number)
            for line in block:
                number += 1
                if not self.between_rows:
                    yield "\n" + line
                elif (bare := line.lstrip()).startswith(COMMENT_MARKS):
                    self.comments[number] = bare
                elif bare:
                    self.between_rows, self.row_start = False, number
                    rows += 1
                    yield line
        if not self.between_rows:
            raise ValueError("a quotation mark is never closed")

    def _blocks(self) -> Iterator[list[str]]:
        text, start = self._source.text, 0
        while start < len(text):
            self._source.monitor.report("Reading rows", start, len(text))
            end = text.find("\n", start + _BLOCK)
            end = len(text) if end < 0 else end
            yield text[start:end].split("\n")
            start = end + 1
