"""Shows a list of drawing marks, one scene unit to a pixel."""

from collections.abc import Iterable
from functools import lru_cache

from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF, QResizeEvent
from PySide6.QtWidgets import QFrame, QGraphicsScene, QGraphicsView

from bridgerater.gui import theme
from bridgerater.report.drawing import Area, Dot, Label, Line, Mark, Point


class DrawingView(QGraphicsView):
    """Subclasses say what to draw in `marks`, and call `redraw` when that changes."""

    def __init__(self) -> None:
        super().__init__()
        self.setScene(QGraphicsScene(self))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.setAcceptDrops(False)  # a dropped file goes to the window
        self.viewport().setAcceptDrops(False)

    def marks(self) -> Iterable[Mark]:
        raise NotImplementedError

    def redraw(self) -> None:
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.setSceneRect(0, 0, self.width(), self.height())
        super().resizeEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self.redraw()

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        for mark in self.marks():
            _paint(painter, mark)


@lru_cache(maxsize=16)
def _font(size: float, bold: bool) -> tuple[QFont, QFontMetricsF]:
    font = QFont()
    font.setPixelSize(round(size))
    font.setBold(bold)
    return font, QFontMetricsF(font)


def _polygon(points: Iterable[Point]) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points])


def _paint(painter: QPainter, mark: Mark) -> None:
    match mark:
        case Area(points, fill, outline, state, opacity):
            polygon = _polygon(points)
            painter.setOpacity(opacity)
            painter.setPen(QPen(QColor(outline)) if outline else QPen(Qt.PenStyle.NoPen))
            painter.setBrush(QColor(fill) if fill else Qt.BrushStyle.NoBrush)
            painter.drawPolygon(polygon)
            if state:
                painter.setOpacity(0.75)
                painter.setBrush(theme.hatch_brush(state))
                painter.drawPolygon(polygon)
            painter.setOpacity(1.0)
        case Line(points, colour, width, dashed):
            pen = QPen(QColor(colour), width, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.RoundJoin)
            if dashed:
                pen.setDashPattern([4, 2])
            painter.setPen(pen)
            painter.drawPolyline(_polygon(points))
        case Dot(at, radius, fill, outline):
            painter.setPen(QPen(QColor(outline), 1.2))
            painter.setBrush(QColor(fill))
            painter.drawEllipse(QPointF(*at), radius, radius)
        case Label((x, y), text, colour, size, align, bold, backing):
            font, metrics = _font(size, bold)
            width = metrics.horizontalAdvance(text)
            left = x - width * {"left": 0.0, "center": 0.5, "right": 1.0}[align]
            if backing:
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(backing))
                painter.drawRoundedRect(QRectF(left - 3, y - 0.7 * size, width + 6, 1.4 * size), 3, 3)
            painter.setFont(font)
            painter.setPen(QColor(colour))
            painter.drawText(QPointF(left, y + metrics.capHeight() / 2), text)
