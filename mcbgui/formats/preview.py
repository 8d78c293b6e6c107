"""A look into a file, from which to choose its import options."""

import contextlib
from dataclasses import dataclass, field, replace

from mcbgui.formats import catalog
from mcbgui.formats.errors import FilePath, NeedsOption
from mcbgui.formats.files import opened
from mcbgui.formats.options import ImportOptions
from mcbgui.formats.raw import RawGraph
from mcbgui.formats.source import Source, load
from mcbgui.formats.tables.grid import read_grid
from mcbgui.formats.tables.headers import Table, end_columns, find_table, holds_numbers
from mcbgui.formats.weighing import numeric_attributes
from solver.progress import Monitor

_ROWS = 20
_COLUMNS = 200


@dataclass(frozen=True)
class Preview:
    """`columns` and `rows` are a table's. `weights` leaves out `none` and `euclidean`."""

    format_name: str = ""
    columns: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    weights: list[str] = field(default_factory=list)
    records: int = 1


def preview(path: FilePath, options: ImportOptions, monitor: Monitor | None = None) -> Preview:
    """As much as can be told. What only an option would settle is left empty."""
    monitor = monitor or Monitor()
    found = Preview()
    with opened(path) as stream:
        source = Source(load(stream, monitor), options, monitor)
        with contextlib.suppress(NeedsOption):
            record = catalog.for_reading(str(path), source)
            found = Preview(record.name)
            found = (_of_table if record.has_columns else _of_graph)(record, source)
    return replace(found, records=source.record_count)


def _of_table(record: catalog.Format, source: Source) -> Preview:
    read = catalog.load_entry("readers.xlsx:read_sheet") if record.name == "xlsx" else read_grid
    table = find_table(read(source), source)
    names = table.names[:_COLUMNS]
    rows = [
        (table.rows.row(row) + [""] * len(names))[: len(names)]
        for row in range(min(len(table.rows), _ROWS))
    ]
    ends = _ends(table, source)
    weights = [
        name
        for column, name in enumerate(names)
        if column not in ends and holds_numbers(table.rows, column)
    ]
    return Preview(record.name, names, rows, weights)


def _ends(table: Table, source: Source) -> tuple[int, ...]:
    try:
        return end_columns(table, source)
    except NeedsOption:
        return ()


def _of_graph(record: catalog.Format, source: Source) -> Preview:
    source.options = replace(source.options, weight=None, points=False)
    found = catalog.load_entry(record.reader)(source)
    raw = found if isinstance(found, RawGraph) else RawGraph.of(found.network)
    return Preview(record.name, weights=list(numeric_attributes(raw, source)))
