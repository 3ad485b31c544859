"""Matches a table's columns to keys, and takes one bridge's quantities from element data."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QInputDialog,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from bridgerater.errors import InputError
from bridgerater.files import bridge_table
from bridgerater.files.element_file import STEEL_GIRDER, Element, agreed_quantities, read_elements
from bridgerater.gui import prompts, theme
from bridgerater.gui.background import run_with_progress
from bridgerater.gui.document import Document
from bridgerater.model.edits import with_quantities
from bridgerater.model.inventory import structure_key
from bridgerater.report.exports import Progress

TABLE_FILES = ".csv *.xlsx *.txt *.tsv"
ELEMENT_FILES = f".xml *{TABLE_FILES}"


class ColumnsDialog(QDialog):
    def __init__(self, parent: QWidget, path: Path, chosen: Mapping[str, str]) -> None:
        """Raises InputError if the file holds no table."""
        table = bridge_table.open_bridge_table(path, chosen)
        super().__init__(parent)
        self.setWindowTitle("Match columns")
        self.boxes: dict[str, QComboBox] = {}
        headed = [(place, each) for place, each in enumerate(table.columns) if each.heading]
        grid = QTableWidget(len(headed), 3)
        grid.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        grid.setHorizontalHeaderLabels(["Heading", "Read as", "First rows"])
        grid.setTabKeyNavigation(False)
        grid.verticalHeader().hide()
        keys = [*bridge_table.TEMPLATE[0], *(key for key in bridge_table.KEYS if key not in bridge_table.TEMPLATE[0])]
        for row, (place, column) in enumerate(headed):
            box = self.boxes[column.heading] = QComboBox(maxVisibleItems=24)
            box.setAccessibleName(column.heading)
            for key in ("", *keys):
                box.addItem(key or "(not used)", key)
            box.setCurrentIndex(box.findData(column.key))
            first = [cells[place] for cells in table.sample[:4] if place < len(cells)]
            grid.setItem(row, 0, QTableWidgetItem(column.heading[:50]))
            grid.setCellWidget(row, 1, box)
            grid.setItem(row, 2, QTableWidgetItem("  |  ".join(first)[:200]))
        grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        grid.horizontalHeader().setSectionResizeMode(2, QHeaderView.ResizeMode.Stretch)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        advice = "A number is in its key's unit, unless the heading or the cell names another, as in “Span (m)”."
        layout = QVBoxLayout(self)
        for widget in (theme.label(advice, wrap=True), grid, buttons):
            layout.addWidget(widget)
        self.resize(720, 540)

    @property
    def columns(self) -> dict[str, str]:
        return {heading: box.currentData() for heading, box in self.boxes.items()}


def import_quantities(document: Document, parent: QWidget, folder: Path) -> None:
    """The bridge is found by its id; failing that, the user picks it."""
    if not (path := prompts.ask_open_path(parent, folder, "Element data", ELEMENT_FILES)):
        return
    by_number: dict[str, list[Element]] = {}

    def read(progress: Progress) -> None:
        for element, share in read_elements(path):
            by_number.setdefault(structure_key(element.id), []).append(element)
            progress(share)

    try:
        if not run_with_progress(parent, f"Reading {path.name}…", read):
            return
        if not by_number:
            raise InputError(f"it has no element {STEEL_GIRDER}, which is a steel girder")
        number = document.project.bridge.id
        if structure_key(number) not in by_number:
            numbers = [records[0].id for records in by_number.values()]
            question = "No steel girder in the file has this bridge's id. Which structure is it?"
            number, is_chosen = QInputDialog.getItem(parent, "Element quantities", question, numbers, editable=False)
            if not is_chosen:
                return
        quantities = agreed_quantities(by_number[structure_key(number)])
        document.edit(
            "Import quantities",
            lambda state: replace(state, project=with_quantities(state.project, quantities), selected=None),
        )
    except InputError as error:
        prompts.show_problem(parent, f"{path.name} was not imported: {error}.")
        return
    counted = ", ".join(f"CS{state} {each:,g}" for state, each in enumerate(quantities, 1))
    document.notice.emit(f"Each girder is now rated by the totals of {number}, with the ndor ranges: {counted}.")
