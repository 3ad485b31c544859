"""The limits of a web over a bearing: LRFD D6.5 with the average remaining thickness, or its stiffeners."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bridgerater.analysis.arrays import Real
from bridgerater.analysis.codes import lrfd_bearing as lrfd
from bridgerater.analysis.corrosion.profiles import PlateLosses
from bridgerater.analysis.rating.layout import Layout, Part
from bridgerater.analysis.rating.limits import Limit
from bridgerater.analysis.rating.patches import thinnest_bands
from bridgerater.analysis.rating.records import RENEWED
from bridgerater.model.details import Bearing
from bridgerater.model.inspection import Patch

BEARING_ZONE_IN = 4.0
_LEAST_IN = 1e-6


@dataclass(frozen=True)
class BearingWeb:
    """The lowest 4 in of the web, over the length that takes the reaction."""

    at_end: bool
    bearing_in: float
    k_in: float
    spread_in: float
    holes_in: Real
    solid_tw_in: Real
    """The mean, beside the holes, of the least thickness in that height."""
    average_tw_in: Real
    flange_in: Real
    depth_in: float


@dataclass(frozen=True)
class WebYielding:
    web: BearingWeb


@dataclass(frozen=True)
class WebCrippling:
    web: BearingWeb
    solid_bearing_in: Real


@dataclass(frozen=True)
class BearingStiffeners:
    web: BearingWeb
    width_in: Real
    """No more than counts at this thickness."""
    thickness_in: Real
    clip_in: float
    fy_ksi: float
    column: lrfd.StiffenerColumn | None


def is_checked(bearing: Bearing) -> bool:
    return bearing.length_in is not None or bearing.stiffener_width_in is not None


def bearing_limits(
    layout: Layout,
    number: int,
    losses_pct: PlateLosses,
    patches: Sequence[Patch],
    local_growth_pct: Real,
    dc_kip: float,
    dw_kip: float,
) -> tuple[Limit, ...]:
    """The losses and the growth may be arrays."""
    bearing, part = layout.girder.bearing_at(number), layout.part_at(layout.bridge.supports_ft[number - 1])
    thinned_in = part.web.width_in * local_growth_pct / 100
    web = _bearing_web(
        layout, number, part, losses_pct, [each for each in patches if each.support == number], thinned_in
    )

    def limit(name: str, nominal_kip: Real, phi: float, working: object) -> Limit:
        return Limit(name, "kip", nominal_kip, dc_kip, dw_kip, phi=phi, workings=(working,))

    if bearing.stiffener_width_in is None or bearing.stiffener_thickness_in is None:
        fyw_ksi, solid_in = part.web.fy_ksi, np.maximum(web.bearing_in - web.holes_in, 0.0)
        weakest_in = lrfd.weakest_crippling_flange_in(solid_in, web.depth_in, web.average_tw_in, at_end=web.at_end)
        web = replace(web, flange_in=np.minimum(np.maximum(web.flange_in, weakest_in), part.bottom_flange.depth_in))
        crippling_kip = lrfd.web_crippling_kip(
            solid_in, web.depth_in, web.average_tw_in, web.flange_in, fyw_ksi, at_end=web.at_end
        )
        return (
            limit(
                "web yielding", lrfd.web_yielding_kip(web.spread_in, fyw_ksi, web.average_tw_in), 1.0, WebYielding(web)
            ),
            limit("web crippling", crippling_kip, lrfd.PHI_CRIPPLING, WebCrippling(web, solid_in)),
        )
    fy_ksi, measured_in = min(layout.materials.fy_ksi, part.web.fy_ksi), bearing.stiffener_remaining_in
    thickness_in: Real = bearing.stiffener_thickness_in * (1 - losses_pct.web / 100)
    if measured_in is not None:
        thickness_in = np.where(local_growth_pct == RENEWED, thickness_in, measured_in - thinned_in)
    thickness_in = np.maximum(thickness_in, _LEAST_IN)
    width_in, bearing_kip, column = lrfd.stiffener_pair(
        bearing.stiffener_width_in,
        thickness_in,
        bearing.stiffener_clip_in,
        web.average_tw_in,
        part.web.depth_in,
        fy_ksi,
    )
    sizes = (web, width_in, thickness_in, bearing.stiffener_clip_in, fy_ksi)
    return (
        limit("stiffener bearing", bearing_kip, 1.0, BearingStiffeners(*sizes, None)),
        limit("stiffener buckling", column.nominal_kip, lrfd.PHI_AXIAL, BearingStiffeners(*sizes, column)),
    )


def spread_in(layout: Layout, number: int) -> tuple[float, float, float, float]:
    """The bearing's length, k, and where the loaded web begins and ends, from the centre of the bearing."""
    supports_ft = layout.bridge.supports_ft
    part, at_end = layout.part_at(supports_ft[number - 1]), number in (1, len(supports_ft))
    k_in = part.bottom_cover.depth_in + part.bottom_flange.depth_in + part.fillet_in
    bearing_in = layout.girder.bearing_at(number).length_in or k_in
    length_in = lrfd.spread_length_in(bearing_in, k_in, at_end=at_end)
    start_in = -bearing_in / 2 if number == 1 else bearing_in / 2 - length_in if at_end else -length_in / 2
    return bearing_in, k_in, start_in, start_in + length_in


def loaded_web_ft(layout: Layout, number: int) -> tuple[float, float]:
    x_ft, (start_in, end_in) = layout.bridge.supports_ft[number - 1], spread_in(layout, number)[2:]
    return x_ft + start_in / 12, x_ft + end_in / 12


def _bearing_web(
    layout: Layout, number: int, part: Part, losses_pct: PlateLosses, patches: Sequence[Patch], thinned_in: Real
) -> BearingWeb:
    bearing_in, k_in, start_in, end_in = spread_in(layout, number)
    length_in, general_in = end_in - start_in, part.web.width_in * (1 - losses_pct.web / 100)
    low = [
        (max(patch.from_in, start_in), min(patch.to_in, end_in), patch.remaining_in)
        for patch in patches
        if patch.bottom_in < BEARING_ZONE_IN and patch.to_in > start_in and patch.from_in < end_in
    ]
    bands = [
        (far - near, np.minimum(np.maximum(measured_in - thinned_in, 0), general_in))
        for near, far, measured_in in thinnest_bands([(start_in, end_in, np.inf), *low])
    ]
    holes_in = sum(long_in * (left_in == 0) for long_in, left_in in bands)
    area_in2 = sum(long_in * left_in for long_in, left_in in bands)
    return BearingWeb(
        at_end=number in (1, len(layout.bridge.supports_ft)),
        bearing_in=bearing_in,
        k_in=k_in,
        spread_in=length_in,
        holes_in=holes_in,
        solid_tw_in=area_in2 / np.maximum(length_in - holes_in, _LEAST_IN),
        average_tw_in=np.maximum(area_in2 / length_in, _LEAST_IN),
        flange_in=np.maximum(part.bottom_flange.depth_in * (1 - losses_pct.bottom_flange / 100), _LEAST_IN),
        depth_in=part.depth_in,
    )
