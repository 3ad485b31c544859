"""Every check along the girder, for given losses at an array of stations."""

from collections.abc import Sequence
from functools import cached_property
from typing import Protocol

import numpy as np

from bridgerater.analysis.arrays import Bools, Floats, Real
from bridgerater.analysis.corrosion import profiles
from bridgerater.analysis.rating import lrfd_flexure_limits, standard_flexure_limits
from bridgerater.analysis.rating.bending import Bending
from bridgerater.analysis.rating.limits import Limit, Side, rating_factor
from bridgerater.analysis.rating.live_loads import Effect
from bridgerater.analysis.rating.load_cases import DeadFactors
from bridgerater.analysis.rating.patches import PatchedLength
from bridgerater.analysis.rating.sections import Sections
from bridgerater.analysis.rating.shear_limits import shear_sides
from bridgerater.analysis.rating.sounder_sections import candidate_losses
from bridgerater.analysis.rating.structure import Structure

_UNFACTORED = DeadFactors()


class Weakest(Protocol):
    def of(self, effect: Effect, x_ft: Floats, length: Real, uniform_ksi: Floats) -> tuple[Floats, Floats]:
        """The least buckling stress in each station's unbraced length, and where it is."""
        ...


class WeakestSections:
    """The least buckling stress in each unbraced length (LRFD 6.10.8.2.3), from the first stations it sees."""

    def __init__(self, lengths: int) -> None:
        self._lengths = lengths
        self._least: dict[Effect, tuple[Floats, Floats]] = {}

    def of(self, effect: Effect, x_ft: Floats, length: Real, uniform_ksi: Floats) -> tuple[Floats, Floats]:
        if effect not in self._least:
            own_ksi = uniform_ksi.min(axis=0)
            order = np.lexsort((own_ksi.round(9), length))
            weakest = order[np.searchsorted(length[order], np.arange(self._lengths))]
            self._least[effect] = own_ksi[weakest], x_ft[weakest]
        least_ksi, at_ft = (each[length] for each in self._least[effect])
        is_own = uniform_ksi <= least_ksi + 1e-8
        return np.where(is_own, uniform_ksi, least_ksi), np.where(is_own, x_ft, at_ft)


def reduction(structure: Structure, check: str, phi_c: Real, nchrp_phi: Real) -> Real:
    """What multiplies the resistance, apart from the clause's own φ and an allowable share."""
    if check == "service" or structure.method in ("LFR", "ASR"):
        return 1.0
    if structure.method == "NCHRP 301":
        return nchrp_phi
    return structure.phi_c_phi_s(phi_c, structure.phi_s if "flexure" in check else 1.0)


class Evaluation:
    def __init__(
        self,
        structure: Structure,
        x_ft: Floats,
        losses_pct: Floats,
        phi_c: Floats,
        *,
        by_plate: bool = False,
        patched: Sequence[PatchedLength] = (),
        nchrp_phi: Real = 1.0,
        local_growth_pct: Real = 0.0,
        weakest: Weakest | None = None,
        only: str | None = None,
        cases: slice = slice(None),
        candidate: slice = slice(None),
    ) -> None:
        """Without `weakest`, each station's section is taken to run the whole of its unbraced length.

        `only` names the one strength check to make.
        """
        self.structure, self.x_ft, self.losses_pct, self.phi_c = structure, x_ft, losses_pct, phi_c
        self._nchrp_phi, self._weakest, self._cases = nchrp_phi, weakest, cases
        layout, options = structure.layout, structure.options
        web_share = profiles.web_share(layout.girder.inspection.profile, layout.bridge.spans_ft, x_ft)
        candidates_pct = candidate_losses(
            layout, x_ft, losses_pct, web_share, by_plate=by_plate, method=structure.method
        )
        self.sections = Sections(layout, x_ft, candidates_pct[:, candidate], web_share)
        self.dead_kipft, self.dead_kip = structure.dead.moments_kipft(x_ft), structure.dead.shears_kip(x_ft)
        edition = options.lrfd_edition if structure.method == "LRFR" else 9
        self.bending = {
            effect: Bending(self.sections, effect, self.dead_kipft, structure.dead_factors, edition)
            for effect in (Effect.SAGGING, Effect.HOGGING)[: 1 + structure.is_continuous]
        }
        self.checks: dict[str, tuple[Side, ...]] = {
            name: (self._flexure(bending),)
            for name, bending in zip(("flexure", "negative-flexure"), self.bending.values(), strict=False)
            if only in (None, name)
        }
        if only in (None, "shear"):
            self.checks["shear"] = shear_sides(
                self.sections, self.dead_kip, patched, local_growth_pct, structure.method
            )
        if only is None and structure.method in ("LRFR", "LFR"):
            by_lrfr = structure.method == "LRFR"
            source = "LRFD 6.10.4.2.2" if by_lrfr else "Standard Specifications 10.57"
            self.checks["service"] = tuple(
                lrfd_flexure_limits.service_side(each, source, check_web=by_lrfr) for each in self.bending.values()
            )

    def _flexure(self, bending: Bending) -> Side:
        if self.structure.method == "LRFR":
            return lrfd_flexure_limits.flexure_side(bending, self, allow_a6=self.structure.options.appendix_a6)
        if self.structure.method == "ASR":
            return standard_flexure_limits.allowable_stress_side(bending, self)
        return standard_flexure_limits.load_factor_side(bending, self)

    @cached_property
    def _length(self) -> Real:
        return self.structure.layout.unbraced_length_of(self.x_ft)

    @cached_property
    def length_in(self) -> Floats:
        lengths_in: Floats = 12 * np.diff(self.structure.layout.braces_ft)[self._length]
        return lengths_in

    def gradient(self, effect: Effect) -> tuple[Floats, Floats]:
        found = self.structure.gradient(effect)
        return found.cb[self._cases, None, self._length], found.end_ratio[self._cases, None, self._length]

    def weakest(self, effect: Effect, uniform_ksi: Floats) -> tuple[Floats, Floats]:
        return (
            self._weakest.of(effect, self.x_ft, self._length, uniform_ksi)
            if self._weakest
            else (uniform_ksi, self.x_ft)
        )

    def changes_clause(self) -> Bools:
        """[check, between each station and the next]"""
        changes = np.zeros((len(self.checks), len(self.x_ft) - 1), bool)
        for of_check, sides in zip(changes, self.checks.values(), strict=True):
            for mask in (mask for side in sides for mask in (*side.switches, *(each.applies for each in side.limits))):
                if isinstance(mask, np.ndarray):
                    of_check |= (mask[..., 1:] != mask[..., :-1]).reshape(-1, len(of_check)).any(axis=0)
        return changes

    @cached_property
    def live(self) -> Floats:
        """[strength | service, case, effect, station]"""
        return self.structure.live.at(self.x_ft)[:, self._cases]

    def reduction(self, check: str) -> Real:
        share = self.structure.stress_share[self._cases, None, None] if self.structure.method == "ASR" else 1.0
        return share * reduction(self.structure, check, self.phi_c, self._nchrp_phi)

    def dead_factors(self, check: str) -> DeadFactors:
        return _UNFACTORED if check == "service" else self.structure.dead_factors

    def limit_factors(self, check: str, side: Side, limit: Limit) -> Floats:
        """[case, candidate, station]"""
        headroom = limit.headroom(self.reduction(check), self.dead_factors(check))
        shape = (self.live.shape[1], *self.sections.tw_in.shape)
        return np.broadcast_to(rating_factor(headroom, self._factored_live(check, side)[:, None]), shape)

    def side_factors(self, check: str, side: Side) -> Floats:
        """[case, station]. Infinite where the case has no such effect, and negative where dead load is too much."""
        reduced, dead = self.reduction(check), self.dead_factors(check)
        headroom = side.limits[0].headroom(reduced, dead)
        for limit in side.limits[1:]:
            headroom = np.minimum(headroom, limit.headroom(reduced, dead))
        return rating_factor(headroom.min(axis=-2), self._factored_live(check, side))

    @cached_property
    def by_side(self) -> dict[str, Floats]:
        """[side, case, station] for each check."""
        return {
            check: np.array([self.side_factors(check, side) for side in sides]) for check, sides in self.checks.items()
        }

    @cached_property
    def rating_factors(self) -> Floats:
        """[check, case, station]"""
        return np.array([factors.min(axis=0) for factors in self.by_side.values()])

    def _factored_live(self, check: str, side: Side) -> Floats:
        service = int(check == "service")
        factored: Floats = self.structure.gamma_ll[service, self._cases, None] * self.live[service, :, side.effect]
        return factored
