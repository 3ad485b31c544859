"""Rates a girder with given zones of loss: along its length, at one station, and at its worst."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from bridgerater.analysis.arrays import Bools, Floats, Ints
from bridgerater.analysis.codes import nchrp301
from bridgerater.analysis.corrosion import profiles, states
from bridgerater.analysis.corrosion.profiles import PlateLosses
from bridgerater.analysis.rating import search
from bridgerater.analysis.rating.calculation import station_calculation, terms_along
from bridgerater.analysis.rating.evaluation import Evaluation, WeakestSections
from bridgerater.analysis.rating.nchrp_rules import resistance_terms
from bridgerater.analysis.rating.patches import patched_lengths
from bridgerater.analysis.rating.records import Calculation, Condition, Rating, Stations, Terms, Zone
from bridgerater.analysis.rating.structure import Structure
from bridgerater.analysis.rating.zones import ZoneLosses
from bridgerater.model.inspection import Patch

_FAR_ABOVE = 3.0
_STEEP_LOSS_PCT = 5.0  # between two stations; past it, their ratings say little of what lies between


class InspectedGirder:
    def __init__(
        self,
        structure: Structure,
        zones: Sequence[Zone],
        patches: Sequence[Patch] = (),
        *,
        by_plate: bool = False,
        refine: bool = True,
    ) -> None:
        """Without `refine`, nothing is sought between the samples."""
        self._refine = refine
        self.structure, self.zones, self.patches, self._by_plate = structure, tuple(zones), patches, by_plate
        self.losses = ZoneLosses(zones)
        self._step_loss_pct = np.array([zone.step_loss_pct for zone in zones])
        self._phi_c = np.array([zone.factor.value if zone.factor else np.nan for zone in zones])
        self._local_growth_pct = np.array([zone.local_growth_pct for zone in zones])
        self._patched = patched_lengths(patches, structure.layout.bridge.supports_ft)
        self.nchrp_terms = resistance_terms(structure, zones, has_patches=bool(patches))
        self.nchrp_phi = nchrp301.resistance_factor(self.nchrp_terms)
        patch_edges_ft = [x_ft for each in self._patched for x_ft in (each.from_ft, each.to_ft)]
        breaks_ft = search.distinct_breaks([*structure.breaks_ft, *self.losses.from_ft.tolist(), *patch_edges_ft])
        self._x_ft, self._cell = search.sample_stations(structure.grid_ft, breaks_ft)
        self.sampled = self._sample()
        if refine and (
            jumps_ft := search.jumps_ft(
                self._x_ft, self._cell, self._telling_changes(), lambda x: self.evaluate(x).changes_clause()
            )
        ):
            self._x_ft = np.array(sorted({*self._x_ft.tolist(), *jumps_ft}))
            self._cell = np.searchsorted(breaks_ft[1:], self._x_ft)
            self.sampled = self._sample()

    def _sample(self) -> Evaluation:
        self._weakest = WeakestSections(len(self.structure.layout.braces_ft) - 1)
        return self.evaluate(self._x_ft)

    def _telling_changes(self) -> Bools:
        """Where a clause changes between two stations, unless RF at both is too far above its least to matter."""
        changes = self.sampled.changes_clause()
        if changes.any():
            factors = self.sampled.rating_factors
            least = np.maximum(factors.min(axis=2, keepdims=True), 0)
            is_near = ((factors <= _FAR_ABOVE * least) & (factors < np.inf)).any(axis=1)
            is_steep = np.abs(np.diff(self.sampled.losses_pct)).max(axis=0) > _STEEP_LOSS_PCT
            changes &= is_near[:, 1:] | is_near[:, :-1] | is_steep
        return changes

    def nchrp_phi_if_measured(self) -> tuple[float, ...]:
        """With one more measured loss, in each state."""
        return tuple(
            nchrp301.resistance_factor(
                resistance_terms(self.structure, self.zones, has_patches=bool(self.patches), measured_state=state)
            )
            for state in states.STATES
        )

    def zone_of(self, x_ft: Floats) -> Ints:
        return np.searchsorted(self.losses.to_ft[:-1], x_ft)

    def evaluate(self, x_ft: Floats, cases: slice = slice(None), candidate: slice = slice(None)) -> Evaluation:
        zone = self.zone_of(x_ft)
        losses_pct, phi_c = self.losses.at(x_ft, zone), self._phi_c[zone]
        if (measured := np.isnan(phi_c)).any():
            phi_c[measured] = self.structure.factors.measured_values(
                losses_pct[:, measured], self._step_loss_pct[zone[measured]]
            )
        findings = {
            "by_plate": self._by_plate,
            "patched": self._patched,
            "local_growth_pct": self._local_growth_pct[zone],
            "nchrp_phi": self.nchrp_phi,
            "weakest": self._weakest,
        }
        return Evaluation(self.structure, x_ft, losses_pct, phi_c, cases=cases, candidate=candidate, **findings)  # type: ignore[arg-type]

    def condition_at(self, x_ft: float) -> Condition:
        at_ft, layout = np.array([x_ft]), self.structure.layout
        index = self.zone_of(at_ft)
        zone, losses_pct = self.zones[index[0]], PlateLosses(*self.losses.at(at_ft, index)[:, 0].tolist())
        factor = zone.factor or self.structure.factors.for_measured(losses_pct, zone.step_loss_pct)
        web_share = profiles.web_share(layout.girder.inspection.profile, layout.bridge.spans_ft, at_ft).item()
        return Condition(layout.part_at(x_ft), zone.state, zone.factor is None, losses_pct, web_share, factor)

    def ratings(self, leading: int | None = None) -> list[Rating]:
        """Each case and check at its worst station; or only that many of the first cases."""
        sampled = self.sampled
        curves = sampled.rating_factors.reshape(-1, len(self._x_ft))
        rated, count = np.flatnonzero(curves.min(axis=1) < np.inf), len(self.structure.cases)
        rated = rated[rated % count < (leading or count)]
        curves = curves[rated]
        lowest = search.lowest_samples(curves)
        refined_ft = search.refined_stations(self._x_ft, self._cell, curves, lowest) if self._refine else np.empty(0)
        is_lower = np.zeros(len(rated), bool)
        found: list[Rating] = []
        if len(refined_ft):
            refined = self.evaluate(refined_ft)
            values = refined.rating_factors.reshape(-1, len(refined_ft))[rated]
            is_lower = values.min(axis=1) < curves.min(axis=1)
            check, case = np.divmod(rated[is_lower], count)
            found += self._records(refined, check, case, search.lowest_samples(values[is_lower]))
        return found + self._records(sampled, *np.divmod(rated[~is_lower], count), lowest[~is_lower])

    def rate_at(self, x_ft: float) -> list[Rating]:
        beside_ft = np.clip(x_ft + np.array([-search.BESIDE_FT, search.BESIDE_FT]), self._x_ft[0], self._x_ft[-1])
        here = self.evaluate(beside_ft)
        factors = here.rating_factors
        check, case = np.nonzero(factors.min(axis=2) < np.inf)
        return self._records(here, check, case, factors.argmin(axis=2)[check, case])

    def _records(self, evaluation: Evaluation, check: Ints, case: Ints, station: Ints) -> list[Rating]:
        if not len(check):
            return []
        structure, names = self.structure, list(evaluation.checks)
        worse_sides = [
            np.where(
                factors[-1, case, station] < factors[0, case, station], int(sides[-1].effect), int(sides[0].effect)
            )
            for sides, factors in zip(evaluation.checks.values(), evaluation.by_side.values(), strict=True)
        ]
        effect = np.array(worse_sides)[check, np.arange(len(check))]
        is_service = np.array([name == "service" for name in names], int)[check]
        lanes = [
            structure.cases[each].service_lanes if service else structure.cases[each].lanes
            for each, service in zip(case.tolist(), is_service.tolist(), strict=True)
        ]
        x_ft = evaluation.x_ft[station]
        has_phi = (1 - is_service) * (structure.method == "LRFR")
        columns = (
            check,
            case,
            np.maximum(evaluation.rating_factors[check, case, station], 0),
            x_ft,
            np.where(has_phi, evaluation.phi_c[station], 1.0),
            np.where(has_phi * (effect < 2), structure.phi_s, 1.0),
            structure.live.factor_at(x_ft, effect, lanes),
            evaluation.live[is_service, case, effect, station],
        )
        ratings = []
        for check_index, case_index, rf, at_ft, phi_c, phi_s, factor, ll_im in zip(
            *(each.tolist() for each in columns), strict=True
        ):
            load, name = structure.cases[case_index], names[check_index]
            terms = (rf, round(at_ft, 6), phi_c, phi_s, factor, ll_im, load.weight_kip)
            finders = (partial(self.condition_at, at_ft), partial(self._calculation, case_index, name, at_ft))
            ratings.append(Rating(load.method, load.level, load.vehicle, name, *terms, *finders))
        return ratings

    def _calculation(self, case: int, check: str, x_ft: float) -> Calculation:
        return station_calculation(
            partial(self.evaluate, np.array([x_ft]), slice(case, case + 1)), case, check, self.nchrp_terms
        )

    def stations(self, bearing_curves: dict[tuple[str, str, str], tuple[Floats, Floats]]) -> Stations:
        sampled, cases = self.sampled, self.structure.cases
        curves = {
            (case.level, case.vehicle, check): (self._x_ft, rf)
            for check, by_case in zip(sampled.checks, sampled.rating_factors, strict=True)
            for case, rf in zip(cases, by_case, strict=True)
        }

        def find_terms(rating: Rating) -> Terms:
            index = [(case.level, case.vehicle) for case in cases].index((rating.level, rating.vehicle))
            return terms_along(sampled, index, rating.check)

        return Stations(
            self._x_ft, self.zone_of(self._x_ft), sampled.losses_pct, sampled.phi_c, curves | bearing_curves, find_terms
        )
