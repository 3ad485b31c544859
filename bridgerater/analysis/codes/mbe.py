"""Load and Resistance Factor Rating: the AASHTO Manual for Bridge Evaluation, part 6A."""

import numpy as np

from bridgerater.analysis.arrays import Floats

# Table 6A.4.2.2-1, Strength I
GAMMA_DC = 1.25
GAMMA_DW = 1.50
GAMMA_DESIGN_LOAD = {"inventory": 1.75, "operating": 1.35}
MIN_CONDITION_TIMES_SYSTEM = 0.85  # Eq. 6A.4.2.1-3


def factored_dead_load(dc: Floats, dw: Floats) -> Floats:
    return GAMMA_DC * dc + GAMMA_DW * dw


def rating_factor(capacity: Floats, dc: Floats, dw: Floats, gamma_ll: float, ll_im: Floats) -> Floats:
    """Eq. 6A.4.2.1-1. Negative when the dead load exceeds the capacity."""
    return (capacity - factored_dead_load(dc, dw)) / (gamma_ll * ll_im)


def condition_factor(state: int) -> float:
    """Table 6A.4.2.3-1, with CS1 as good, CS2 as fair, and CS3 or worse as poor."""
    return {1: 1.00, 2: 0.95}.get(state, 0.85)


def system_factor(girder_count: int, spacing_ft: float) -> float:
    """Table 6A.4.2.4-1, for flexure in a bridge of three or more girders."""
    if girder_count == 3 and spacing_ft <= 6:
        return 0.85
    if girder_count == 4 and spacing_ft <= 4:
        return 0.95
    return 1.0


def floored_condition_times_system(product: Floats) -> Floats:
    """Eq. 6A.4.2.1-3."""
    return np.maximum(product, MIN_CONDITION_TIMES_SYSTEM)
