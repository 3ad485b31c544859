"""LRFD section 5: a reinforced concrete beam whose compression block stays in its flange. Kip, inch and ksi."""

import numpy as np

from bridgerater.analysis.arrays import Real

PHI = 0.90  # 5.5.4.2: for shear, and for tension-controlled flexure
MAX_TENSION_CONTROLLED = 0.375  # 5.6.2.1: c / d at a strain of 0.005


def block_depth_in(steel_kip: Real, fc_ksi: float, width_in: Real) -> Real:
    """a, 5.6.2.2."""
    return steel_kip / (0.85 * fc_ksi * width_in)


def block_factor(fc_ksi: float) -> float:
    """β1, 5.6.2.2."""
    return min(max(0.85 - 0.05 * (fc_ksi - 4), 0.65), 0.85)


def least_bar_gap_in(bar_in: Real) -> Real:
    """5.10.3.1.1."""
    return np.maximum(1.5 * bar_in, 1.5)


def nominal_moment_kipft(steel_kip: Real, depth_in: Real, block_in: Real) -> Real:
    """5.6.3.2.3."""
    return steel_kip * (depth_in - block_in / 2) / 12


def least_moment_kipft(fc_ksi: float, modulus_in3: Real, factored_kipft: Real) -> Real:
    """5.6.3.3, with γ1 = 1.6 and γ3 = 0.67."""
    return np.minimum(1.6 * 0.67 * 0.24 * fc_ksi**0.5 * modulus_in3 / 12, 1.33 * factored_kipft)


def shear_depth_in(depth_in: Real, block_in: Real, height_in: Real) -> Real:
    """dv, 5.7.2.8."""
    return np.maximum(np.maximum(depth_in - block_in / 2, 0.9 * depth_in), 0.72 * height_in)


def nominal_shear_kip(fc_ksi: float, web_in: Real, dv_in: Real, stirrup_kip: Real, spacing_in: Real) -> Real:
    """5.7.3.3, with β = 2 and θ = 45°."""
    return np.minimum(0.0632 * fc_ksi**0.5 * web_in + stirrup_kip / spacing_in, 0.25 * fc_ksi * web_in) * dv_in


def widest_stirrup_spacing_in(fc_ksi: float, web_in: Real, dv_in: Real, stirrup_kip: Real, factored_kip: Real) -> Real:
    """5.7.2.5 and 5.7.2.6."""
    is_light = factored_kip / (PHI * web_in * dv_in) < 0.125 * fc_ksi
    by_stress_in = np.where(is_light, np.minimum(0.8 * dv_in, 24), np.minimum(0.4 * dv_in, 12))
    return np.minimum(by_stress_in, stirrup_kip / (0.0316 * fc_ksi**0.5 * web_in))
