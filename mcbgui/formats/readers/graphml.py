"""Read GraphML, with the positions and labels of yEd, Gephi, OSMnx and igraph."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count, takewhile

import numpy as np

from mcbgui.formats import markup
from mcbgui.formats.errors import FileError, quoted
from mcbgui.formats.interpret import file_direction
from mcbgui.formats.limits import check_counts
from mcbgui.formats.placement import upright
from mcbgui.formats.raw import RawGraph, number_nodes
from mcbgui.formats.source import Source
from mcbgui.formats.weighing import find_name
from mcbgui.numerals import counted
from solver.arrays import Floats

_GEOGRAPHIC_AXES = (("lon", "lat"), ("lng", "lat"), ("longitude", "latitude"))
# No attribute can have these names, because XML cannot hold a NUL.
_DRAWN_X, _DRAWN_Y, _DRAWN_LABEL = "\0x", "\0y", "\0label"


@dataclass
class _Items:
    """The nodes, edges or graphs read so far, and their data by name and row."""

    ids: list[str] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    data: dict[str, dict[int, str]] = field(default_factory=dict)
    defaults: dict[str, str] = field(default_factory=dict)

    def names(self) -> list[str]:
        return list(self.data | self.defaults)

    def column(self, name: str, length: int) -> list[str]:
        cells, default = self.data.get(name, {}), self.defaults.get(name, "")
        return [cells.get(row, default) for row in range(length)]

    def first_column(self, wanted: Sequence[str], length: int) -> list[str] | None:
        found = next(filter(None, (find_name(name, self.names()) for name in wanted)), None)
        return self.column(found, length) if found else None


class _Collector:
    def __init__(self, record: int) -> None:
        self.nodes, self.edges, self.graphs = _Items(), _Items(), _Items()
        self.tails: list[str] = []
        self.heads: list[str] = []
        self.says_directed: set[bool] = set()
        self.graph_count = 0
        self.default_directed = True
        self._record = record
        self._items = {"node": self.nodes, "edge": self.edges, "graph": self.graphs}
        self._keys: dict[str, str] = {}
        self._key: dict[str, str] = {}
        self._data_name = ""
        self._owners: list[tuple[_Items, int]] = []
        self._edge_defaults: list[bool] = []

    def start(self, path: list[str], attributes: dict[str, str], line: int) -> None:
        tag = path[-1]
        if path[0] != "graphml":
            raise FileError(f"this is not GraphML: it begins with <{tag}>", "export it as GraphML")
        if path == ["graphml", "graph"]:
            self.graph_count += 1
        if path == ["graphml", "key"]:
            self._key = attributes
            key = _required(attributes, "id", tag)
            self._keys[key] = attributes.get("attr.name") or key
        elif self._is_skipped(path):
            return
        elif "data" in path[:-1]:
            if tag == "Geometry":
                self._store_centre(attributes)
        elif tag == "data":
            key = _required(attributes, "key", tag)
            self._data_name = self._keys.get(key, key)
        elif tag == "hyperedge":
            raise FileError("hyperedges have no cycles", "replace them with ordinary edges")
        elif tag in self._items:
            self._open(tag, attributes, line)

    def end(self, path: list[str], text: str) -> None:
        tag = path[-1]
        if path == ["graphml", "key", "default"]:
            for kind, items in self._items.items():
                if self._key.get("for", "all") in (kind, "all"):
                    items.defaults[self._keys[self._key["id"]]] = text.strip()
        elif self._is_skipped(path):
            return
        elif "data" in path[:-1]:
            if tag in ("NodeLabel", "EdgeLabel", "Label.Text") and text.strip():
                self._store(_DRAWN_LABEL, text.strip())
        elif tag == "data" and path[-2] in self._items:
            self._store(self._data_name, text.strip())
        elif tag in self._items:
            self._owners.pop()
            if tag == "graph":
                self._edge_defaults.pop()

    def _is_skipped(self, path: list[str]) -> bool:
        return len(path) < 2 or path[1] != "graph" or self.graph_count != self._record

    def _open(self, tag: str, attributes: dict[str, str], line: int) -> None:
        items = self._items[tag]
        self._owners.append((items, len(items.ids)))
        items.ids.append(
            _required(attributes, "id", tag) if tag == "node" else attributes.get("id", "")
        )
        items.lines.append(line)
        if tag == "graph":
            self._edge_defaults.append(attributes.get("edgedefault", "").lower() != "undirected")
            self.default_directed = self._edge_defaults[0]
        elif tag == "edge":
            self.tails.append(_required(attributes, "source", tag))
            self.heads.append(_required(attributes, "target", tag))
            stated = attributes.get("directed", "").lower()
            self.says_directed.add(stated in ("true", "1") if stated else self._edge_defaults[-1])
        check_counts(len(self.nodes.ids), len(self.edges.ids))

    def _store(self, name: str, text: str) -> None:
        items, row = self._owners[-1]
        items.data.setdefault(name, {}).setdefault(row, text)

    def _store_centre(self, box: dict[str, str]) -> None:
        for name, corner, extent in ((_DRAWN_X, "x", "width"), (_DRAWN_Y, "y", "height")):
            centre = _number(box.get(corner, "")) + _number(box.get(extent, "0")) / 2
            self._store(name, repr(centre))


def read(source: Source) -> RawGraph:
    found = _Collector(source.options.record)
    markup.walk(source, found)
    if not found.graph_count:
        raise FileError("there is no <graph> element", "export the file again")
    source.check_record(found.graph_count)
    nodes, edges = found.nodes, found.edges
    _check_unique(nodes)
    node_ids, sources, targets = number_nodes(found.tails, found.heads, nodes.ids)
    if added := node_ids[len(nodes.ids) :]:
        source.notify(
            f"Added {counted(len(added), 'node')} that only edges name, such as {quoted(added[0])}."
        )
    if len(found.graphs.ids) > 1:
        source.notify("Nested graphs were flattened; each group is a node of its own.")
    positions, coordinates = _places(found, len(node_ids))
    edge_count = len(edges.ids)
    names = edges.first_column(("label", "edge label", "name", _DRAWN_LABEL), edge_count)
    return RawGraph(
        node_ids,
        sources,
        targets,
        file_direction(found.says_directed or {found.default_directed}, source),
        attributes={
            name: edges.column(name, edge_count) for name in edges.names() if "\0" not in name
        },
        lines=edges.lines,
        node_labels=nodes.first_column(("label", _DRAWN_LABEL, "name"), len(node_ids)),
        positions=positions,
        coordinates=coordinates,
        # OSMnx's ids only tell parallel edges apart.
        edge_names=names or (edges.ids if len(set(edges.ids)) == edge_count else None),
    )


def _places(found: _Collector, length: int) -> tuple[Floats | None, Floats | None]:
    """Positions and coordinates."""
    nodes = found.nodes
    axes = takewhile(nodes.data.__contains__, (f"coordinate {axis}" for axis in count(1)))
    own = _points(nodes, list(axes), length)
    drawn = _points(nodes, (_DRAWN_X, _DRAWN_Y), length)
    points = _points(nodes, ("x", "y", "z"), length)
    if points is None:
        points = _points(nodes, ("x", "y"), length)
    geographic = "crs" in found.graphs.data
    for pair in _GEOGRAPHIC_AXES:
        if points is None:
            points, geographic = _points(nodes, pair, length), True
    positions = upright(points, geographic) if drawn is None and points is not None else drawn
    return positions, next((each for each in (own, points, drawn) if each is not None), None)


def _points(nodes: _Items, axes: Sequence[str], length: int) -> Floats | None:
    columns = [nodes.first_column([axis], length) for axis in axes]
    if not columns or None in columns:
        return None
    points = np.array([[_number(cell) for cell in cells or ()] for cells in columns]).T
    known = np.isfinite(points).all(axis=1)
    points[~known] = np.nan
    return points if known.any() else None


def _number(text: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan


def _required(attributes: dict[str, str], name: str, tag: str) -> str:
    if name not in attributes:
        raise FileError(f"<{tag}> has no {name}", "add one")
    return attributes[name]


def _check_unique(nodes: _Items) -> None:
    seen = set()
    for name, line in zip(nodes.ids, nodes.lines, strict=True):
        if name in seen:
            raise FileError(f"two nodes have the id {quoted(name)}", "rename one", line=line)
        seen.add(name)
