"""The viewport that follows a document, and turns mouse and key events into gestures."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QPainter, QPalette

from mcbgui.canvas.gestures import AddNode, Gesture, Pan
from mcbgui.canvas.pointer import Pointer
from mcbgui.canvas.tools import SELECT, Tool
from mcbgui.canvas.viewport import Look, Viewport
from mcbgui.context import Context
from mcbgui.document.document import Change
from mcbgui.document.selection import Selection
from mcbgui.render.painter import paint_marks
from mcbgui.render.scene import Scene

Key = Qt.Key

_EXTENDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
_STEPS: dict[int, int] = {Key.Key_Down: 1, Key.Key_Right: 1, Key.Key_Up: -1, Key.Key_Left: -1}
_WELCOME = (
    "Double-click to add a node.\nDrag from its rim to draw an arc.\n"
    "Or open an edge list, CSV or GraphML file."
)


class Canvas(Viewport):
    edit_requested = Signal(str)  # the selection's weight or name; any text is its first key
    step_requested = Signal(object)  # 1 for the next cycle, -1 for the one before
    tool_changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.context = context
        self.tool = SELECT
        self.gesture: Gesture | None = None
        self._hover: Pointer | None = None
        self._space_held = False
        self.setAccessibleName("Graph")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        context.document_changed.connect(self._follow)
        context.loaded.connect(self.fit)
        context.selection_changed.connect(self.update)
        for signal in (context.overlay_changed, context.focus_changed, context.theme_changed):
            signal.connect(self._restyle)

    def set_tool(self, tool: Tool) -> None:
        self.abandon_gesture()
        self.tool = tool
        self.tool_changed.emit()

    def abandon_gesture(self) -> None:
        self.gesture = None
        if self.scene.network is not self.context.network:
            self.set_scene(self.scene.moved(self.context.network))
        self._point_at(None)

    def paint_over(self, painter: QPainter) -> None:
        if not self.scene.network.node_count:
            self._paint_welcome(painter)
            return
        selection, theme = self.context.selection, self.context.theme
        for marked, hover in ((self._hovered(), True), (selection, False)):
            if marked:
                paint_marks(
                    painter, self.scene, self.view, theme, marked.nodes, marked.edges, hover
                )
        if self.gesture is not None and self.gesture.dragging:
            painter.setBrush(Qt.BrushStyle.NoBrush)
            self.gesture.paint(painter)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.gesture is not None:
            self.abandon_gesture()
            return
        pointer = self._pointer(event)
        panning = event.button() != Qt.MouseButton.LeftButton or self._space_held
        kind = Pan if panning else self.tool.gesture_at(pointer)
        self.gesture = kind(self.context, self, pointer)
        self.setCursor(kind.cursor)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event)
        if self.gesture is not None:
            self.gesture.move(pointer)
            self.update()
        self._point_at(pointer if self.gesture is None or self.gesture.aims else None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, self.gesture = self.gesture, None
        if gesture is not None:
            gesture.release(self._pointer(event))
            self.abandon_gesture()
        self._point_at(self._pointer(event))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event)
        self.abandon_gesture()
        if event.button() != Qt.MouseButton.LeftButton or pointer.extends or self._space_held:
            self.mousePressEvent(event)
        elif pointer.target:
            self.context.select(pointer.target)
            self.edit_requested.emit("")
        else:
            AddNode(self.context, self, pointer).click()

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, text = event.key(), event.text()
        if key == Key.Key_Escape:
            self._escape()
        elif key == Key.Key_Space:
            self._space_held = True
            self._point_at(self._hover)
        elif self.gesture is not None:
            event.ignore()
        elif key in _STEPS:
            self.step_requested.emit(_STEPS[key])
        elif key in (Key.Key_Return, Key.Key_Enter):
            self.edit_requested.emit("")
        elif text and text in "0123456789.,-" and len(self.context.selection.edges):
            self.edit_requested.emit(text)
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Key.Key_Space and not event.isAutoRepeat():
            self._space_held = False
            self._point_at(self._hover)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._space_held = False
        self.abandon_gesture()

    def _escape(self) -> None:
        if self.gesture is not None:
            self.abandon_gesture()
        else:
            self.context.select(Selection.of())
            self.context.set_focus(())

    def _pointer(self, event: QMouseEvent) -> Pointer:
        point = (event.position().x(), event.position().y())
        if self.gesture is not None and not self.gesture.aims:
            return Pointer(point, self.to_scene(point))
        return Pointer.at(self, point, bool(event.modifiers() & _EXTENDING))

    def _point_at(self, pointer: Pointer | None) -> None:
        before, self._hover = self._hovered(), pointer
        if pointer is None or before != self._hovered():
            self.update()
        if self.gesture is None:
            self.setCursor(self._resting_cursor())

    def _hovered(self) -> Selection:
        if self._hover is None or (self.gesture is not None and self._hover.node is None):
            return Selection.of()
        return self._hover.target

    def _resting_cursor(self) -> Qt.CursorShape:
        if self._space_held:
            return Qt.CursorShape.OpenHandCursor
        cursor = self.tool.gesture_at(self._hover).cursor if self._hover else Gesture.cursor
        grabs = cursor == Qt.CursorShape.ClosedHandCursor
        return Qt.CursorShape.OpenHandCursor if grabs else cursor

    def _follow(self, change: Change) -> None:
        network = self.context.network
        if change & (Change.STRUCTURE | Change.WEIGHTS | Change.NAMES):
            self.set_scene(Scene(network))
        if change & (Change.STRUCTURE | Change.WEIGHTS | Change.NAMES | Change.POSITIONS):
            self.abandon_gesture()
        if Change.RESULTS in change:
            self._restyle()

    def _restyle(self) -> None:
        context = self.context
        self.set_look(Look(context.theme, context.overlay, context.focus))

    def _paint_welcome(self, painter: QPainter) -> None:
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 1.25)
        painter.setFont(font)
        painter.setPen(self.palette().color(QPalette.ColorRole.PlaceholderText))
        painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, _WELCOME)
