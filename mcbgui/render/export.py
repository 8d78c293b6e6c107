"""Pictures as PNG, SVG and PDF files. Any thread may make them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from mcbgui.document.network import Network
from mcbgui.formats import FileError
from mcbgui.formats.atomic import write_bytes
from mcbgui.render.labels import labels
from mcbgui.render.overlay import Overlay
from mcbgui.render.painter import paint
from mcbgui.render.scene import Scene
from mcbgui.render.theme import LIGHT, Theme
from mcbgui.render.view import View

# In pixels of 1/96 inch.
_LONGEST_SIDE = 2400
_MARGIN = 20
_ROOM_FOR_LABELS = 400
_PIXELS_PER_INCH = 96
_PNG_DENSITY = 2


@dataclass(frozen=True)
class Picture:
    """`network` is placed, and `focus` counts the overlay's cycles from 0."""

    network: Network
    overlay: Overlay | None = None
    focus: Sequence[int] = ()
    theme: Theme = LIGHT


class _QtFailure(Exception):
    pass


def export(picture: Picture, path: str | Path) -> None:
    """Write the whole picture in the format that the extension names."""
    path = Path(path)
    encode = _ENCODERS.get(path.suffix.lower())
    if encode is None:
        raise FileError("unknown kind of picture", "end the name in .png, .svg or .pdf", path=path)
    scene = Scene(picture.network)
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    try:
        encode(picture, scene, whole_view(scene), buffer)
    except _QtFailure:
        raise FileError("Qt could not draw the picture", path=path) from None
    write_bytes(path, bytes(buffer.data().data()))


def whole_view(scene: Scene) -> View:
    """A view that just holds the graph and its labels, at full size unless that is too large."""
    left, top, right, bottom = scene.bounds()
    width, height = right - left, bottom - top
    scale = min(1.25, _LONGEST_SIDE / max(width, height))
    room = 2 * _ROOM_FOR_LABELS
    middle = (left + right) / 2, (top + bottom) / 2
    view = View(scale, *middle, width * scale + room, height * scale + room)
    box = QRectF(_ROOM_FOR_LABELS, _ROOM_FOR_LABELS, width * scale, height * scale)
    for label in labels(scene, view, scene.visible_nodes(view), scene.visible_edges(view)):
        box = box.united(label.box)
    x, y = view.to_scene((box.center().x(), box.center().y())).tolist()
    size = math.ceil(box.width()) + 2 * _MARGIN, math.ceil(box.height()) + 2 * _MARGIN
    return View(scale, x, y, *size)


def _draw(device: QPaintDevice, picture: Picture, scene: Scene, view: View) -> None:
    painter = QPainter()
    if not painter.begin(device):
        raise _QtFailure
    try:
        painter.fillRect(QRectF(0, 0, view.width, view.height), picture.theme.background)
        paint(painter, scene, view, picture.theme, picture.overlay, picture.focus, hurried=False)
    finally:
        painter.end()


def _png(picture: Picture, scene: Scene, view: View, buffer: QBuffer) -> None:
    image = QImage(_size(view) * _PNG_DENSITY, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_PNG_DENSITY)
    _draw(image, picture, scene, view)
    dots_per_metre = round(_PNG_DENSITY * _PIXELS_PER_INCH / 0.0254)
    image.setDotsPerMeterX(dots_per_metre)
    image.setDotsPerMeterY(dots_per_metre)
    if not image.save(buffer, "PNG"):  # type: ignore[call-overload]
        raise _QtFailure


def _svg(picture: Picture, scene: Scene, view: View, buffer: QBuffer) -> None:
    generator = QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setResolution(_PIXELS_PER_INCH)
    generator.setSize(_size(view))
    generator.setViewBox(QRectF(0, 0, view.width, view.height))
    generator.setTitle("Graph" if picture.overlay is None else "Cycle basis")
    generator.setDescription("Drawn by mcbgui")
    _draw(generator, picture, scene, view)


def _pdf(picture: Picture, scene: Scene, view: View, buffer: QBuffer) -> None:
    writer = QPdfWriter(buffer)
    writer.setCreator("mcbgui")
    writer.setResolution(_PIXELS_PER_INCH)
    inches = QSizeF(view.width, view.height) / _PIXELS_PER_INCH
    exactly = QPageSize.SizeMatchPolicy.ExactMatch
    writer.setPageSize(QPageSize(inches, QPageSize.Unit.Inch, "", exactly))
    writer.setPageMargins(QMarginsF())
    _draw(writer, picture, scene, view)


def _size(view: View) -> QSize:
    return QSize(round(view.width), round(view.height))


_ENCODERS: dict[str, Callable[[Picture, Scene, View, QBuffer], None]] = {
    ".png": _png,
    ".svg": _svg,
    ".pdf": _pdf,
}
