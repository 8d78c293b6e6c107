"""Zooming, and the light or dark theme."""

from functools import partial

import numpy as np
from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QGuiApplication, QKeySequence

from mcbgui.actions import VIEW, Action, Shortcut
from mcbgui.canvas.canvas import Canvas
from mcbgui.context import Context
from mcbgui.render.theme import DARK, LIGHT

Keys = QKeySequence.StandardKey

_ZOOM_STEP = 1.3


class Viewing(QObject):
    def __init__(self, context: Context, canvas: Canvas) -> None:
        super().__init__(context)
        self._context, self._canvas = context, canvas
        QGuiApplication.styleHints().colorSchemeChanged.connect(self.follow_system_theme)

    def actions(self) -> list[Action]:
        context = self._context
        return [
            self._zoom_action("zoom-in", "Zoom &In", _ZOOM_STEP, (Keys.ZoomIn, "Ctrl+=")),
            self._zoom_action("zoom-out", "Zoom &Out", 1 / _ZOOM_STEP, (Keys.ZoomOut,)),
            Action(
                "fit",
                "Zoom to &Fit",
                self._canvas.fit,
                VIEW,
                keys=("Ctrl+0",),
                icon="fit",
                toolbar=30,
            ),
            Action(
                "fit-cycles",
                "Zoom to &Cycle",
                self.fit_cycles,
                VIEW,
                keys=("Ctrl+1",),
                enabled=lambda: bool(context.focus),
            ),
        ]

    def fit_cycles(self) -> None:
        basis, focus = self._context.basis, self._context.focus
        if basis is not None and focus:
            self._canvas.fit_to((), basis.packed.take(np.array(focus)).edges)

    def follow_system_theme(self) -> None:
        dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        self._context.set_theme(DARK if dark else LIGHT)

    def _zoom_action(self, name: str, text: str, by: float, keys: tuple[Shortcut, ...]) -> Action:
        zoom = partial(self._canvas.zoom, by)
        return Action(name, text, zoom, VIEW, keys=keys, icon=name, toolbar=30)
