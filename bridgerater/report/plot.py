"""The rating along the span, and under it on request the allowable loss."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from bridgerater.analysis.rating.records import GirderResult
from bridgerater.report.colours import Colours
from bridgerater.report.elevation import LEFT_MARGIN, RIGHT_MARGIN

PIXELS_PER_INCH = 96
_FONT_POINTS = 8.5
_BELOW_AXES, _ABOVE_AXES, _BETWEEN_AXES = 38.0, 6.0, 22.0


def rf_axis_top(girder: GirderResult) -> float:
    """A round limit that leaves room above the highest rating. RF grows without bound toward a support."""
    needed = 1.5 * max(rating.rf for rating in girder.ratings)
    return next((top for top in (3, 4, 6, 8, 12, 20, 40, 100) if top >= needed), needed)


class RatingPlot:
    """Axes that stay as they are, and the few artists that an edit moves, so that a window can blit."""

    def __init__(self, figure: Figure, colours: Colours, *, with_allowable: bool) -> None:
        self._colours = colours
        self.axes = self._add_axes(figure, "Rating factor")
        self.axes.axhline(1.0, color=colours.danger, linewidth=1, linestyle=(0, (4, 3)))
        self.axes.axhspan(0, 1, color=colours.danger, alpha=0.06, linewidth=0)
        operating = self.axes.add_line(Line2D([], [], color=colours.second, linewidth=1.1, label="HL-93 operating"))
        inventory = self.axes.add_line(Line2D([], [], color=colours.accent, linewidth=2, label="HL-93 inventory"))
        self._curves = (inventory, operating)
        self._legend(self.axes, [inventory, operating], 0.0)
        self._dot = self.axes.add_line(
            Line2D([], [], marker="o", markersize=7, markeredgecolor=colours.paper, zorder=5)
        )
        self.moving: list[Artist] = [operating, inventory, self._dot]
        self._all_axes = [self.axes]
        self._loss_lines: tuple[Line2D, Line2D] | None = None
        if with_allowable:
            self._add_allowable(figure)
        self._markers = [
            axes.axvline(0, color=colours.accent, linewidth=1.05, linestyle=(0, (4, 2))) for axes in self._all_axes
        ]
        self.moving[:0] = self._markers
        self._all_axes[-1].set_xlabel(
            "Distance from the left support, ft", fontsize=_FONT_POINTS, color=colours.faint_ink, labelpad=2
        )

    def place(self, width: float, height: float, top: float = 0.0) -> None:
        """Lays the axes out in a figure of this size in pixels, below `top`."""
        free = max(height - top - _ABOVE_AXES - _BELOW_AXES - _BETWEEN_AXES * (len(self._all_axes) - 1), 10)
        below = top + _ABOVE_AXES
        for axes, share in zip(self._all_axes, (0.6, 0.4) if self._loss_lines else (1.0,), strict=True):
            below += free * share
            across = max(width - LEFT_MARGIN - RIGHT_MARGIN, 1) / width
            axes.set_position((LEFT_MARGIN / width, 1 - below / height, across, free * share / height))
            below += _BETWEEN_AXES

    def set_limits(self, span_ft: float, rf_top: float) -> None:
        for axes in self._all_axes:
            axes.set_xlim(0, span_ft)
        self.axes.set_ylim(0, rf_top)

    def show(self, girder: GirderResult) -> None:
        stations, rating, rf_top = girder.stations, girder.governing(), self.axes.get_ylim()[1]
        for curve, rf in zip(self._curves, stations.rf, strict=True):
            curve.set_data(stations.x_ft, np.minimum(rf, 50 * rf_top))
        for marker in self._markers:
            marker.set_xdata([rating.x_ft, rating.x_ft])
        colour = self._colours.danger if rating.rf < 1 else self._colours.accent
        self._dot.set_data([rating.x_ft], [rating.rf])
        self._dot.set_markerfacecolor(colour)
        if self._loss_lines:
            allowable, modelled = self._loss_lines
            allowable.set_data(girder.allowable_loss.x_ft, girder.allowable_loss.loss_pct[0])
            modelled.set_data(stations.x_ft, stations.loss_pct.max(axis=0))

    def _add_allowable(self, figure: Figure) -> None:
        colours = self._colours
        axes = self._add_axes(figure, "Loss, %")
        axes.set_ylim(0, 104)
        axes.set_yticks([0, 50, 100])
        self.axes.tick_params(labelbottom=False)
        self._loss_lines = (
            axes.add_line(Line2D([], [], color=colours.allowable, linewidth=1.8, label="Allowable if measured")),
            axes.add_line(Line2D([], [], color=colours.ink, linewidth=1, label="Rated loss, worst plate")),
        )
        self._legend(axes, list(self._loss_lines), 1.0)
        self.moving += self._loss_lines
        self._all_axes.append(axes)

    def _add_axes(self, figure: Figure, title: str) -> Axes:
        colours = self._colours
        axes = figure.add_axes((0, 0, 1, 1), facecolor=colours.paper, label=title)
        axes.set_ylabel(title, fontsize=_FONT_POINTS, color=colours.faint_ink, labelpad=3)
        axes.tick_params(labelsize=_FONT_POINTS, colors=colours.faint_ink, length=3, pad=2)
        axes.yaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], min_n_ticks=3))
        axes.xaxis.set_major_locator(MaxNLocator(10, steps=[1, 2, 5, 10]))
        axes.grid(color=colours.grid, linewidth=0.7)
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
        axes.spines[["left", "bottom"]].set_color(colours.faint_ink)
        return axes

    def _legend(self, axes: Axes, lines: list[Line2D], height_share: float) -> None:
        axes.legend(
            handles=lines,
            loc="lower right",
            bbox_to_anchor=(1.0, height_share),
            ncols=2,
            frameon=False,
            fontsize=_FONT_POINTS - 0.5,
            labelcolor=self._colours.faint_ink,
            borderaxespad=0.1,
            handlelength=1.4,
            columnspacing=1.2,
        )
