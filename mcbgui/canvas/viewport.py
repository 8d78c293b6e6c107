"""A widget that shows a scene through a view, and knows nothing of documents or editing."""

import time
from dataclasses import dataclass

from numpy.typing import ArrayLike
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer, Signal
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
_SLOW_SECONDS = 0.04
_REST_MILLISECONDS = 160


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
    """The graph's picture is kept between frames, and `paint_over` draws on top of it.

    Where painting is slow, the kept picture is shifted and scaled until the motion rests.
    """

    view_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.scene = Scene(Network.build())
        self.view = View(1, 0, 0, self.width(), self.height())
        self.look = Look()
        self._base: QPixmap | None = None
        self._picture: QPixmap | None = None  # the base with the focused cycles
        self._painted_view = self.view
        self._is_slow = False
        self._rest = QTimer(self, singleShot=True, interval=_REST_MILLISECONDS)
        self._rest.timeout.connect(self.redraw)
        self._keeps_fit = False
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(320, 240)

    def set_scene(self, scene: Scene) -> None:
        self.scene, self._keeps_fit = scene, False
        self.redraw()

    def move_scene(self, network: Network) -> None:
        """Show the same graph in other positions, as one frame of a drag."""
        self.scene, self._keeps_fit = self.scene.moved(network), False
        self._redraw_at_rest()

    def set_look(self, look: Look) -> None:
        if self._rest.isActive() or not look.same_base(self.look):
            self._base = None
        self.look, self._picture = look, None
        self.update()

    def set_view(self, view: View) -> None:
        self.view, self._keeps_fit = view, False
        self._redraw_at_rest()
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

    def paint_underlay(self, painter: QPainter) -> None:
        """For subclasses: drawn over the background and beneath the graph."""

    def paint_over(self, painter: QPainter) -> None:
        """For subclasses."""

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._base is None or self._base.devicePixelRatio() != self.devicePixelRatio():
            started = time.perf_counter()
            self._base, self._picture = self._painted_base(), None
            self._is_slow = time.perf_counter() - started > _SLOW_SECONDS
            self._painted_view = self.view
        if self._picture is None:
            self._picture = self._with_focus(self._base)
        with QPainter(self) as painter:
            self._place(painter, self._picture)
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

    def _place(self, painter: QPainter, picture: QPixmap) -> None:
        old = self._painted_view
        if old == self.view:
            painter.drawPixmap(0, 0, picture)
            return
        corners = self.view.to_screen(old.to_scene([(0, 0), (old.width, old.height)])).tolist()
        painter.fillRect(self.rect(), self.look.theme.background)
        target = QRectF(QPointF(*corners[0]), QPointF(*corners[1]))
        painter.drawPixmap(target, picture, QRectF(picture.rect()))

    def _redraw_at_rest(self) -> None:
        if self._is_slow and self._picture is not None:
            self._rest.start()
            self.update()
        else:
            self.redraw()

    def redraw(self) -> None:
        """Paint afresh, as when the underlay has changed."""
        self._rest.stop()
        self._base = self._picture = None
        self.update()

    def _painted_base(self) -> QPixmap:
        ratio, look = self.devicePixelRatio(), self.look
        picture = QPixmap(self.size() * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(look.theme.background)
        with QPainter(picture) as painter:
            painter.save()
            self.paint_underlay(painter)
            painter.restore()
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
