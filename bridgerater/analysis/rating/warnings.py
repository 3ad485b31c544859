"""What the engineer must know about a girder's rating, in words."""

from collections.abc import Iterable, Iterator, Sequence

from bridgerater.analysis.codes import lrfd_flexure
from bridgerater.analysis.corrosion import states
from bridgerater.analysis.corrosion.published import MAX_TABULATED_LOSS_PCT
from bridgerater.analysis.rating.records import GirderResult, Rating, Zone
from bridgerater.model.inspection import PLATE_NAMES
from bridgerater.model.project import Project

_MAX_PLACES_NAMED = 3
_MAX_AREA_MISMATCH = 0.05


def girder_warnings(result: GirderResult) -> tuple[str, ...]:
    """The gravest first."""
    rating = result.governing()
    return (
        *_overloaded(result, rating),
        *_needs_review(result),
        *_lower_comparison(result, rating),
        *_section_limits(result, rating),
        *_doubtful_findings(result),
        *_doubtful_input(result),
    )


def bridge_warnings(project: Project) -> tuple[str, ...]:
    count, interior = project.bridge.girder_count, sum(each.position == "interior" for each in project.girders)
    if interior > count - 2:
        return (f"{interior} girders are rated as interior, but a bridge of {count} girders has {count - 2}.",)
    return ()


def _places(stretches_ft: Iterable[tuple[float, float]]) -> str:
    joined: list[list[float]] = []
    for from_ft, to_ft in sorted(stretches_ft):
        if joined and from_ft <= joined[-1][1] + 1e-6:
            joined[-1][1] = max(to_ft, joined[-1][1])
        else:
            joined.append([from_ft, to_ft])
    named = [f"{a:.1f}" if f"{a:.1f}" == f"{b:.1f}" else f"{a:.1f} to {b:.1f}" for a, b in joined]
    more = len(named) - _MAX_PLACES_NAMED
    return ", ".join(named[:_MAX_PLACES_NAMED]) + " ft" + (f", and {more} more" if more > 0 else "")


def _zone_places(zones: Sequence[Zone]) -> str:
    return _places((zone.from_ft, zone.to_ft) for zone in zones)


def _overloaded(result: GirderResult, rating: Rating) -> Iterator[str]:
    if rating.rf > 0:
        return
    calculation = rating.calculation
    yield f"The factored dead load exceeds the capacity at {rating.x_ft:.1f} ft, so RF is 0."
    factor = calculation.factor
    without_phi_c = calculation.phi_s * calculation.phi * calculation.nominal
    is_phi_c_alone = factor.value == 0 or without_phi_c > calculation.factored_dead
    if is_phi_c_alone and not calculation.is_measured and factor.source != "override":
        yield (
            f"The inspection is too coarse to rate from: φc = {factor.value:.2f} leaves nothing for live load. "
            f"Measure the remaining flange and web thickness in the CS{calculation.state} steel, starting "
            f"nearest {result.span_ft / 2:.1f} ft, and rate by measured loss."
        )


def _needs_review(result: GirderResult) -> Iterator[str]:
    unmeasured = [zone for zone in result.zones if zone.state == 4 and zone.factor]
    if unmeasured:
        approach = result.girder.inspection.approach
        where = f" at {_zone_places(unmeasured)}" if approach == "located" else ""
        factor = "" if approach == "quantities" or result.girder.inspection.phi_c_override else " with CS3's φc"
        yield (
            f"CS4{where} calls for a structural review. Unmeasured, it is taken as "
            f"{states.CS4_LOSS_PCT:g}% loss{factor}, a rule of this program past the published tables."
        )
    measured = [zone for zone in result.zones if zone.factor is None]
    if beyond := [zone for zone in measured if zone.step_loss_pct > MAX_TABULATED_LOSS_PCT]:
        yield (
            f"The measured loss is over {MAX_TABULATED_LOSS_PCT:g}% at {_zone_places(beyond)}, past the "
            "published condition factors. It calls for a structural review."
        )
    elif severe := [zone for zone in measured if zone.state == 4]:
        yield f"The steel at {_zone_places(severe)} is in CS4, which calls for a structural review."


def _lower_comparison(result: GirderResult, rating: Rating) -> Iterator[str]:
    for comparison in result.comparisons:
        lowest = min(each.rf for each in comparison.ratings)
        if comparison.kind == "whole-girder-in-worst-state" and lowest < rating.rf - 1e-9:
            yield (
                f"This approach can be unsafe if the worst steel is near midspan: with the whole girder in "
                f"CS{result.zones[0].state}, the inventory RF is lower, {lowest:.3f}. Locate the corrosion."
            )


def _section_limits(result: GirderResult, rating: Rating) -> Iterator[str]:
    calculation, stations = rating.calculation, result.stations
    section = calculation.section
    by_stress = stations.is_stress
    if by_stress.any() or not section.is_compact:
        x_ft = stations.x_ft.tolist()
        stretches_ft = [(x_ft[i], x_ft[i + 1]) for i in (by_stress[:-1] & by_stress[1:]).nonzero()[0]]
        stretches_ft += [(x_ft[i], x_ft[i]) for i in by_stress.nonzero()[0]]
        yield (
            f"The section is not compact (LRFD 6.10.6.2.2) at "
            f"{_places(stretches_ft or [(rating.x_ft, rating.x_ft)])}, so flange stress limits it there "
            "(6.10.7.2). The deck's stress is not checked."
        )
    if section.dp_in > lrfd_flexure.MAX_DUCTILE_DEPTH_RATIO * section.dt_in:
        yield (
            f"Dp/Dt is {section.dp_in / section.dt_in:.2f} at the critical station, over the ductility limit "
            f"of {lrfd_flexure.MAX_DUCTILE_DEPTH_RATIO} (LRFD 6.10.7.3): the deck may crush before Mn is reached."
        )
    if result.distribution.outside_ranges:
        used = "The lever rule is used" if result.distribution.rule == "lever" else "The formula is extrapolated"
        outside = "; ".join(result.distribution.outside_ranges)
        yield f"For the distribution factor (LRFD Table 4.6.2.2.2b-1), {outside}. {used}."


def _doubtful_findings(result: GirderResult) -> Iterator[str]:
    found = result.girder.inspection
    corroding = [plate for plate in PLATE_NAMES if found.profile == "GP2" or plate != "top_flange"]
    if partial := [each for each in found.findings if each.by_plate and set(corroding) - set(each.by_plate)]:
        yield (
            f"At {_places(each.extent_ft for each in partial)}, a plate that {found.profile} corrodes was not "
            "measured, and is rated as sound. Enter 0% if it is."
        )
    understated = [
        zone
        for zone in result.zones
        if zone.factor is None and states.state_of_loss(found.ranges, found.profile, zone.step_loss_pct) != zone.state
    ]
    if understated and found.approach == "located":
        yield (
            f"The loss measured at {_zone_places(understated)} is outside the range of the state drawn there. "
            "The measured loss is rated."
        )
    if scattered := [each for each in result.measurements if each.reduced.outliers_in]:
        yield (
            f"Readings at {_places((each.from_ft, each.to_ft) for each in scattered)} include outliers "
            "(beyond 1.5 interquartile ranges). They are kept in the mean."
        )
    if thick := [each for each in result.measurements if each.reduced.mean_in > each.reduced.original_in + 1e-9]:
        yield (
            f"The thickness measured at {_places((each.from_ft, each.to_ft) for each in thick)} is above the "
            "original, and is taken as no loss. Check that the rust was removed."
        )


def _doubtful_input(result: GirderResult) -> Iterator[str]:
    override = result.girder.inspection.phi_c_override
    if override is not None:
        yield f"φc = {override:g} is the engineer's override, and replaces the method's at every station."
    shape = result.girder.section
    if abs(shape.plate_area_in2 / shape.area_in2 - 1) > _MAX_AREA_MISMATCH:
        yield (
            f"The plates of {shape.name} add up to {shape.plate_area_in2:.2f} in², but its listed area is "
            f"{shape.area_in2:g} in². Check its dimensions against the plans."
        )
