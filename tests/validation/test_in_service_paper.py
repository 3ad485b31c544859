"""The paper on in-service rating: Bridge 1-791."""

import numpy as np
import openturns as ot
import pytest
from scipy import integrate, stats

import bridgerater
from bridgerater import Variable
from bridgerater.analysis.strain.extremes import daily_maximum_cdf
from tests.peers import openturns_form
from tests.strain_records import TYPED, rated

LEVELS, COUNTS = (100, 115, 130, 145, 160, 175, 190, 205, 255), (428, 61, 17, 9, 5, 5, 3, 3, 2)


@pytest.fixture(scope="module")
def bridge():
    counts = [{"level": level, "count": count} for level, count in zip(LEVELS, COUNTS, strict=True)]
    study = {"counts": counts, "daily_rate": 48.5, "daily_rate_cov": 0.59, "trigger": 85, **TYPED}
    return bridgerater.rate_from_strains(bridgerater.Strain.from_dict(study))


def test_the_daily_maximum(bridge):
    """It prints F from 10,000 samples."""
    printed = (0.0252, 0.0776, 0.1550, 0.2461, 0.3354, 0.4782, 0.6021, 0.7674, 0.9146)
    assert bridge.maxima.cdf == pytest.approx(printed, abs=0.003)


@pytest.mark.parametrize(
    ("below", "events", "rate", "sd"), [(428, 533, 48.5, 28.6), (533, 533, 48.5, 28.6), (5, 40, 4, 6)]
)
def test_the_quadrature_against_a_double_integral(below, events, rate, sd):
    share, rates = stats.beta(below + 1, events - below + 1), np.linspace(0, rate + 10 * sd, 4001)
    density = stats.truncnorm(-rate / sd, np.inf, rate, sd).pdf(rates)
    exact = integrate.quad(
        lambda p: share.pdf(p) * integrate.simpson(np.exp(-rates * (1 - p)) * density, x=rates),
        *share.ppf([1e-12, 1 - 1e-12]),
    )[0]
    assert daily_maximum_cdf(np.array([below]), events, rate, sd)[0] == pytest.approx(exact, rel=1e-6)


def test_the_fit_and_the_nominal_load(bridge):
    gumbel = bridge.maxima.gumbel
    assert gumbel.slope == pytest.approx(0.0241, abs=5e-5)
    assert [*map(gumbel.mode_over, (1, 2)), bridge.maxima.nominal_load] == pytest.approx(
        [402.0, 430.8, 417.2], abs=0.05
    )
    assert gumbel.mode_over(10) == pytest.approx(497.6, abs=0.15)  # it prints 402.0 + ln(10)/0.0241, from the rounded α


def test_the_ratings_with_its_factors_and_with_ours(bridge):
    printed = (1.797, 1.719, 2.104, 2.013, 1.803, 1.638, 1.576, 1.436)
    assert [each.paper_rf for each in bridge.ratings] == pytest.approx(printed, abs=5e-4)
    assert [each.gamma_l for each in bridge.ratings] == pytest.approx(
        (1.40, 1.45, 1.35, 1.40, 1.55, 1.65, 1.70, 1.85), abs=0.02
    )
    assert "The record is short: 11" in bridge.warnings[0]


def test_a_girder_that_rates_one_has_its_target_by_openturns(bridge):
    alpha, margin = bridge.maxima.gumbel.slope, ot.SymbolicFunction(["r", "d", "l"], ["r - d - l"])
    for each in bridge.ratings:
        factors = each.factors
        bias, cov = (1.05, 0.117) if factors.limit_state == "yield" else (1.09, 0.137)
        mean = bias * (factors.gamma_d * 96 + each.gamma_l * 417.2) / factors.phi
        live = Variable("gumbel", 402.0 + (np.log(factors.years) + 0.5772) / alpha, 1.28255 / alpha)
        found = openturns_form(
            margin, [Variable("lognormal", mean, mean * cov), Variable("normal", 99.84, 8.9856), live]
        )
        assert found.getGeneralisedReliabilityIndex() == pytest.approx(factors.target_beta, abs=0.001)


def test_its_counts_as_peaks_on_eleven_working_days(bridge):
    """These daily counts are ours, with its mean and COV."""
    daily = (5, 13, 26, 34, 43, 48, 53, 65, 70, 76, 100)
    times_s = [
        86_400 * day + each for day, count in enumerate(daily) for each in np.linspace(6 * 3600, 19 * 3600, count)
    ]
    sizes = np.random.default_rng(0).permutation(np.repeat(LEVELS, COUNTS) - 4)
    found = rated(times_s, sizes, levels=LEVELS)
    assert (found.events.whole_days, found.events.rate_sd / found.events.rate) == pytest.approx((11, 0.59), abs=0.005)
    assert found.maxima.nominal_load == pytest.approx(417.2, abs=1)
