"""The editor's ways into the Compare window, which is made when it is first needed."""

from functools import cached_property

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QWidget

from mcbgui.actions import SOLVE, Action
from mcbgui.context import Context
from mcbgui.document import plans
from mcbgui.panels.solve import SolvePanel
from mcbgui.window.compare.buttons import tipped_button
from mcbgui.window.compare.session import Planner, Session

_TIP = "Solve exactly and approximately, and show the two side by side"
_GROUP = 5


class Comparing(QObject):
    def __init__(self, context: Context, editor: QWidget, panel: SolvePanel) -> None:
        super().__init__(context)
        self._context, self._editor = context, editor
        self.button = tipped_button("Compare", f"{_TIP} (F6)")
        self.button.setProperty("role", "secondary")
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        panel.add_button(self.button)
        context.document_changed.connect(self._refresh)
        self._refresh()

    @cached_property
    def session(self) -> Session:
        return Session(self._context, self._editor)

    def actions(self) -> list[Action]:
        return [
            self._planned(
                "compare", "C&ompare Exact with Approximate", plans.exact_and_approximate, "F6"
            ),
            self._planned("compare-fields", "Compare &Q with GF(2)", plans.both_fields),
            self._planned("compare-factors", "Sweep the &Factor", plans.factor_sweep),
            Action(
                "compare-runs",
                "Show &Runs",
                lambda: self.session.open(),
                SOLVE,
                _GROUP,
                ("Shift+F6",),
                tip="Open the Compare window, and solve nothing",
            ),
        ]

    def close(self) -> None:
        if "session" in vars(self):
            self.session.view.close()

    def _planned(self, name: str, text: str, planner: Planner, *keys: str) -> Action:
        def run() -> None:
            self.session.run(planner)

        return Action(name, text, run, SOLVE, _GROUP, keys, enabled=self._has_graph)

    def _has_graph(self) -> bool:
        return self._context.network.node_count > 0

    def _refresh(self) -> None:
        self.button.setEnabled(self._has_graph())
