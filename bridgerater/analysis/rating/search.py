"""Finds the exact lowest point of curves that are smooth within zones and may jump between them."""

from collections.abc import Callable, Sequence

import numpy as np

from bridgerater.analysis.arrays import Floats, Ints

GRID_INTERVALS = 200
# At a support the moment is 0 and RF has no value, so the outermost stations stand this share inside.
_END_CLEARANCE = 1e-5
_ZOOM = np.linspace(0, 1, 81)
_ZOOM_ROUNDS = 2
_MAX_DIPS = 40


def clear_of_supports(x_ft: Floats, span_ft: float) -> Floats:
    return np.minimum(np.maximum(x_ft, _END_CLEARANCE * span_ft), (1 - _END_CLEARANCE) * span_ft)


def sample_stations(from_ft: Floats, to_ft: Floats, span_ft: float) -> tuple[Floats, Ints]:
    """An even grid and both ends of every zone, in order, each with its zone."""
    grid_ft = np.linspace(0, span_ft, GRID_INTERVALS + 1)
    grid_zone = np.minimum(np.searchsorted(to_ft, grid_ft), len(to_ft) - 1)
    inside = (grid_ft > from_ft[grid_zone] + 1e-7) & (grid_ft < to_ft[grid_zone] - 1e-7)
    every_zone = np.arange(len(from_ft))
    x_ft = np.concatenate([from_ft, grid_ft[inside], to_ft])
    zone = np.concatenate([every_zone, grid_zone[inside], every_zone])
    order = np.lexsort((x_ft, zone))
    return clear_of_supports(x_ft[order], span_ft), zone[order]


def lowest_points(
    evaluate: Callable[[Floats, Ints], Floats], x_ft: Floats, zone: Ints, sampled: Floats
) -> Sequence[tuple[float, int]]:
    """The station and zone of each curve's minimum; of equal minima, the leftmost.

    `sampled` is [curve, station], as `evaluate` returns. Each dip among the samples is narrowed to a few
    millionths of the span, and all curves share each call of `evaluate`.
    """
    index = np.arange(len(x_ft))
    same_zone = zone[1:] == zone[:-1]
    before = index - np.concatenate([[False], same_zone])
    after = index + np.concatenate([same_zone, [False]])
    dips = [_lowest_dips(values, before, after) for values in sampled]
    curve = np.repeat(np.arange(len(dips)), [len(each) for each in dips])
    dip = np.concatenate(dips)
    rows = np.arange(len(dip))
    best_ft, best = x_ft[dip], sampled[curve, dip]
    left_ft, right_ft = x_ft[before[dip]], x_ft[after[dip]]
    for _ in range(_ZOOM_ROUNDS):
        trial_ft = left_ft[:, None] * (1 - _ZOOM) + right_ft[:, None] * _ZOOM
        values = evaluate(trial_ft.ravel(), np.repeat(zone[dip], len(_ZOOM)))
        values = values.reshape(len(sampled), *trial_ft.shape)[curve, rows]
        at = values.argmin(axis=1)
        is_lower = values[rows, at] < best
        best_ft, best = np.where(is_lower, trial_ft[rows, at], best_ft), np.minimum(values[rows, at], best)
        left_ft, right_ft = (trial_ft[rows, np.maximum(at - 1, 0)], trial_ft[rows, np.minimum(at + 1, len(_ZOOM) - 1)])
    points = []
    for each in range(len(sampled)):
        own = np.flatnonzero(curve == each)
        first = own[(best[own] <= best[own].min() + 1e-9).argmax()]
        points.append((float(best_ft[first]), int(zone[dip[first]])))
    return points


def _lowest_dips(values: Floats, before: Ints, after: Ints) -> Ints:
    """Local minima that could hide the lowest point, from left to right."""
    is_dip = (values <= values[before]) & (values <= values[after])
    # Between samples a curve cannot fall by much more than it differs from its neighbours.
    reach = 2 * (np.maximum(values[before], values[after]) - values)
    dips = np.flatnonzero(is_dip & (values - reach <= values.min() + 0.01))
    return np.sort(dips[np.argsort(values[dips], kind="stable")[:_MAX_DIPS]])
