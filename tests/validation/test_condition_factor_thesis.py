"""The thesis on the LRFR condition factor, and an independent calculation of its Figure 7.8 girder."""

import numpy as np
import pytest

from bridgerater.analysis.corrosion import calibration, network, states
from tests.support import SOUND, measured, rated, segments, working


@pytest.mark.parametrize(
    ("shape", "spacing_ft", "mp_kipft"),
    [("W30X99", 6.5, 1806.33), ("W30X99", 5.5, 1775.58), ("W30X90", 5.0, 1594.45)],
    ids=["Table 7.3 GP1", "Table 7.3 GP2", "Table 7.8"],
)
def test_plastic_moment_without_loss(shape, spacing_ft, mp_kipft):
    section = working(
        rated(shape=shape, girder_spacing_ft=spacing_ft, **SOUND).governing(check="flexure"), "PlasticSection"
    )
    assert section.mp_kipft == pytest.approx(mp_kipft, abs=0.005)


@pytest.mark.parametrize(("profile", "spacing_ft", "mean_kipft"), [("GP1", 6.5, 1709.80), ("GP2", 5.5, 1613.38)])
def test_table_7_3_mean_for_worst_state_3(profile, spacing_ft, mean_kipft):
    """0.5%, because the thesis's Eq. 36 weights the states a little differently from a true mixture."""
    girder = rated(
        approach="worst-state",
        worst_state=3,
        ranges="ndor",
        profile=profile,
        girder_spacing_ft=spacing_ft,
        condition_factor="calibrated",
    )
    assert girder.governing(check="flexure").condition.factor.calibration.mean_kipft == pytest.approx(
        mean_kipft, rel=0.005
    )


@pytest.mark.parametrize(("state", "phi_c"), [(1, 0.987), (2, 0.952), (3, 0.888)])
def test_calibrated_located_factors(state, phi_c):
    """By independent calculation; Table 7.15 averages 64 girders to 1.00, 0.95 and 0.87."""
    girder = rated(condition_factor="calibrated", segments=segments((0, 50, state)))
    assert girder.governing(check="flexure").phi_c == pytest.approx(phi_c, abs=0.0005)


@pytest.mark.parametrize(
    ("changes", "rf", "x_ft", "phi_c"),
    [
        ({}, 1.105, 23.25, 0.87),
        ({"segments": []}, 1.501, 23.25, 1.00),
        ({"segments": segments((10, 17, 3))}, 1.229, 17.0, 0.87),
        ({"profile": "GP2", "environment": "marine"}, 0.983, 23.25, 0.799),
        ({"condition_factor": "calibrated"}, 1.134, 23.25, 0.888),
        ({"approach": "worst-state", "worst_state": 3}, 1.080, 23.25, 0.80),
        ({"approach": "quantities", "quantities": [30, 10, 10, 0]}, 1.259, 23.25, 0.887),
        (measured((0, 30), (12.5, 50), (25, 20), (50, 30)), 0.954, 14.6, 0.80),
    ],
)
def test_figure_7_8_girder(changes, rf, x_ft, phi_c):
    """The reference stations are the nearest on a 0.25 ft grid, so the exact one is within half a step."""
    rating = rated(**changes).governing(check="flexure")
    assert rating.rf == pytest.approx(rf, abs=0.0005)
    assert rating.x_ft == pytest.approx(x_ft, abs=0.125)
    assert rating.phi_c == pytest.approx(phi_c, abs=0.0005)


def test_figure_7_8_girder_loads_and_operating_rating():
    rating = rated().governing("operating", check="flexure")
    assert rating.rf == pytest.approx(1.433, abs=0.0005)
    assert rating.distribution_factor == pytest.approx(0.5547, abs=0.00005)
    assert rating.ll_im == pytest.approx(573.2, abs=0.05)


def test_the_same_drawing_under_element_wording():
    assert rated(ranges="ndor").governing(check="flexure").rf == pytest.approx(0.785, abs=0.0005)


@pytest.mark.parametrize(
    ("ranges", "profile", "counts", "covs"),
    [
        ("mbe", "GP1", [2, 6, 24], [0.01, 0.038, 0.045]),
        ("mbe", "GP2", [1, 5, 15], [0.01, 0.028, 0.045]),
        ("ndor", "GP1", [1, 1, 49], [0.01, 0.01, 0.045]),
        ("ndor", "GP2", [1, 1, 49], [0.01, 0.01, 0.045]),
    ],
)
def test_tables_7_1_and_7_2(ranges, profile, counts, covs):
    percents = [states.whole_percents(ranges, profile, state) for state in (1, 2, 3)]
    assert [len(each) for each in percents] == counts
    assert calibration.scatter_cov(np.array([each[-1] for each in percents])).tolist() == covs


@pytest.mark.parametrize(
    ("ranges", "profile", "worst", "located", "urban", "marine", "weathering_urban", "weathering_marine"),
    [
        ("mbe", "GP1", (8.4, 0.80), (19, 0.87), 0.97, 0.96, 0.99, 0.99),
        ("mbe", "GP2", (7.2, 0.75), (12.5, 0.85), 0.95, 0.94, 0.98, 0.98),
        ("ndor", "GP1", (9.5, 0.69), (25.5, 0.70), 0.97, 0.96, 0.99, 0.99),
        ("ndor", "GP2", (9.5, 0.42), (25.5, 0.40), 0.93, 0.91, 0.96, 0.97),
    ],
)
def test_tables_7_4_to_7_17_for_cs3(
    ranges, profile, worst, located, urban, marine, weathering_urban, weathering_marine
):
    sites = {
        ("carbon", "rural"): 1,
        ("weathering", "rural"): 1,
        ("carbon", "urban"): urban,
        ("carbon", "marine"): marine,
    }
    sites |= {("weathering", "urban"): weathering_urban, ("weathering", "marine"): weathering_marine}
    for (steel, environment), multiplier in sites.items():
        for approach, (loss_pct, phi_c) in (("worst-state", worst), ("located", located)):
            site = {"steel": steel, "environment": environment, "ranges": ranges, "profile": profile}
            rating = rated(approach=approach, worst_state=3, **site).governing(check="flexure")
            assert rating.phi_c == pytest.approx(phi_c * multiplier)
            assert rating.condition.loss_pct.bottom_flange == loss_pct


@pytest.mark.parametrize(
    ("loss_pct", "rural", "urban"),
    [
        (3, 1, 1),
        (3.01, 0.95, 0.95),
        (8, 0.95, 0.95),
        (8.01, 0.9, 0.855),
        (28, 0.9, 0.855),
        (28.01, 0.85, 0.8075),
        (45, 0.85, 0.8075),
        (45.01, 0.8, 0.76),
        (50, 0.8, 0.76),
    ],
)
def test_table_7_18_on_both_sides_of_each_step(loss_pct, rural, urban):
    loss = measured((0, loss_pct))
    assert rated(**loss).governing(check="flexure").phi_c == rural
    assert rated(environment="urban", **loss).governing(check="flexure").phi_c == urban
    assert rated(environment="marine", steel="weathering", **loss).governing(check="flexure").phi_c == rural


def test_network_follows_the_mixtures_of_table_7_8():
    """Table 7.8 is one girder and the network averages 64; the thesis reports misses of up to 0.06."""
    table = {
        (0, 25, 75): 0.86,
        (0, 50, 50): 0.86,
        (0, 75, 25): 0.88,
        (25, 0, 75): 0.84,
        (25, 25, 50): 0.87,
        (25, 50, 25): 0.89,
    }
    table |= {
        (25, 75, 0): 0.95,
        (50, 0, 50): 0.82,
        (50, 25, 25): 0.90,
        (50, 50, 0): 0.96,
        (75, 0, 25): 0.85,
        (75, 25, 0): 0.98,
    }
    for percents, phi_c in table.items():
        assert network.network_factor("mbe", "GP2", [each / 100 for each in percents]) == pytest.approx(phi_c, abs=0.06)
