"""Where to sample a girder, and where between the samples its curves are lowest or jump.

Curves are smooth between breaks. Each break is sampled a hair to either side, so that both sides are rated.
"""

from collections.abc import Callable, Iterable

import numpy as np

from bridgerater.analysis.arrays import Bools, Floats, Ints

BESIDE_FT = 1e-7
_LEAST_CELL_FT = 1e-6
_ZOOM = np.linspace(0, 1, 161)
_ZOOM_ROUNDS = 2
_SIDE_MARGIN = 2e-5  # on a smooth curve the central parabola is the best


def even_stations(supports_ft: Floats, intervals: int) -> Floats:
    """In each span, without the supports."""
    return (supports_ft[:-1, None] + np.diff(supports_ft)[:, None] * np.arange(1, intervals) / intervals).ravel()


def distinct_breaks(breaks_ft: Iterable[float]) -> Floats:
    ordered = np.array(sorted(breaks_ft))
    return ordered[np.concatenate([[True], np.diff(ordered) > _LEAST_CELL_FT])]


def sample_stations(grid_ft: Floats, breaks_ft: Floats) -> tuple[Floats, Ints]:
    """The stations in order, and the cell between breaks that holds each. Every cell has at least three."""
    cell = np.minimum(np.searchsorted(breaks_ft[1:], grid_ft), len(breaks_ft) - 2)
    inside = np.minimum(grid_ft - breaks_ft[cell], breaks_ft[cell + 1] - grid_ft) > 1e-3
    is_empty = np.bincount(cell[inside], minlength=len(breaks_ft) - 1) == 0
    middles_ft = ((breaks_ft[1:] + breaks_ft[:-1]) / 2)[is_empty]
    x_ft = np.sort(np.concatenate([breaks_ft[:-1] + BESIDE_FT, grid_ft[inside], middles_ft, breaks_ft[1:] - BESIDE_FT]))
    return x_ft, np.searchsorted(breaks_ft[1:], x_ft)


def lowest_samples(curves: Floats) -> Ints:
    """For [curve, station]; of equal ones, the leftmost."""
    least = curves.min(axis=1, keepdims=True)
    lowest: Ints = (curves <= least + 1e-9 * np.abs(least)).argmax(axis=1)
    return lowest


def refined_stations(x_ft: Floats, cell: Ints, curves: Floats, lowest: Ints) -> Floats:
    """The bottom of the parabola through each curve's lowest sample and its neighbours in the same cell.

    Where a truck turns round, a curve has a cusp with a dip to each side, so the parabola of either side is tried too.
    The result is rounded to 0.01 ft, finer than RF can tell apart, so that a drag meets the same stations again.
    """
    first, last = (np.searchsorted(cell, cell[lowest], side=side) for side in ("left", "right"))
    middle = np.minimum(np.maximum(lowest + np.array([[0], [-1], [1]]), first + 1), last - 2)
    around, curve = middle + np.array([-1, 0, 1])[:, None, None], np.arange(len(curves))
    (x0, x1, x2), (y0, y1, y2) = x_ft[around], np.clip(curves[curve, around], -1e100, 1e100)
    slope = (y1 - y0) / (x1 - x0)
    bend = ((y2 - y1) / (x2 - x1) - slope) / (x2 - x0)
    bottom_ft = np.clip((x0 + x1) / 2 - slope / (2 * np.maximum(bend, 1e-100)), x0, x2).round(2)
    is_inside = (bend > 0) & (x0 + 0.005 < bottom_ft) & (bottom_ft < x2 - 0.005)
    bottom = np.where(is_inside, y0 + (bottom_ft - x0) * (slope + bend * (bottom_ft - x1)), curves[curve, lowest])
    bottom[1:] += _SIDE_MARGIN * np.abs(bottom[1:])
    best = bottom.argmin(axis=0)
    return np.where(is_inside[best, curve], bottom_ft[best, curve], x_ft[lowest])


def jumps_ft(x_ft: Floats, cell: Ints, changes: Bools, changes_at: Callable[[Floats], Bools]) -> list[float]:
    """Stations that closely bracket each change of clause inside a cell.

    `changes` says, by check, between which neighbouring stations one lies; `changes_at` says so for other stations.
    """
    between = np.flatnonzero(changes.any(axis=0) & (cell[1:] == cell[:-1]))
    left_ft, right_ft = x_ft[between], x_ft[between + 1]
    for _ in range(_ZOOM_ROUNDS if len(between) else 0):
        trial_ft = left_ft[:, None] * (1 - _ZOOM) + right_ft[:, None] * _ZOOM
        row, step = np.nonzero(
            np.append(changes_at(trial_ft.ravel()).any(axis=0), False).reshape(trial_ft.shape)[:, :-1]
        )
        left_ft, right_ft = trial_ft[row, step], trial_ft[row, step + 1]
    return [*left_ft.tolist(), *right_ft.tolist()]
