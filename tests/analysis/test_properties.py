"""What must hold for any girder."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bridgerater
from tests.strategies import girders, loss_lines, painted, projects
from tests.support import example, measured, rated, segments

ROUNDING = 1e-7


@given(girder=girders(), data=st.data())
def test_a_worse_state_never_raises_a_rating(girder, data):
    rows = data.draw(painted(girder["span_ft"]))
    worse = [(start, end, data.draw(st.integers(state, 4))) for start, end, state in rows]
    before, after = (rated(segments=segments(*each), **girder).governing().rf for each in (rows, worse))
    assert after <= before + ROUNDING


@given(girder=girders(), data=st.data())
def test_more_measured_loss_never_raises_a_rating(girder, data):
    rows = data.draw(loss_lines(girder["span_ft"]))
    worse = [(x_ft, min(loss + data.draw(st.floats(0, 10)), 100)) for x_ft, loss in rows]
    before, after = (rated(**measured(*each), **girder).governing().rf for each in (rows, worse))
    assert after <= before + ROUNDING


@given(girder=girders(), start=st.tuples(*[st.integers(0, 60)] * 3), plate=st.integers(0, 2))
def test_more_loss_on_any_one_plate_never_raises_a_rating(girder, start, plate):
    factors = []
    for added in (0, 1, 3, 8, 20, 40):
        losses = [loss + added * (index == plate) for index, loss in enumerate(start)]
        point = {
            name: {"loss_pct": loss} for name, loss in zip(("top_flange", "web", "bottom_flange"), losses, strict=True)
        }
        factors.append(rated(approach="measured", points=[{"x_ft": 0, **point}], **girder).governing().rf)
    assert all(after <= before + ROUNDING for before, after in pairwise(factors))


@given(girder=girders(), data=st.data())
def test_a_mirrored_girder_mirrors(girder, data):
    span_ft = girder["span_ft"]
    rows, line = data.draw(painted(span_ft)), data.draw(loss_lines(span_ft))
    pairs = [
        ({"segments": segments(*rows)}, {"segments": segments(*((span_ft - b, span_ft - a, s) for a, b, s in rows))}),
        (measured(*line), measured(*((span_ft - x_ft, loss) for x_ft, loss in line))),
    ]
    for pair in pairs:
        one, mirrored = (bridgerater.rate(example(**girder, **findings)) for findings in pair)
        rating = one.girders[0].governing()
        assert mirrored.girders[0].governing().rf == pytest.approx(rating.rf, abs=1e-5)
        # Just past the step to a noncompact section, rounding decides the side, so look at both.
        across = [min(max(span_ft - rating.x_ft + nudge, 0), span_ft) for nudge in (-1e-6, 0, 1e-6)]
        assert min(bridgerater.rate_at(mirrored, "G3", x_ft)[0].rf for x_ft in across) == pytest.approx(
            rating.rf, abs=1e-5
        )


@given(project=projects(), shares=st.lists(st.floats(0, 1), min_size=5, max_size=5))
def test_no_station_rates_below_the_critical_one(project, shares):
    result = bridgerater.rate(project)
    girder = result.girders[0]
    lowest = girder.governing()
    near_ft = [lowest.x_ft + offset for offset in (-0.1, -0.01, 0.01, 0.1)]
    for x_ft in np.clip([*near_ft, *(share * girder.span_ft for share in shares)], 0, girder.span_ft):
        assert bridgerater.rate_at(result, "G3", x_ft)[0].rf >= lowest.rf - 1e-6
    assert girder.stations.rf[0].min() >= lowest.rf - ROUNDING


@given(project=projects())
def test_every_number_is_finite_and_the_record_is_what_was_used(project):
    girder = bridgerater.rate(project).girders[0]
    assert np.isfinite(girder.stations.rf).all()
    for rating in girder.ratings:
        assert rating.phi_c == pytest.approx(rating.calculation.factor.value)
        assert 0 <= rating.phi_c <= 1
        assert rating.rf > 0 or any("RF is 0" in warning for warning in girder.warnings)
