"""Each clause on both sides of its limits, by hand."""

import numpy as np
import pytest

from bridgerater.analysis.codes import lrfd_distribution, lrfd_flexure, mbe
from tests.support import rated


@pytest.mark.parametrize(
    ("fc_ksi", "n"), [(2.89, 10), (2.9, 9), (3.59, 9), (3.6, 8), (4.59, 8), (4.6, 7), (5.99, 7), (6, 6)]
)
def test_modular_ratio(fc_ksi, n):
    assert lrfd_distribution.modular_ratio(fc_ksi) == n


def test_typed_modular_ratio_sets_kg():
    assert rated(modular_ratio=9.2).distribution.kg_in4 == pytest.approx(9.2 * (3990 + 29 * 18.85**2))


def test_nominal_moment_falls_past_a_tenth_of_the_depth():
    moments = lrfd_flexure.compact_nominal_moment(np.array(1000.0), np.array([3.9, 4.0, 8.0, 16.8]), 40)
    assert moments == pytest.approx([1000, 1000, 930, 776])


@pytest.mark.parametrize(
    ("fy_ksi", "depth_in", "dcp_in", "is_compact"),
    # 3.76 √(29000/50) = 90.55, so with tw 0.5 the limit on Dcp is 22.64
    [(70, 75, 0, True), (70.1, 75, 0, False), (50, 75.1, 0, False), (50, 60, 22.6, True), (50, 60, 22.7, False)],
)
def test_compactness(fy_ksi, depth_in, dcp_in, is_compact):
    assert lrfd_flexure.is_compact(fy_ksi, depth_in, np.array(dcp_in), np.array(0.5)) == is_compact


def test_load_shedding():
    """Dc 40, tw 0.4, Afc 16: awc = 2, and Rb = 1 − 2/1800 × (200 − 137.27)."""

    def rb(depth_in):
        return lrfd_flexure.web_load_shedding_factor(50, depth_in, np.array(40.0), np.array(0.4), np.array(16.0))

    assert rb(70) == pytest.approx(0.9303, abs=0.00005)
    assert rb(59.9) == 1


@pytest.mark.parametrize(
    ("count", "spacing_ft", "phi_s"), [(3, 6, 0.85), (3, 6.1, 1), (4, 4, 0.95), (4, 4.1, 1), (5, 3.5, 1)]
)
def test_system_factor(count, spacing_ft, phi_s):
    assert mbe.system_factor(count, spacing_ft) == phi_s


@pytest.mark.parametrize(
    ("spacing_ft", "lanes", "factor"),
    [(5, 1, 1.2 * 0.5), (10, 1, 1.2 * (1 + 0.4) / 2), (10, 2, (0.4 + 1 + 0.6) / 2), (20, 2, (0.7 + 1 + 0.8 + 0.5) / 2)],
)
def test_lever_rule(spacing_ft, lanes, factor):
    assert lrfd_distribution.interior_lever_rule(spacing_ft, lanes)[0] == pytest.approx(factor)


def test_wide_spacing_takes_the_lever_rule_and_says_so():
    """Three lanes, wheels at 10, 4, 0, 6, 10, 16 ft: 0.85 × (6 − 46/18)/2 = 1.464; two: (4 − 20/18)/2 = 1.444."""
    girder = rated(girder_spacing_ft=18)
    assert girder.distribution.factor == pytest.approx(0.85 * (6 - 46 / 18) / 2)
    assert any("lever rule is used" in warning for warning in girder.warnings)


def test_three_girders_take_the_lesser_of_formula_and_lever_rule():
    """A stiff girder on a short span: the formula gives over 0.6, and one wheel by lever rule 1.2 × 0.5."""
    stiff = {"span_ft": 20, "girder_spacing_ft": 4.5, "shape": "W44X408", "thickness_in": 5, "segments": []}
    assert rated(girder_count=5, **stiff).distribution.factor > 0.61
    assert rated(girder_count=3, **stiff).distribution.factor == pytest.approx(0.6)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"girder_spacing_ft": 3}, "spacing is 3 ft"),
        ({"thickness_in": 4}, "thickness is 4 in"),
        ({"span_ft": 19, "segments": []}, "span is 19 ft"),
        ({"shape": "S6X12.5"}, "Kg is"),
    ],
)
def test_outside_the_formula_warns(changes, words):
    assert any(words in warning and "extrapolated" in warning for warning in rated(**changes).warnings)
