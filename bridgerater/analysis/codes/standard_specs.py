"""The AASHTO Standard Specifications, as the MBE's part 6B rates by them: load factor and allowable stress."""

import numpy as np

from bridgerater.analysis.arrays import Real

DEAD_FACTOR = 1.3  # A1, MBE 6B.4.3
LIVE_FACTOR = {"inventory": 2.17, "operating": 1.3}  # A2
OVERLOAD_FACTOR = {"inventory": 1.67, "operating": 1.0}  # 10.57
ALLOWABLE_FLEXURE = {"inventory": 0.55, "operating": 0.75}  # of Fy
ALLOWABLE_SHEAR_SHARE = 0.6  # 0.33 and 0.45 of Fy are this share of those
LANE_KLF = 0.64


def impact(loaded_ft: Real) -> Real:
    """3.8.2.1."""
    return np.minimum(50 / (loaded_ft + 125), 0.30)


def lane_reduction(lanes: int) -> float:
    """3.12.1."""
    return {1: 1.0, 2: 1.0, 3: 0.9}.get(lanes, 0.75)


def interior_wheel_lines(spacing_ft: float, *, one_lane: bool) -> float | None:
    """Table 3.23.1, concrete on steel stringers; None where the lever rule takes over."""
    divisor, most_ft = (7.0, 10) if one_lane else (5.5, 14)
    return spacing_ft / divisor if spacing_ft <= most_ft else None


def least_exterior_wheel_lines(spacing_ft: float, girders: int) -> float | None:
    """3.23.2.3.1.5, for four or more steel stringers."""
    if girders < 4 or spacing_ft > 14:
        return None
    return spacing_ft / 5.5 if spacing_ft <= 6 else spacing_ft / (4 + 0.25 * spacing_ft)


def effective_width_in(span_ft: float, tributary_ft: float, slab_in: float) -> float:
    """10.38.3."""
    return min(3 * span_ft, 12 * tributary_ft, 12 * slab_in)


def _root_psi(fy_ksi: Real) -> Real:
    return np.sqrt(1000 * fy_ksi)


def compact_web_limit(fy_ksi: Real) -> Real:
    """Eq. 10-94, on D / tw; and Eq. 10-129, on 2 Dcp / tw."""
    return 19_230 / _root_psi(fy_ksi)


def has_compact_plates(flange_slenderness: Real, web_slenderness: Real, fy_ksi: Real) -> Real:
    """10.48.1.1; the flange's slenderness is its full width over its thickness."""
    flange_use, web_use = flange_slenderness * _root_psi(fy_ksi) / 4110, web_slenderness / compact_web_limit(fy_ksi)
    is_together_stocky = web_slenderness + 4.68 * flange_slenderness <= 33_650 / _root_psi(fy_ksi)
    return (np.maximum(flange_use, web_use) <= 1) & ((np.minimum(flange_use, web_use) <= 0.75) | is_together_stocky)


def compact_length_in(ry_in: Real, end_moment_ratio: Real, fy_ksi: Real) -> Real:
    """Eq. 10-96."""
    return ry_in * (3.6 - 2.2 * end_moment_ratio) * 1000 / fy_ksi


def braced_length_in(flange_in2: Real, depth_in: Real, fy_ksi: Real) -> Real:
    """Eq. 10-101."""
    return 20_000 * flange_in2 / (fy_ksi * depth_in)


def flange_critical_ksi(flange_slenderness: Real, fy_ksi: Real) -> Real:
    """Fcr, 10.48.2."""
    return np.minimum((4400 / flange_slenderness) ** 2 / 1000, fy_ksi)


def counts_torsion(dc_in: Real, tw_in: Real, fy_ksi: Real) -> Real:
    """10.48.4.1: a more slender web distorts, and J is left out."""
    return dc_in / tw_in <= 15_400 / _root_psi(fy_ksi)


def lateral_buckling_kipin(iyc_in4: Real, j_in4: Real, depth_in: Real, lb_in: Real) -> Real:
    """Mr, Eq. 10-103c, with Cb = 1. The allowable stress of Table 10.32.1A is 0.55 of it, to rounding."""
    return 91_000 * iyc_in4 / lb_in * np.sqrt(0.772 * j_in4 / iyc_in4 + 9.87 * (depth_in / lb_in) ** 2)


def composite_reference_depth_in(total_depth_in: Real, fy_ksi: Real) -> Real:
    """D′, 10.50.1.1.2."""
    return np.where(fy_ksi <= 36, 0.9, 0.7) * total_depth_in / 7.5


def composite_moment(mp: Real, my: Real, dp_in: Real, reference_in: Real) -> Real:
    """Eq. 10-129c, for Dp up to 5 D′."""
    return np.minimum((5 * mp - 0.85 * my) / 4 + (0.85 * my - mp) * dp_in / reference_in / 4, mp)


def shear_buckling_ratio(slenderness: Real, k: Real, fy_ksi: Real) -> Real:
    """C, 10.48.8.1."""
    ratio = np.sqrt(k) / (_root_psi(fy_ksi) * slenderness)
    return np.where(7500 * ratio >= 1, np.minimum(6000 * ratio, 1.0), 4.5e7 * ratio**2)
