"""The SVG icons in `resources/icons`, which draw in `currentColor`."""

from importlib.resources import files

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

_SIZES = (16, 22, 32, 44, 128)
_DISABLED_OPACITY = 0.3


def tinted_icon(name: str, colour: QColor) -> QIcon:
    source = (files("mcbgui.resources") / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    renderer = QSvgRenderer(source.replace("currentColor", colour.name()).encode())
    icon = QIcon()
    for size in _SIZES:
        icon.addPixmap(_rendered(renderer, size, 1))
        icon.addPixmap(_rendered(renderer, size, _DISABLED_OPACITY), QIcon.Mode.Disabled)
    return icon


def _rendered(renderer: QSvgRenderer, size: int, opacity: float) -> QPixmap:
    pixmap = QPixmap(size, size)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setOpacity(opacity)
        renderer.render(painter)
    return pixmap
