"""Notices and errors, floating over the top of another widget so that nothing moves."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from mcbgui.context import Notice
from mcbgui.panels.labels import one_line, plain_label

_LONGEST = 1200
_MILLISECONDS = 4000
_MILLISECONDS_PER_LETTER = 70


class Banner(QFrame):
    def __init__(self, over: QWidget) -> None:
        super().__init__(over)
        self.label = plain_label(wrap=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        close = QToolButton()
        close.setText("×")
        close.setAccessibleName("Dismiss")
        close.clicked.connect(self.hide)
        row = QHBoxLayout(self)
        row.setContentsMargins(14, 6, 6, 6)
        row.addWidget(self.label, 1)
        row.addWidget(close, 0, Qt.AlignmentFlag.AlignTop)
        column = QVBoxLayout(over)
        column.setContentsMargins(16, 12, 16, 12)
        column.setSizeConstraint(QVBoxLayout.SizeConstraint.SetNoConstraint)
        column.addWidget(self)
        column.addStretch(1)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.hide)
        self.hide()

    def present(self, notice: Notice) -> None:
        text = notice.text if len(notice.text) <= _LONGEST else f"{notice.text[:_LONGEST]}…"
        self.label.setText("\n".join(map(one_line, text.split("\n"))))
        self.setProperty("error", notice.is_error)
        self.style().polish(self)
        self.show()
        if notice.is_error:
            self._timer.stop()
        else:
            self._timer.start(_MILLISECONDS + _MILLISECONDS_PER_LETTER * len(text))
