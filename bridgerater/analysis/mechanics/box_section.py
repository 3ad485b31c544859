"""The ultimate moment of a thin-walled box, after Paik and Mansour, with Paik's formulas for its plates."""

from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Real


def plate_slenderness(width: Real, thickness: Real, fy: Real, e: Real) -> Real:
    return width / thickness * np.sqrt(fy / e)


def plate_strength_ratio(b: Real) -> Real:
    """σu/Fy without stiffeners. The middle branch starts above the first one's end, and is held to it."""
    stocky = np.minimum(1 + 0.002 * np.minimum(b, 1.5) ** 2 - 0.032 * np.minimum(b, 1.5) ** 4, 1)
    return np.where(b <= 3, np.minimum(stocky, 1.274 / np.maximum(b, 1e-9)), 1.248 / np.maximum(b, 3) ** 2 + 0.283)


def panel_fit(column: Real, b: Real) -> Real:
    return 0.995 + 0.936 * column**2 + 0.17 * b**2 + 0.188 * (column * b) ** 2 - 0.067 * column**4


def panel_strength_ratio(column: Real, b: Real) -> Real:
    """σu/Fy of a stiffened panel: at most 1, and at most the Euler stress."""
    return np.maximum(np.maximum(panel_fit(column, b), 1), column**4) ** -0.5


def panel_radius(width: Real, thickness: Real, bar_depth: float, bar_thickness: float) -> Real:
    """Of one flat stiffener with its width of plate."""
    plate, bar = width * thickness, bar_depth * bar_thickness
    apart = plate * bar / (plate + bar) * ((thickness + bar_depth) / 2) ** 2
    return np.sqrt((plate * thickness**2 / 12 + bar * bar_depth**2 / 12 + apart) / (plate + bar))


def pitted_width_share(dop: Real) -> Real:
    """Of a line through a row of round pits on a square grid. Their size cancels: DOP = π d² / (4 s²)."""
    return np.sqrt(4 * dop / np.pi)


@dataclass(frozen=True)
class StressBlock:
    """Stresses are magnitudes, and the moment is in their unit times an area and a length."""

    height: Real
    """H, by the force balance. Outside 0 to D there is no such block, and the fields below describe the fallback."""
    ramp: Real
    """The height of web over which the stress is linear: from the bottom, or with H over D from the top."""
    top_stress: Real
    web_yield: Real
    web_stress: Real
    """On one web's area at the lever D, it gives the moment of both webs about the bottom."""
    moment: Real


def ultimate_moment(
    depth: float, top_area: Real, web_area: Real, top: Real, web: Real, web_yield: Real, bottom_force: Real
) -> StressBlock:
    """`web_area` is one web's; `top` and `web` are their strengths in compression.

    Where no block exists, strain stays linear over the web and the curvature grows until the forces balance. With H
    over D, yield spreads up the webs; past 2 D, the top flange never collapses. With H under 0, the bottom flange
    never yields, and holds the neutral axis. Each joins the block without a step.
    """
    height = depth * (top_area * top + 2 * web_area * web - bottom_force) / (web_area * (web + web_yield))
    has_spread = height > depth
    share = np.clip(np.where(has_spread, 2 - height / depth, height / depth), 0, 1)
    top_stress = np.minimum(top, (bottom_force + 2 * web_area * web_yield) / top_area)
    swing = web + web_yield
    of_webs = np.where(has_spread, swing * share * (1 - share / 3) - web_yield, web - swing * share**2 / 3)
    return StressBlock(
        height, share * depth, top_stress, web_yield, of_webs, depth * (top_area * top_stress + web_area * of_webs)
    )
