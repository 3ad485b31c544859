"""Live-load moments and distribution factors. The handbook's and the MBE's are quoted at second hand."""

import numpy as np
import pytest

from bridgerater.analysis.codes import lrfd_distribution as lrfd
from bridgerater.analysis.codes import lrfd_loads
from bridgerater.analysis.mechanics.simple_span import moment_envelope
from tests.support import rating_at


@pytest.mark.parametrize(
    ("span_ft", "moment_kipft"), [(30, 282.1), (40, 449.8), (50, 627.84), (60, 806.5), (70, 985.6), (90, 1344.4)]
)
def test_nchrp_301_table_24_hs20_moments(span_ft, moment_kipft):
    """At 50 ft the table prints 627.9; by hand, 72 × (25 − 7/3)² / 50 − 8 × 14 is 627.84."""
    envelope = moment_envelope(lrfd_loads.DESIGN_TRUCK, span_ft, np.linspace(0, span_ft, 20_001))
    assert envelope.moment_kipft.max() == pytest.approx(moment_kipft, abs=0.05)


def test_mbe_example_a1_midspan_moments():
    moments = rating_at(32.5, span_ft=65).calculation.moments
    assert (moments.truck, moments.tandem, moments.lane) == pytest.approx((890, 762.5, 338))


def test_nsba_handbook_example_2_distribution_factors():
    stiffness = lrfd.stiffness_term(528_162, 90, 8)
    assert lrfd.interior_moment_one_lane(10, 90, stiffness) == pytest.approx(0.510, abs=0.0005)
    assert lrfd.interior_moment_multi_lane(10, 90, stiffness) == pytest.approx(0.736, abs=0.0005)
