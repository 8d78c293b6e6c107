"""The Solve panel: the document's solver settings, a Solve or Cancel button, and progress."""

from dataclasses import replace

from PySide6.QtCore import QLocale, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QValidator
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from mcbgui.context import Context
from mcbgui.document.document import Change
from mcbgui.document.settings import SolveSettings
from mcbgui.jobs import Job
from mcbgui.panels.labels import field_name, plain_label, sentence, set_role
from mcbgui.panels.progress import JobBar
from solver import SolverInfo, catalog
from solver.basis import FIELDS

_AUTO_SUMMARY = "The quickest exact solver, or an approximation if the factor is above 1."
_FIELD_TIP = "Over Q a cycle counts each arc with its direction; over GF(2) directions are ignored."
_LIVE_TIP = "Solve after each edit, for as long as that takes under 0.1 s."
_FACTOR_TIP = "Accept a basis that weighs up to this many times the minimum."


class _FactorBox(QDoubleSpinBox):
    """Takes a decimal point or comma, and shows no needless zeros."""

    def __init__(self) -> None:
        super().__init__()
        self.setLocale(QLocale.c())
        self.setDecimals(3)
        self.setRange(1, 9999)
        self.setKeyboardTracking(False)

    def textFromValue(self, value: float) -> str:
        return f"{value:.7g}"

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        return super().validate(text.replace(",", "."), position)


class SolvePanel(QWidget):
    solve_requested = Signal()
    cancel_requested = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._job: Job | None = None
        self._pause = ""
        self.obstacle: str | None = None
        self.solver = _solver_box()
        self.field = QComboBox()
        self.field.setToolTip(_FIELD_TIP)
        self.field.addItem("", None)
        for field in FIELDS:
            self.field.addItem(field_name(field), field)
        self.factor = _FactorBox()
        self.factor.setToolTip(_FACTOR_TIP)
        self.note = plain_label(wrap=True)
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.note.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.button = QPushButton()
        self.button.setProperty("role", "primary")
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # the arrow keys stay where they were
        self.live = QCheckBox("&Live")
        self.live.setToolTip(_LIVE_TIP)
        self.live.setAccessibleName("Live solving")
        self.live.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.progress = JobBar()
        self.progress.setAccessibleName("Progress of solving")
        self._arrange()
        self.solver.activated.connect(self._choose_solver)
        self.field.activated.connect(self._choose_field)
        self.factor.valueChanged.connect(self._choose_factor)
        self.button.clicked.connect(self._press)
        context.document_changed.connect(self._follow)
        self._refresh()

    def show_live(self, enabled: bool, pause: str) -> None:
        self.live.setChecked(enabled)
        self._pause = pause
        self.show_job(self._job)

    def show_job(self, job: Job | None) -> None:
        self._job = job
        self.progress.show_job(job)
        self.progress.setVisible(job is not None)
        self.button.setText("Cancel" if job else "Solve")
        self.button.setEnabled(job is not None or self.can_solve)
        if job is not None:
            self.note.setText(f"{job.progress.stage or 'Starting'}…")
        else:
            summary = self._info.summary if self._info else _AUTO_SUMMARY
            self.note.setText(sentence(self.obstacle or self._pause or summary))
        set_role(self.note, "error" if self.obstacle and job is None else "muted")

    @property
    def can_solve(self) -> bool:
        return self.obstacle is None and self._context.network.node_count > 0

    @property
    def _settings(self) -> SolveSettings:
        return self._context.document.settings

    @property
    def _info(self) -> SolverInfo | None:
        return _known(self._settings.solver)

    def _arrange(self) -> None:
        form = QGridLayout()
        form.setHorizontalSpacing(14)
        form.setColumnStretch(1, 1)
        controls = {
            "S&olver": self.solver,
            "F&ield": self.field,
            "&Approximation factor": self.factor,
        }
        for row, (title, control) in enumerate(controls.items()):
            control.setAccessibleName(title.replace("&", ""))
            label = QLabel(title)
            label.setBuddy(control)
            form.addWidget(label, row, 0)
            form.addWidget(control, row, 1)
        policy = self.progress.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.progress.setSizePolicy(policy)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(14, 14, 14, 4)
        layout.addLayout(form)
        layout.addWidget(self.note)
        buttons = QHBoxLayout()
        buttons.setSpacing(14)
        buttons.addWidget(self.button, 1)
        buttons.addWidget(self.live)
        layout.addLayout(buttons)
        layout.addWidget(self.progress)

    def _follow(self, change: Change) -> None:
        if change & (Change.SETTINGS | Change.STRUCTURE | Change.WEIGHTS):
            self._refresh()

    def _refresh(self) -> None:
        settings, info, network = self._settings, self._info, self._context.network
        default_field = catalog.default_field(network.directed)
        self.solver.setCurrentIndex(self.solver.findData(settings.solver))
        self.field.setItemText(0, f"Automatic: {field_name(default_field)}")
        self.field.setCurrentIndex(max(0, self.field.findData(settings.field)))
        with QSignalBlocker(self.factor):
            self.factor.setValue(settings.factor or (info and info.default_factor) or 1)
        self.factor.setEnabled(info is None or not (info.exact or info.default_factor is None))
        self.factor.setSpecialValueText("1 (exact)" if not info or info.default_factor else "none")
        self.obstacle = settings.obstacle(network)
        self.show_job(self._job)

    def _choose_solver(self) -> None:
        chosen = replace(self._settings, solver=self.solver.currentData(), factor=None)
        self._context.document.set_settings(chosen)

    def _choose_field(self) -> None:
        self._context.document.set_settings(replace(self._settings, field=self.field.currentData()))

    def _choose_factor(self, factor: float) -> None:
        self._context.document.set_settings(replace(self._settings, factor=factor))

    def _press(self) -> None:
        (self.cancel_requested if self._job else self.solve_requested).emit()


def _known(name: str) -> SolverInfo | None:
    return next((info for info in catalog.solvers() if info.name == name), None)


def _solver_box() -> QComboBox:
    box = QComboBox(maxVisibleItems=30, minimumContentsLength=12)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.addItem("Automatic", catalog.AUTO)
    for exact in (True, False):
        box.insertSeparator(box.count())
        for info in catalog.solvers():
            if info.exact == exact:
                box.addItem(info.name, info.name)
                tip = f"{info.summary}\nGuarantee: {info.guarantee}\n{info.reference}"
                box.setItemData(box.count() - 1, tip, Qt.ItemDataRole.ToolTipRole)
    return box
