"""The Rackwitz-Fiessler design point of g = R − D − L, with R normal, D constant and L lognormal."""

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.analysis.probability.variables import lognormal_zeta

# The iteration's slope is at most 0.385 β ζ (0.24 at β 3.5 and COV 0.18), so it converges from any start.
_MAX_ITERATIONS = 200
_TOLERANCE = 1e-10


def design_resistance(mean: Floats, sd: Floats, dead: float, beta: float, live_cov: float) -> Floats:
    """R* at the design point, for the live load whose size makes the reliability index equal `beta`.

    There L* = R* − D, and the equivalent normal live load has the standard deviation ζ L*. This is FORM solved
    for the load instead of for β, which is quick enough for a drag.
    """
    zeta = lognormal_zeta(live_cov)
    variance, resistance = sd**2, mean
    for _ in range(_MAX_ITERATIONS):
        live_sd = zeta * np.maximum(resistance - dead, 0)
        resistance, earlier = mean - beta * variance / np.sqrt(variance + live_sd**2), resistance
        if (np.abs(resistance - earlier) <= _TOLERANCE * mean).all():
            return resistance
    raise ArithmeticError("the design point did not converge")
