"""The sections as one sense of bending sees them: which flange is in compression, and what stresses it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from bridgerater.analysis.arrays import Floats, Real
from bridgerater.analysis.codes import lrfd_flexure as lrfd
from bridgerater.analysis.mechanics.sections import ElasticSection
from bridgerater.analysis.rating.limits import Limit
from bridgerater.analysis.rating.live_loads import Effect
from bridgerater.analysis.rating.load_cases import DeadFactors
from bridgerater.analysis.rating.sections import Flange, PlasticSection, Sections

# Where live load relieves a flange, only its dead load can fail it.
_LEAST_STRESS_PER_MOMENT = 1e-12


class Bracing(Protocol):
    """The unbraced length that holds each station."""

    @property
    def length_in(self) -> Floats: ...

    def gradient(self, effect: Effect) -> tuple[Floats, Floats]:
        """Cb, and the ratio of end moments behind it, as [case, 1, station]."""
        ...

    def weakest(self, effect: Effect, uniform_ksi: Floats) -> tuple[Floats, Floats]:
        """The least buckling stress within each station's length, and where it is."""
        ...


@dataclass(frozen=True)
class ElasticStages:
    stages: tuple[ElasticSection, ElasticSection, ElasticSection]
    """What carries DC1; DC2 and DW; and live load."""
    additions: tuple[ElasticSection | None, ElasticSection | None]
    """The slab or the bars in the second and the third."""


@dataclass(frozen=True)
class FlangeStress:
    flange: str
    fy_ksi: Real
    fibres_in: tuple[Real, Real, Real]
    """From each stage's centroid to the flange's face; negative if this bending relieves the flange."""


@dataclass(frozen=True)
class YieldMoment:
    stress: FlangeStress
    gamma_dc: float
    gamma_dw: float
    dead_kipft: Real
    dead_ksi: Real
    my_kipft: Real


@dataclass(frozen=True)
class HybridWeb:
    dn_in: Real
    flange_in2: Real
    beta: Real
    rho: Real
    rh: Real


@dataclass(frozen=True)
class SlenderWeb:
    dc_in: Real
    flange_in2: Real
    fyc_ksi: Real
    awc: Real
    limit: Real
    rb: Real


class Bending:
    def __init__(self, sections: Sections, effect: Effect, dead_kipft: Floats, dead: DeadFactors, edition: int) -> None:
        """`dead_kipft` is [DC1 | DC2 | DW, station], sagging positive."""
        self.sections, self.effect, self.dead, self.edition = sections, effect, dead, edition
        self.is_sagging = effect == Effect.SAGGING
        self.has_slab = self.is_sagging and sections.layout.deck.composite
        self.is_braced = self.is_sagging and sections.layout.deck.holds_top_flange
        """Whether the compression flange is held along its whole length."""
        self.compression, self.tension = (sections.top, sections.bottom)[:: effect.sign]
        self.dc1, self.dc2, self.dw = effect.sign * dead_kipft
        self._stresses: dict[str, tuple[FlangeStress, Real, Real, Real]] = {}

    @cached_property
    def plastic(self) -> PlasticSection:
        return self.sections.plastic(sagging=self.is_sagging)

    @cached_property
    def stages(self) -> tuple[ElasticSection, ElasticSection, ElasticSection]:
        return self.sections.stages(sagging=self.is_sagging)

    def elastic_record(self) -> ElasticStages:
        sections, n = self.sections, self.sections.layout.materials.modular_ratio
        if self.has_slab:
            return ElasticStages(self.stages, (sections.slab(lrfd.LONG_TERM_FACTOR * n), sections.slab(n)))
        bars = None if self.is_sagging else sections.rebar
        return ElasticStages(self.stages, (bars, bars))

    def moment_limit(self, name: str, nominal_kipft: Real, applies: Real, *workings: object) -> Limit:
        return Limit(name, "kip-ft", nominal_kipft, self.dc1 + self.dc2, self.dw, applies=applies, workings=workings)

    def stress_limit(self, name: str, flange: Flange, nominal_ksi: Real, applies: Real, *workings: object) -> Limit:
        record, dc_ksi, dw_ksi, per_live = self._stress(flange)
        title = f"{flange.name} flange {name}"
        return Limit(title, "ksi", nominal_ksi, dc_ksi, dw_ksi, per_live, applies=applies, workings=(record, *workings))

    def section_modulus_in3(self, flange: Flange) -> Real:
        """For live load."""
        return 12 / self._stress(flange)[3]

    def yield_moment(self, flange: Flange) -> YieldMoment:
        """D6.2. Dead load that relieves is left out."""
        record, dc_ksi, dw_ksi, per_live = self._stress(flange)
        dead_kipft = self.dead.dc * (self.dc1 + self.dc2) + self.dead.dw * self.dw
        counts = dead_kipft > 0
        dead_kipft, dead_ksi = counts * dead_kipft, counts * (self.dead.dc * dc_ksi + self.dead.dw * dw_ksi)
        return YieldMoment(
            record,
            self.dead.dc,
            self.dead.dw,
            dead_kipft,
            dead_ksi,
            lrfd.yield_moment(flange.fy_ksi, dead_kipft, dead_ksi, per_live),
        )

    @cached_property
    def hybrid(self) -> HybridWeb | None:
        """6.10.1.10.1, with fn as the stronger flange's Fy."""
        sections = self.sections
        if not sections.layout.is_hybrid:
            return None
        above_in = self.stages[2].centroid_in - sections.top.depth_in
        below_in = sections.web_depth_in - above_in
        bars = sections.rebar.area_in2 if sections.rebar and not self.is_sagging else 0.0
        flange_in2 = np.where(above_in > below_in, sections.top.area_in2 + bars, sections.bottom.area_in2)
        dn_in = np.maximum(above_in, below_in)
        beta = 2 * dn_in * sections.tw_in / flange_in2
        rho = np.minimum(sections.fyw_ksi / np.maximum(sections.top.fy_ksi, sections.bottom.fy_ksi), 1)
        return HybridWeb(dn_in, flange_in2, beta, rho, lrfd.hybrid_factor(beta, rho))

    @property
    def rh(self) -> Real:
        return self.hybrid.rh if self.hybrid else 1.0

    @cached_property
    def web(self) -> SlenderWeb:
        """Under a slab Dc is the steel's alone, which is its most; in hogging, the steel's and bars' (D6.3.1)."""
        sections, flange = self.sections, self.compression
        to_face_in = self._fibre_in(self.stages[0 if self.is_sagging else 2], flange)
        dc_in = np.minimum(np.maximum(to_face_in - flange.depth_in, 0), sections.web_depth_in)
        awc = 2 * dc_in * sections.tw_in / flange.area_in2
        limit = lrfd.noncompact_web_limit(flange.fy_ksi, awc, self.edition)
        rb = lrfd.web_load_shedding_factor(awc, 2 * dc_in / sections.tw_in, limit)
        if self.has_slab:
            rb = np.where(sections.web_slenderness <= lrfd.MAX_WEB_SLENDERNESS, 1.0, rb)
        return SlenderWeb(dc_in, flange.area_in2, flange.fy_ksi, awc, limit, rb)

    @cached_property
    def torsion_in4(self) -> Real:
        """J, Eq. A6.3.3-9."""
        sections = self.sections
        return sections.web_depth_in * sections.tw_in**3 / 3 + sections.top.torsion_in4 + sections.bottom.torsion_in4

    def _fibre_in(self, stage: ElasticSection, flange: Flange) -> Real:
        return stage.centroid_in if flange.is_top else self.sections.depth_in - stage.centroid_in

    def _stress(self, flange: Flange) -> tuple[FlangeStress, Real, Real, Real]:
        if flange.name not in self._stresses:
            first, second, third = (self._fibre_in(stage, flange) for stage in self.stages)
            steel, long_term, live = (
                12 * fibre_in / stage.inertia_in4
                for fibre_in, stage in zip((first, second, third), self.stages, strict=True)
            )
            self._stresses[flange.name] = (
                FlangeStress(flange.name, flange.fy_ksi, (first, second, third)),
                self.dc1 * steel + self.dc2 * long_term,
                self.dw * long_term,
                np.maximum(live, _LEAST_STRESS_PER_MOMENT),
            )
        return self._stresses[flange.name]
