"""NCHRP Report 301, Table 13: the largest effect of a site's traffic is a m HW I g, and each term is lognormal."""

from typing import Literal

import numpy as np

from bridgerater.analysis.arrays import Floats, Real

TruckClass = Literal["singles", "combinations"]
VEHICLES: dict[TruckClass, tuple[str, ...]] = {"singles": ("Type 3",), "combinations": ("Type 3S2", "Type 3-3")}
"""Those whose effect for a unit weight is a."""
IMPACT_COV = 0.10
DISTRIBUTION = {"aashto": (0.9, 0.13), "tabulated": (1.0, 0.10), "refined": (1.0, 0.07), "measured": (1.0, 0.04)}
"""The bias and COV of g."""

_SPANS_FT = (30, 40, 50, 60, 80, 100, 160, 200)
_M = {
    "singles": ((0.89, 0.93, 0.94, 0.94, 0.96, 0.97, 0.98, 0.99), (8.4, 8.8, 7.7, 6.1, 4.8, 4.2, 1.6, 1.8)),
    "combinations": ((1.0, 1.0, 1.0, 0.92, 0.91, 0.93, 0.96, 0.97), (11, 11, 11, 11, 8.2, 5.7, 3.4, 3.2)),
}
_HW_KIP = {
    "singles": ((92, 0.08), (100, 0.08), (120, 0.10), (125, 0.10)),
    "combinations": ((170, 0.05), (180, 0.06), (210, 0.10), (225, 0.10)),
}


def configuration(trucks: TruckClass, span_ft: Real) -> tuple[Real, Real]:
    """The mean and COV of m."""
    means, percents = _M[trucks]
    return np.interp(span_ft, _SPANS_FT, means), np.interp(span_ft, _SPANS_FT, percents) / 100


def two_lane_weight_kip(trucks: TruckClass, category: int) -> tuple[float, float]:
    """The mean and COV of HW."""
    return _HW_KIP[trucks][category - 1]


def site_terms(trucks: TruckClass, per_kip: Real, span_ft: Real, category: int, impact: float, source: str) -> Floats:
    """[mean | COV, term, ...]. `per_kip` is a times the girder's lanes."""
    terms = (
        (per_kip, 0.0),
        configuration(trucks, span_ft),
        two_lane_weight_kip(trucks, category),
        (1 + impact, IMPACT_COV),
        DISTRIBUTION[source],
    )
    return np.array([np.broadcast_arrays(*each) for each in zip(*terms, strict=True)])


def site_effect(terms: Floats) -> tuple[Real, Real]:
    """The mean and COV on a girder. HW is for two lanes, so it is halved."""
    return terms[0].prod(axis=0) / 2, np.sqrt((1 + terms[1] ** 2).prod(axis=0) - 1)
