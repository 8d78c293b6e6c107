"""Labels that never take their text for HTML, and small pieces of wording."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel


def plain_label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """`role` picks a style from the window's style sheet: figure, muted, error or refusal."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    set_role(label, role)
    return label


def set_role(label: QLabel, role: str) -> None:
    if label.property("role") != role:
        label.setProperty("role", role)
        label.style().polish(label)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def sentence(text: str) -> str:
    """With a full stop. The first letter stays, since it may begin a name."""
    return text if text.endswith((".", "?", "!")) else f"{text}."


def duration(seconds: float) -> str:
    if seconds < 1:
        return f"{max(1, round(seconds * 1000))} ms"
    return f"{seconds:,.1f} s"


def field_name(field: str) -> str:
    return "GF(2)" if field == "GF2" else field
