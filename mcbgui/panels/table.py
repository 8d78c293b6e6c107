"""Tables that read their cells from arrays on demand, so that 100,000 rows cost nothing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QIcon, QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from solver.arrays import Ints

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

_ROOT = QModelIndex()
_ROW_HEIGHT = 26


@dataclass(frozen=True)
class Column:
    """`text` and `icon` take an item's number. `keys` gives every item's value, to sort by."""

    title: str
    text: Callable[[int], str]
    keys: Callable[[], NDArray[Any]] | None = None
    icon: Callable[[int], QIcon] | None = None
    numeric: bool = False
    width: int = 80

    @property
    def alignment(self) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignRight if self.numeric else Qt.AlignmentFlag.AlignLeft
        return side | Qt.AlignmentFlag.AlignVCenter


class ArrayModel(QAbstractTableModel):
    """Row r shows item `items[r]`, and item i stands in row `rows[i]`."""

    def __init__(self, columns: Sequence[Column]) -> None:
        super().__init__()
        self.columns = columns
        self.items: Ints = np.arange(0)
        self.rows: Ints = np.arange(0)
        self._sorted_by = (0, Qt.SortOrder.AscendingOrder)

    def reload(self, count: int) -> None:
        column, order = self._sorted_by
        keys = self.columns[column].keys
        self.beginResetModel()
        self.items = np.argsort(keys(), kind="stable") if keys and count else np.arange(count)
        if order == Qt.SortOrder.DescendingOrder:
            self.items = self.items[::-1]
        self.rows = np.argsort(self.items)
        self.endResetModel()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorted_by = (column, order)
        self.reload(len(self.items))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.items)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        column = self.columns[index.column()]
        if role == Role.DisplayRole:
            return column.text(int(self.items[index.row()]))
        if role == Role.DecorationRole and column.icon is not None:
            return column.icon(int(self.items[index.row()]))
        return column.alignment if role == Role.TextAlignmentRole else None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> object:
        if orientation == Qt.Orientation.Vertical:
            return None
        if role == Role.DisplayRole:
            column, order = self._sorted_by
            mark = " ▴" if order == Qt.SortOrder.AscendingOrder else " ▾"
            return self.columns[section].title + (mark if section == column else "")
        return self.columns[section].alignment if role == Role.TextAlignmentRole else None


class _RowSelection(QItemSelectionModel):
    """Selects whole rows only, and so can be read and set in runs."""

    def rows(self) -> Ints:
        ranges = self.selection()
        runs = (ranges.at(i) for i in range(ranges.count()))
        return np.concatenate([np.arange(0), *(np.arange(r.top(), r.bottom() + 1) for r in runs)])

    def set_rows(self, rows: Ints) -> None:
        """`rows` are ascending."""
        model, ranges = self.model(), QItemSelection()
        for run in np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1) if len(rows) else ():
            last = model.index(int(run[-1]), model.columnCount() - 1)
            ranges.select(model.index(int(run[0]), 0), last)
        self.select(ranges, self.SelectionFlag.ClearAndSelect)


class ArrayTable(QTableView):
    """`chosen` gives the items whenever the user changes the selection."""

    chosen = Signal(object)

    def __init__(self, model: ArrayModel) -> None:
        super().__init__()
        self.source = model
        self._shown: Ints = np.arange(0)
        self._showing = False
        self._selection = _RowSelection(model, self)
        model.setParent(self)
        self.setModel(model)
        self.setSelectionModel(self._selection)
        self._style()
        self._selection.selectionChanged.connect(self._announce)
        model.modelReset.connect(self._show_again)

    def show_chosen(self, items: ArrayLike) -> None:
        self._shown = np.array(items, dtype=np.int64)
        rows = np.sort(self.source.rows[self._shown])
        if np.array_equal(rows, np.unique(self._selection.rows())):
            return
        self._showing = True
        self._selection.set_rows(rows)
        self._showing = False
        if len(rows):
            first = self.source.index(int(rows[0]), 0)
            self._selection.setCurrentIndex(first, QItemSelectionModel.SelectionFlag.NoUpdate)
            self.scrollTo(first)

    def reload(self, count: int, chosen: ArrayLike = ()) -> None:
        self._shown = np.array(chosen, dtype=np.int64)
        self.source.reload(count)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        stepping = event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down)
        if event.key() == Qt.Key.Key_Escape:
            self.clearSelection()
        elif stepping and not self._selection.hasSelection():
            self.selectRow(max(0, self.currentIndex().row()))
        else:
            super().keyPressEvent(event)

    def _show_again(self) -> None:
        self.show_chosen(self._shown)

    def _announce(self) -> None:
        if not self._showing:
            self._shown = self.source.items[np.unique(self._selection.rows())]
            self.chosen.emit(self._shown)

    def _style(self) -> None:
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        header.setHighlightSections(False)
        header.setSortIndicator(0, Qt.SortOrder.AscendingOrder)
        # With our selection, the header would ask about each row whenever it is painted.
        header.setSelectionModel(QItemSelectionModel(self.source, self))
        self.setSortingEnabled(True)
        header.setSortIndicatorShown(False)  # it would overlap titles on the right
        for index, column in enumerate(self.source.columns):
            self.setColumnWidth(index, column.width)
