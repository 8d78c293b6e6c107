"""Solving on a worker, and stepping through the result."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject

from mcbgui.actions import SOLVE, Action
from mcbgui.context import Context
from mcbgui.document.document import Change
from mcbgui.document.network import Network
from mcbgui.jobs import Job
from mcbgui.panels.cycles import CyclesPanel
from mcbgui.panels.labels import sentence
from mcbgui.panels.solve import SolvePanel
from mcbgui.window.results.live import Live
from solver import Basis, NotApplicable

_LOADED = ~Change(0)


class Solving(QObject):
    def __init__(self, context: Context, panel: SolvePanel, cycles: CyclesPanel) -> None:
        super().__init__(context)
        self._context, self._panel, self._cycles = context, panel, cycles
        self._job: Job | None = None
        self._snapshot = context.network
        self.live = Live(context)
        self.live.changed.connect(self._show_live)
        panel.live.clicked.connect(self._switch_live)
        panel.solve_requested.connect(self.solve)
        panel.cancel_requested.connect(self.cancel)
        context.jobs.changed.connect(self._show_progress)
        context.jobs.progressed.connect(self._show_progress)
        context.document_changed.connect(self._follow)
        context.loaded.connect(self._start_afresh)
        self._show_live()

    def actions(self) -> list[Action]:
        context = self._context
        return [
            Action(
                "solve",
                "&Solve",
                self.solve,
                SOLVE,
                keys=("Ctrl+Return", "Ctrl+Enter", "F5"),
                icon="solve",
                tip="Find a cycle basis with the settings in the panel",
                enabled=lambda: self._panel.can_solve,
            ),
            Action(
                "cancel",
                "&Cancel Solving",
                self.cancel,
                SOLVE,
                keys=("Ctrl+.",),
                enabled=lambda: self.running,
            ),
            Action(
                "live",
                "Solve &Live",
                self._switch_live,
                SOLVE,
                tip="Solve after each edit, for as long as that is quick",
                checked=lambda: self.live.enabled,
            ),
            self._step_action("next-cycle", "&Next Cycle", "]", 1),
            self._step_action("previous-cycle", "&Previous Cycle", "[", -1),
            Action(
                "all-cycles",
                "Show &All Cycles",
                partial(context.set_focus, ()),
                SOLVE,
                group=10,
                enabled=lambda: bool(context.focus),
            ),
            Action(
                "copy-cycles",
                "Copy Cycles as &Text",
                self._cycles.copy,
                SOLVE,
                group=10,
                tip="Copy the selected rows of the table, or else all",
                enabled=lambda: bool(context.basis),
            ),
        ]

    @property
    def running(self) -> bool:
        return self._job in self._context.jobs.active

    def solve(self) -> None:
        self.cancel()
        self._panel.finish_typing()
        self.live.cancel()
        network = self._snapshot = self._context.network
        work = partial(self._context.document.settings.solve, network)
        keep = partial(self._keep, network)
        self._job = self._context.jobs.start("Solving", work, keep, self._fail)
        self._context.jobs.changed.emit()  # only now is it known as the solve

    def cancel(self) -> None:
        self._context.jobs.cancel(self._job)

    def _step_action(self, name: str, text: str, key: str, by: int) -> Action:
        step, context = partial(self._cycles.step, by), self._context
        return Action(name, text, step, SOLVE, 10, (key,), enabled=lambda: bool(context.basis))

    def _keep(self, network: Network, basis: Basis) -> None:
        if self._context.document.add_run(network, basis):
            self.live.learn(basis.seconds)

    def _fail(self, error: Exception) -> None:
        if isinstance(error, MemoryError):
            self._context.complain("The solver ran out of memory. The graph is unchanged.")
        elif isinstance(error, NotApplicable):
            self._context.complain(sentence(str(error)))
        else:
            raise error

    def _follow(self, change: Change) -> None:
        self._drop_arrows()
        if change == _LOADED:
            return
        stopped = self.running and not self._snapshot.same_problem(self._context.network)
        if stopped:
            self.cancel()
        if Change.RESULTS in change:
            self.live.notice_loading()
        if Change.SETTINGS in change:
            self.live.start_afresh()
        if change & (Change.STRUCTURE | Change.WEIGHTS | Change.SETTINGS) and not self.running:
            self.live.follow()
        if stopped and not self.live.running:
            self._context.notify("Solving stopped, because the graph changed.")

    def _drop_arrows(self) -> None:
        """An undirected graph has none, and its disabled switch could not be turned off."""
        document = self._context.document
        if document.settings.follow_arrows and not document.network.directed:
            document.set_settings(replace(document.settings, follow_arrows=False))
            self._context.notify("Follow arrows is now off, because the graph is undirected.")

    def _start_afresh(self) -> None:
        """A result that came with the document stays, whatever the settings."""
        self.cancel()
        self.live.start_afresh()
        if self._context.document.basis is None:
            self.live.follow()

    def _switch_live(self) -> None:
        self.live.set_enabled(not self.live.enabled)
        if self._context.document.basis is None and not self.running:
            self.live.follow()

    def _show_live(self) -> None:
        self._panel.show_live(self.live.enabled, self.live.pause)

    def _show_progress(self) -> None:
        self._panel.show_job(self._job if self.running else None)
