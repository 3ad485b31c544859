"""LRFD 6.10: flexural resistance of composite I-sections in positive bending."""

import math

import numpy as np

from bridgerater.analysis.arrays import Bools, Floats

E_KSI = 29_000.0
PHI_FLEXURE = 1.0  # 6.5.4.2
CONCRETE_BLOCK_FACTOR = 0.85  # D6.1
LONG_TERM_FACTOR = 3.0  # 6.10.1.1.1b: 3n
MAX_COMPACT_FY_KSI = 70.0  # 6.10.6.2.2
MAX_WEB_SLENDERNESS = 150.0  # 6.10.2.1.1
MAX_DUCTILE_DEPTH_RATIO = 0.42  # 6.10.7.3


def compact_web_limit(fy_ksi: float) -> float:
    """Eq. 6.10.6.2.2-1: the limit on 2 Dcp / tw."""
    return 3.76 * math.sqrt(E_KSI / fy_ksi)


def is_compact(fy_ksi: float, web_depth_in: float, dcp_in: Floats, tw_in: Floats) -> Bools:
    """6.10.6.2.2, for a straight girder."""
    stocky = (web_depth_in / tw_in <= MAX_WEB_SLENDERNESS) & (2 * dcp_in / tw_in <= compact_web_limit(fy_ksi))
    return stocky & (fy_ksi <= MAX_COMPACT_FY_KSI)


def compact_nominal_moment(mp: Floats, dp_in: Floats, dt_in: float) -> Floats:
    """6.10.7.1.2, for a simple span."""
    return mp * np.minimum(1.0, 1.07 - 0.7 * dp_in / dt_in)


def web_load_shedding_factor(
    fy_ksi: float, web_depth_in: float, dc_in: Floats, tw_in: Floats, flange_area_in2: Floats
) -> Floats:
    """Rb, 6.10.1.10.2. It is 1 for a composite section in positive bending with D/tw up to 150."""
    awc = 2 * dc_in * tw_in / flange_area_in2
    excess = np.maximum(2 * dc_in / tw_in - 5.7 * math.sqrt(E_KSI / fy_ksi), 0)
    rb = np.maximum(1 - awc / (1200 + 300 * awc) * excess, 0)
    return np.where(web_depth_in / tw_in <= MAX_WEB_SLENDERNESS, 1.0, rb)
