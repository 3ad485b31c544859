"""Rates a project, girder by girder."""

from dataclasses import replace
from functools import partial

from bridgerater.analysis.corrosion import states
from bridgerater.analysis.corrosion.factors import ConditionFactor
from bridgerater.analysis.corrosion.network import network_factor
from bridgerater.analysis.corrosion.readings import reduce_thickness
from bridgerater.analysis.rating.allowable import allowable_loss
from bridgerater.analysis.rating.records import Comparison, FieldMeasurement, GirderResult, Rating, Result
from bridgerater.analysis.rating.structure import structure_of
from bridgerater.analysis.rating.warnings import bridge_warnings, girder_warnings
from bridgerater.analysis.rating.zoned_girder import ZonedGirder
from bridgerater.analysis.rating.zones import inspection_zones, state_zone
from bridgerater.errors import InputError
from bridgerater.model.project import Girder, Project

CHECKS_NOT_MADE = (
    "Service II",
    "shear",
    "bearing",
    "legal, emergency and permit loads",
    "exterior girders",
    "fatigue",
    "shear connectors",
)


def rate_project(project: Project, earlier: Result | None = None) -> Result:
    """Rates every girder. Those that `earlier` rated under the same conditions are not rated again."""
    known: dict[str, GirderResult] = {}
    if earlier and project.model_copy(update={"girders": earlier.project.girders}) == earlier.project:
        known = {each.name: each for each in earlier.girders}
    girders = tuple(
        known[girder.name]
        if girder.name in known and known[girder.name].girder == girder
        else _rate_girder(project, girder)
        for girder in project.girders
    )
    return Result(project, girders, CHECKS_NOT_MADE, bridge_warnings(project))


def rate_station(project: Project, girder: Girder, x_ft: float) -> tuple[Rating, ...]:
    """The ratings at any one station of a girder."""
    if not 0 <= x_ft <= project.bridge.length_ft:
        raise InputError(f"the station {x_ft:g} ft is not on the {project.bridge.length_ft:g} ft span")
    return _zoned(project, girder).rate_at(x_ft)


def _zoned(project: Project, girder: Girder) -> ZonedGirder:
    structure = structure_of(project, girder)
    zones = inspection_zones(girder, structure.span_ft, structure.factors)
    by_plate = any(finding.by_plate for finding in girder.inspection.findings)
    return ZonedGirder(structure, zones, by_plate=by_plate)


def _rate_girder(project: Project, girder: Girder) -> GirderResult:
    zoned = _zoned(project, girder)
    structure = zoned.structure
    ratings, stations = zoned.rate()
    result = GirderResult(
        girder=girder,
        span_ft=structure.span_ft,
        ratings=ratings,
        warnings=(),
        comparisons=_comparisons(girder, zoned),
        distribution=structure.loads.distribution,
        dead_loads=structure.loads.dead,
        zones=zoned.zones,
        measurements=_measurements(girder),
        stations=stations,
        find_allowable_loss=partial(allowable_loss, structure),
    )
    return replace(result, warnings=girder_warnings(result))


def _comparisons(girder: Girder, zoned: ZonedGirder) -> tuple[Comparison, ...]:
    """Approaches 1 and 2 do not know where the worst steel is (thesis, section 7.6)."""
    found, structure, whole = girder.inspection, zoned.structure, zoned.zones[0]
    if found.approach not in ("worst-state", "quantities"):
        return ()
    factors = structure.factors
    in_worst_state = state_zone(0.0, structure.span_ft, whole.state, factors, factors.for_located(whole.state))
    ratings, _ = ZonedGirder(structure, [in_worst_state]).rate()
    comparisons = [Comparison("whole-girder-in-worst-state", f"Whole girder in CS{whole.state}", ratings)]
    if found.approach == "quantities" and whole.state < 4:  # the network has no input for CS4
        base = network_factor(found.ranges, found.profile, states.shares_of(found.quantities or ()))
        multiplier = factors.multiplier(whole.state)
        reason = f"{base:.3f} from the thesis's network (Tables 7.10 to 7.13), × {multiplier:.2f}."
        factor = ConditionFactor(base * multiplier, "network", reason, (base, multiplier))
        ratings, _ = ZonedGirder(structure, [replace(whole, factor=factor)]).rate()
        comparisons.append(Comparison("network", "φc from the thesis's network", ratings))
    return tuple(comparisons)


def _measurements(girder: Girder) -> tuple[FieldMeasurement, ...]:
    found = []
    for finding in girder.inspection.findings:
        for plate, measurement in finding.measurements.items():
            if reduced := reduce_thickness(girder, plate, measurement):
                readings_in = measurement.readings_in or (reduced.mean_in,)
                found.append(FieldMeasurement(*finding.extent_ft, plate, readings_in, reduced))
    return tuple(sorted(found, key=lambda each: each.from_ft))
