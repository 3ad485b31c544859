"""What a study of reliability returns. A β of None means that FORM did not converge."""

from collections.abc import Sequence
from dataclasses import dataclass

from bridgerater.analysis.probability.variables import Variable

Beta = float | None


@dataclass(frozen=True)
class Term:
    """One variable at a design point."""

    name: str
    law: str
    mean: float
    sd: float
    u: float
    value: float
    share: float
    """α²: its part of the doubt."""


@dataclass(frozen=True)
class DesignPoint:
    beta: float
    resistance: float
    terms: tuple[Term, ...]
    """Those without any spread are left out."""
    model: float
    loads: tuple[float, ...]

    @property
    def margin(self) -> float:
        return self.model * self.resistance - sum(self.loads)


@dataclass(frozen=True)
class DesignCorrosion:
    """The steel at a design point. Tuples are by plate."""

    site: int
    bare_years: float
    start_pct: tuple[float, ...]
    thickness_in: tuple[float, ...]
    losses_pct: tuple[float, ...]
    face_in: tuple[float, ...]


def last_passing_year(repair_year: int | None, horizon: int) -> int:
    """Where an error in β would matter most; 0 if no year passes."""
    return horizon if repair_year is None else max(repair_year - 1, 0)


def terms(
    names: Sequence[str], variables: Sequence[Variable], beta: float, alpha: Sequence[float], values: Sequence[float]
) -> tuple[Term, ...]:
    return tuple(
        Term(name, each.law, float(each.mean), float(each.sd), beta * cosine + 0.0, float(value), cosine**2)
        for name, each, cosine, value in zip(names, variables, alpha, values, strict=True)
        if each.sd > 0
    )


def first_year_below(beta: Sequence[Beta], target: float) -> int | None:
    """A year with no β is not known to be safe, so it counts."""
    return next((year for year, each in enumerate(beta) if each is None or each < target), None)
