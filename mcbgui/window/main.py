"""The main window only arranges the parts and gathers their actions."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent, QColor
from PySide6.QtWidgets import (
    QApplication,
    QMainWindow,
    QSplitter,
    QTabWidget,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from mcbgui.actions import Action, ActionSet
from mcbgui.canvas.canvas import Canvas
from mcbgui.context import Context
from mcbgui.icons import tinted_icon
from mcbgui.panels.banner import Banner
from mcbgui.panels.cycles import CyclesPanel
from mcbgui.panels.solve import SolvePanel
from mcbgui.panels.status import StatusBar
from mcbgui.window import style
from mcbgui.window.arranging import Arranging
from mcbgui.window.clipboard import Clipboard
from mcbgui.window.editing import Editing
from mcbgui.window.files import Files
from mcbgui.window.pictures import Pictures
from mcbgui.window.solving import Solving
from mcbgui.window.starting import Starting
from mcbgui.window.viewing import Viewing

_SIZE = QSize(1280, 800)
_SIDE_WIDTH = 400


class MainWindow(QMainWindow):
    """To add a feature, make its controller in `_add_features`; a panel goes into `tabs`."""

    def __init__(self) -> None:
        super().__init__()
        self.context = context = Context(self)
        self.canvas = Canvas(context)
        self.banner = Banner(self.canvas)
        self.solve_panel = SolvePanel(context)
        self.cycles = CyclesPanel(context)
        self.tabs = QTabWidget(tabBarAutoHide=True)
        self.tabs.addTab(self.cycles, "Cycles")
        self.status = StatusBar(context)
        declared = self._add_features()
        self.commands = ActionSet(self, declared, before=self.editing.editor.finish)
        self._arrange()
        self._connect()
        self.viewing.follow_system_theme()
        self._refresh()
        self.canvas.setFocus()

    def _add_features(self) -> list[Action]:
        context = self.context
        self.files = Files(context, self)
        self.pictures = Pictures(context, self.canvas)
        self.editing = Editing(context, self.canvas)
        self.viewing = Viewing(context, self.canvas)
        self.solving = Solving(context, self.solve_panel, self.cycles)
        self.clipboard = Clipboard(context, self.canvas)
        self.starting = Starting(context, self.canvas, self.files)
        self.arranging = Arranging(context, self.canvas)
        return [
            *self.files.actions(),
            *self.pictures.actions(),
            *self.editing.actions(),
            *self.clipboard.actions(),
            *self.starting.actions(),
            *self.arranging.actions(),
            *self.viewing.actions(),
            *self.solving.actions(),
        ]

    def closeEvent(self, event: QCloseEvent) -> None:
        self.editing.editor.finish()
        if self.files.settle(self.close):
            self.hide()
            self.context.jobs.shut_down()
            self.files.closed()
        else:
            event.ignore()

    def _arrange(self) -> None:
        side = QWidget()
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.solve_panel)
        column.addWidget(self.tabs, 1)
        self.splitter = QSplitter(childrenCollapsible=False, handleWidth=1)
        self.splitter.addWidget(self.canvas)
        self.splitter.addWidget(side)
        self.splitter.setStretchFactor(0, 1)
        self.setCentralWidget(self.splitter)
        self.setStatusBar(self.status)
        toolbar = QToolBar("Tools", movable=False, iconSize=QSize(22, 22))
        toolbar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        toolbar.toggleViewAction().setVisible(False)
        self.addToolBar(toolbar)
        self.commands.fill_toolbar(toolbar)
        self.commands.fill_menu_bar(self.menuBar())
        self.setWindowIcon(tinted_icon("mcbgui", QColor("#4a5260")))
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(0, 32)))
        self.splitter.setSizes([self.width() - _SIDE_WIDTH, _SIDE_WIDTH])

    def _connect(self) -> None:
        context = self.context
        context.loaded.connect(self.banner.hide)
        context.noticed.connect(self.banner.present)
        context.theme_changed.connect(self._restyle)
        self.canvas.step_requested.connect(self.cycles.step)
        self.cycles.table.doubleClicked.connect(self.viewing.fit_cycles)
        for signal in (
            context.document_changed,
            context.selection_changed,
            context.overlay_changed,
            context.focus_changed,
            context.jobs.changed,
            self.canvas.tool_changed,
        ):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        self.commands.refresh()
        self.status.refresh(self.canvas.tool.hint)
        self.setWindowTitle(f"{self.context.title.replace('[*]', '[*][*]')}[*] – mcbgui")
        self.setWindowModified(self.context.document.modified)

    def _restyle(self) -> None:
        theme = self.context.theme
        QApplication.setPalette(style.palette_of(theme))
        self.setStyleSheet(style.style_sheet_of(theme))
        self.commands.tint(QColor(style.chrome_of(theme).text))
