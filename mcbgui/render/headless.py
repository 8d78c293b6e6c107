"""Pictures without a window or a display."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtGui import QGuiApplication

from mcbgui.document.network import Network
from mcbgui.layout import place
from mcbgui.render.export import Picture, export
from mcbgui.render.overlay import Overlay
from solver import Basis
from solver.progress import Monitor


def render_file(
    network: Network, basis: Basis | None, path: str | Path, cycles: Sequence[int] = ()
) -> None:
    """`cycles` are brought forward, and count from 0. A network with no positions is laid out."""
    if QGuiApplication.instance() is None:
        # Fonts need an application. PySide keeps it alive.
        QGuiApplication(["mcb", "-platform", "offscreen"])
    if not network.is_placed:
        network = place(network, Monitor())
    export(Picture(network, None if basis is None else Overlay(basis), cycles), path)
