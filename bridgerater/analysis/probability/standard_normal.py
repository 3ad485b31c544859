"""The standard normal law. scipy loads on first use: a plain rating never needs it, and it would slow every start."""

from functools import cache

import numpy as np

from bridgerater.analysis.arrays import Floats, Real


def cdf(u: Real) -> Floats:
    from scipy.special import ndtr

    return ndtr(u)


def log_cdf(u: Real) -> Floats:
    from scipy.special import log_ndtr

    return log_ndtr(u)


def quantile(probability: Real) -> Floats:
    from scipy.special import ndtri

    return ndtri(probability)


@cache
def _gauss_points() -> tuple[Floats, Floats]:
    return np.polynomial.legendre.leggauss(48)


def joint_cdf(a: Real, b: Real, correlation: Real) -> Floats:
    """P(X ≤ a and Y ≤ b), by Sheppard's integral, which keeps its relative accuracy far into the tail."""
    nodes, weights = _gauss_points()
    a, b, end = (np.asarray(each)[..., None] for each in (a, b, np.arcsin(np.clip(correlation, -1, 1))))
    angle = end * (nodes + 1) / 2
    density = np.exp(-((a - b * np.sin(angle)) ** 2 / np.cos(angle) ** 2 + b**2) / 2)
    both = (cdf(a) * cdf(b))[..., 0] + (density * end) @ weights / (4 * np.pi)
    return np.clip(both, 0, cdf(np.minimum(a, b))[..., 0])
