"""The main window only arranges the parts and gathers their actions."""

from itertools import pairwise

from PySide6.QtCore import QByteArray, QSettings, QSize, Qt
from PySide6.QtGui import QCloseEvent, QColor
from PySide6.QtWidgets import (
    QApplication,
    QMainWindow,
    QSizePolicy,
    QSplitter,
    QTabWidget,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from mcbgui.actions import Action, ActionSet
from mcbgui.canvas.canvas import Canvas
from mcbgui.context import Context
from mcbgui.panels.analysis import AnalysisPanel
from mcbgui.panels.banner import Banner
from mcbgui.panels.cycles import CyclesPanel
from mcbgui.panels.labels import one_line
from mcbgui.panels.solve import SolvePanel
from mcbgui.panels.status import StatusBar
from mcbgui.window import style
from mcbgui.window.compare.comparing import Comparing
from mcbgui.window.files.exporting import Exporting
from mcbgui.window.files.files import Files
from mcbgui.window.graph.arranging import Arranging
from mcbgui.window.graph.clipboard import Clipboard
from mcbgui.window.graph.edge_table import EdgesPanel
from mcbgui.window.graph.editing import Editing
from mcbgui.window.graph.starting import Starting
from mcbgui.window.graph.weighing import WEIGH_BY, Weighing
from mcbgui.window.helping import Helping
from mcbgui.window.pictures.pictures import Pictures
from mcbgui.window.results.analysing import Analysing
from mcbgui.window.results.solving import Solving
from mcbgui.window.results.steadying import Steadying
from mcbgui.window.theming import Theming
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
        self.edges = EdgesPanel(context)
        self.analysis = AnalysisPanel(context)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.cycles, "&Cycles")
        self.tabs.addTab(self.edges, "E&dges")
        self.tabs.addTab(self.analysis, "A&nalysis")
        self.tabs.tabBar().setAccessibleName("Tables")
        self.status = StatusBar(context)
        declared = self._add_features()
        self.commands = ActionSet(self, declared, before=self._finish_typing)
        self._arrange()
        self._order_tabbing()
        self._restore_state()
        self._connect()
        self.theming.apply()
        self._refresh()
        self.canvas.setFocus()

    def _add_features(self) -> list[Action]:
        context = self.context
        self.files = Files(context, self)
        self.exporting = Exporting(context, self, self.files.write)
        self.weighing = Weighing(context)
        self.pictures = Pictures(context, self.canvas)
        self.editing = Editing(context, self.canvas)
        self.viewing = Viewing(context, self.canvas)
        self.solving = Solving(context, self.solve_panel, self.cycles)
        self.comparing = Comparing(context, self, self.solve_panel)
        self.analysing = Analysing(context, self.canvas, self.analysis, self.tabs)
        self.steadying = Steadying(context, self.solving.live, self.canvas, self.cycles)
        self.theming = Theming(context)
        self.helping = Helping(self, lambda: self.commands)
        self.clipboard = Clipboard(context, self.canvas)
        self.starting = Starting(context, self.canvas, self.files)
        self.arranging = Arranging(context, self.canvas)
        return [
            *self.files.actions(),
            *self.exporting.actions(),
            *self.pictures.actions(),
            *self.editing.actions(),
            *self.weighing.actions(),
            *self.clipboard.actions(),
            *self.starting.actions(),
            *self.arranging.actions(),
            *self.viewing.actions(),
            *self.solving.actions(),
            *self.comparing.actions(),
            *self.analysing.actions(),
            *self.theming.actions(),
            *self.helping.actions(),
        ]

    def closeEvent(self, event: QCloseEvent) -> None:
        self._finish_typing()
        if self.files.settle(self.close):
            self._remember_state()
            self.comparing.close()
            self.hide()
            self.context.jobs.shut_down()
            self.files.closed()
        else:
            event.ignore()

    def _finish_typing(self) -> None:
        self.editing.editor.finish()
        self.edges.editor.finish()
        self.solve_panel.finish_typing()

    def _remember_state(self) -> None:
        settings = QSettings()
        settings.setValue("window/geometry", self.saveGeometry())
        settings.setValue("window/splitter", self.splitter.saveState())
        settings.setValue("window/tab", self.tabs.currentIndex())

    def _restore_state(self) -> None:
        settings = QSettings()
        if isinstance(geometry := settings.value("window/geometry"), QByteArray):
            self.restoreGeometry(geometry)
        if isinstance(sizes := settings.value("window/splitter"), QByteArray):
            self.splitter.restoreState(sizes)
        if (tab := str(settings.value("window/tab"))).isdecimal():
            self.tabs.setCurrentIndex(int(tab))

    def _order_tabbing(self) -> None:
        panel = self.solve_panel
        buttons = (panel.button, self.comparing.button, panel.live)
        controls = (
            panel.solver,
            panel.field,
            panel.follow_arrows,
            panel.factor,
            panel.seed,
            *buttons,
        )
        cycles, analysis = self.cycles, self.analysis
        questions = (analysis.analyse, analysis.explain, analysis.trace, analysis.scroller)
        tables = (
            *(self.tabs.tabBar(), cycles.select_off_circuit, cycles.table, self.edges.table),
            *(*questions, analysis.terms),
        )
        for one, following in pairwise((self.canvas, *controls, *tables, self.viewing.finder)):
            self.setTabOrder(one, following)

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
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        toolbar.addWidget(gap)
        toolbar.addWidget(self.viewing.finder)
        self.commands.fill_menu_bar(self.menuBar())
        self.commands.extend_submenu(WEIGH_BY, self.weighing.attribute_actions)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - QSize(0, 32)))
        self.splitter.setSizes([self.width() - _SIDE_WIDTH, _SIDE_WIDTH])

    def _connect(self) -> None:
        context = self.context
        context.loaded.connect(self.banner.hide)
        context.noticed.connect(self.banner.present)
        self.banner.covering.connect(self.canvas.set_covered)
        context.theme_changed.connect(self._restyle)
        self.canvas.step_requested.connect(self.cycles.step)
        self.comparing.button.clicked.connect(self.commands["compare"].trigger)
        self.cycles.select_off_circuit.clicked.connect(self.commands["fit-selection"].trigger)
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
        title = one_line(self.context.title).replace("[*]", "[*][*]")
        self.setWindowTitle(f"{title}[*] – mcbgui")
        self.setWindowModified(self.context.document.modified)

    def _restyle(self) -> None:
        theme = self.context.theme
        QApplication.setPalette(style.palette_of(theme))
        self.setStyleSheet(style.style_sheet_of(theme))
        self.commands.tint(QColor(style.chrome_of(theme).text))
