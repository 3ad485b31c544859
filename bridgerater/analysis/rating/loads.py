"""The loads on one girder. They depend on its geometry, never on its corrosion."""

from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.analysis.codes import lrfd_distribution as lrfd
from bridgerater.analysis.codes import lrfd_loads
from bridgerater.analysis.mechanics.simple_span import (
    AxleTrain,
    moment_envelope,
    moment_influence_ft,
    uniform_load_moment_kipft,
)
from bridgerater.analysis.rating.records import AxleLoad, DeadLoads, Distribution, LeverRule, StationMoments
from bridgerater.model.project import Bridge, Deck, Girder
from bridgerater.model.shapes import Shape


@dataclass(frozen=True)
class Moments:
    """Unfactored moments on the girder at an array of stations, in kip-ft."""

    dc1: Floats
    dc2: Floats
    dw: Floats
    ll_im: Floats


@dataclass(frozen=True)
class GirderLoads:
    span_ft: float
    dead: DeadLoads
    distribution: Distribution

    def moments(self, x_ft: Floats) -> Moments:
        unit_kipft = uniform_load_moment_kipft(1.0, self.span_ft, x_ft)
        per_lane_kipft = lrfd_loads.hl93_effect(
            moment_envelope(lrfd_loads.DESIGN_TRUCK, self.span_ft, x_ft).moment_kipft,
            moment_envelope(lrfd_loads.DESIGN_TANDEM, self.span_ft, x_ft).moment_kipft,
            lrfd_loads.DESIGN_LANE_KLF * unit_kipft,
        )
        return Moments(
            self.dead.dc1_klf * unit_kipft,
            self.dead.dc2_klf * unit_kipft,
            self.dead.dw_klf * unit_kipft,
            self.distribution.factor * per_lane_kipft,
        )

    def record(self, x_ft: Floats, moments: Moments) -> StationMoments:
        """`moments` at their single station, with the vehicles in their governing positions."""
        truck_kipft, truck_axles = self._placed(lrfd_loads.DESIGN_TRUCK, x_ft)
        tandem_kipft, tandem_axles = self._placed(lrfd_loads.DESIGN_TANDEM, x_ft)
        return StationMoments(
            dc1=moments.dc1.item(),
            dc2=moments.dc2.item(),
            dw=moments.dw.item(),
            truck=truck_kipft,
            tandem=tandem_kipft,
            lane=uniform_load_moment_kipft(lrfd_loads.DESIGN_LANE_KLF, self.span_ft, x_ft).item(),
            truck_axles=truck_axles,
            tandem_axles=tandem_axles,
            ll_im=moments.ll_im.item(),
        )

    def _placed(self, train: AxleTrain, x_ft: Floats) -> tuple[float, tuple[AxleLoad, ...]]:
        envelope = moment_envelope(train, self.span_ft, x_ft)
        at_ft = x_ft + train.placements_ft[envelope.placement.item()]
        influence_ft = moment_influence_ft(self.span_ft, x_ft, at_ft)
        axles = map(AxleLoad, train.axles_kip, at_ft.tolist(), influence_ft.tolist())
        return envelope.moment_kipft.item(), tuple(axles)

    def midspan_moments(self) -> Moments:
        return self.moments(np.array([self.span_ft / 2]))


def girder_loads(bridge: Bridge, deck: Deck, girder: Girder) -> GirderLoads:
    shape = girder.section
    steel_klf = shape.weight_plf / 1000
    slab_klf = lrfd_loads.CONCRETE_KCF * bridge.girder_spacing_ft * deck.thickness_in / 12
    haunch_klf = lrfd_loads.CONCRETE_KCF * shape.flange_width_in * deck.haunch_in / 144
    dc1_klf = steel_klf + slab_klf + haunch_klf + girder.dc1_klf
    dead = DeadLoads(steel_klf, slab_klf, haunch_klf, dc1_klf, girder.dc2_klf, girder.dw_klf)
    return GirderLoads(bridge.length_ft, dead, _distribution(bridge, deck, shape))


def _distribution(bridge: Bridge, deck: Deck, shape: Shape) -> Distribution:
    """From the girder as built: corrosion does not shed its load."""
    spacing_ft, span_ft = bridge.girder_spacing_ft, bridge.length_ft
    n = deck.modular_ratio or lrfd.modular_ratio(deck.fc_ksi)
    eg_in = shape.depth_in / 2 + deck.haunch_in + deck.thickness_in / 2
    kg_in4 = lrfd.longitudinal_stiffness_in4(n, shape.ix_in4, shape.area_in2, eg_in)
    stiffness = lrfd.stiffness_term(kg_in4, span_ft, deck.thickness_in)
    one_lane = lrfd.interior_moment_one_lane(spacing_ft, span_ft, stiffness)
    multi_lane = lrfd.interior_moment_multi_lane(spacing_ft, span_ft, stiffness)
    outside = tuple(lrfd.outside_moment_ranges(spacing_ft, span_ft, deck.thickness_in, kg_in4))
    terms = (n, eg_in, kg_in4, stiffness, one_lane, multi_lane)
    if spacing_ft <= lrfd.MAX_SPACING_FT and bridge.girder_count > 3:
        return Distribution(*terms, "formula", (), max(one_lane, multi_lane), outside)
    several = max((_lever_rule(spacing_ft, lanes) for lanes in (2, 3, 4)), key=lambda each: each.factor)
    levers = (_lever_rule(spacing_ft, 1), several)
    if spacing_ft > lrfd.MAX_SPACING_FT:
        return Distribution(*terms, "lever", levers, max(each.factor for each in levers), outside)
    lesser = max(min(one_lane, levers[0].factor), min(multi_lane, several.factor))
    return Distribution(*terms, "lesser", levers, lesser, outside)


def _lever_rule(spacing_ft: float, lanes: int) -> LeverRule:
    factor, wheels_ft = lrfd.interior_lever_rule(spacing_ft, lanes)
    return LeverRule(lanes, lrfd_loads.multiple_presence_factor(lanes), wheels_ft, factor)
