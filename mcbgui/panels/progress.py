"""Progress of jobs."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QToolButton, QWidget

from mcbgui.jobs import Job, Jobs
from mcbgui.panels.labels import plain_label

_STEPS = 1000
_QUIET_MILLISECONDS = 200


class JobBar(QProgressBar):
    def __init__(self) -> None:
        super().__init__()
        self.setTextVisible(False)
        self.setFixedHeight(6)

    def show_job(self, job: Job | None) -> None:
        done, total = (job.progress.done, job.progress.total) if job else (0, 1)
        self.setMaximum(_STEPS if total else 0)
        self.setValue(min(_STEPS, int(_STEPS * done / total)) if total else 0)


class JobStatus(QWidget):
    """The newest job and a way to cancel it. Quick jobs never show, so that nothing flickers."""

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self._jobs = jobs
        self._label = plain_label()
        self._bar = JobBar()
        self._bar.setFixedWidth(140)
        self.cancel = QToolButton()
        self.cancel.setText("Cancel")
        self._delay = QTimer(self, singleShot=True, interval=_QUIET_MILLISECONDS)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 12, 0)
        for widget in (self._label, self._bar, self.cancel):
            layout.addWidget(widget)
        self.hide()
        self._delay.timeout.connect(self.show)
        self.cancel.clicked.connect(self._cancel)
        jobs.changed.connect(self._refresh)
        jobs.progressed.connect(self._refresh)

    def _refresh(self) -> None:
        if not self._jobs.active:
            self._delay.stop()
            self.hide()
            return
        job = self._jobs.active[-1]
        self._label.setText(": ".join(filter(None, (job.title, job.progress.stage))))
        self._bar.show_job(job)
        self.cancel.setEnabled(job.cancellable)
        if self.isHidden() and not self._delay.isActive():
            self._delay.start()

    def _cancel(self) -> None:
        if self._jobs.active:
            self._jobs.cancel(self._jobs.active[-1])
