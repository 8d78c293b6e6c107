"""Pictures without a window or a display."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtGui import QGuiApplication

from mcbgui.document.network import Network
from mcbgui.layout import place
from mcbgui.render.choices import Content, Output
from mcbgui.render.comparison import comparison_page
from mcbgui.render.export import Picture, export, write_pages
from mcbgui.render.overlay import Overlay
from solver import Basis
from solver.progress import Monitor


def render_file(
    network: Network,
    basis: Basis | None,
    path: str | Path,
    cycles: Sequence[int] = (),
    content: Content | None = None,
    output: Output | None = None,
    monitor: Monitor | None = None,
) -> str:
    """`cycles` are the selected ones, and count from 0. A network with no positions is laid out.

    Returns what was left out, if anything.
    """
    _load_fonts()
    if not network.is_placed:
        network = place(network, Monitor())
    picture = Picture(network, None if basis is None else Overlay(basis), cycles)
    return export(picture, path, content, output, monitor)


def render_comparison(
    network: Network, runs: Sequence[Basis], path: str | Path, monitor: Monitor
) -> None:
    """The first two runs stand side by side."""
    _load_fonts()
    write_pages([comparison_page(place(network, monitor), runs, 0, 1)], path, monitor=monitor)


def _load_fonts() -> None:
    if QGuiApplication.instance() is None:
        # Fonts need an application. PySide keeps it alive.
        QGuiApplication(["mcb", "-platform", "offscreen"])
