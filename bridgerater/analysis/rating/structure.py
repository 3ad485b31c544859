"""All that a girder's rating needs apart from its findings, built once for each geometry."""

from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.analysis.codes import mbe
from bridgerater.analysis.corrosion import profiles
from bridgerater.analysis.corrosion.calibration import Calibrator
from bridgerater.analysis.corrosion.factors import ConditionFactors
from bridgerater.analysis.corrosion.growth import growth_law
from bridgerater.analysis.rating.cross_section import CrossSection, cross_section
from bridgerater.analysis.rating.flexure import FlexureCheck
from bridgerater.analysis.rating.loads import GirderLoads, Moments, girder_loads
from bridgerater.analysis.rating.records import LoadCase
from bridgerater.analysis.rating.sounder_sections import candidate_losses
from bridgerater.model.inspection import Inspection
from bridgerater.model.project import Bridge, Deck, Girder, Project, RatingOptions

LOAD_CASES = tuple(LoadCase("LRFR", level, "HL-93", gamma) for level, gamma in mbe.GAMMA_DESIGN_LOAD.items())


@dataclass(frozen=True, eq=False)
class Structure:
    section: CrossSection
    loads: GirderLoads
    factors: ConditionFactors
    phi_s: float

    @property
    def span_ft(self) -> float:
        return self.loads.span_ft

    def phi_c_phi_s(self, phi_c: Floats) -> Floats:
        """The manual's floor applies to the manual's factors only: it would undo the thesis's lower ones."""
        if self.factors.source == "mbe" and self.factors.override is None:
            return mbe.floored_condition_times_system(phi_c * self.phi_s)
        return phi_c * self.phi_s

    def flexure(
        self, x_ft: Floats, moments: Moments, losses_pct: Floats, phi_c: Floats, *, by_plate: bool = False
    ) -> FlexureCheck:
        web_share = profiles.web_share(self.factors.profile, self.span_ft, x_ft)
        candidates_pct = candidate_losses(self.section, losses_pct, web_share, by_plate=by_plate)
        n = self.loads.distribution.modular_ratio
        return FlexureCheck(self.section, n, candidates_pct, web_share, moments, self.phi_c_phi_s(phi_c))


def structure_of(project: Project, girder: Girder) -> Structure:
    found = girder.inspection
    no_findings = Inspection(profile=found.profile, ranges=found.ranges, phi_c_override=found.phi_c_override)
    as_built = girder.model_copy(update={"name": "", "inspection": no_findings})
    return _structure(project.bridge, project.deck, project.rating, as_built)


@lru_cache(maxsize=128)
def _structure(bridge: Bridge, deck: Deck, options: RatingOptions, girder: Girder) -> Structure:
    found, shape = girder.inspection, girder.section
    section = cross_section(bridge, deck, girder)
    loads = girder_loads(bridge, deck, girder)
    midspan = loads.midspan_moments()
    calibrator = Calibrator(
        partial(section.plastic_moment_kipft, web_share=np.array(profiles.midspan_web_share(found.profile))),
        (shape.flange_thickness_in, shape.web_thickness_in, shape.flange_thickness_in),
        mbe.factored_dead_load(midspan.dc1 + midspan.dc2, midspan.dw).item(),
        found.ranges,
        found.profile,
        growth_law(girder.steel, bridge.environment),
        options.inspection_interval_years,
    )
    factors = ConditionFactors(
        options.condition_factor,
        found.phi_c_override,
        found.ranges,
        found.profile,
        girder.steel,
        bridge.environment,
        calibrator,
    )
    return Structure(section, loads, factors, mbe.system_factor(bridge.girder_count, bridge.girder_spacing_ft))
