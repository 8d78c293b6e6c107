"""One record for each format. Detection, dialogs and help texts all come from here."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from importlib import import_module
from pathlib import PurePath
from typing import Any

from mcbgui.formats.errors import FileError, FilePath, NeedsOption, quoted
from mcbgui.formats.source import Source


@dataclass(frozen=True)
class Format:
    """`reader` and `writer` are "module:function" in this package, imported only when used.

    A reader takes a `Source` and gives a `RawGraph`. A writer takes `Contents` and gives bytes
    and notices. `signature` is a pattern for the start of a file whose extension tells nothing.
    """

    name: str
    title: str
    extensions: tuple[str, ...]
    reader: str
    writer: str | None = None
    signature: str | None = None
    has_columns: bool = False
    has_records: bool = False


NATIVE = Format(
    "mcb",
    "mcbgui document",
    (".mcb",),
    "native_reader:read",
    "native_writer:write",
    signature=r'\{\s*"format"\s*:\s*"mcbgui"',
)
_EDGE_LIST = Format(
    "edgelist", "Edge list", (".edgelist", ".edges", ".txt"), "edge_table:read", has_columns=True
)
FORMATS = (
    NATIVE,
    _EDGE_LIST,
    Format("csv", "CSV", (".csv",), "edge_table:read", "csv_writer:write", has_columns=True),
    Format("tsv", "TSV", (".tsv", ".tab"), "edge_table:read", has_columns=True),
    Format(
        "graphml",
        "GraphML",
        (".graphml",),
        "graphml_reader:read",
        "graphml_writer:write",
        signature=r"(?s)(<[?!].*)?<(\w+:)?graphml[\s>]",
        has_records=True,
    ),
)
WRITABLE = tuple(record for record in FORMATS if record.writer)

# These say no more than "text", so the content decides.
_VAGUE_EXTENSIONS = (".txt",)
# Markup, JSON, and the openings of other graph formats: as an edge list they would be misread.
_FOREIGN = re.compile(
    r"(?i)<[?!]|<\w+(\s+[\w:]+=|>\s*<)|[{\[]\s*[\"{\[]|%%MatrixMarket|\*(vertices|network)\s"
    r"|(strict\s+)?(di)?graph\b[^\n]*\s*[{\[]|(ply|c?off)\s*\n|PK\x03\x04"
)


def load_entry(entry: str) -> Callable[..., Any]:
    module, function = entry.split(":")
    found: Callable[..., Any] = getattr(import_module(f"mcbgui.formats.{module}"), function)
    return found


def for_reading(name: str, source: Source) -> Format:
    """The format that the options name, or else the extension, or else the content."""
    names = ", ".join(record.name for record in FORMATS)
    if wanted := source.options.input_format:
        for record in FORMATS:
            if record.name == wanted.lower():
                return record
        raise NeedsOption("input_format", f"there is no format {quoted(wanted)}", f"use {names}")
    extension = PurePath(name.lower().removesuffix(".gz")).suffix
    for record in FORMATS:
        if extension in record.extensions and extension not in _VAGUE_EXTENSIONS:
            return record
    for record in FORMATS:
        if record.signature and re.match(record.signature, source.head):
            return record
    if _FOREIGN.match(source.head):
        raise NeedsOption(
            "input_format",
            "the format is not recognised",
            f"convert the file, or name its format with --input-format ({names})",
        )
    if extension and extension not in _EDGE_LIST.extensions:
        source.notify(f"The extension {quoted(extension)} is unknown; read as an edge list.")
    return _EDGE_LIST


def writer_for(path: FilePath) -> Callable[..., Any]:
    for record in FORMATS:
        if record.writer and PurePath(path).suffix.lower() in record.extensions:
            return load_entry(record.writer)
    endings = ", ".join(record.extensions[0] for record in WRITABLE)
    raise FileError("this kind of file cannot be written", f"end its name in {endings}", path=path)


def open_filter() -> str:
    """For Qt's file dialogs."""
    known = [extension for record in FORMATS for extension in record.extensions]
    each = [_filter(record.title, record.extensions) for record in FORMATS]
    return ";;".join([_filter("Graphs", [*known, ".gz"]), *each, "All files (*)"])


def save_filter() -> str:
    """For Qt's file dialogs, with the product's own document first."""
    return ";;".join(_filter(record.title, record.extensions) for record in WRITABLE)


def _filter(title: str, extensions: Iterable[str]) -> str:
    return f"{title} ({' '.join('*' + extension for extension in extensions)})"
