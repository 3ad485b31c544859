"""The calculation behind a rating factor, step by step."""

from bridgerater.analysis.rating.records import GirderResult, Rating
from bridgerater.model.project import Project
from bridgerater.report import wording
from bridgerater.report.blocks import Block, Heading, Worksheet
from bridgerater.report.factor_steps import add_condition_factor
from bridgerater.report.load_steps import add_dead_load, add_distribution, add_live_load
from bridgerater.report.section_steps import add_flange_stress, add_plastic_section


def calculation_blocks(project: Project, girder: GirderResult, rating: Rating) -> list[Block]:
    """For the station of `rating`, ending with every rating that is lowest at that station."""
    shape, calculation = girder.girder.section, rating.calculation
    sheet = Worksheet(
        L=girder.span_ft,
        x=rating.x_ft,
        S=project.bridge.girder_spacing_ft,
        t_s=project.deck.thickness_in,
        t_h=project.deck.haunch_in,
        fp_c=project.deck.fc_ksi,
        F_y=girder.girder.fy_ksi,
        d=shape.depth_in,
        b_f=shape.flange_width_in,
        t_f=shape.flange_thickness_in,
        t_w=shape.web_thickness_in,
        A=shape.area_in2,
        I=shape.ix_in4,
    )
    add_dead_load(sheet, girder, rating)
    add_distribution(sheet, project, girder.distribution)
    add_live_load(sheet, calculation.moments)
    add_plastic_section(sheet, girder, calculation)
    if calculation.stress:
        add_flange_stress(sheet, calculation.stress)
    add_condition_factor(sheet, project, girder, calculation)
    _add_rating_factors(sheet, rating, [each for each in girder.ratings if each.x_ft == rating.x_ft] or [rating])
    return sheet.blocks


def _add_rating_factors(sheet: Worksheet, rating: Rating, at_station: list[Rating]) -> None:
    calculation = rating.calculation
    sheet.add(Heading("Rating factor"))
    sheet.given(phi=calculation.phi, gamma_DC=calculation.gamma_dc, gamma_DW=calculation.gamma_dw)
    if calculation.stress:
        nominal, dc, dw, live, unit = "F_n", "f_DC", "f_DW", "f_LLIM", "ksi"
    else:
        nominal, dc, dw, live, unit = "M_n", "(M_DC1 + M_DC2)", "M_DW", "M_LLIM", "kip-ft"
    sheet.step("Capacity", f"C = phi_cs * phi * {nominal}", calculation.capacity, unit, "MBE Eq. 6A.4.2.1-2")
    dead = f"gamma_DC * {dc} + gamma_DW * {dw}"
    sheet.step("Factored dead load", f"Q_D = {dead}", calculation.factored_dead, unit, "MBE Table 6A.4.2.2-1")
    for each in at_station:
        sheet.given(gamma_LL=each.calculation.gamma_ll)
        if each.rf > 0:
            equation, source = f"RF = (C - Q_D) / (gamma_LL * {live})", "MBE Eq. 6A.4.2.1-1"
        else:
            equation, source = "RF", "the dead load exceeds the capacity"
        sheet.step(wording.case_title(each), equation, each.rf, "", source)
