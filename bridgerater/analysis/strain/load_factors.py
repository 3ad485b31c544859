"""The live-load factor that gives a girder rating 1.0 its target β at this site."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.analysis.probability.form import form
from bridgerater.analysis.probability.variables import Joint, Variable
from bridgerater.analysis.strain.extremes import Fit

RESISTANCE = {"yield": (1.05, 0.117), "collapse": (1.09, 0.137)}
DEAD = (1.04, 0.09)
"""Bias and COV."""
LEAST_GAMMA_L = 1.0
_MOST_GAMMA_L, _HALVINGS = 50.0, 24


@dataclass(frozen=True)
class FactorSet:
    limit_state: Literal["yield", "collapse"]
    target_beta: float
    years: int
    phi: float
    gamma_d: float
    paper_gamma_l: float


FACTOR_SETS = (
    FactorSet("yield", 2.5, 1, 0.95, 1.35, 1.40),
    FactorSet("yield", 2.5, 2, 0.95, 1.45, 1.45),
    FactorSet("collapse", 2.5, 1, 0.90, 1.15, 1.35),
    FactorSet("collapse", 2.5, 2, 0.90, 1.25, 1.40),
    FactorSet("collapse", 2.5, 10, 0.90, 1.35, 1.55),
    FactorSet("collapse", 3.5, 1, 0.85, 1.00, 1.65),
    FactorSet("collapse", 3.5, 2, 0.85, 1.10, 1.70),
    FactorSet("collapse", 3.5, 10, 0.85, 1.20, 1.85),
)


def betas(resistance: Floats, dead: float, gumbel: Fit) -> np.ma.MaskedArray:
    """For each set of factors, from its nominal resistance: g = R − D − L."""
    bias, cov = np.array([RESISTANCE[each.limit_state] for each in FACTOR_SETS]).T
    live = np.array([gumbel.mode_over(each.years) for each in FACTOR_SETS]) + np.euler_gamma / gumbel.slope
    variables = (
        Variable("lognormal", bias * resistance, bias * resistance * cov),
        Variable("normal", DEAD[0] * dead, math.prod(DEAD) * dead),
        Variable("gumbel", live, math.pi / math.sqrt(6) / gumbel.slope),
    )
    return form(lambda x, _: x[0] - x[1] - x[2], Joint(variables)).beta


def live_load_factors(dead: float, gumbel: Fit) -> Floats:
    """The paper's φ and γD are kept. Where dead load is so large that γD alone gives the target, γL stays at 1."""
    phi, gamma_d, target = np.array([(each.phi, each.gamma_d, each.target_beta) for each in FACTOR_SETS]).T
    low, high = np.full(len(phi), LEAST_GAMMA_L), np.full(len(phi), _MOST_GAMMA_L)
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        # FORM fails only far out in the safe tail.
        is_short = betas((gamma_d * dead + middle * gumbel.median_over(1)) / phi, dead, gumbel).filled(np.inf) < target
        low, high = np.where(is_short, middle, low), np.where(is_short, high, middle)
    return np.where(low == LEAST_GAMMA_L, low, high)
