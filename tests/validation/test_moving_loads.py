"""Moving loads that are easily got wrong. Each value is exact, or was computed by two independent programs."""

import pytest

from bridgerater.analysis.codes.vehicles import TRUCKS
from bridgerater.analysis.mechanics.moving_loads import AxleTrain
from tests.support import envelope, largest_moment, rating_at

THREE_SPANS = {"spans_ft": [80, 100, 80], "moment_distribution": 1}


def test_hs20_on_100_ft():
    assert largest_moment("HS20", 100) == pytest.approx(1523.92, abs=0.005)
    ends = [envelope(TRUCKS["HS20"], [100], [x_ft], shear=True, sign=sign)[0] for x_ft, sign in ((0, 1), (100, -1))]
    assert ends == pytest.approx([65.28, 65.28])


def test_hl93_has_two_trucks_at_a_pier():
    rating = rating_at(80, "negative-flexure", **THREE_SPANS)
    assert rating.ll_im == pytest.approx(1852.9, abs=0.05)
    assert rating.calculation.live.alternatives[0] == ("design truck", pytest.approx(1397.4, abs=0.05))


def test_hl93_lane_is_patterned():
    assert rating_at(130, **THREE_SPANS).ll_im == pytest.approx(1727.1, abs=0.05)


def test_hs20_at_14_ft_over_a_pier():
    assert envelope(AxleTrain("", (8, 32, 32), (14, 14)), [80, 100, 80], [80 - 1e-7], sign=-1) == pytest.approx(
        [603.7], abs=0.05
    )


def test_a_unit_load_on_two_short_spans():
    assert envelope(AxleTrain("", (1,), ()), [7, 7], [7 - 1e-7], sign=-1) == pytest.approx([0.6736], abs=0.00005)
