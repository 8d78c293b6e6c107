"""Exporting the graph and its cycles as a picture."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from mcbgui.actions import FILE, Action
from mcbgui.context import Context
from mcbgui.formats import FileError
from mcbgui.render.export import Picture, export
from mcbgui.window import dialogs

_FILTERS = "PNG image (*.png);;SVG drawing (*.svg);;PDF document (*.pdf)"


class Pictures:
    def __init__(self, context: Context, window: QWidget) -> None:
        self._context, self._window = context, window

    def actions(self) -> list[Action]:
        return [
            Action(
                "export-picture",
                "&Export Picture…",
                self._ask,
                FILE,
                group=30,
                keys=("Ctrl+E",),
                icon="picture",
                tip="Save the graph and the cycles shown as PNG, SVG or PDF",
                toolbar=0,
                enabled=lambda: self._context.network.node_count > 0,
            )
        ]

    def export(self, path: Path) -> None:
        context = self._context
        picture = Picture(context.network, context.overlay, context.focus)
        context.jobs.start(
            f"Exporting {path.name}",
            lambda _: export(picture, path),
            lambda _: context.notify(f"Exported {path}"),
            self._fail,
            cancellable=False,
        )

    def _ask(self) -> None:
        path = dialogs.path_to_save(self._window, "Export Picture", _FILTERS, self._context.path)
        if path is not None:
            self.export(path)

    def _fail(self, error: Exception) -> None:
        if not isinstance(error, FileError):
            raise error
        self._context.complain(str(error))
