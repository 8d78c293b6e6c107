"""What the parts of one window share. They talk through this, and not to each other."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from mcbgui.document.document import Change, Contents, Document
from mcbgui.document.network import Network
from mcbgui.document.selection import Selection
from mcbgui.jobs import Job, Jobs
from mcbgui.render.overlay import Overlay
from mcbgui.render.theme import LIGHT, Theme
from solver import Analysis, Basis


@dataclass(frozen=True)
class Offer:
    """A button on a notice."""

    text: str
    run: Callable[[], object]


@dataclass(frozen=True)
class Notice:
    """Plain text for the user. An error, or a notice with offers, always `stays` until closed."""

    text: str
    is_error: bool = False
    offers: tuple[Offer, ...] = ()
    takes_room: bool = False  # a graph that is still fitted moves out from under it
    stays: bool = False


class Context(QObject):
    """`overlay` is the basis on show, and `focus` lists its cycles that are brought forward.

    They and the basis's `analysis` always fit the document's network: they are dropped before
    anyone hears of an edit.
    `path` is the file that the document came from or was last saved to.
    """

    document_changed = Signal(object)  # a Change
    loaded = Signal()  # other contents took the document's place
    selection_changed = Signal()
    overlay_changed = Signal()
    focus_changed = Signal()
    analysis_changed = Signal()
    theme_changed = Signal()
    noticed = Signal(object)  # a Notice

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = Document()
        self.jobs = Jobs(self)
        self.path: Path | None = None
        self.selection = Selection.of()
        self.overlay: Overlay | None = None
        self.focus: tuple[int, ...] = ()
        self.analysis: Analysis | None = None
        self.theme: Theme = LIGHT
        self.snapping = False
        self._last_overlay: Overlay | None = None
        self._shown: Basis | None = None
        self._colouring: Job | None = None
        self.document.subscribe(self._follow)

    @property
    def network(self) -> Network:
        return self.document.network

    @property
    def basis(self) -> Basis | None:
        return None if self.overlay is None else self.overlay.basis

    @property
    def title(self) -> str:
        return self.path.name if self.path else "Untitled"

    def load(self, contents: Contents, path: Path | None = None) -> None:
        self.path, self._last_overlay = path, None
        self.document.reset(contents)
        self.loaded.emit()

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def set_focus(self, cycles: Iterable[int]) -> None:
        focus = tuple(sorted(map(int, cycles)))
        if focus != self.focus:
            self.focus = focus
            self.focus_changed.emit()

    def focus_selection(self) -> None:
        """Bring forward the cycles through the one selected edge, or else show them all."""
        if self.overlay is not None and len(self.selection.edges) == len(self.selection) == 1:
            self.set_focus(self.overlay.cycles_through(int(self.selection.edges[0])))
        else:
            self.set_focus(())

    def set_analysis(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.analysis_changed.emit()

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        self.theme_changed.emit()

    def notify(self, text: str) -> None:
        self.noticed.emit(Notice(text))

    def complain(self, text: str, *offers: Offer) -> None:
        self.noticed.emit(Notice(text, is_error=True, offers=offers))

    def _follow(self, change: Change) -> None:
        if Change.STRUCTURE in change:
            delta = self.document.last_delta
            self.selection = Selection.of() if delta is None else self.selection.after(delta)
        other_basis = Change.RESULTS in change and (
            Change.STRUCTURE in change or self.document.basis is not self._shown
        )
        if other_basis:
            self.overlay, self.focus, self._shown = None, (), self.document.basis
            self.analysis = None
        self.document_changed.emit(change)
        if Change.STRUCTURE in change:
            self.selection_changed.emit()
        if other_basis:
            self.overlay_changed.emit()
            self.focus_changed.emit()
            self.analysis_changed.emit()
            self._colour()

    def _colour(self) -> None:
        self.jobs.cancel(self._colouring)
        basis, previous = self.document.basis, self._last_overlay
        ids = self.network.node_ids
        if basis is not None:
            self._colouring = self.jobs.start(
                "Colouring cycles", lambda _: Overlay(basis, previous, ids), self._show
            )

    def _show(self, overlay: Overlay) -> None:
        self.overlay = self._last_overlay = overlay
        self.overlay_changed.emit()
