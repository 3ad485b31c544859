"""The allowable loss: at each station, the measured loss at which RF falls to 1.0."""

from functools import lru_cache

import numpy as np

from bridgerater.analysis.arrays import Bools, Ints
from bridgerater.analysis.corrosion.profiles import profile_loss_array
from bridgerater.analysis.rating.records import AllowableLoss
from bridgerater.analysis.rating.search import clear_of_supports
from bridgerater.analysis.rating.structure import LOAD_CASES, Structure

_INTERVALS = 100
_STEPS_PER_PERCENT = 100


@lru_cache(maxsize=128)
def allowable_loss(structure: Structure) -> AllowableLoss:
    """Bisects to 0.01%, on the safe side. RF never rises with a measured loss, so it crosses 1.0 once."""
    stations_ft = np.linspace(0, structure.span_ft, _INTERVALS + 1)
    x_ft = np.tile(clear_of_supports(stations_ft, structure.span_ft), len(LOAD_CASES))
    gamma_ll = np.repeat([case.gamma_ll for case in LOAD_CASES], len(stations_ft))
    moments = structure.loads.moments(x_ft)

    def passes(steps: Ints) -> Bools:
        loss_pct = steps / _STEPS_PER_PERCENT
        losses_pct = profile_loss_array(structure.factors.profile, loss_pct)
        phi_c = structure.factors.measured_values(losses_pct, loss_pct)
        rated: Bools = structure.flexure(x_ft, moments, losses_pct, phi_c).rating_factors(1.0) >= gamma_ll
        return rated

    passing = np.full(len(x_ft), -1)
    failing = np.full(len(x_ft), 100 * _STEPS_PER_PERCENT + 1)
    while (is_open := failing - passing > 1).any():
        middle = np.maximum((passing + failing) // 2, 0)
        passed = passes(middle)
        passing, failing = (np.where(is_open & passed, middle, passing), np.where(is_open & ~passed, middle, failing))
    by_case = passing.reshape(len(LOAD_CASES), -1)
    result = AllowableLoss(stations_ft, np.maximum(by_case, 0) / _STEPS_PER_PERCENT, by_case < 0)
    for array in vars(result).values():
        array.flags.writeable = False  # every result for this geometry shares them
    return result
