"""The Rackwitz-Fiessler design point of g = R − D − L, with R normal, D constant and L lognormal."""

import math

import numpy as np

from bridgerater.analysis.arrays import Floats

# The iteration's slope is at most 0.385 β ζ (0.24 at β 3.5, COV 0.18), so this many reach rounding error.
_ITERATIONS = 26


def lognormal_zeta(cov: float) -> float:
    return math.sqrt(math.log1p(cov**2))


def design_resistance(mean: Floats, sd: Floats, dead: float, beta: float, live_cov: float) -> Floats:
    """R* at the design point, for the live load whose size makes the reliability index equal `beta`.

    There L* = R* − D, and the equivalent normal live load has the standard deviation ζ L*.
    """
    zeta = lognormal_zeta(live_cov)
    if 0.385 * beta * zeta > 0.3:
        raise ValueError("the fixed number of iterations does not cover so large a β times COV")
    resistance = mean
    for _ in range(_ITERATIONS):
        resistance = mean - beta * sd**2 / np.hypot(sd, zeta * np.maximum(resistance - dead, 0))
    return resistance
