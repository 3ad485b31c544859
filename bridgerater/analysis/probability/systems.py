"""Series systems: any one mode's failure is the system's."""

from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.analysis.probability import standard_normal


@dataclass(frozen=True, eq=False)
class SeriesSystem:
    lower: Floats
    """Ditlevsen's bounds on the probability of failure."""
    upper: Floats
    beta: Floats
    """Of their mean."""


def series_system(beta: Floats, alpha: Floats) -> SeriesSystem:
    """`beta` is [mode, problem], and `alpha` [variable, mode, problem], all in one set of variables."""
    order = np.argsort(beta, axis=0)
    beta, alpha = np.take_along_axis(beta, order, axis=0), np.take_along_axis(alpha, order[None], axis=1)
    single = standard_normal.cdf(-beta)
    lower, upper = single[0].copy(), single[0].copy()
    for mode in range(1, len(beta)):
        correlation = (alpha[:, mode, None] * alpha[:, :mode]).sum(axis=0)
        both = standard_normal.joint_cdf(-beta[mode], -beta[:mode], correlation)
        lower += np.maximum(single[mode] - both.sum(axis=0), 0)
        upper += single[mode] - both.max(axis=0)
    lower, upper = np.minimum(lower, 1), np.minimum(upper, 1)
    mean = (lower + upper) / 2
    # So near 0 or 1, a probability has lost its digits, and the weakest mode says all there is.
    is_sharp = (mean > 1e-300) & (mean < 1 - 1e-9)
    of_mean = -standard_normal.quantile(np.where(is_sharp, mean, 0.5))
    return SeriesSystem(lower, upper, np.where(is_sharp, np.minimum(of_mean, beta[0]), beta[0]))
