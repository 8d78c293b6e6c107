"""The picture of a graph and its cycles, in layers: base, focus, marks.

None paints the background. `hurried` suits the screen: it drops finish where there is much to
draw. Exports turn it off.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtGui import QColor, QPainter

from mcbgui.render.arcs import on_screen
from mcbgui.render.brush import Brush
from mcbgui.render.highlight import paint_chosen, paint_cycles
from mcbgui.render.labels import labels, paint_labels
from mcbgui.render.overlay import Overlay
from mcbgui.render.scene import Scene
from mcbgui.render.theme import Theme, translucent
from mcbgui.render.view import View
from solver.arrays import Ints

_DIMMED = 0.24
_MOST_INK = 0.15
_SMALLEST_ARROWHEAD = 4.5
_MOST_ARROWHEADS = 3_000
_SMALLEST_HOLLOW_NODE = 3.5
_MOST_DOTS = 2_000


def paint(
    painter: QPainter,
    scene: Scene,
    view: View,
    theme: Theme,
    overlay: Overlay | None = None,
    focus: Sequence[int] = (),
    *,
    hurried: bool = True,
) -> None:
    dimmed = overlay is not None and len(focus) > 0
    paint_base(painter, scene, view, theme, overlay, dimmed, hurried=hurried)
    if overlay is not None:
        paint_focus(painter, scene, view, theme, overlay, focus, hurried=hurried)


def paint_base(
    painter: QPainter,
    scene: Scene,
    view: View,
    theme: Theme,
    overlay: Overlay | None = None,
    dimmed: bool = False,
    *,
    hurried: bool = True,
) -> None:
    """The graph and the whole basis; `dimmed` under a focus, whichever cycles that holds."""
    if dimmed:
        theme = theme.faded(_DIMMED)
    nodes, edges = scene.visible_nodes(view), scene.visible_edges(view)
    width = _line_width(scene, view)
    # Thin the lines of a dense graph, which would otherwise merge into a blot.
    ink = np.minimum(scene.arcs.length[edges] * view.scale, view.width).sum() * width
    thinning = min(max(_MOST_INK * view.width * view.height / max(ink, 1), 0.2), 1)
    with Brush(painter, hurried) as brush:
        if overlay is not None:
            paint_cycles(brush, scene, view, theme, overlay.cycles, overlay.colours)
        _paint_edges(brush, scene, view, edges, theme.edge, width * thinning)
        _paint_nodes(brush, scene, view, theme, nodes, width)
        paint_labels(painter, labels(scene, view, nodes, edges), theme)


def paint_focus(
    painter: QPainter,
    scene: Scene,
    view: View,
    theme: Theme,
    overlay: Overlay,
    focus: Sequence[int],
    *,
    hurried: bool = True,
) -> None:
    """The cycles in focus. An arc that one of them runs against is dashed."""
    if not len(focus):
        return
    chosen = np.unique(np.array(focus, dtype=np.int64))
    cycles, network = overlay.cycles.take(chosen), scene.network
    edges = _among(scene.visible_edges(view), cycles.edges)
    nodes = _among(scene.visible_nodes(view), cycles.tails(network.sources, network.targets))
    against = np.isin(edges, cycles.edges[cycles.signs < 0]) & network.directed
    width = min(max(scene.typical_length * view.scale / 45, 1), 2)
    if len(edges) > _MOST_ARROWHEADS:
        width = _line_width(scene, view)
    with Brush(painter, hurried) as brush:
        paint_chosen(brush, scene, view, theme, cycles, overlay.colours[chosen])
        _paint_edges(brush, scene, view, edges[~against], theme.rim, width)
        _paint_edges(brush, scene, view, edges[against], theme.rim, width, dashed=True)
        _paint_nodes(brush, scene, view, theme, nodes, width)
        paint_labels(painter, labels(scene, view, nodes, edges), theme)


def paint_marks(
    painter: QPainter,
    scene: Scene,
    view: View,
    theme: Theme,
    nodes: ArrayLike,
    edges: ArrayLike,
    hover: bool = False,
) -> None:
    """Mark what is selected, or more faintly what is under the pointer."""
    node_rows = _among(scene.visible_nodes(view), nodes)
    edge_rows = _among(scene.visible_edges(view), edges)
    radius = scene.node_radius(view)
    arcs = scene.arcs.take(edge_rows).on_screen(view)
    rim = np.minimum((radius + 3) / np.maximum(arcs.length, 1e-6), 0.5)
    lines = arcs.part(rim, 1 - rim).polylines()
    with Brush(painter, hurried=True) as brush:
        if brush.is_heavy(*lines):
            brush.hairlines(*arcs.polylines(), theme.accent, 1)
        else:
            glow = translucent(theme.accent, 0.25 if hover else 0.5)
            brush.lines(*lines, glow, min(7, 3 + radius / 3))
        brush.discs(
            on_screen(scene.points[node_rows], view),
            radius + 2,
            translucent(theme.accent, 0.08 if hover else 0.18),
            translucent(theme.accent, 0.5 if hover else 1),
            2.5,
        )


def _line_width(scene: Scene, view: View) -> float:
    return min(max(scene.typical_length * view.scale / 60, 0.4), 1.5)


def _among(rows: Ints, wanted: ArrayLike) -> Ints:
    return rows[np.isin(rows, np.array(wanted, dtype=np.int64))]


def _paint_edges(
    brush: Brush,
    scene: Scene,
    view: View,
    edges: Ints,
    colour: QColor,
    width: float,
    dashed: bool = False,
) -> None:
    arcs = scene.arcs.take(edges).on_screen(view)
    radius = scene.node_radius(view)
    size = min(0.7 * radius + 2, 12)
    many = brush.hurried and len(edges) > _MOST_ARROWHEADS
    if scene.network.directed and size >= _SMALLEST_ARROWHEAD and not many:
        length = np.maximum(arcs.length, 1e-6)
        roomy = length > 2 * radius + size
        tip = 1 - (radius + width / 2) / length
        tips = arcs.at(tip)[roomy]
        brush.arrowheads(tips, arcs.heading_at(tip - size / 2 / length)[roomy], size, colour)
        arcs = arcs.part(0, np.where(roomy, tip - 0.7 * size / length, 1))
    lines = arcs.polylines(0.6 if many else 0.1)
    if brush.is_heavy(*lines) and (many or not dashed):
        brush.hairlines(*lines, colour, width)
    else:
        brush.lines(*lines, colour, width, dashed)


def _paint_nodes(
    brush: Brush, scene: Scene, view: View, theme: Theme, nodes: Ints, width: float
) -> None:
    radius = scene.node_radius(view)
    if brush.hurried and len(nodes) > _MOST_DOTS and scene.network.edge_count > len(nodes):
        return
    centres = on_screen(scene.points[nodes], view)
    if radius < _SMALLEST_HOLLOW_NODE:
        brush.discs(centres, radius, theme.rim, theme.rim, 0)
    else:
        brush.discs(centres, radius, theme.node, theme.rim, max(width, 1))
