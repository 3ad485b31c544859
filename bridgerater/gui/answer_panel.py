"""What a page's answer at the right is made of."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QLabel, QScrollArea, QVBoxLayout, QWidget

from bridgerater.analysis.rating.records import Condition
from bridgerater.gui import theme
from bridgerater.gui.document import Document
from bridgerater.gui.drawing_view import DrawingView
from bridgerater.report.drawing import Mark
from bridgerater.report.section_drawing import section_drawing

_WIDTH = 268


class AnswerPanel(QScrollArea):
    def add_groups(self, *groups: Sequence[QWidget]) -> None:
        content = QWidget()
        content.setBackgroundRole(theme.Role.Base)
        column = QVBoxLayout(content)
        column.setContentsMargins(12, 10, 12, 6)
        column.setSpacing(3)
        for group in groups:
            for widget in group:
                column.addWidget(widget)
            column.addSpacing(7)
        column.addStretch()
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setFixedWidth(_WIDTH)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)


class Banner(QLabel):
    """Painted, because a style sheet would stop its text from following the theme."""

    def __init__(self) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.is_good = False
        self.setContentsMargins(9, 5, 5, 5)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            colour = (47, 138, 77) if self.is_good else (217, 154, 0)
            painter.fillRect(self.rect(), QColor(*colour, 45))
            painter.fillRect(0, 0, 3, self.height(), QColor(*colour))
        super().paintEvent(event)


class SectionView(DrawingView):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.condition: Condition = document.girder_result.governing().condition
        self.setFixedHeight(158)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName("Cross-section")

    def marks(self) -> Iterable[Mark]:
        on_concrete = self._document.project.deck.material == "concrete"
        return section_drawing(self.condition, self.height(), theme.colours(), on_concrete=on_concrete)


def show_lines(label: QLabel, lines: list[str], between: str) -> None:
    label.setText(between.join(lines))
    label.setVisible(bool(lines))


def show_warnings(label: QLabel, warnings: Iterable[str]) -> None:
    show_lines(label, [f"⚠ {each}" for each in warnings], "\n\n")
