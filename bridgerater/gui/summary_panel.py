"""The answer: the lowest rating, where it is, its φc and why, the section there, and the warnings."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QLabel, QScrollArea, QVBoxLayout, QWidget

from bridgerater.analysis.rating.bridge import rate_station
from bridgerater.analysis.rating.records import Rating
from bridgerater.gui import theme
from bridgerater.gui.document import Document
from bridgerater.gui.drawing_view import DrawingView
from bridgerater.report import wording
from bridgerater.report.drawing import Mark
from bridgerater.report.formats import factor_text, rf_text, short
from bridgerater.report.section_drawing import section_drawing

_WIDTH = 268


class _Banner(QLabel):
    """Painted, because a style sheet would stop its text from following the theme."""

    def __init__(self, text: str) -> None:
        super().__init__(text, wordWrap=True)
        self.setContentsMargins(9, 5, 5, 5)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(217, 154, 0, 45))
            painter.fillRect(0, 0, 3, self.height(), QColor(217, 154, 0))
        super().paintEvent(event)


class _SectionView(DrawingView):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.rating: Rating = document.girder_result.governing()
        self.setFixedHeight(168)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName("Cross-section")

    def marks(self) -> Iterable[Mark]:
        shape = self._document.girder.section
        return section_drawing(shape, self.rating.calculation, self.height(), theme.colours())


class SummaryPanel(QScrollArea):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._pointed_ft: float | None = None
        self.stale = theme.label("Out of date: mend the entry marked in red.", theme.DANGER, bold=True, wrap=True)
        self.case = theme.label(role=theme.FAINT)
        self.rf = theme.label(scale=3.6, bold=True)
        self.operating = theme.label(scale=1.15)
        self.where = theme.label(bold=True, wrap=True)
        self.phi_c = theme.label(scale=1.15, bold=True)
        self.reason = theme.label(role=theme.FAINT, wrap=True)
        self.lowest = theme.label(role=theme.DANGER, bold=True, wrap=True)
        self.others = theme.label(wrap=True)
        self.scope = _Banner(wording.SCOPE)
        self.warnings = theme.label(role=theme.DANGER, wrap=True)
        self.station = theme.label(bold=True)
        self.station_rf = theme.label()
        self.section = _SectionView(document)
        self._lay_out()
        document.changed.connect(self._refresh)
        document.stale_changed.connect(self._refresh)
        self._refresh()

    def point_at(self, x_ft: float | None) -> None:
        """Shows that station's section and RF, or with None the critical one's."""
        self._pointed_ft = x_ft
        self._refresh_station()

    def _lay_out(self) -> None:
        content = QWidget()
        content.setBackgroundRole(theme.Role.Base)
        column = QVBoxLayout(content)
        column.setContentsMargins(12, 10, 12, 6)
        column.setSpacing(3)
        for centred in (self.case, self.rf, self.operating, self.where, self.lowest):
            centred.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        for group in (
            (self.stale, self.case, self.rf, self.operating, self.where, self.lowest),
            (self.scope,),
            (self.phi_c, self.reason, self.others),
            (self.warnings,),
            (self.station, self.station_rf, self.section),
        ):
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

    def _refresh(self) -> None:
        document = self._document
        girder, result = document.girder_result, document.result
        rating = girder.governing()
        self.stale.setVisible(document.is_stale)
        for widget in (self.rf, self.operating, self.where, self.phi_c, self.others, self.station_rf):
            widget.setEnabled(not document.is_stale)
        self.case.setText(wording.case_title(rating))
        self.rf.setText(rf_text(rating.rf))
        is_low = rating.rf < 1 and not document.is_stale
        self.rf.setForegroundRole(theme.DANGER if is_low else theme.Role.Text)
        self.operating.setText(f"operating {rf_text(girder.governing('operating').rf)}")
        self.where.setText(f"{wording.CHECKS[rating.check]} at {rating.x_ft:.1f} ft")
        self.scope.setToolTip(wording.not_made(result))
        self.phi_c.setText(f"φc {factor_text(rating.phi_c)}")
        self.reason.setText(rating.calculation.factor.reason)
        others = [f"{each.title}: RF {rf_text(each.ratings[0].rf)}" for each in girder.comparisons]
        lowest = result.governing_girder()
        lower = f"Girder {lowest.name} is lower: {rf_text(lowest.governing().rf)}"
        _show_lines(self.lowest, [lower] if lowest.governing().rf < rating.rf else [], "")
        _show_lines(self.others, others, "\n")
        _show_lines(self.warnings, [f"⚠ {warning}" for warning in (*result.warnings, *girder.warnings)], "\n\n")
        self._refresh_station()

    def _refresh_station(self) -> None:
        document, x_ft = self._document, self._pointed_ft
        girder = document.girder_result
        if x_ft is None or x_ft > girder.span_ft:
            rating = girder.governing()
            self.station.setText(f"Critical section, {rating.x_ft:.1f} ft")
        else:
            rating = rate_station(document.project, document.girder, x_ft)[0]
            self.station.setText(f"Section at {short(x_ft, 2)} ft")
        rf = "no moment" if x_ft in (0, girder.span_ft) else f"RF {rf_text(rating.rf)}"
        self.station_rf.setText(f"CS{rating.calculation.state}, φc {factor_text(rating.phi_c)}, {rf}")
        self.section.rating = rating
        self.section.redraw()


def _show_lines(label: QLabel, lines: list[str], between: str) -> None:
    label.setText(between.join(lines))
    label.setVisible(bool(lines))
