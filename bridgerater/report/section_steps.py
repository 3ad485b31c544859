"""The steps of a calculation that find the corroded section's resistance."""

from bridgerater.analysis.rating.records import FlangeStress, FlexureCalculation, GirderResult, PlasticSection
from bridgerater.report import wording
from bridgerater.report.blocks import Cell, Heading, Number, Paragraph, Table, Worksheet
from bridgerater.report.formats import short

_LOSS_SOURCES = {
    "located": "thesis Table 7.14",
    "worst-state": "thesis Table 7.7, along the whole span",
    "quantities": "thesis Table 7.14, weighted by the length in each state",
}


def add_plastic_section(sheet: Worksheet, girder: GirderResult, calculation: FlexureCalculation) -> None:
    section, shape = calculation.section, girder.girder.section
    sheet.add(Heading("Corroded section"))
    sheet.add(Paragraph(_loss_sentence(girder, calculation)))
    top, web, bottom = (loss_pct / 100 for loss_pct in section.loss_pct)
    sheet.given(p_t=top, p_w=web, p_b=bottom, r=section.web_share, b=section.slab_width_in)
    sheet.step("Web depth", "D = d - 2 * t_f", shape.web_depth_in, "in", "no fillets")
    share = (
        "GP2: the whole web"
        if girder.girder.inspection.profile == "GP2"
        else "GP1: max(0.25, 1 − 7.5 a/L), a from the nearer support"
    )
    sheet.step("Corroded share of the web", "r", section.web_share, "", share)
    sheet.step("Mean web thickness", "t_wm = t_w * (1 - r * p_w)", section.mean_tw_in, "in", "p is a plate's loss")
    sheet.step("Steel left", "A_s = b_f * t_f * (2 - p_t - p_b) + D * t_wm", section.steel_area_in2, "in²")
    sheet.step("Steel at yield", "P_s = F_y * A_s", section.steel_force_kip, "kip", "LRFD D6.1")
    equation = "P_c = 0.85 * fp_c * b * t_s"
    sheet.step("Whole slab", equation, section.slab_crushing_kip, "kip", "LRFD D6.1; b is the spacing, 4.6.2.6.1")
    _add_plastic_moment(sheet, section)
    sheet.step("Total depth", "D_t = t_s + t_h + d", section.dt_in, "in")
    sheet.add(
        Paragraph(
            f"The section is {'compact' if section.is_compact else 'not compact'} (LRFD 6.10.6.2.2). "
            f"Fy = {girder.girder.fy_ksi:g} ksi, limit 70. With the mean web thickness, "
            f"D/tw = {section.web_slenderness:.1f}, limit 150; "
            f"and 2 Dcp/tw = {section.compressed_web_slenderness:.1f}, "
            f"limit 3.76 √(E/Fy) = {section.compact_web_limit:.1f}, where Dcp = {short(section.dcp_in, 3)} in of the "
            "web is in compression."
        )
    )
    equation = "M_n = M_p * min(1, 1.07 - 0.7 * (D_p / D_t))"
    sheet.step("Nominal moment", equation, section.mn_kipft, "kip-ft", "LRFD 6.10.7.1.2")
    if not section.is_compact and not calculation.stress:
        sheet.add(Paragraph("The flange stresses (6.10.7.2) rate this section higher than Mn does, so Mn is used."))


def _loss_sentence(girder: GirderResult, calculation: FlexureCalculation) -> str:
    found = girder.girder.inspection
    if calculation.is_measured:
        basis = "measured" + (", linear between points" if found.approach == "measured" else "")
    elif calculation.state == 4 and found.approach != "quantities":
        basis = "unmeasured CS4, by this program's rule"
    else:
        worst = "" if found.approach == "located" else "worst state "
        basis = f"{worst}CS{calculation.state}; {_LOSS_SOURCES[found.approach]}"
    sentence = f"The loss of thickness here is {wording.losses_text(calculation.loss_pct, 3)} ({basis})."
    if calculation.section.loss_pct != calculation.loss_pct:
        sentence += (
            " With less loss, the code's formula gives a lower resistance. Corrosion may not raise a rating, so the "
            f"section is rated with this loss instead: {wording.losses_text(calculation.section.loss_pct, 3)}."
        )
    return sentence


def _add_plastic_moment(sheet: Worksheet, section: PlasticSection) -> None:
    if section.steel_force_kip <= section.slab_crushing_kip:
        equation, source = "D_p = P_s / (0.85 * fp_c * b)", "in the slab, since Ps ≤ Pc"
    else:
        equation, source = "D_p", "in the steel, where (Ps − Pc)/2 of it lies above"
    sheet.step("Plastic neutral axis", equation, section.dp_in, "in", source)
    rows: list[list[Cell]] = [
        [
            block.name,
            Number(block.width_in, 4),
            Number(block.depth_in, 4),
            Number(block.stress_ksi, 2),
            Number(block.force_kip, 2),
            Number(block.centroid_in, 3),
            Number(block.moment_kipft, 2),
        ]
        for block in section.blocks
    ]
    sheet.add(
        Paragraph("Each width is cut by its plate's loss. Tension is positive, and y is below the top of the slab.")
    )
    sheet.add(Table(("Part", "Width, in", "Depth, in", "Stress, ksi", "F, kip", "y, in", "F y/12, kip-ft"), rows))
    sheet.step("Plastic moment", "M_p", section.mp_kipft, "kip-ft", "LRFD D6.1: the sum of the last column")


def add_flange_stress(sheet: Worksheet, stress: FlangeStress) -> None:
    sheet.add(Heading(f"Stress in the {stress.flange} flange"))
    sheet.add(
        Paragraph(
            "A noncompact section is rated by flange stress, and this flange governs. The steel has the shape's listed "
            "A and I, less the lost part of each plate. The slab is uncracked. The centroid is measured down from the "
            "top of the steel, and c runs from it to the flange's face."
        )
    )
    rows: list[list[Cell]] = []
    for name, stage in zip(("s", "3n", "n"), stress.stages, strict=True):
        sheet.given(**{f"I_{name}": stage.inertia_in4, f"c_{name}": stage.fibre_in})
        numbers = ((stage.area_in2, 3), (stage.centroid_in, 3), (stage.inertia_in4, 1), (stage.fibre_in, 3))
        rows.append([stage.name, *(Number(*number) for number in numbers)])
    sheet.add(Table(("Section", "A, in²", "Centroid, in", "I, in⁴", "c, in"), rows))
    for title, equation, value in (
        ("Dead load", "f_DC = 12 * M_DC1 * c_s / I_s + 12 * M_DC2 * c_3n / I_3n", stress.dc),
        ("Wearing surface", "f_DW = 12 * M_DW * c_3n / I_3n", stress.dw),
        ("Live load", "f_LLIM = 12 * M_LLIM * max(c_n, 0) / I_n", stress.ll_im),
    ):
        sheet.step(title, equation, value, "ksi", "LRFD 6.10.1.1.1")
    if stress.flange == "bottom" or stress.rb == 1:
        sheet.step("Nominal stress", "F_n", stress.nominal, "ksi", "LRFD 6.10.7.2.2: Fy")
        return
    sheet.given(D_c=stress.dc_in, A_fc=stress.top_flange_area_in2, E=29_000)
    sheet.step("Web in compression", "D_c", stress.dc_in, "in", "of the steel alone, which is the most")
    equation = "R_b = max(0, 1 - D_c * t_wm / (600 * A_fc + 300 * D_c * t_wm) * (2 * D_c / t_wm - 5.7 * sqrt(E / F_y)))"
    sheet.step("Load shedding", equation, stress.rb, "", "LRFD 6.10.1.10.2; Afc is the top flange's remaining area")
    sheet.step("Nominal stress", "F_n = R_b * F_y", stress.nominal, "ksi", "LRFD 6.10.7.2.2")
