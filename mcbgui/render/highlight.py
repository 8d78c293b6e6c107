"""Painting cycles: the whole basis, and the few in focus."""

from collections.abc import Iterator

import numpy as np
from PySide6.QtGui import QColor

from mcbgui.render.arcs import Points, as_pairs, on_screen
from mcbgui.render.brush import Brush
from mcbgui.render.outlines import Outlines, outlines
from mcbgui.render.overlay import Overlay
from mcbgui.render.scene import Scene
from mcbgui.render.theme import Theme, translucent
from mcbgui.render.view import View
from solver.arrays import Ints, offsets_of, ranges
from solver.cycles import Cycles

_SHORTEST_OUTLINED = 14.0
_MOST_OUTLINED_DARTS = 12_000
_MOST_ROUNDED_DARTS = 2_500
# Fills stop once they would cover the screen so many times: by then they are only a haze.
_MOST_LAYERS = 5.0
_SHORTEST_ARROWED = 16.0


def paint_basis(brush: Brush, scene: Scene, view: View, theme: Theme, overlay: Overlay) -> None:
    shown, sizes = _visible(scene, view, overlay)
    if not len(shown):
        return
    cycles, colours = overlay.cycles.take(shown), overlay.colours[shown]
    length = scene.typical_length * view.scale
    darts = len(cycles.darts) if brush.hurried else 0
    if length < _SHORTEST_OUTLINED or darts > _MOST_OUTLINED_DARTS:
        tails = cycles.tails(scene.network.sources, scene.network.targets)
        corners = on_screen(scene.points[tails], view)
        _fill(brush, theme, corners, cycles.lengths, colours, _affordable(sizes), 0.5)
        return
    inset = min(max(0.05 * length, 1.8), 5.5)
    rounding = min(0.1 * length, 12) if darts <= _MOST_ROUNDED_DARTS else 0
    arcs = scene.arcs.take(cycles.edges).on_screen(view)
    lines = outlines(cycles, arcs, inset, 0.7 * inset, rounding)
    heavy = brush.is_heavy(lines.points, lines.counts)
    sharing = len(cycles.darts) / len(np.unique(cycles.edges))
    alpha = (0.15 if length > 45 and not heavy else 0.3) * min(1, 2 / sharing)
    _fill(brush, theme, lines.points, lines.counts, colours, _affordable(sizes), alpha)
    for colour, points, counts in _by_colour(theme, lines.points, lines.counts, colours):
        brush.rings(points, counts, colour, 0 if heavy else max(0.42 * inset, 1))


def paint_chosen(
    brush: Brush, scene: Scene, view: View, theme: Theme, cycles: Cycles, colours: Ints
) -> None:
    """Bold outlines, with arrows in the direction of travel."""
    length = scene.typical_length * view.scale
    inset = min(max(0.07 * length, 2.5), 7)
    arcs = scene.arcs.take(cycles.edges).on_screen(view)
    few = len(arcs) <= _MOST_ROUNDED_DARTS or not brush.hurried
    lines = outlines(cycles, arcs, inset, 0.9 * inset, min(0.1 * length, 12) if few else 0)
    heavy = brush.is_heavy(lines.points, lines.counts) and len(cycles) > 20
    _fill(brush, theme, lines.points, lines.counts, colours, np.arange(len(cycles)), 0.22)
    for colour, points, counts in _by_colour(theme, lines.points, lines.counts, colours):
        brush.rings(points, counts, colour, 0 if heavy else max(0.52 * inset, 2.6))
    if few:
        _paint_travel(brush, theme, lines, colours[cycles.owners], max(2.2 * inset, 10))


def _paint_travel(brush: Brush, theme: Theme, lines: Outlines, colours: Ints, size: float) -> None:
    """An arrow on every long run, and one in every so many pixels of short ones."""
    runs = lines.runs
    marks = np.cumsum(runs.length + 2) // (4 * size)
    chosen = (runs.length >= _SHORTEST_ARROWED) | (np.diff(marks, prepend=0) > 0)
    for index in np.unique(colours[chosen]).tolist():
        arcs = runs.take(np.flatnonzero(chosen & (colours == index)))
        # Off the middle, where the weight stands.
        share = np.where(arcs.length > 4 * size, 0.25, 0.5)
        headings = arcs.heading_at(share)
        tips = arcs.at(share) + 0.55 * size * headings
        brush.arrowheads(tips, headings, size, theme.cycle_colours[index])


def _visible(scene: Scene, view: View, overlay: Overlay) -> tuple[Ints, np.ndarray]:
    """The cycles in view, and roughly what share of the screen each covers."""
    cycles = overlay.cycles
    if not len(cycles):
        return np.arange(0), np.zeros(0)
    edges, starts = cycles.edges, cycles.offsets[:-1]
    # No point of a cycle is farther from another than half the way round.
    reach = np.add.reduceat(scene.arcs.length[edges], starts) / 2
    shown = np.flatnonzero(view.shows(as_pairs(scene.arcs.middle[edges[starts]]), reach))
    return shown, np.minimum((reach[shown] * view.scale) ** 2 / 8 / (view.width * view.height), 0.5)


def _affordable(sizes: np.ndarray) -> Ints:
    if sizes.sum() <= _MOST_LAYERS:
        return np.arange(len(sizes))
    order = np.argsort(sizes, kind="stable")
    return np.sort(order[np.cumsum(sizes[order]) <= _MOST_LAYERS])


def _fill(
    brush: Brush,
    theme: Theme,
    points: Points,
    counts: Ints,
    colours: Ints,
    chosen: Ints,
    alpha: float,
) -> None:
    if len(chosen) < len(counts):
        points, counts, colours = *_take(points, counts, chosen), colours[chosen]
    for colour, corners, lengths in _by_colour(theme, points, counts, colours):
        brush.areas(corners, lengths, translucent(colour, alpha), smooth=False)


def _take(points: Points, counts: Ints, rows: Ints) -> tuple[Points, Ints]:
    return points[ranges(offsets_of(counts)[rows], counts[rows])], counts[rows]


def _by_colour(
    theme: Theme, points: Points, counts: Ints, colours: Ints
) -> Iterator[tuple[QColor, Points, Ints]]:
    for index, colour in enumerate(theme.cycle_colours):
        rows = np.flatnonzero(colours == index)
        if len(rows):
            yield colour, *_take(points, counts, rows)
