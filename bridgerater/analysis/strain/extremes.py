"""From the share of events under each level, and their daily rate, to the law of the largest strain."""

import math
from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Floats, Ints
from bridgerater.analysis.probability import standard_normal

DAYS_A_YEAR = 365
_LEVELS, _DAILY_AT_LOWEST, _ABOVE_HIGHEST = 10, 5, 5


def daily_maximum_cdf(at_or_below: Ints, events: int, rate: float, rate_sd: float) -> Floats:
    """E[exp(−Λ (1 − P))], with P ~ Beta(k + 1, n − k + 1), and Λ normal but cut off at 0.

    The mean over Λ has a closed form, and that over P is Gauss-Hermite's in P's normal score.
    """
    from scipy.special import betaincinv

    nodes, weights = np.polynomial.hermite_e.hermegauss(40)
    below = at_or_below[:, None]
    above = betaincinv(events - below + 1, below + 1, standard_normal.cdf(np.clip(nodes, -8, 8)))
    log_none = -rate * above
    if rate_sd > 0:
        cut = rate / rate_sd
        log_none += (
            (rate_sd * above) ** 2 / 2 + standard_normal.log_cdf(cut - rate_sd * above) - standard_normal.log_cdf(cut)
        )
    return np.clip(np.exp(log_none) @ weights / weights.sum(), 1e-300, 1 - 1e-15)


@dataclass(frozen=True)
class Fit:
    """A line on probability paper: −ln(−ln F) = slope (x − mode). x is the level, or for Fréchet its logarithm."""

    slope: float
    mode: float
    r_squared: float

    def mode_over(self, years: float) -> float:
        return self.mode + math.log(DAYS_A_YEAR * years) / self.slope

    def median_over(self, years: float) -> float:
        return self.mode_over(years) - math.log(math.log(2)) / self.slope


def reduced_variate(cdf: Floats) -> Floats:
    return -np.log(-np.log(cdf))


def fit_line(x: Floats, reduced: Floats) -> Fit:
    slope, intercept = np.polyfit(x, reduced, 1).tolist()
    return Fit(slope, -intercept / slope, float(np.corrcoef(x, reduced)[0, 1] ** 2))


def usual_levels(peaks: Floats, rate: float) -> Floats:
    """Evenly spaced: from a level that a few events pass each day, to one that only a few passed at all.

    Lower levels say little of a day's largest strain, and higher ones rest on one or two trucks.
    """
    falling = np.sort(peaks)[::-1]
    lowest = falling[int(len(peaks) * min(_DAILY_AT_LOWEST / rate, 0.9))] if rate else falling[-1]
    highest = falling[min(_ABOVE_HIGHEST, len(peaks) // 10)]
    lowest = min(lowest, falling[min(4 * _ABOVE_HIGHEST, len(peaks) - 1)])
    levels = np.linspace(lowest, highest, _LEVELS)
    per_unit = 1 if highest - lowest > 30 else 100
    return np.array(sorted(set((np.ceil(per_unit * levels - 1e-6) / per_unit).tolist()) - {0.0}))
