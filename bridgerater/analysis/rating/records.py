"""What a rating returns. Reports format these and compute nothing."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from bridgerater.analysis.arrays import Bools, Floats, Ints
from bridgerater.analysis.corrosion.factors import ConditionFactor
from bridgerater.analysis.corrosion.profiles import PlateLosses
from bridgerater.analysis.corrosion.readings import ReducedReadings
from bridgerater.errors import InputError
from bridgerater.model.inspection import PlateName
from bridgerater.model.project import Girder, Project


@dataclass(frozen=True)
class LoadCase:
    method: str
    level: str
    vehicle: str
    gamma_ll: float


@dataclass(frozen=True)
class LeverRule:
    lanes: int
    multiple_presence: float
    wheels_ft: tuple[float, ...]
    """The distance from the girder of each wheel that loads it."""
    factor: float


@dataclass(frozen=True)
class Distribution:
    modular_ratio: float
    eg_in: float
    kg_in4: float
    stiffness_term: float
    one_lane: float
    multi_lane: float
    rule: Literal["formula", "lesser", "lever"]
    """`lesser` takes the lower of the formula and the lever rule, for three girders."""
    lever_rule: tuple[LeverRule, ...]
    """For one lane, then for the number of lanes that governs; empty under `formula`."""
    factor: float
    outside_ranges: tuple[str, ...]


@dataclass(frozen=True)
class DeadLoads:
    steel_klf: float
    slab_klf: float
    haunch_klf: float
    dc1_klf: float
    """All that the steel carries alone: the three above, and the user's dc1_klf."""
    dc2_klf: float
    dw_klf: float


@dataclass(frozen=True)
class Zone:
    """A length over which each plate's loss is linear and φc follows one rule."""

    from_ft: float
    to_ft: float
    state: int
    """Drawn, the worst present, or the one that a measured loss falls in."""
    loss_from_pct: PlateLosses
    loss_to_pct: PlateLosses
    factor: ConditionFactor | None
    """None where the loss was measured: the factor then follows the loss."""

    @property
    def step_loss_pct(self) -> float:
        """The largest plate loss at the middle. No step of φc lies inside a zone, so it picks the step."""
        return max((start + end) / 2 for start, end in zip(self.loss_from_pct, self.loss_to_pct, strict=True))


@dataclass(frozen=True)
class AxleLoad:
    weight_kip: float
    at_ft: float
    influence_ft: float


@dataclass(frozen=True)
class StationMoments:
    """Unfactored, in kip-ft. The truck, tandem and lane are for one lane, without impact."""

    dc1: float
    dc2: float
    dw: float
    truck: float
    tandem: float
    lane: float
    truck_axles: tuple[AxleLoad, ...]
    tandem_axles: tuple[AxleLoad, ...]
    ll_im: float
    """On this girder, with impact."""


@dataclass(frozen=True)
class ForceBlock:
    """One rectangle of the plastic stress diagram. Tension is positive."""

    name: str
    width_in: float
    depth_in: float
    stress_ksi: float
    force_kip: float
    centroid_in: float
    """Below the top of the slab."""
    moment_kipft: float


@dataclass(frozen=True)
class PlasticSection:
    loss_pct: PlateLosses
    web_share: float
    """Of the web's depth, from the bottom, that has the web's loss."""
    slab_width_in: float
    steel_area_in2: float
    steel_force_kip: float
    slab_crushing_kip: float
    blocks: tuple[ForceBlock, ...]
    dp_in: float
    dt_in: float
    dcp_in: float
    mean_tw_in: float
    mp_kipft: float
    mn_kipft: float
    web_slenderness: float
    compressed_web_slenderness: float
    compact_web_limit: float
    is_compact: bool


@dataclass(frozen=True)
class ElasticStage:
    name: str
    area_in2: float
    centroid_in: float
    """Below the top of the steel."""
    inertia_in4: float
    fibre_in: float
    """From the centroid to the face of the rated flange; negative if bending relieves that flange."""


@dataclass(frozen=True)
class FlangeStress:
    """The stress check that rates a noncompact section. Stresses are unfactored, in ksi."""

    flange: Literal["top", "bottom"]
    stages: tuple[ElasticStage, ElasticStage, ElasticStage]
    """Steel alone, long-term composite and short-term composite."""
    dc_in: float
    top_flange_area_in2: float
    rb: float
    nominal: float
    dc: float
    dw: float
    ll_im: float


@dataclass(frozen=True)
class FlexureCalculation:
    """Every value behind one flexural rating factor."""

    state: int
    is_measured: bool
    loss_pct: PlateLosses
    """As inspected. `section.loss_pct` is less where a sounder section has the lower code resistance."""
    factor: ConditionFactor
    phi_s: float
    phi_c_phi_s: float
    phi: float
    section: PlasticSection
    stress: FlangeStress | None
    """Set where a flange's stress, not the plastic moment, rates the section."""
    moments: StationMoments
    gamma_dc: float
    gamma_dw: float
    gamma_ll: float
    nominal: float
    """Like all below: in kip-ft, or in ksi where `stress` is set."""
    dc: float
    dw: float
    ll_im: float
    capacity: float
    factored_dead: float


@dataclass(frozen=True)
class Rating:
    """One method, level, vehicle and check, at one station."""

    method: str
    level: str
    vehicle: str
    check: str
    rf: float
    x_ft: float
    phi_c: float
    distribution_factor: float
    ll_im: float
    calculation: FlexureCalculation


@dataclass(frozen=True, eq=False)
class Stations:
    """The flexure check along the span. A station where zones meet appears once for each side."""

    x_ft: Floats
    zone: Ints
    loss_pct: Floats
    """[plate, station]"""
    phi_c: Floats
    is_stress: Bools
    """Where set, the next four are stresses in ksi; elsewhere they are moments in kip-ft."""
    nominal: Floats
    dc: Floats
    dw: Floats
    ll_im: Floats
    rf: Floats
    """[rating, station], in the order of the girder's ratings."""


@dataclass(frozen=True, eq=False)
class AllowableLoss:
    """The largest measured loss, in percent of the profile, that keeps RF at 1.0 or more."""

    x_ft: Floats
    loss_pct: Floats
    """[rating, station]. 100 where no loss takes RF below 1.0; 0 where `fails_when_sound`."""
    fails_when_sound: Bools


@dataclass(frozen=True)
class Comparison:
    """Another way to rate the same findings. It never governs."""

    kind: Literal["whole-girder-in-worst-state", "network"]
    title: str
    ratings: tuple[Rating, ...]


@dataclass(frozen=True)
class FieldMeasurement:
    from_ft: float
    to_ft: float
    plate: PlateName
    readings_in: tuple[float, ...]
    reduced: ReducedReadings


@dataclass(frozen=True, eq=False)
class GirderResult:
    girder: Girder
    span_ft: float
    ratings: tuple[Rating, ...]
    warnings: tuple[str, ...]
    comparisons: tuple[Comparison, ...]
    distribution: Distribution
    dead_loads: DeadLoads
    zones: tuple[Zone, ...]
    measurements: tuple[FieldMeasurement, ...]
    stations: Stations
    find_allowable_loss: Callable[[], AllowableLoss] = field(repr=False, compare=False)

    @property
    def allowable_loss(self) -> AllowableLoss:
        """Found on first use, and then kept for the geometry: it costs more than the rating itself."""
        return self.find_allowable_loss()

    @property
    def name(self) -> str:
        return self.girder.name

    def governing(self, level: str = "inventory", vehicle: str = "HL-93") -> Rating:
        """The lowest rating over all checks made."""
        matching = [each for each in self.ratings if (each.level, each.vehicle) == (level, vehicle)]
        if not matching:
            raise KeyError(f"no rating was made for {vehicle} at the {level} level")
        return min(matching, key=lambda rating: rating.rf)


@dataclass(frozen=True)
class Result:
    project: Project
    girders: tuple[GirderResult, ...]
    checks_not_made: tuple[str, ...]
    warnings: tuple[str, ...]
    """About the bridge as a whole; each girder has its own."""

    def girder(self, name: str) -> GirderResult:
        for girder in self.girders:
            if girder.name.casefold() == name.casefold():
                return girder
        raise InputError(f"no girder is named {name!r}; there are {', '.join(each.name for each in self.girders)}")

    def governing_girder(self, level: str = "inventory", vehicle: str = "HL-93") -> GirderResult:
        return min(self.girders, key=lambda girder: girder.governing(level, vehicle).rf)
