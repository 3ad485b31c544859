"""The limit of shear. General thinning lowers both Vp and C; a patch or a hole lowers Vp alone."""

from collections.abc import Sequence

import numpy as np

from bridgerater.analysis.arrays import Floats, Real
from bridgerater.analysis.codes import lrfd_shear as lrfd
from bridgerater.analysis.codes import standard_specs
from bridgerater.analysis.rating.limits import Limit, Side
from bridgerater.analysis.rating.live_loads import Effect
from bridgerater.analysis.rating.patches import PatchedLength
from bridgerater.analysis.rating.sections import Sections
from bridgerater.model.options import Method


def _local_loss_in2(sections: Sections, patched: Sequence[PatchedLength], growth_pct: Real) -> Real:
    """What the patches take beyond the general loss."""
    lost_in2: Real = 0.0
    for length in patched:
        inside = (length.from_ft < sections.x_ft) & (sections.x_ft < length.to_ft)
        corroded_to_in = sections.web_share * sections.web_depth_in
        corroded_tw_in = sections.built_tw_in * (1 - sections.losses_pct[1] / 100)
        here_in2: Real = 0.0
        for bottom_in, top_in, measured_in in length.bands if inside.any() else ():
            left_in = np.maximum(measured_in - sections.built_tw_in * growth_pct / 100, 0)
            for low_in, high_in, tw_in in (
                (0.0, corroded_to_in, corroded_tw_in),
                (corroded_to_in, sections.web_depth_in, sections.built_tw_in),
            ):
                height_in = np.maximum(np.minimum(top_in, high_in) - np.maximum(bottom_in, low_in), 0)
                here_in2 = here_in2 + height_in * np.maximum(tw_in - left_in, 0)
        lost_in2 = np.maximum(lost_in2, inside * here_in2)
    return lost_in2


def shear_sides(
    sections: Sections, dead_kip: Floats, patched: Sequence[PatchedLength], local_growth_pct: Real, method: Method
) -> tuple[Side, Side]:
    layout, depth_in, fyw_ksi = sections.layout, sections.web_depth_in, sections.fyw_ksi
    panel_in: Real = np.inf
    has_field: Real = False
    if layout.girder.stiffeners_ft:
        panel = np.searchsorted(layout.panel_edges_ft[1:-1], sections.x_ft)
        panel_in, is_end = layout.panels[0][panel], layout.panels[1][panel]
        is_stiffened = lrfd.is_stiffened(panel_in, depth_in, is_end)
        panel_in, has_field = np.where(is_stiffened, panel_in, np.inf), is_stiffened & ~is_end & (method != "ASR")
    k = lrfd.buckling_coefficient(panel_in, depth_in)
    c = (lrfd.buckling_ratio if method == "LRFR" else standard_specs.shear_buckling_ratio)(
        sections.web_slenderness, k, fyw_ksi
    )
    web_in2, local_in2 = depth_in * sections.tw_in, _local_loss_in2(sections, patched, local_growth_pct)
    net_in2 = np.maximum(web_in2 - local_in2, 0)
    vp_kip = (
        standard_specs.ALLOWABLE_SHEAR_SHARE * fyw_ksi * net_in2
        if method == "ASR"
        else lrfd.plastic_shear_kip(fyw_ksi, net_in2)
    )
    share, small_flanges = c, np.False_
    if np.any(has_field):
        small_flanges = (
            has_field
            & lrfd.has_small_flanges(web_in2, sections.top.area_in2 + sections.bottom.area_in2)
            & (method == "LRFR")
        )
        share = c + has_field * lrfd.tension_field_share(c, panel_in / depth_in, small_flanges)
    record = lrfd.ShearResistance(
        panel_in, has_field, small_flanges, k, sections.web_slenderness, c, local_in2, vp_kip, vp_kip * share
    )
    dc_kip, dw_kip = dead_kip[0] + dead_kip[1], dead_kip[2]
    first, second = (
        Side(
            effect,
            (Limit("web shear", "kip", record.vn_kip, effect.sign * dc_kip, effect.sign * dw_kip, workings=(record,)),),
            (small_flanges,),
        )
        for effect in (Effect.POSITIVE_SHEAR, Effect.NEGATIVE_SHEAR)
    )
    return first, second
