"""Solving on a worker, and stepping through the result."""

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
from solver import Basis, NotApplicable


class Solving(QObject):
    def __init__(self, context: Context, panel: SolvePanel, cycles: CyclesPanel) -> None:
        super().__init__(context)
        self._context, self._panel, self._cycles = context, panel, cycles
        self._job: Job | None = None
        self._snapshot = context.network
        panel.solve_requested.connect(self.solve)
        panel.cancel_requested.connect(self.cancel)
        context.jobs.changed.connect(self._show_progress)
        context.jobs.progressed.connect(self._show_progress)
        context.document_changed.connect(self._follow)
        context.loaded.connect(self.cancel)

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
        ]

    @property
    def running(self) -> bool:
        return self._job in self._context.jobs.active

    def solve(self) -> None:
        self.cancel()
        self._panel.factor.interpretText()  # a factor that is still being typed counts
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
        self._context.document.add_run(network, basis)

    def _fail(self, error: Exception) -> None:
        if isinstance(error, MemoryError):
            self._context.complain("The solver ran out of memory. The graph is unchanged.")
        elif isinstance(error, NotApplicable):
            self._context.complain(sentence(str(error)))
        else:
            raise error

    def _follow(self, change: Change) -> None:
        if self.running and not self._snapshot.same_problem(self._context.network):
            self.cancel()
            self._context.notify("Solving stopped, because the graph changed.")

    def _show_progress(self) -> None:
        self._panel.show_job(self._job if self.running else None)
