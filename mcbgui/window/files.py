"""New, open and save. Nothing here drops unsaved work without asking."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QWidget

from mcbgui import formats, layout
from mcbgui.actions import FILE, Action
from mcbgui.context import Context
from mcbgui.document.document import Contents
from mcbgui.jobs import Job
from mcbgui.window import dialogs
from solver.progress import Monitor

Keys = QKeySequence.StandardKey
Then = Callable[[], object]

_NATIVE_SUFFIX = ".mcb"
_NATIVE_FILTER = f"mcbgui document (*{_NATIVE_SUFFIX})"


class Files:
    def __init__(self, context: Context, window: QWidget) -> None:
        self._context, self._window, self._document = context, window, context.document
        self._own_file: Path | None = None  # never an imported file
        self._opening: Job | None = None
        self._writing: Job | None = None
        self._after_writing: Then | None = None
        context.loaded.connect(self._forget)

    def actions(self) -> list[Action]:
        return [
            Action("new", "&New", self.new, FILE, 0, (Keys.New,), "new", toolbar=0),
            Action("open", "&Open…", self._ask_to_open, FILE, 0, (Keys.Open,), "open", toolbar=0),
            Action("save", "&Save", self.save, FILE, 20, (Keys.Save,), "save", toolbar=0),
            Action("save-as", "Save &As…", self.save_as, FILE, 20, ("Ctrl+Shift+S",)),
            Action("export-graph", "Export &Graph…", self._ask_to_export, FILE, 30),
            Action("close", "&Close", self._window.close, FILE, 90, (Keys.Close,)),
            Action("quit", "&Quit", QApplication.closeAllWindows, FILE, 90, ("Ctrl+Q",)),
        ]

    def new(self) -> None:
        self.when_safe(partial(self._context.load, Contents()))

    def open(self, path: Path) -> None:
        """The question about unsaved work waits until the file is known to be good."""
        self._context.jobs.cancel(self._opening)
        self._opening = self._context.jobs.start(
            f"Opening {path.name}",
            partial(_read_and_place, path),
            lambda imported: self.when_safe(partial(self._take, path, imported)),
            self._fail,
        )

    def save(self, then: Then | None = None) -> None:
        if self._own_file is None:
            self.save_as(then)
        else:
            self.write(self._own_file, then)

    def save_as(self, then: Then | None = None) -> None:
        if path := dialogs.path_to_save(self._window, "Save", _NATIVE_FILTER, self._context.path):
            self.write(path, then)

    def write(self, path: Path, then: Then | None = None) -> None:
        """Only a `.mcb` file holds everything, so only that counts as saving."""
        if self._writing in self._context.jobs.active:
            self._context.notify("Still writing the last file. Try again when it is done.")
            return
        self._after_writing = then
        contents, state = self._document.contents, self._document.state
        self._writing = self._context.jobs.start(
            f"Saving {path.name}",
            lambda _: formats.write(path, contents),
            lambda notices: self._written(path, state, list(notices)),
            self._fail_to_write,
            cancellable=False,
        )

    def when_safe(self, then: Then) -> None:
        """Call `then` once the work is saved or the user lets it go, and otherwise never."""
        if self.settle(partial(self.when_safe, then)):
            then()

    def settle(self, retry: Then) -> bool:
        """Whether the document may go now. If it must be saved first, `retry` is called after."""
        if self._writing in self._context.jobs.active:
            self._after_writing = retry
            return False
        if not self._document.modified:
            return True
        answer = dialogs.ask_to_save(self._window, self._context.title)
        if answer == dialogs.Button.Save:
            self.save(retry)
        return answer == dialogs.Button.Discard

    def _ask_to_open(self) -> None:
        if path := dialogs.path_to_open(self._window, formats.open_filter()):
            self.open(path)

    def _ask_to_export(self) -> None:
        """Offers every format but the first, which Save writes."""
        filters, beside = formats.save_filter().partition(";;")[2], self._context.path
        if path := dialogs.path_to_save(self._window, "Export Graph", filters, beside):
            self.write(path)

    def _take(self, path: Path, imported: formats.Imported) -> None:
        self._context.load(imported.contents, path)
        self._own_file = path if imported.is_native else None
        if imported.notices:
            self._context.notify("\n".join(imported.notices))

    def _forget(self) -> None:
        self._own_file = None
        self._context.jobs.cancel(self._opening)

    def _written(self, path: Path, state: object, notices: list[str]) -> None:
        then, self._after_writing = self._after_writing, None
        if path.suffix.lower() == _NATIVE_SUFFIX:
            self._own_file = self._context.path = path
            self._document.mark_saved(state)
        else:
            notices = [f"Exported {path}", *notices]
        if notices:
            self._context.notify("\n".join(notices))
        if then is not None:
            then()

    def _fail_to_write(self, error: Exception) -> None:
        self._after_writing = None
        self._fail(error)

    def _fail(self, error: Exception) -> None:
        if not isinstance(error, formats.FileError):
            raise error
        self._context.complain(str(error))


def _read_and_place(path: Path, monitor: Monitor) -> formats.Imported:
    imported = formats.read(path, monitor=monitor)
    network = imported.contents.network
    if imported.is_native and network.is_placed:
        return imported
    placed = replace(imported.contents, network=layout.place(network, monitor))
    return replace(imported, contents=placed)
