"""Tables of results: ratings, comparisons and stations."""

from collections.abc import Iterable, Sequence

import numpy as np

from bridgerater.analysis.rating.records import GirderResult, Rating
from bridgerater.report import wording
from bridgerater.report.blocks import Block, Cell, Number, Paragraph, Table, rf_cell

_TABULATED_INTERVALS = 20
STATION_NOTE = (
    "Moments are unfactored, in kip-ft; LL+IM is on the girder. A station between two zones has a row for each side. "
    "Loss is the largest of any plate. The critical station is in bold."
)
STRESS_NOTE = "Rows marked ksi are noncompact, and give the governing flange's stresses in place of moments."
ALLOWABLE_NOTE = (
    "The allowable loss is the measured loss at which RF falls to 1.0: measure first where it is least. "
    "“None” means that RF is under 1.0 with no loss, and 100 that flexure never takes it there; shear or bearing will."
)


def ratings_table(girders: Sequence[GirderResult]) -> Table:
    """Every rating at its worst station. The lowest of several girders is in bold."""
    pairs = [(girder, rating) for girder in girders for rating in girder.ratings]
    rows: list[list[Cell]] = [
        [
            girder.name,
            f"{rating.method} {wording.case_title(rating)}",
            wording.CHECKS[rating.check],
            rf_cell(rating.rf),
            Number(rating.x_ft, 2),
            Number(rating.phi_c, 3),
            Number(rating.distribution_factor, 4),
            Number(rating.ll_im, 1),
        ]
        for girder, rating in pairs
    ]
    lowest = min(girders, key=lambda girder: girder.governing().rf)
    bold = frozenset(row for row, (girder, _) in enumerate(pairs) if girder is lowest and len(girders) > 1)
    return Table(("Girder", "Load", "Check", "RF", "At, ft", "φc", "g", "LL+IM, kip-ft"), rows, bold)


def comparisons_table(girders: Sequence[GirderResult]) -> Table | None:
    rows: list[list[Cell]] = [
        [
            girder.name,
            comparison.title,
            *(rf_cell(rating.rf) for rating in comparison.ratings),
            Number(comparison.ratings[0].x_ft, 2),
            Number(comparison.ratings[0].phi_c, 3),
        ]
        for girder in girders
        for comparison in girder.comparisons
    ]
    levels = [f"RF {rating.level}" for rating in girders[0].ratings]
    return Table(("Girder", "Comparison (never governs)", *levels, "At, ft", "φc"), rows) if rows else None


def station_table(girder: GirderResult, *, every_station: bool = False, with_unit: bool = False) -> Table:
    """Twentieth points, both sides of each change of zone, and the critical station."""
    stations, critical = girder.stations, girder.governing()
    x_ft = stations.x_ft
    step = x_ft / girder.span_ft * _TABULATED_INTERVALS
    changes = stations.zone[1:] != stations.zone[:-1]
    wanted = every_station | (np.abs(step - step.round()) < 1e-6) | np.r_[changes, False] | np.r_[False, changes]
    wanted &= (step > 1e-3) & (step < _TABULATED_INTERVALS - 1e-3)  # RF has no value at a support
    has_stress = with_unit or bool(stations.is_stress.any() or critical.calculation.stress)

    def row(x: float, state: int, terms: Iterable[float], is_stress: bool, factors: Iterable[float]) -> list[Cell]:
        loss_pct, phi_c, *effects = terms
        unit = ["ksi" if is_stress else "kip-ft"] if has_stress else []
        numbers = [Number(effect, 2 if is_stress else 1) for effect in effects]
        return [
            Number(x, 2),
            f"CS{state}",
            Number(loss_pct, 2),
            Number(phi_c, 3),
            *numbers,
            *unit,
            *map(rf_cell, factors),
        ]

    terms = [stations.loss_pct.max(axis=0), stations.phi_c, stations.nominal, stations.dc, stations.dw, stations.ll_im]
    chosen = np.flatnonzero(wanted)
    rows = [
        row(
            float(x_ft[i]),
            girder.zones[stations.zone[i]].state,
            [float(term[i]) for term in terms],
            stations.is_stress[i],
            stations.rf[:, i].tolist(),
        )
        for i in chosen
    ]
    same = (np.abs(x_ft[chosen] - critical.x_ft) < 1e-6) & (np.abs(stations.rf[0, chosen] - critical.rf) < 1e-9)
    if same.any():
        bold = int(same.argmax())
    else:
        bold = int(np.searchsorted(x_ft[chosen], critical.x_ft))
        calculation = critical.calculation
        factors = [rating.rf for rating in girder.ratings]
        rows.insert(bold, row(critical.x_ft, calculation.state, _terms(critical), bool(calculation.stress), factors))
    columns = ["x, ft", "State", "Loss, %", "φc", "Mn", "DC", "DW", "LL+IM", *["Unit"] * has_stress]
    return Table([*columns, *(f"RF {rating.level}" for rating in girder.ratings)], rows, frozenset({bold}))


def _terms(rating: Rating) -> list[float]:
    calculation = rating.calculation
    return [
        max(calculation.loss_pct),
        rating.phi_c,
        calculation.nominal,
        calculation.dc,
        calculation.dw,
        calculation.ll_im,
    ]


def station_blocks(girder: GirderResult) -> list[Block]:
    note = f"{STATION_NOTE} {STRESS_NOTE}" if girder.stations.is_stress.any() else STATION_NOTE
    return [Paragraph(note), station_table(girder)]


def allowable_blocks(girder: GirderResult) -> list[Block]:
    return [Paragraph(ALLOWABLE_NOTE), allowable_table(girder)]


def allowable_table(girder: GirderResult, *, every_station: bool = False) -> Table:
    allowable = girder.allowable_loss
    last = len(allowable.x_ft) - 1
    stride = 1 if every_station else last // _TABULATED_INTERVALS
    least = int(allowable.loss_pct[0].argmin())
    stations = sorted({least, *range(stride, last, stride)})
    rows: list[list[Cell]] = [
        [
            Number(float(allowable.x_ft[i]), 2),
            *(
                "None" if fails else Number(loss_pct, 2)
                for loss_pct, fails in zip(
                    allowable.loss_pct[:, i].tolist(), allowable.fails_when_sound[:, i], strict=True
                )
            ),
        ]
        for i in stations
    ]
    columns = ["x, ft", *(f"Allowable loss, {rating.level}, %" for rating in girder.ratings)]
    return Table(columns, rows, frozenset({stations.index(least)}))
