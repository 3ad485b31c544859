"""What to post: MBE 6A.8.3, and FHWA's rule for emergency vehicles. Tons are rounded down."""

import math
from dataclasses import dataclass
from typing import Literal

from bridgerater.analysis.codes import mbe, vehicles
from bridgerater.analysis.codes.vehicles import KIP_PER_TON
from bridgerater.analysis.rating.records import Rating, Result

# The three figures of the usual weight-limit sign, and the vehicles that each stands for
SIGN_CLASSES = {
    "single-unit": ("Type 3", "H20", "SU4", "SU5", "SU6", "SU7"),
    "semi-trailer": ("Type 3S2", "HS20"),
    "truck-and-trailer": ("Type 3-3", "Lane-type"),
}


@dataclass(frozen=True)
class SafeLoad:
    girder: str
    rating: Rating
    tons: float
    """The vehicle's own weight where it passes."""


@dataclass(frozen=True)
class EmergencySign:
    single_axle_tons: int
    tandem_tons: int
    gross_tons: int


@dataclass(frozen=True)
class Posting:
    status: Literal["open", "post", "close", "not rated"]
    by_formula: bool
    """Eq. 6A.8.3-1, and not simply RF times the weight."""
    safe_loads: tuple[SafeLoad, ...]
    limits_tons: dict[str, int]
    """By sign class, or by name for an owner's truck; only those that need a limit. 0 keeps them off."""
    emergency: EmergencySign | None

    @property
    def is_unrestricted(self) -> bool:
        """Neither legal trucks nor emergency vehicles need a sign."""
        return self.status == "open" and self.emergency is None


def _whole(tons: float) -> int:
    return math.floor(tons + 1e-9)


def only_screens(vehicle: str, rated: set[str]) -> bool:
    """The NRL stands for the four SU trucks: where they were rated, they set the sign."""
    return vehicle == "NRL" and rated >= {"SU4", "SU5", "SU6", "SU7"}


def posting(result: Result) -> Posting:
    options, lowest = result.project.rating, result.by_vehicle()
    by_formula = options.method == "LRFR" and options.posting == "formula"
    safe_loads = []
    for girder, rating in lowest:
        if rating.level == "legal":
            weight_tons = rating.weight_kip / KIP_PER_TON
            tons = mbe.safe_load(weight_tons, rating.rf) if by_formula else weight_tons * min(rating.rf, 1)
            safe_loads.append(SafeLoad(girder.name, rating, tons))
    rated = {each.rating.vehicle for each in safe_loads}
    limits_tons: dict[str, int] = {}
    for each in safe_loads:
        vehicle = each.rating.vehicle
        if each.rating.rf >= 1 or only_screens(vehicle, rated):
            continue
        name = next(
            (name for name, members in SIGN_CLASSES.items() if vehicle in members),
            "single-unit" if vehicle == "NRL" else vehicle,
        )
        tons = _whole(each.tons) if each.tons >= mbe.CLOSING_TONS else 0
        limits_tons[name] = min(limits_tons.get(name, tons), tons)
    emergency = _emergency_sign({rating.vehicle: rating.rf for _, rating in lowest if rating.level == "emergency"})
    # The lane-type load acts only on some sections, so it cannot keep a bridge open alone.
    trucks = [each for each in safe_loads if each.rating.vehicle != "Lane-type"]
    if trucks and max(each.tons for each in trucks) < mbe.CLOSING_TONS:
        return Posting("close", by_formula, tuple(safe_loads), limits_tons, emergency)
    return Posting(
        "post" if limits_tons else "open" if safe_loads else "not rated",
        by_formula,
        tuple(safe_loads),
        limits_tons,
        emergency,
    )


def _emergency_sign(factors: dict[str, float]) -> EmergencySign | None:
    if min(factors.values(), default=1) >= 1:
        return None
    ev2, ev3 = (min(factors[name], 1) for name in vehicles.EMERGENCY_VEHICLES)
    ev2_kip, ev3_kip = (vehicles.TRUCKS[name].axles_kip for name in vehicles.EMERGENCY_VEHICLES)
    gross_kip = min(rf * sum(axles) for rf, axles in ((ev2, ev2_kip), (ev3, ev3_kip)) if rf < 1)
    return EmergencySign(*(_whole(kip / KIP_PER_TON) for kip in (ev2 * ev2_kip[1], ev3 * sum(ev3_kip[1:]), gross_kip)))
