"""New, open and save. Nothing here drops unsaved work without asking."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QApplication, QWidget

from mcbgui import formats, layout
from mcbgui.actions import FILE, Action
from mcbgui.context import Context
from mcbgui.document.document import Contents
from mcbgui.jobs import Job
from mcbgui.window import dialogs, recent
from mcbgui.window.autosave import Autosave
from mcbgui.window.drafts import Draft
from mcbgui.window.dropping import FileDrops
from solver import Basis
from solver.progress import Monitor

Keys = QKeySequence.StandardKey
Then = Callable[[], object]

_NATIVE_SUFFIX = ".mcb"
_NATIVE_FILTER = f"mcbgui document (*{_NATIVE_SUFFIX})"
# A result that took this long is work worth asking about.
_COSTLY_SECONDS = 5


class Files(QObject):
    window_requested = Signal(object)  # the Path to open there, or None

    def __init__(self, context: Context, window: QWidget) -> None:
        super().__init__(context)
        self._context, self._window, self._document = context, window, context.document
        self._own_file: Path | None = None  # never an imported file
        self._own_stamp: tuple[int, int] | None = None
        self._saved_runs: tuple[Basis, ...] = ()
        self._opening: Job | None = None
        self._writing: Job | None = None
        self._after_writing: Then | None = None
        self._autosave = Autosave(context, lambda: self.unsaved)
        FileDrops(window, self._open_all)
        context.loaded.connect(self._forget)

    def actions(self) -> list[Action]:
        return [
            Action("new", "&New", self.new, FILE, 0, (Keys.New,), "new", toolbar=0),
            Action("new-window", "New &Window", self._new_window, FILE, 0, ("Ctrl+Shift+N",)),
            Action("open", "&Open…", self._ask_to_open, FILE, 0, (Keys.Open,), "open", toolbar=0),
            *recent.recent_actions(self.open),
            Action("save", "&Save", self.save, FILE, 20, (Keys.Save,), "save", toolbar=0),
            Action("save-as", "Save &As…", self.save_as, FILE, 20, ("Ctrl+Shift+S",)),
            Action("export-graph", "Export &Graph…", self._ask_to_export, FILE, 30),
            Action("close", "&Close", self._window.close, FILE, 90, (Keys.Close,)),
            Action("quit", "&Quit", QApplication.closeAllWindows, FILE, 90, ("Ctrl+Q",)),
        ]

    @property
    def unsaved(self) -> bool:
        return self._document.modified or any(
            run.seconds >= _COSTLY_SECONDS and run not in self._saved_runs
            for run in self._document.runs
        )

    def closed(self) -> None:
        self._autosave.close()

    def recover(self, draft: Draft) -> None:
        """If the draft cannot be read, it stays on disk and the message names it."""

        def take(imported: formats.Imported) -> None:
            self._context.load(imported.contents, draft.origin)
            self._document.mark_saved(None)
            self._autosave.adopt(draft)
            self._context.notify("Your unsaved work is back. Save it to keep it.")

        self._read(draft.path, "Recovering", take)

    def new(self) -> None:
        self.when_safe(partial(self._context.load, Contents()))

    def open(self, path: Path) -> None:
        self._read(path, f"Opening {path.name}", partial(self._take, path))

    def save(self, then: Then | None = None) -> None:
        if self._own_file is None:
            self.save_as(then)
        elif _stamp(self._own_file) not in (None, self._own_stamp):
            self._context.notify(f"{self._own_file.name} was changed elsewhere since it was read.")
            self.save_as(then)
        else:
            self.write(self._own_file, then)

    def save_as(self, then: Then | None = None) -> None:
        path = dialogs.path_to_save(self._window, "Save", _NATIVE_FILTER, self._context.path)
        if path is None:
            return
        if not _is_native(path):
            path = path.with_name(path.name + _NATIVE_SUFFIX)
            if path.exists():  # the dialog did not ask about this name
                self._context.complain(f"{path.name} exists already. Choose it to replace it.")
                return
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
            lambda notices: self._written(path, state, contents, list(notices)),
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
        if not self.unsaved:
            return True
        answer = dialogs.ask_to_save(self._window, self._context.title)
        if answer == dialogs.Button.Save:
            self.save(retry)
        return answer == dialogs.Button.Discard

    def _read(self, path: Path, title: str, take: Callable[[formats.Imported], None]) -> None:
        """The question about unsaved work waits until the file is known to be good."""
        self._context.jobs.cancel(self._opening)
        self._opening = self._context.jobs.start(
            title,
            partial(_read_and_place, path),
            lambda imported: self.when_safe(partial(take, imported)),
            self._fail,
        )

    def _new_window(self) -> None:
        self.window_requested.emit(None)

    def _open_all(self, paths: list[Path]) -> None:
        self.open(paths[0])
        for path in paths[1:]:
            self.window_requested.emit(path)

    def _ask_to_open(self) -> None:
        if path := dialogs.path_to_open(self._window, formats.open_filter()):
            self.open(path)

    def _ask_to_export(self) -> None:
        """Offers every format but the first, which Save writes."""
        filters, beside = formats.save_filter().partition(";;")[2], self._context.path
        if path := dialogs.path_to_save(self._window, "Export Graph", filters, beside):
            self.write(path)

    def _take(self, path: Path, imported: formats.Imported) -> None:
        recent.remember(path)
        self._context.load(imported.contents, path)
        if imported.is_native and _is_native(path):
            self._own_file, self._own_stamp = path, _stamp(path)
        if imported.notices:
            self._context.notify("\n".join(imported.notices))

    def _forget(self) -> None:
        self._own_file, self._saved_runs = None, self._document.runs
        self._context.jobs.cancel(self._opening)

    def _written(self, path: Path, state: object, contents: Contents, notices: list[str]) -> None:
        then, self._after_writing = self._after_writing, None
        if _is_native(path):
            recent.remember(path)
            self._own_stamp, self._saved_runs = _stamp(path), contents.runs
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


def _is_native(path: Path) -> bool:
    return path.suffix.lower() == _NATIVE_SUFFIX


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _read_and_place(path: Path, monitor: Monitor) -> formats.Imported:
    imported = formats.read(path, monitor=monitor)
    network = imported.contents.network
    if imported.is_native and network.is_placed:
        return imported
    placed = replace(imported.contents, network=layout.place(network, monitor))
    return replace(imported, contents=placed)
