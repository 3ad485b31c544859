"""Checks an installation: the examples against their validated values, and every kind of export."""

import datetime
import platform
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from bridgerater.analysis.rating.bridge import rate_project
from bridgerater.analysis.rating.records import Result
from bridgerater.files.project_file import load, save
from bridgerater.report import exports
from bridgerater.resources import example_paths
from bridgerater.version import __version__

Case = tuple[str, Callable[[], str]]
"""A title, and a check that returns what it found or raises."""


class MismatchError(Exception):
    """A check found something other than it should."""


@dataclass(frozen=True)
class Outcome:
    title: str
    passed: bool
    detail: str


@dataclass(frozen=True)
class ValidatedRating:
    example: str
    girder: str
    rf: float
    check: str = "flexure"
    level: str = "inventory"
    vehicle: str = "HL-93"


# From independent calculations, to three decimals; docs/validation.md has them.
VALIDATED_RATINGS = (
    ValidatedRating("three-states", "G3", 1.105),
    ValidatedRating("three-states", "G3", 1.433, level="operating"),
    ValidatedRating("measured-losses", "G3", 0.954),
    ValidatedRating("coarse-inspections", "G2", 1.080),
    ValidatedRating("coarse-inspections", "G3", 1.259),
    ValidatedRating("field-readings", "G2", 1.271),
)


def cases() -> Iterator[Case]:
    for each in VALIDATED_RATINGS:
        yield f"{each.example}, {each.girder}, {each.vehicle} {each.level} {each.check}", partial(_check_rating, each)
    yield "Save and reopen", _check_saving
    yield "Rating sheet", partial(_check_export, exports.export_pdf, "sheet.pdf", b"%PDF")
    yield "Workbook", partial(_check_export, exports.export_xlsx, "workbook.xlsx", b"PK")
    yield "Figure", partial(_check_export, exports.export_figure, "figure.png", b"\x89PNG")


def run(checks: Iterable[Case], progress: exports.Progress = exports.no_progress) -> list[Outcome]:
    checks = list(checks)
    outcomes: list[Outcome] = []
    for title, check in checks:
        progress(len(outcomes) / len(checks))
        try:
            outcomes.append(Outcome(title, True, check()))
        except Exception as error:  # whatever went wrong is the finding, and the other checks still run
            kind = "" if isinstance(error, MismatchError) else f"{type(error).__name__}: "
            outcomes.append(Outcome(title, False, f"{kind}{error}"))
    return outcomes


def report_text(outcomes: list[Outcome]) -> str:
    failed = sum(not outcome.passed for outcome in outcomes)
    verdict = (
        f"Self-check FAILED: {failed} of {len(outcomes)} checks."
        if failed
        else f"Self-check passed: all {len(outcomes)} checks."
    )
    return "\n".join(
        [
            f"BridgeRater {__version__} self-check, {datetime.datetime.now():%Y-%m-%d %H:%M}",
            f"On {platform.platform()}",
            "",
            *(f"{'ok' if each.passed else 'FAIL':5}{each.title}: {each.detail}" for each in outcomes),
            "",
            verdict,
        ]
    )


def _rated(example: str) -> Result:
    return rate_project(load(example_paths()[example]))


def _check_rating(validated: ValidatedRating) -> str:
    case = (validated.check, validated.level, validated.vehicle)
    ratings = _rated(validated.example).girder(validated.girder).ratings
    rf = next(rating.rf for rating in ratings if (rating.check, rating.level, rating.vehicle) == case)
    found = f"RF {rf:.4f}, validated {validated.rf:.3f}"
    if not abs(rf - validated.rf) <= 0.0005:
        raise MismatchError(found)
    return found


def _check_saving() -> str:
    project = load(example_paths()["field-readings"])
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "pont de l'île.bridge"
        save(project, path)
        if load(path) != project:
            raise MismatchError("the project changed")
    return "unchanged"


def _check_export(export: Callable[[Result, Path], None], name: str, signature: bytes) -> str:
    with tempfile.TemporaryDirectory() as folder:
        export(_rated("three-states"), Path(folder) / name)
        content = (Path(folder) / name).read_bytes()
    if not content.startswith(signature):
        raise MismatchError(f"{name} is not of its format")
    return f"{len(content):,} bytes written"
