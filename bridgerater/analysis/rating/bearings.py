"""Rates the web or its stiffeners over each support that has a bearing length or stiffeners."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from bridgerater.analysis.arrays import Floats, plain
from bridgerater.analysis.corrosion import states
from bridgerater.analysis.corrosion.profiles import PlateLosses, midspan_web_share, profile_losses
from bridgerater.analysis.rating.bearing_limits import bearing_limits, is_checked, loaded_web_ft
from bridgerater.analysis.rating.calculation import record
from bridgerater.analysis.rating.evaluation import reduction
from bridgerater.analysis.rating.inspected_girder import InspectedGirder
from bridgerater.analysis.rating.limits import Limit, rating_factor
from bridgerater.analysis.rating.live_loads import Effect
from bridgerater.analysis.rating.nchrp_rules import NchrpTerms
from bridgerater.analysis.rating.records import Calculation, Condition, Rating
from bridgerater.analysis.rating.structure import Structure
from bridgerater.model.inspection import Patch


@dataclass(frozen=True, eq=False)
class _Support:
    number: int
    x_ft: float
    condition: Condition
    limits: tuple[Limit, ...]
    reductions: Floats
    """[case]"""
    factors: Floats
    """[limit, case]"""


@lru_cache(maxsize=1024)
def _rate(
    structure: Structure,
    number: int,
    condition: Condition,
    local_growth_pct: float,
    patches: tuple[Patch, ...],
    nchrp_phi: float,
) -> _Support:
    dc1, dc2, dw = structure.dead.reactions_kip()[:, number - 1].tolist()
    limits = bearing_limits(structure.layout, number, condition.loss_pct, patches, local_growth_pct, dc1 + dc2, dw)
    reductions = structure.stress_share * reduction(structure, "bearing", condition.factor.value, nchrp_phi)
    live = structure.gamma_ll[0] * structure.live.reactions_kip[:, number - 1]
    headroom = np.array([limit.headroom(reductions, structure.dead_factors) for limit in limits])
    return _Support(
        number,
        structure.layout.bridge.supports_ft[number - 1],
        condition,
        limits,
        reductions,
        rating_factor(headroom, live),
    )


class Bearings:
    def __init__(self, girder: InspectedGirder) -> None:
        self._girder, self._structure = girder, girder.structure
        layout = self._structure.layout
        numbers = range(1, len(layout.bridge.supports_ft) + 1)
        self.unchecked = [number for number in numbers if not is_checked(layout.girder.bearing_at(number))]
        self._supports = [
            min(
                (
                    _rate(self._structure, number, *each, tuple(girder.patches), girder.nchrp_phi)
                    for each in self._conditions(number)
                ),
                key=lambda support: support.factors.min(),
            )
            for number in numbers
            if number not in self.unchecked
        ]

    @property
    def unmeasured_ft(self) -> list[float]:
        """Supports where a state with real loss had to be taken at the top of its range."""
        return [
            each.x_ft for each in self._supports if not each.condition.is_measured and each.condition.loss_pct.web > 1
        ]

    def curves(self) -> dict[tuple[str, str, str], tuple[Floats, Floats]]:
        if not self._supports:
            return {}
        x_ft = np.array([each.x_ft for each in self._supports])
        return {
            (case.level, case.vehicle, "bearing"): (x_ft, rf)
            for case, rf in zip(self._structure.cases, _factors(self._supports), strict=True)
        }

    def ratings(self) -> list[Rating]:
        return list(_ratings(self._structure, tuple(self._supports), self._girder.nchrp_terms))

    def _conditions(self, number: int) -> list[tuple[Condition, float]]:
        """Of each zone over the loaded web, with its local growth. Crippling goes with the square of the thickness,
        which φc does not cover, so a state that was not measured is taken at the top of its range."""
        girder, layout = self._girder, self._structure.layout
        found, x_ft = layout.girder.inspection, layout.bridge.supports_ft[number - 1]
        near_ft, far_ft = loaded_web_ft(layout, number)
        part, is_end = layout.part_at(x_ft), number in (1, len(layout.bridge.supports_ft))
        web_share = 1.0 if is_end else midspan_web_share(found.profile)
        conditions = []
        first, last = girder.zone_of(np.array([near_ft, far_ft]))
        for index in range(first, last + 1):
            zone = girder.zones[index]
            if zone.factor:
                top_pct = zone.range_top_pct or profile_losses(
                    found.profile, states.top_loss_pct(found.ranges, found.profile, zone.state)
                )
                conditions.append(
                    (Condition(part, zone.state, False, top_pct, web_share, zone.factor), zone.local_growth_pct)
                )
                continue
            ends_ft = np.array([max(zone.from_ft, near_ft), min(zone.to_ft, far_ft)])
            worst_pct = PlateLosses(*girder.losses.at(ends_ft, np.array([index, index])).max(axis=1).tolist())
            factor = self._structure.factors.for_measured(worst_pct, zone.step_loss_pct)
            conditions.append((Condition(part, zone.state, True, worst_pct, web_share, factor), zone.local_growth_pct))
        return conditions


def _factors(supports: Sequence[_Support]) -> Floats:
    """[case, support]"""
    return np.array([support.factors.min(axis=0) for support in supports]).T


@lru_cache(maxsize=16)  # a drag seldom reaches a bearing
def _ratings(structure: Structure, supports: tuple[_Support, ...], nchrp_terms: NchrpTerms) -> tuple[Rating, ...]:
    ratings = []
    for index, factors in enumerate(_factors(supports).round(9).tolist() if supports else ()):
        case, support = structure.cases[index], supports[factors.index(min(factors))]
        if min(factors) == np.inf:
            continue
        ratings.append(
            Rating(
                method=case.method,
                level=case.level,
                vehicle=case.vehicle,
                check="bearing",
                rf=max(float(support.factors[:, index].min()), 0.0),
                x_ft=support.x_ft,
                phi_c=support.condition.factor.value if structure.method == "LRFR" else 1.0,
                phi_s=1.0,
                distribution_factor=structure.live.reaction_factors(case.lanes)[support.number - 1],
                ll_im=float(structure.live.reactions_kip[index, support.number - 1]),
                weight_kip=case.weight_kip,
                find_condition=partial(getattr, support, "condition"),
                find_calculation=partial(_calculation, structure, support, index, nchrp_terms),
            )
        )
    return tuple(ratings)


def _calculation(structure: Structure, support: _Support, case: int, nchrp_terms: NchrpTerms) -> Calculation:
    factors = support.factors[:, case].tolist()
    limit = support.limits[factors.index(min(factors))]
    others = tuple(
        (each.name, max(rf, 0.0)) for each, rf in zip(support.limits, factors, strict=True) if each is not limit
    )
    dc1, dc2, dw = structure.dead.reactions_kip()[:, support.number - 1].tolist()
    place = (support.x_ft, Effect.REACTION, (dc1, dc2, dw))
    return record(
        structure, case, "bearing", *place, plain(limit), float(support.reductions[case]), None, others, nchrp_terms
    )
