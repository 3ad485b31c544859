"""The steps behind a flexural resistance under the Standard Specifications."""

import math

from bridgerater.analysis.rating import standard_flexure_limits as specs
from bridgerater.analysis.rating.records import Rating
from bridgerater.report.blocks import Paragraph, Worksheet
from bridgerater.report.flexure_steps import add_unbraced_length
from bridgerater.report.section_steps import add_working


@add_working.register
def _(moment: specs.StandardComposite, sheet: Worksheet, rating: Rating) -> None:
    sheet.add(
        Paragraph(
            f"2Dcp/tw is {moment.compressed_slenderness:.1f}, against {moment.compressed_limit:.1f} for a compact web."
        )
    )
    if rating.calculation.limit.unit == "ksi":
        sheet.add(
            Paragraph("It is rated by stress: a compact section needs that web, Dp up to 5 D′ and a simple span.")
        )
        return
    sheet.given(F_y=moment.fy_ksi, S_n=moment.modulus_in3, D_t=moment.dt_in)
    sheet.step(
        "Yield moment", "M_y = F_y * S_n / 12", moment.my_kipft, "kip-ft", "Sn is at the bottom, with the slab at n"
    )
    beta = 7.5 * moment.reference_in / moment.dt_in
    sheet.step(
        "Reference depth",
        f"D_ref = {beta:.1f} * D_t / 7.5",
        moment.reference_in,
        "in",
        "10.50.1.1.2's D′; Dt is the total depth",
    )
    equation = "M_n = min(M_p, (5 * M_p - 0.85 * M_y) / 4 + (0.85 * M_y - M_p) / 4 * (D_p / D_ref))"
    sheet.step(
        "Nominal moment", equation, rating.calculation.limit.nominal, "kip-ft", "Standard Specifications 10.50.1.1.2"
    )


@add_working.register
def _(compact: specs.StandardCompact, sheet: Worksheet, rating: Rating) -> None:
    bracing = (
        f"Lb is {compact.lb_in:.1f} in, against {compact.compact_length_in:.1f}"
        if compact.lb_in
        else "the deck braces the flange"
    )
    sheet.add(
        Paragraph(
            f"For compactness, the flange's b/t is {compact.flange_slenderness:.1f}, the web's D/tw is "
            f"{compact.web_slenderness:.1f}, and {bracing}."
        )
    )
    if rating.calculation.limit.unit == "ksi":
        sheet.add(Paragraph("The section is not compact (10.48.1), so it is rated by stress."))
        return
    sheet.step(
        "Nominal moment", "M_n", rating.calculation.limit.nominal, "kip-ft", "Standard Specifications 10.48.1: Mp"
    )


@add_working.register
def _(flange: specs.StandardFlange, sheet: Worksheet, rating: Rating) -> None:
    length = flange.length
    sheet.given(lam_f=flange.slenderness, I_yc=flange.inertia_in4, J=flange.torsion_in4, S_xc=flange.sxc_in3)
    sheet.step(
        "Flange local buckling",
        "F_cr = min((4400 / lam_f)**2 / 1000, F_y)",
        flange.critical_ksi,
        "ksi",
        "Standard Specifications 10.48.2; λf is b/t",
    )
    braced = f"braced up to {flange.braced_length_in:.1f} in (10.48.2)" if flange.braced_length_in else ""
    sheet.step("Unbraced length", "L_b", length.lb_in, "in", braced)
    if math.isfinite(flange.uniform_ksi):
        equation = "F_w = 91000 * I_yc / (L_b * S_xc) * sqrt(0.772 * J / I_yc + 9.87 * (d / L_b)**2)"
        sheet.step(
            "Buckling stress with Cb = 1", equation, flange.uniform_ksi, "ksi", "10.48.4; J is 0 for a slender web"
        )
    least = "F_cr"
    if math.isfinite(length.weakest_ksi):
        add_unbraced_length(sheet, rating, length)
        sheet.given(F_w=length.weakest_ksi)
        least = "min(F_cr, C_b * F_w)"
    sheet.step(
        "Nominal stress", f"F_n = R_b * R_h * {least}", rating.calculation.limit.nominal, "ksi", "with LRFD's Rb and Rh"
    )
