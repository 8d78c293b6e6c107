"""A widget that shows a scene through a view, and knows nothing of documents or editing."""

from dataclasses import dataclass

from numpy.typing import ArrayLike
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import (
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from mcbgui.document.edits import Point
from mcbgui.document.network import Network
from mcbgui.render.overlay import Overlay
from mcbgui.render.painter import paint_base, paint_focus
from mcbgui.render.scene import Scene
from mcbgui.render.theme import LIGHT, Theme
from mcbgui.render.view import View

_ZOOM_PER_NOTCH = 1.2
_NOTCH = 120


@dataclass(frozen=True, eq=False)
class Look:
    theme: Theme = LIGHT
    overlay: Overlay | None = None
    focus: tuple[int, ...] = ()

    def same_base(self, other: "Look") -> bool:
        return (
            self.theme is other.theme
            and self.overlay is other.overlay
            and bool(self.focus) == bool(other.focus)
        )


class Viewport(QWidget):
    """The graph's picture is kept between frames, and `paint_over` draws on top of it."""

    view_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.scene = Scene(Network.build())
        self.view = View(1, 0, 0, self.width(), self.height())
        self.look = Look()
        self._base: QPixmap | None = None
        self._picture: QPixmap | None = None  # the base with the focused cycles
        self._keeps_fit = False
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(320, 240)

    def set_scene(self, scene: Scene) -> None:
        self.scene, self._keeps_fit = scene, False
        self._redraw()

    def set_look(self, look: Look) -> None:
        if not look.same_base(self.look):
            self._base = None
        self.look, self._picture = look, None
        self.update()

    def set_view(self, view: View) -> None:
        self.view, self._keeps_fit = view, False
        self._redraw()
        self.view_changed.emit()

    def zoom(self, factor: float, about: Point | None = None) -> None:
        self.set_view(self.view.zoomed(factor, about or (self.width() / 2, self.height() / 2)))

    def fit(self) -> None:
        """Show everything, and go on doing so through resizes until the user moves on."""
        if self.scene.network.node_count:
            self.set_view(View.fitting(self.scene.bounds(), self.width(), self.height()))
            self._keeps_fit = True
        else:
            self.set_view(View(1, 0, 0, self.width(), self.height()))

    def fit_to(self, nodes: ArrayLike, edges: ArrayLike) -> None:
        bounds = self.scene.bounds(nodes, edges)
        self.set_view(View.fitting(bounds, self.width(), self.height()))

    def to_screen(self, position: ArrayLike) -> Point:
        x, y = self.view.to_screen(position)
        return float(x), float(y)

    def to_scene(self, point: Point) -> Point:
        x, y = self.view.to_scene(point)
        return float(x), float(y)

    def paint_over(self, painter: QPainter) -> None:
        """For subclasses."""

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._base is None or self._base.devicePixelRatio() != self.devicePixelRatio():
            self._base, self._picture = self._painted_base(), None
        if self._picture is None:
            self._picture = self._with_focus(self._base)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint_over(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._keeps_fit:
            self.fit()
        else:
            self.set_view(self.view.resized(self.width(), self.height()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        """A wheel zooms. Two fingers on a touchpad pan, or zoom with Ctrl."""
        touchpad = event.phase() != Qt.ScrollPhase.NoScrollPhase
        if touchpad and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.set_view(self.view.panned(event.pixelDelta().x(), event.pixelDelta().y()))
        else:
            at = event.position()
            self.zoom(_ZOOM_PER_NOTCH ** (event.angleDelta().y() / _NOTCH), (at.x(), at.y()))

    def event(self, event: QEvent) -> bool:
        pinch = Qt.NativeGestureType.ZoomNativeGesture
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == pinch:
            self.zoom(1 + event.value(), (event.position().x(), event.position().y()))
            return True
        return super().event(event)

    def _redraw(self) -> None:
        self._base = self._picture = None
        self.update()

    def _painted_base(self) -> QPixmap:
        ratio, look = self.devicePixelRatio(), self.look
        picture = QPixmap(self.size() * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(look.theme.background)
        with QPainter(picture) as painter:
            paint_base(painter, self.scene, self.view, look.theme, look.overlay, bool(look.focus))
        return picture

    def _with_focus(self, base: QPixmap) -> QPixmap:
        look = self.look
        if look.overlay is None or not look.focus:
            return base
        picture = base.copy()
        with QPainter(picture) as painter:
            paint_focus(painter, self.scene, self.view, look.theme, look.overlay, look.focus)
        return picture
