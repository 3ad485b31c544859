"""What an owner files: the posting in plain words, the federal items, and the methods side by side."""

import datetime
import math
from collections.abc import Iterable, Mapping

from bridgerater.analysis.codes.vehicles import KIP_PER_TON
from bridgerater.analysis.rating.posting import SIGN_CLASSES, Posting
from bridgerater.analysis.rating.records import Result, lowest
from bridgerater.model.options import Method
from bridgerater.report import wording
from bridgerater.report.blocks import Block, Cell, Number, Paragraph, Table, rf_cell
from bridgerater.report.formats import rf_text

_CLASS_TITLES = {
    "single-unit": "single-unit trucks",
    "semi-trailer": "semi-trailers",
    "truck-and-trailer": "trucks with trailers",
}
_SNBI_VEHICLES = {"Type 3": "3", "Type 3S2": "3S2", "Type 3-3": "3-3", "Lane-type": "LA"}
POSTING_ITEMS = tuple(f"B.EP.0{each}" for each in range(1, 5))
_COMMON_VEHICLES = ("Type 3", "Type 3S2", "Type 3-3")


def posting_sentences(posting: Posting) -> list[str]:
    """The recommendation first."""
    if posting.status == "close":
        conditions = [each.rating.condition for each in posting.safe_loads]
        is_assumed = any(each.state > 2 and not each.is_measured for each in conditions)
        caveat = "This rests on a condition state's assumed loss: measure the loss, and rate again."
        return ["Close the bridge: it cannot carry a legal truck of 3 tons.", *[caveat] * is_assumed]
    limits = [f"{_CLASS_TITLES.get(name, name)} {tons} tons" for name, tons in posting.limits_tons.items() if tons]
    barred = [_CLASS_TITLES.get(name, name) for name, tons in posting.limits_tons.items() if not tons]
    sentences = [f"Post the bridge: {', '.join(limits)}."] if limits else []
    sentences += [f"Keep {wording.listed(barred)} off the bridge."] if barred else []
    if posting.status == "open":
        sentences.append("No posting is needed for the legal loads that were rated.")
    if posting.status == "not rated":
        sentences.append("No legal load was rated, so there is no posting advice.")
    if sign := posting.emergency:
        sentences.append(
            f"Emergency vehicles, on or near the Interstate: single axle {sign.single_axle_tons} tons, "
            f"tandem {sign.tandem_tons} tons, gross {sign.gross_tons} tons."
        )
    return sentences


def permit_sentences(result: Result) -> list[str]:
    permits = [rating for _, rating in result.by_vehicle() if rating.level == "permit"]
    verdicts = (
        ("pass", "passes", [each for each in permits if each.rf >= 1]),
        ("fail", "fails", [each for each in permits if each.rf < 1]),
    )
    return [
        f"Permit {found[0].vehicle} {one}: RF {rf_text(found[0].rf)}."
        if len(found) == 1
        else f"{len(found)} permits {many}: the lowest is {lowest(found).vehicle}, at {rf_text(lowest(found).rf)}."
        for many, one, found in reversed(verdicts)
        if found
    ]


def sign_rows(posting: Posting) -> list[tuple[str, str]]:
    """The weight-limit sign's three lines, if there is a sign."""
    if posting.status != "post" or not posting.limits_tons.keys() & SIGN_CLASSES.keys():
        return []
    tons = [posting.limits_tons.get(name) for name in SIGN_CLASSES]
    texts = ["legal" if each is None else f"{each} T" if each else "none" for each in tons]
    return list(zip(("Single unit", "Semi-trailer", "With trailer"), texts, strict=True))


def posting_blocks(posting: Posting) -> list[Block]:
    rule = "W (RF − 0.3)/0.7, and 0 under an RF of 0.3 (MBE 6A.8.3)" if posting.by_formula else "RF × W"
    rows: list[list[Cell]] = [
        [
            each.rating.vehicle,
            rf_cell(each.rating.rf),
            Number(each.rating.weight_kip / KIP_PER_TON, 2),
            Number(each.tons, 2) if each.rating.rf < 1 else "no limit",
        ]
        for each in posting.safe_loads
    ]
    note = (
        f"Where RF is under 1, the safe load is {rule}. Each figure of the sign is the least of its class, rounded "
        "down. The NRL only screens the SU trucks. A sign raises no truck's legal weight. The owner decides the "
        "posting."
    )
    table = [Paragraph(note), Table(("Legal load", "RF", "W, tons", "Safe load, tons"), rows)] if rows else []
    return [Paragraph(" ".join(posting_sentences(posting))), *table]  # type: ignore[list-item]


def federal_items(result: Result, posting: Posting) -> list[tuple[str, str, str]]:
    """The SNBI load-rating items: code, name and value. Factors are rounded down."""
    bridge, method, worst = (
        result.project.bridge,
        result.project.rating.method,
        [rating for _, rating in result.by_vehicle()],
    )

    def factor(*levels: str) -> str:
        factors = [each.rf for each in worst if each.level in levels]
        return _two_decimals(min(factors)) if factors else ""

    routine = {truck.name for truck in result.project.trucks if truck.kind == "routine-permit"}
    passes = [each.rf >= 1 for each in worst if each.vehicle in routine]
    items = [
        ("B.LR.01", "Design load", bridge.design_load),
        ("B.LR.02", "Design method", bridge.design_method),
        ("B.LR.03", "Load rating date", f"{datetime.date.today():%Y%m%d}"),
        ("B.LR.04", "Load rating method", "" if method == "NCHRP 301" else method),
        ("B.LR.05", "Inventory load rating factor", factor("inventory")),
        ("B.LR.06", "Operating load rating factor", factor("operating")),
        ("B.LR.07", "Controlling legal load rating factor", factor("legal", "emergency")),
        ("B.LR.08", "Routine permit loads", ("A" if all(passes) else "B" if any(passes) else "C") if passes else ""),
    ]
    for rating in (each for each in worst if each.level in ("legal", "emergency")):
        items.append(("B.EP.01", "Legal load configuration", _SNBI_VEHICLES.get(rating.vehicle, rating.vehicle[:15])))
        items.append(("B.EP.02", "Legal load rating factor", _two_decimals(rating.rf)))
        name = next((name for name, members in SIGN_CLASSES.items() if rating.vehicle in members), rating.vehicle)
        tons = (
            posting.emergency.gross_tons
            if rating.level == "emergency" and posting.emergency
            else posting.limits_tons.get(name)
        )
        if rating.rf < 1 and tons is not None and posting.status != "close":
            items += [
                ("B.EP.03", "Posting type", "G" if rating.level == "emergency" else "T"),
                ("B.EP.04", "Posting value, tons", str(tons)),
            ]
    return items


def _two_decimals(rf: float) -> str:
    return f"{min(math.floor(100 * rf + 1e-9) / 100, 99.99):.2f}"


def posting_items(items: Iterable[tuple[str, str]]) -> list[dict[str, str]]:
    """For each legal load, its values by their codes."""
    loads: list[dict[str, str]] = []
    for code, value in items:
        loads += [{}] * (code == POSTING_ITEMS[0])
        if code in POSTING_ITEMS:
            loads[-1][code] = value
    return loads


def federal_blocks(result: Result, posting: Posting) -> list[Block]:
    items = federal_items(result, posting)
    loads = [[load.get(code, "") for code in POSTING_ITEMS] for load in posting_items(each[::2] for each in items)]
    note = "Factors are rounded down. A blank item was not rated."
    if result.project.rating.method == "NCHRP 301":
        note += " The federal inventory has no code for NCHRP 301: file a rating by another method."
    blocks: list[Block] = [
        Paragraph(note),
        Table(("Item", "Name", "Value"), [item for item in items if item[0].startswith("B.LR")]),
    ]
    return blocks + [
        Table(("B.EP.01 Configuration", "B.EP.02 Factor", "B.EP.03 Posting type", "B.EP.04 Tons"), loads)
    ] * bool(loads)


def methods_blocks(by_method: Mapping[Method, Result], girder_name: str) -> list[Block]:
    """The lowest ratings of one girder by each method, then the terms of one rating that they all make."""
    girders = [result.girder(girder_name) for result in by_method.values()]
    rows: list[list[Cell]] = []
    loads = dict.fromkeys((each.level, each.vehicle) for girder in girders for each in girder.ratings)
    for title, level, vehicle in (
        ("Design load, inventory", "inventory", None),
        ("Design load, operating", "operating", None),
        *((name, level, name) for level, name in loads if level not in ("inventory", "operating")),
    ):
        found = [girder.governing(level, vehicle) if girder.matching(level, vehicle) else None for girder in girders]
        rows.append(
            [title, *(f"{rf_cell(each.rf)}, {wording.check_in_sentence(each)}" if each else "" for each in found)]
        )
    blocks: list[Block] = [
        Paragraph(
            f"Girder {girder_name}. LRFR's design load is HL-93; LFR's and ASR's is HS20; NCHRP 301 rates only its "
            "own legal loads."
        ),
        Table(("Lowest RF", *by_method), rows),
    ]
    vehicle = next(
        (name for name in _COMMON_VEHICLES if all(girder.matching("legal", name) for girder in girders)), None
    )
    if vehicle is None:
        return blocks
    # Not every method has a service check, so it is the strength check that is lowest by any of them.
    strength = [each for girder in girders for each in girder.matching("legal", vehicle) if each.check != "service"]
    weakest = min(strength, key=lambda each: each.rf)
    ratings = [girder.governing("legal", vehicle, weakest.check) for girder in girders]
    terms = [rating.calculation for rating in ratings]
    rows = [
        ["Limit", *(f"{each.limit.name}, {each.limit.unit}" for each in terms)],
        ["Nominal resistance", *(Number(each.limit.nominal, 1) for each in terms)],
        ["× φc φs, φ, or the allowable share", *(Number(each.reduction * each.limit.phi, 3) for each in terms)],
        ["Factors on DC, DW", *(f"{each.gamma_dc:.2f}, {each.gamma_dw:.2f}" for each in terms)],
        ["Factored dead load", *(Number(each.factored_dead, 1) for each in terms)],
        ["Distribution factor, lanes", *(Number(each.live.factor, 3) for each in terms)],
        ["Impact", *(Number(each.live.impact, 3) for each in terms)],
        ["Live load with impact", *(Number(each.ll_im, 1) for each in terms)],
        ["Live-load factor", *(Number(each.gamma_ll, 2) for each in terms)],
        ["RF", *(rf_cell(rating.rf) for rating in ratings)],
    ]
    title = f"Why they differ: {vehicle} in {weakest.check.replace('-', ' ')}"
    return [*blocks, Table((title, *by_method), rows, frozenset({len(rows) - 1}))]
