"""The steps of a calculation that find the loads."""

from bridgerater.analysis.rating.records import Distribution, GirderResult, Rating, StationMoments
from bridgerater.model.project import Project
from bridgerater.report.blocks import Cell, Heading, Number, Paragraph, Table, Worksheet

_DISTRIBUTION_TABLE = "LRFD Table 4.6.2.2.2b-1"


def add_dead_load(sheet: Worksheet, girder: GirderResult, rating: Rating) -> None:
    dead, moments = girder.dead_loads, rating.calculation.moments
    sheet.add(Heading("Dead load"))
    sheet.given(w_steel=dead.steel_klf, w_typed=girder.girder.dc1_klf, w_DC2=dead.dc2_klf, w_DW=dead.dw_klf)
    sheet.step("Station, from the left support", "x", rating.x_ft, "ft", "where RF is lowest")
    sheet.step("Slab", "w_slab = 0.150 * S * (t_s / 12)", dead.slab_klf, "klf", "concrete at 0.150 kcf")
    parts = "w_steel + w_slab"
    if dead.haunch_klf:
        sheet.step("Haunch", "w_haunch = 0.150 * (b_f * t_h / 144)", dead.haunch_klf, "klf", "as wide as the flange")
        parts += " + w_haunch"
    if girder.girder.dc1_klf:
        parts += " + w_typed"
    sheet.step("On the steel alone", f"w_DC1 = {parts}", dead.dc1_klf, "klf", "the shape's listed weight")
    for title, name, moment in (
        ("Girder and deck", "DC1", moments.dc1),
        ("Barriers and the like", "DC2", moments.dc2),
        ("Wearing surface", "DW", moments.dw),
    ):
        sheet.step(title, f"M_{name} = w_{name} * x * (L - x) / 2", moment, "kip-ft", "statics")


def add_distribution(sheet: Worksheet, project: Project, distribution: Distribution) -> None:
    sheet.add(Heading("Distribution factor"))
    source = "typed" if project.deck.modular_ratio else "LRFD C6.10.1.1.1b, by f′c"
    sheet.step("Modular ratio", "n", distribution.modular_ratio, "", source)
    if distribution.rule != "lever":
        sheet.step("Girder to mid-slab", "e_g = d / 2 + t_h + t_s / 2", distribution.eg_in, "in", "as built")
        sheet.step("Stiffness", "K_g = n * (I + A * e_g**2)", distribution.kg_in4, "in⁴", "LRFD Eq. 4.6.2.2.1-1")
        for title, equation, value in (
            ("Stiffness term", "K = K_g / (12 * L * t_s**3)", distribution.stiffness_term),
            ("One lane", "g_1 = 0.06 + (S / 14)**0.4 * (S / L)**0.3 * K**0.1", distribution.one_lane),
            ("Two or more lanes", "g_2 = 0.075 + (S / 9.5)**0.6 * (S / L)**0.2 * K**0.1", distribution.multi_lane),
        ):
            sheet.step(title, equation, value, "", _DISTRIBUTION_TABLE)
    for symbol, lever in zip(("g_L1", "g_L2"), distribution.lever_rule, strict=False):
        wheels = {f"a_{number}": away_ft for number, away_ft in enumerate(lever.wheels_ft, 1)}
        sheet.given(m=lever.multiple_presence, **wheels)
        equation = f"{symbol} = m * (({len(wheels)} * S - ({' + '.join(wheels)})) / (2 * S))"
        title = f"Lever rule, {lever.lanes} lane{'s' * (lever.lanes > 1)}"
        sheet.step(title, equation, lever.factor, "", "LRFD C4.6.2.2.1; a is a wheel's distance from the girder")
    governing, reason = {
        "formula": ("max(g_1, g_2)", "the larger"),
        "lesser": ("max(min(g_1, g_L1), min(g_2, g_L2))", "three girders: the lesser of formula and lever rule"),
        "lever": ("max(g_L1, g_L2)", "spacing over 16 ft"),
    }[distribution.rule]
    sheet.step("Lanes per girder", f"g = {governing}", distribution.factor, "", reason)


def add_live_load(sheet: Worksheet, moments: StationMoments) -> None:
    sheet.add(Heading("HL-93 live load"))
    sheet.add(
        Paragraph(
            "Each vehicle stands where it gives the largest moment at x. An axle at a has the influence ordinate "
            "η = a (L − x) / L when left of x, x (L − a) / L when right of it, and 0 when off the span."
        )
    )
    vehicles = (
        ("truck", moments.truck_axles, moments.truck, "LRFD 3.6.1.2.2"),
        ("tandem", moments.tandem_axles, moments.tandem, "LRFD 3.6.1.2.3"),
    )
    rows: list[list[Cell]] = [
        [
            f"{name.capitalize()}, axle {number}",
            Number(axle.weight_kip, 0),
            Number(axle.at_ft, 3),
            Number(axle.influence_ft, 4),
        ]
        for name, axles, _, _ in vehicles
        for number, axle in enumerate(axles, 1)
    ]
    sheet.add(Table(("Axle", "P, kip", "a, ft", "η, ft"), rows))
    for name, axles, moment, source in vehicles:
        for number, axle in enumerate(axles, 1):
            sheet.given(**{f"P_{number}": axle.weight_kip, f"eta_{number}": axle.influence_ft})
        terms = " + ".join(f"P_{number} * eta_{number}" for number in range(1, len(axles) + 1))
        sheet.step(f"Design {name}", f"M_{name} = {terms}", moment, "kip-ft", source)
    sheet.step("Design lane", "M_lane = 0.64 * x * (L - x) / 2", moments.lane, "kip-ft", "LRFD 3.6.1.2.4")
    equation = "M_LLIM = g * (1.33 * max(M_truck, M_tandem) + M_lane)"
    sheet.step("On the girder, with impact", equation, moments.ll_im, "kip-ft", "LRFD 3.6.1.3.1, 3.6.2.1")
