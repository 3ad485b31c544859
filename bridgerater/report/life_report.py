"""An I-girder's remaining life, in words, tables and charts."""

from typing import Any

from bridgerater.analysis.codes.nchrp301_traffic import site_effect
from bridgerater.analysis.life.study import GirderLife
from bridgerater.report import reliability_steps as shared
from bridgerater.report import wording
from bridgerater.report.blocks import (
    Block,
    Cell,
    Chart,
    Charts,
    Heading,
    Number,
    Paragraph,
    Series,
    Table,
    Worksheet,
    rf_cell,
    warning_paragraphs,
)
from bridgerater.report.calculation import resistance_blocks
from bridgerater.report.formats import short
from bridgerater.report.inputs import INPUT_COLUMNS, input_rows, list_table
from bridgerater.report.reliability_steps import beta_cell, beta_text, year_text
from bridgerater.report.unit_systems import US

_YEARS = "Years after the inspection"
_SOURCES = wording.FACTOR_SOURCES | {
    "override": "The engineer's override",
    "none": "No condition factor",
    "as-built": "The girder as built",
}


def repair_sentence(girder: GirderLife) -> str:
    year, target = girder.repair_year, short(girder.life.target_beta)
    if year is None:
        return f"β stays at or above {target} for all {girder.life.years} years."
    if girder.beta[year] is None:
        return f"β is not known from year {year}: FORM did not converge."
    check = wording.CHECK_NAMES[girder.governing_check(year)].lower()
    where = f"{check} at {girder.checks[girder.governing_check(year)].x_ft[year]:.1f} ft"
    if year == 0:
        return f"β is under {target} already; it is lowest in {where}."
    return f"Repair by year {year}, when β falls under {target}; it is then lowest in {where}."


def posting_sentence(girder: GirderLife) -> str:
    year, emergency = girder.posting_year, girder.emergency_year
    if not girder.legal_rf:
        text = "No legal truck is rated, so there is no year of posting."
    elif year is None:
        text = f"Legal trucks need no posting within {girder.life.years} years."
    else:
        text = f"Posting begins in year {year}." if year else "It needs posting already."
    if emergency is None or (year is not None and year <= emergency):
        return text
    return f"{text} Emergency vehicles need a sign {f'from year {emergency}' if emergency else 'already'}."


def works_sentence(girder: GirderLife) -> str:
    if (without := girder.without_works) is None:
        return ""
    horizon, works = girder.life.years, girder.girder.works
    planned = "the planned " + (works[0].action if len(works) == 1 else "works")
    changes = [
        f"{what} {_when(then, horizon)}"
        for what, then, now in (
            ("repair would be due", without.repair_year, girder.repair_year),
            ("posting would begin", without.posting_year, girder.posting_year),
        )
        if then != now
    ]
    for year, when in ((0, "today"), (horizon, f"in year {horizon}")):
        then, now = (beta_text(each.beta[year]) for each in (without, girder))
        changes += [f"β {when} would be {then}, not {now}"] * (then != now)
    text = f"Without {planned}, {'; '.join(changes) or 'these dates and the last β would be the same'}."
    if girder.next_repair_year == girder.repair_year:
        return text
    if girder.next_repair_year == girder.last_repair_year:
        return f"{text} The last repair does not bring β back to the target."
    return f"{text} After the last repair, the next is due {_when(girder.next_repair_year, horizon)}."


def _when(year: int | None, horizon: int) -> str:
    return "in " * bool(year) + year_text(year, horizon)


def today_text(girder: GirderLife) -> str:
    return (
        "today, as repaired"
        if any((each.year, each.action) == (0, "repair") for each in girder.girder.works)
        else "today"
    )


def sentences(girder: GirderLife) -> list[str]:
    today = f"β is {beta_text(girder.beta[0], girder.life.target_beta)} {today_text(girder)}." * (
        girder.beta[0] is not None
    )
    return [each for each in (today, repair_sentence(girder), posting_sentence(girder), works_sentence(girder)) if each]


def _rf_title(girder: GirderLife, check: str) -> str:
    return wording.check_title(girder.today.governing(check=check), brief=True)


def year_charts(girder: GirderLife) -> tuple[Chart, Chart]:
    years, target, without = girder.years, girder.life.target_beta, girder.without_works
    beta = [Series("System", years, girder.beta, "main")]
    beta += [Series(wording.BRIEF_CHECK_NAMES[check], years, each.beta, check) for check, each in girder.checks.items()]
    rf = [Series(_rf_title(girder, check), years, each, check) for check, each in girder.rf.items()]
    if without:
        beta.append(Series("No works", years, without.beta, "other"))
        rf.append(Series("No works", years, without.legal_rf or without.lowest_rf, "other"))
    leading, repair, posting = girder.today.matching(), girder.repair_year, girder.posting_year
    load = wording.case_title(leading[0]) if leading[0].level != "legal" else "legal trucks"
    if girder.legal_rf:
        rf.append(Series("Legal trucks", years, girder.legal_rf, "main"))
    limits = shared.beta_limits([each.y for each in beta if each.style != "other"], target)
    dot = None if repair is None or (at := girder.beta[repair]) is None else (repair, max(at, limits[0]))
    return (
        Chart(f"β, target {short(target)}", _YEARS, "β", beta, target, y_limits=limits, dot=dot),
        Chart(
            f"RF: {load}" + " by check, and legal trucks" * (load != "legal trucks"),
            _YEARS,
            "Rating factor",
            rf,
            1.0,
            y_limits=(0, max(1.8 * max(girder.lowest_rf), 1.1 * max(girder.legal_rf, default=0), 1.5)),
            dot=None if posting is None else (posting, girder.legal_rf[posting]),
        ),
    )


def span_chart(girder: GirderLife) -> Chart:
    series = [
        Series(
            wording.BRIEF_CHECK_NAMES[check],
            x_ft.tolist(),
            beta.tolist(),
            check,
            "points" if check == "bearing" else "line",
        )
        for check, (x_ft, beta) in girder.along_span.items()
    ]
    target, lowest = girder.life.target_beta, girder.checks[girder.governing_check(0)]
    least = lowest.beta[0] or 0
    return Chart(
        "β today",
        "Distance from the first support, ft",
        "β",
        series,
        target,
        (0, girder.today.length_ft),
        (min(least - 0.5, 0), max(least + 4, target + 2)),
        dot=None if lowest.beta[0] is None else (lowest.x_ft[0], least),
    )


def years_table(girder: GirderLife, *, every_year: bool = False) -> Table:
    telling = (
        girder.repair_year,
        girder.posting_year,
        *(max(each.year - before, 0) for each in girder.girder.works for before in (0, 1)),
    )
    years = girder.years if every_year else shared.shown_years(girder.life.years, telling)
    columns = ["Year", "Bare face, in", "System β"]
    for check in girder.checks:
        columns += [f"{wording.BRIEF_CHECK_NAMES[check]} β", "at, ft"]
    rows: list[list[Cell]] = [
        [
            Number(year, 0),
            Number(girder.face_loss_in[year], 4),
            beta_cell(girder.beta[year]),
            *(
                cell
                for each in girder.checks.values()
                for cell in (beta_cell(each.beta[year]), Number(each.x_ft[year], 1))
            ),
            *(rf_cell(each[year]) for each in (girder.lowest_rf, girder.legal_rf) if each),
            *(rf_cell(each[year]) for each in girder.rf.values() if every_year),
        ]
        for year in years
    ]
    columns += [
        "RF",
        *["Legal RF"] * bool(girder.legal_rf),
        *(f"{_rf_title(girder, check)} RF" for check in girder.rf if every_year),
    ]
    return Table(columns, rows, frozenset(row for row, year in enumerate(years) if year == girder.repair_year))


def source_blocks(girder: GirderLife) -> list[Block]:
    sources = girder.source_betas
    rows: list[list[Cell]] = [
        [
            _SOURCES[each.source]
            + " (not for a rating with these ranges)"
            * (each.source == "mbe" and girder.girder.inspection.ranges == "ndor"),
            Number(each.phi_c, 3),
            rf_cell(each.rf),
            *((beta_cell(each.beta), beta_cell(each.beta_next)) if each.rf else ("RF is 0", "")),
        ]
        for each in sources
    ]
    used = "override" if girder.girder.inspection.phi_c_override else girder.project.rating.condition_factor
    note = (
        "HL-93 is scaled until strength flexure rates exactly 1 at inventory, and β in flexure is found under that "
        "load. A φc does its job if it keeps β at or above that of the girder as built, until the next inspection."
    )
    columns = ("Source of φc", "φc", "RF", "β at RF = 1, today", f"in year {sources[0].next_year}")
    return [
        Paragraph(note),
        Table(columns, rows, frozenset(row for row, each in enumerate(sources) if each.source == used)),
    ]


def _corrosion_blocks(girder: GirderLife, check: str, year: int, unit: str) -> list[Block]:
    found, sheet = girder.design_corrosion(check, year), Worksheet()
    is_unbraced = check == "negative-flexure" or (check == "flexure" and not girder.project.deck.holds_top_flange)
    note = (
        f"This is the likeliest way to fail. The steel here has been bare for t = {short(found.bare_years, 2)} years. "
        "C is the growth law's, with the values at the point below, and comes off both faces. Each mean load is its "
        "nominal times its bias."
    )
    sheet.add(Paragraph(note + " The weakest section between the braces counts too." * is_unbraced))
    rows: list[list[Cell]] = [
        [
            plate,
            Number(thickness_in, 3),
            Number(start_pct, 2),
            Number(face_in * (loss_pct > start_pct), 4),
            Number(loss_pct, 2),
        ]
        for plate, thickness_in, start_pct, face_in, loss_pct in zip(
            wording.PLATES.values(), found.thickness_in, found.start_pct, found.face_in, found.losses_pct, strict=True
        )
    ]
    sheet.add(Table(("Plate", "Thickness, in", "Loss at the start, %", "C, in", "Loss at the point, %"), rows))
    life, law, point = girder.life, girder.aging.law, girder.design_point(check, year)
    drawn = {term.name: term.value for term in point.terms} if point else {}
    if life.growth == "power" and found.bare_years:
        alpha = 1.0 if life.has_random_law else max(drawn.get("depth", life.statistics.depth.bias), 0)
        sheet.given(
            alpha=alpha,
            A=drawn.get("a", law.a_microns),
            B=drawn.get("b", law.b),
            k_s=law.shelter,
            k_d=law.salt,
            t=found.bare_years,
        )
        sheet.step(
            "Loss of a face",
            "C = alpha * A * t**B * k_s * k_d / 25400",
            found.face_in[1],
            "in",
            "ks for shelter, kd for salt",
        )
    if (traffic := girder.traffic) and traffic.trucks[found.site]:
        means, covs = traffic.terms[..., found.site].tolist()
        sheet.given(**dict(zip(("a", "m", "HW", "I", "lam_g"), means, strict=True)))
        source = (
            f"{traffic.trucks[found.site]}; a is on this girder. COVs: {', '.join(short(each, 3) for each in covs[1:])}"
        )
        sheet.step(
            "Mean of the site's traffic",
            "mu = a * m * HW * I * lam_g / 2",
            float(site_effect(traffic.terms)[0][found.site]),
            unit,
            source,
        )
    return sheet.blocks


def calculation_blocks(girder: GirderLife, year: int) -> list[Block]:
    check = girder.governing_check(year)
    point, x_ft = girder.design_point(check, year), girder.checks[check].x_ft[year]
    blocks: list[Block] = [
        Heading(f"Design point in year {year}: {wording.CHECK_NAMES[check].lower()} at {x_ft:.2f} ft")
    ]
    unit = "kip-ft" if "flexure" in check else "kip"
    blocks += _corrosion_blocks(girder, check, year, unit) if point else []
    rated = girder.design_rating(check, year) if point else None
    source = "LRFR's, with no φ" + (
        ", as worked below" if rated else ". To see its steps, rate these losses as measured"
    )
    blocks += shared.design_point_blocks(point, unit, US, source)
    if girder.beta[year] is not None:
        blocks.append(shared.system_paragraph(girder.system_bounds(year), girder.beta[year]))
    return blocks + (resistance_blocks(*rated) if rated else [])


def sampling_blocks(girder: GirderLife) -> list[Block]:
    return shared.sampling_blocks(
        girder.life.target_beta,
        [
            (wording.CHECK_NAMES[check], year, girder.checks[check].beta[year], each)
            for check, year, each in girder.sampling_checks
        ],
    )


def _growth_blocks(girder: GirderLife) -> list[Block]:
    life, law = girder.life, girder.aging.law
    alpha = 1.0 if life.has_random_law else life.statistics.depth.bias
    sheet = Worksheet(
        alpha=alpha, A=law.a_microns, B=law.b, k_s=law.shelter, k_d=law.salt, t=life.years, r=life.rate_in_per_year or 0
    )
    formula = {"measured": "alpha * r * t", "steady": "alpha * A * 2**B * k_s * k_d * t / (2 * 25400)"}
    sheet.step(
        f"Mean loss of a bare, sound face by year {life.years}",
        f"C = {formula.get(life.growth, 'alpha * A * t**B * k_s * k_d / 25400')}".replace(
            "alpha * ", "alpha * " * (not life.has_random_law)
        ),
        girder.face_loss_in[-1],
        "in",
        "r is the measured rate" if life.growth == "measured" else "Komp; A in µm, ks for shelter, kd for salt",
    )
    if life.growth == "continued":
        sheet.add(
            Paragraph(
                "A plate that has lost c from each face starts at the age t0 at which this law gives c, and loses "
                "C(t0 + t) − C(t0)."
            )
        )
    if traffic := girder.traffic:
        sheet.add(
            Paragraph(
                f"The live load is NCHRP 301's site traffic (its Table 13), in category {traffic.category} by the "
                "ADTT and its data sheet."
            )
        )
    return sheet.blocks


def input_blocks(girder: GirderLife) -> list[Block]:
    life, law = girder.life, girder.aging.law
    by_site = (
        {}
        if life.growth == "measured"
        else {key: (value, "for the steel and site") for key, value in vars(law).items()}
    )
    idle = (
        ("a_microns", "b", "shelter", "salt", "a_cov", "b_cov") if life.growth == "measured" else ("rate_in_per_year",)
    )
    used = life.model_copy(update=dict.fromkeys(idle))
    unused = ["live"] * (girder.traffic is not None) + ["depth"] * life.has_random_law
    return [
        Table(INPUT_COLUMNS, input_rows(used, by_site)),
        *_growth_blocks(girder),
        shared.statistics_table(life.statistics, unused),
    ]


def life_blocks(girder: GirderLife) -> list[Block]:
    """All of one girder's pages."""
    blocks: list[Block] = [
        Paragraph(" ".join(sentences(girder)), is_answer=True),
        *warning_paragraphs(girder.warnings),
        Charts(year_charts(girder), 250),
        Paragraph(
            "The dots mark the year to repair and the year that posting begins. The NRL only screens, and is left out."
        ),
        Charts((span_chart(girder),), 160),
        years_table(girder),
    ]
    blocks += [Heading("Planned works"), list_table(girder.girder.works)] if girder.girder.works else []
    blocks += [Heading("What each φc gives"), *source_blocks(girder)]
    for year in sorted({0, girder.telling_year}):
        blocks += calculation_blocks(girder, year)
    return [*blocks, Heading("Check by sampling"), *sampling_blocks(girder), Heading("Inputs"), *input_blocks(girder)]


ASSUMPTIONS = (
    "Year 0 is the inspection. β is that of one girder as it stands in one year, under the live-load model's extreme; "
    "it is not summed over the years. There are no load factors and no φc in it, and Service II has no β.",
    "Where only a state is known, today's loss is uniform over its range. A measured loss is exact. Both faces of "
    "each plate of the profile then corrode; steel in CS1 starts when its coating fails.",
    "The system is the strength checks in series, each at its worst station and with its own Z.",
    "A later year's RF takes the mean growth on top of the rated loss, with today's φc or a measured loss's if that "
    "is lower.",
    "A repair restores the steel as built and paints it. Paint stops the loss for its life.",
    shared.UNCONFIRMED,
)


def girder_to_dict(girder: GirderLife, *, with_sampling: bool = False) -> dict[str, Any]:
    data: dict[str, Any] = {
        "name": girder.name,
        "years": list(girder.years),
        "beta": list(girder.beta),
        "repair_year": girder.repair_year,
        "posting_year": girder.posting_year,
        "emergency_year": girder.emergency_year,
        "rf": list(girder.lowest_rf),
        "legal_rf": list(girder.legal_rf),
        "rf_by_check": {check: list(each) for check, each in girder.rf.items()},
        "checks": {
            check: {
                "beta": list(each.beta),
                "x_ft": list(each.x_ft),
                "today": {
                    "x_ft": girder.along_span[check][0].round(6).tolist(),
                    "beta": girder.along_span[check][1].tolist(),
                },
            }
            for check, each in girder.checks.items()
        },
        "importance": [
            {"year": year, "check": check, "shares": {term.name: term.share for term in point.terms}}
            for year in sorted({0, girder.telling_year})
            if (point := girder.design_point(check := girder.governing_check(year), year))
        ],
        "phi_c_sources": [dict(vars(each)) for each in girder.source_betas],
        "warnings": list(girder.warnings),
    }
    if without := girder.without_works:
        data["next_repair_year"] = girder.next_repair_year
        data["without_works"] = {
            "beta": list(without.beta),
            "repair_year": without.repair_year,
            "posting_year": without.posting_year,
        }
    if with_sampling:
        data["sampling"] = [
            {"check": check, "year": year, **vars(each)} for check, year, each in girder.sampling_checks
        ]
    return data
