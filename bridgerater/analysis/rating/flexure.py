"""The strength check of a composite section in positive bending, over arrays of stations."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from bridgerater.analysis.arrays import Floats, Ints
from bridgerater.analysis.codes import lrfd_flexure as lrfd
from bridgerater.analysis.codes import mbe
from bridgerater.analysis.corrosion.profiles import PlateLosses
from bridgerater.analysis.mechanics.sections import ElasticSection, plastic_state, with_slab
from bridgerater.analysis.rating.cross_section import PLATE_TITLES, TOP_FLANGE, WEB, CrossSection
from bridgerater.analysis.rating.loads import Moments
from bridgerater.analysis.rating.records import ElasticStage, FlangeStress, ForceBlock, PlasticSection

Flange = Literal["top", "bottom"]
_FLANGES: tuple[Flange, Flange] = ("bottom", "top")
_STAGE_NAMES = ("Steel alone", "Long-term, 3n", "Short-term, n")
# Where live load relieves the top flange, only its dead load can fail it.
_LEAST_STRESS_PER_MOMENT = 1e-12


@dataclass(frozen=True)
class LimitTerms:
    """The terms of the rating equation for one limit: moments in kip-ft, or a flange's stresses in ksi."""

    nominal: Floats
    dc: Floats
    dw: Floats
    ll_im: Floats


class FlexureCheck:
    """Checks each candidate section at each station, and keeps the one that rates lowest.

    A compact section is rated by Mn. A noncompact one is rated by the stress in each flange (6.10.7.2),
    and never above its Mn.
    """

    def __init__(
        self,
        section: CrossSection,
        modular_ratio: float,
        candidates_pct: Floats,
        web_share: Floats,
        moments: Moments,
        phi_c_phi_s: Floats,
    ) -> None:
        self._section, self._modular_ratio, self._moments = section, modular_ratio, moments
        self._candidates_pct, self._web_share = candidates_pct, web_share
        self._plates = section.plates(candidates_pct, web_share)
        self._plastic = plastic_state(self._plates, section.slab)
        web_depth_in = section.shape.web_depth_in
        self._mean_tw_in = self._plates.area_in2[WEB].sum(axis=0) / web_depth_in
        self._dcp_in = self._plastic.compressed_depth_in[WEB].sum(axis=0)
        self._is_compact = lrfd.is_compact(section.fy_ksi, web_depth_in, self._dcp_in, self._mean_tw_in)
        self._mn_kipft = lrfd.compact_nominal_moment(
            self._plastic.moment_kipft, self._plastic.neutral_axis_in, section.total_depth_in
        )
        self._choose_limit(lrfd.PHI_FLEXURE * phi_c_phi_s)
        self.capacity = lrfd.PHI_FLEXURE * phi_c_phi_s * self.terms.nominal

    def rating_factors(self, gamma_ll: float) -> Floats:
        terms = self.terms
        return mbe.rating_factor(self.capacity, terms.dc, terms.dw, gamma_ll, terms.ll_im)

    def _choose_limit(self, phi: Floats) -> None:
        moments = self._moments
        limits = [LimitTerms(self._mn_kipft, moments.dc1 + moments.dc2, moments.dw, moments.ll_im)]
        if not self._is_compact.all():
            limits += [self._stress_terms(flange) for flange in _FLANGES]
        table = np.empty((4, len(limits), *self._mn_kipft.shape))  # [term, limit, candidate, station]
        for index, limit in enumerate(limits):
            for term, values in enumerate((limit.nominal, limit.dc, limit.dw, limit.ll_im)):
                table[term, index] = values
        rf = mbe.rating_factor(phi * table[0], table[1], table[2], 1.0, table[3])
        rf[1:, self._is_compact] = np.inf
        flat_rf = rf.reshape(-1, rf.shape[-1])
        # The first of near-equal candidates is kept, which is the section as inspected.
        lowest = (flat_rf <= flat_rf.min(axis=0) + 1e-10).argmax(axis=0)
        self._limit: Ints = lowest // rf.shape[1]
        self._candidate: Ints = lowest % rf.shape[1]
        self.is_stress = self._limit > 0
        self.terms = LimitTerms(*table[:, self._limit, self._candidate, np.arange(len(lowest))])

    @cached_property
    def _stages(self) -> tuple[ElasticSection, ElasticSection, ElasticSection]:
        steel = self._section.elastic_steel(self._candidates_pct, self._web_share)
        slab, n = self._section.slab, self._modular_ratio
        return steel, with_slab(steel, slab, lrfd.LONG_TERM_FACTOR * n), with_slab(steel, slab, n)

    @cached_property
    def _dc_in(self) -> Floats:
        """The web's depth in compression, from the steel alone: the slab can only reduce it."""
        shape = self._section.shape
        return np.clip(self._stages[0].centroid_in - shape.flange_thickness_in, 0, shape.web_depth_in)

    @cached_property
    def _rb(self) -> Floats:
        section, flange_in2 = self._section, self._plates.area_in2[TOP_FLANGE]
        return lrfd.web_load_shedding_factor(
            section.fy_ksi, section.shape.web_depth_in, self._dc_in, self._mean_tw_in, flange_in2
        )

    def _fibre_in(self, stage: ElasticSection, flange: Flange) -> Floats:
        return stage.centroid_in if flange == "top" else self._section.shape.depth_in - stage.centroid_in

    def _stress_terms(self, flange: Flange) -> LimitTerms:
        steel, long_term, short_term = (
            12 * self._fibre_in(stage, flange) / stage.inertia_in4 for stage in self._stages
        )
        moments = self._moments
        return LimitTerms(
            self._section.fy_ksi * (self._rb if flange == "top" else np.array(1.0)),
            moments.dc1 * steel + moments.dc2 * long_term,
            moments.dw * long_term,
            moments.ll_im * np.maximum(short_term, _LEAST_STRESS_PER_MOMENT),
        )

    def stress_record(self) -> FlangeStress | None:
        """For a check of a single station."""
        if not self.is_stress.item():
            return None
        flange, at = _FLANGES[self._limit.item() - 1], (self._candidate.item(), 0)
        steel, long_term, short_term = (
            ElasticStage(
                name,
                float(stage.area_in2[at]),
                float(stage.centroid_in[at]),
                float(stage.inertia_in4[at]),
                float(self._fibre_in(stage, flange)[at]),
            )
            for name, stage in zip(_STAGE_NAMES, self._stages, strict=True)
        )
        return FlangeStress(
            flange=flange,
            stages=(steel, long_term, short_term),
            dc_in=float(self._dc_in[at]),
            top_flange_area_in2=float(self._plates.area_in2[TOP_FLANGE][at]),
            rb=float(self._rb[at]),
            nominal=self.terms.nominal.item(),
            dc=self.terms.dc.item(),
            dw=self.terms.dw.item(),
            ll_im=self.terms.ll_im.item(),
        )

    def section_record(self) -> PlasticSection:
        """For a check of a single station."""
        section, candidate = self._section, self._candidate.item()
        at = (candidate, 0)
        return PlasticSection(
            loss_pct=PlateLosses(*self._candidates_pct[:, candidate, 0].tolist()),
            web_share=self._web_share.item(),
            slab_width_in=section.slab.width_in,
            steel_area_in2=float(self._plates.area_in2.sum(axis=0)[at]),
            steel_force_kip=float(self._plates.yield_force_kip.sum(axis=0)[at]),
            slab_crushing_kip=section.slab.crushing_force_kip,
            blocks=self._force_blocks(at),
            dp_in=float(self._plastic.neutral_axis_in[at]),
            dt_in=section.total_depth_in,
            dcp_in=float(self._dcp_in[at]),
            mean_tw_in=float(self._mean_tw_in[at]),
            mp_kipft=float(self._plastic.moment_kipft[at]),
            mn_kipft=float(self._mn_kipft[at]),
            web_slenderness=section.shape.web_depth_in / float(self._mean_tw_in[at]),
            compressed_web_slenderness=2 * float(self._dcp_in[at] / self._mean_tw_in[at]),
            compact_web_limit=lrfd.compact_web_limit(section.fy_ksi),
            is_compact=bool(self._is_compact[at]),
        )

    def _force_blocks(self, at: tuple[int, int]) -> tuple[ForceBlock, ...]:
        slab, plates, fy_ksi = self._section.slab, self._plates, self._section.fy_ksi
        block_in = float(self._plastic.block_depth_in[at])
        rectangles = [("Slab", slab.width_in, 0.0, block_in, -slab.block_stress_ksi)]
        for index, title in enumerate(PLATE_TITLES):
            width_in, depth_in = float(plates.width_in[index][at]), float(plates.depth_in[index][at])
            top_in = slab.steel_top_in + float(plates.top_in[index][at])
            compressed_in = float(self._plastic.compressed_depth_in[index][at])
            rectangles.append((title, width_in, top_in, compressed_in, -fy_ksi))
            rectangles.append((title, width_in, top_in + compressed_in, depth_in - compressed_in, fy_ksi))
        blocks = []
        for title, width_in, top_in, depth_in, stress_ksi in rectangles:
            if depth_in > 1e-7:
                force_kip, centroid_in = width_in * depth_in * stress_ksi, top_in + depth_in / 2
                moment_kipft = force_kip * centroid_in / 12
                blocks.append(ForceBlock(title, width_in, depth_in, stress_ksi, force_kip, centroid_in, moment_kipft))
        return tuple(blocks)
