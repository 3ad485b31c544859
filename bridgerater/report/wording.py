"""The words that the window, the terminal and the sheet share."""

from collections.abc import Sequence

from bridgerater.analysis.corrosion import states
from bridgerater.analysis.corrosion.profiles import PlateLosses
from bridgerater.analysis.rating.records import Rating, Result
from bridgerater.model.inspection import Profile, Ranges
from bridgerater.model.project import Project
from bridgerater.report.formats import short

SCOPE = "Strength flexure only. This is not a complete rating."
CHECKS = {"flexure": "Strength flexure"}
APPROACHES = {
    "located": "I know where each state is",
    "measured": "I measured the loss",
    "quantities": "I know the length in each state",
    "worst-state": "I know only the worst state",
}
APPROACH_SOURCES = {
    "worst-state": "Approach 1",
    "quantities": "Approach 2",
    "located": "Approach 3",
    "measured": "the special approach",
}
PROFILES = {"GP1": "GP1: sound deck, leaking joints", "GP2": "GP2: leaking deck, or unknown"}
PROFILE_EXTENTS = {
    "GP1": "The bottom flange and the lower web corrode. The corroded height falls from the whole web at a "
    "support to its lowest quarter at a tenth of the span, and stays there.",
    "GP2": "Both flanges and the whole web corrode. Assume this when the profile is unknown.",
}
RANGES = {"ndor": "By element wording (ndor)", "mbe": "By percent loss (mbe)"}
RANGES_ADVICE = {
    "ndor": "An ordinary element inspection: freckled rust is CS2, and any section loss is CS3, which may then be "
    "anything from 1% to 50%. Choose this when in doubt.",
    "mbe": "The inspector sorted the steel by percent loss: CS3 is 7 to 31% under GP1, or 5 to 20% under GP2. "
    "This rates much higher, and is right only if the report really used those ranges.",
}
FACTOR_SOURCES = {
    "published": "Published tables",
    "calibrated": "Calibrated here",
    "mbe": "AASHTO MBE",
}
ENVIRONMENTS = {"rural": "Rural", "urban": "Urban", "marine": "Marine"}
STEELS = {"carbon": "Carbon", "weathering": "Weathering"}
PLATES = {"top_flange": "Top flange", "web": "Web", "bottom_flange": "Bottom flange"}
STATE_NAMES = {1: "good", 2: "fair", 3: "poor", 4: "severe"}


def not_made(result: Result) -> str:
    return f"Not checked: {'; '.join(result.checks_not_made)}. Any of these may govern."


def bridge_title(project: Project) -> str:
    return project.bridge.id or "Unnamed bridge"


def state_range(ranges: Ranges, profile: Profile, state: int) -> str:
    """The loss that a state covers, such as "7–31%"."""
    tops = (0, *states.state_tops_pct(ranges, profile))
    if state == 4:
        return f"over {tops[3]}%"
    return f"{tops[state - 1]}–{tops[state]}%" if tops[state] else "0%"


def state_label(ranges: Ranges, profile: Profile, state: int) -> str:
    return f"CS{state}  {state_range(ranges, profile, state)}"


def losses_text(losses_pct: PlateLosses, decimals: int = 2) -> str:
    """Such as "19% of the web and bottom flange"."""
    by_loss: dict[str, list[str]] = {}
    for title, loss_pct in zip(PLATES.values(), losses_pct, strict=True):
        by_loss.setdefault(short(loss_pct, decimals), []).append(title.lower())
    parts = [f"{loss}% of the {listed(plates)}" for loss, plates in by_loss.items() if loss != "0"]
    return "; ".join(parts) or "none"


def listed(words: Sequence[str]) -> str:
    return " and ".join([", ".join(words[:-1]), words[-1]] if len(words) > 1 else words)


def case_title(rating: Rating) -> str:
    return f"{rating.vehicle} {rating.level}"


def all_warnings(result: Result) -> list[str]:
    """Each with its girder's name, the lowest-rated girder first."""
    girders = sorted(result.girders, key=lambda girder: girder.governing().rf)
    return [*result.warnings, *(f"{girder.name}: {warning}" for girder in girders for warning in girder.warnings)]


def assumptions(project: Project) -> list[str]:
    floor = (
        "The MBE's floor φc φs ≥ 0.85 is applied, because its own condition factors are used."
        if project.rating.condition_factor == "mbe"
        else "The MBE's floor φc φs ≥ 0.85 is not applied: it would undo the thesis's lower factors."
    )
    return [
        "The method is LRFR, Strength I, for an interior composite girder on a simple span, built unshored. "
        "The deck and the shear connectors are taken as sound.",
        "“Thesis” means the thesis that calibrates the LRFR condition factor φc for the "
        "Nebraska Department of Roads. Its states, losses and factors are not part of the AASHTO manual.",
        floor,
        "Dead load is the shape's listed weight, the slab over the girder spacing and the haunch over the flange "
        "at 0.150 kcf, and the typed line loads. Barriers and a wearing surface count only if typed. Corrosion "
        "lightens nothing, and the distribution factor comes from the girder as built.",
        "The HL-93 envelope is exact, with the vehicles heading either way. The 33% allowance is on the axles only.",
        "A loss thins a plate and leaves its width. For Mp, the section is three rectangular plates without fillets, "
        "each plate's remaining area acts over its original depth, and rebar and haunch concrete are left out. "
        "Compactness is checked on the corroded section, with the web's mean remaining thickness.",
        "Where two segments meet, or a measured loss crosses a step of φc, both sides are rated.",
        "Loss never raises a rating: where the code's formula gives a section with less loss a lower resistance, "
        "that section is rated, and the calculation says so.",
        "The allowable loss is the measured loss of the profile's plates, with its own φc, at which RF falls to 1.0.",
        "Unmeasured CS4 is 80% loss with CS3's φc, and a measured loss over 50% takes the factor for 50%. These two "
        "rules are this program's, and call for a structural review.",
        "AASHTO clauses are cited as public agency documents and software quote them (LRFD 9th edition; MBE 2013 "
        "and later). They were not checked against the AASHTO books.",
    ]
