"""The solver against published cases, closed forms, OpenTURNS and scipy."""

import math

import numpy as np
import openturns as ot
import pytest
from scipy import integrate, optimize, stats

from bridgerater import InputError
from bridgerater.analysis.probability import standard_normal
from bridgerater.analysis.probability.capacity import CapacityProblems, Loading
from bridgerater.analysis.probability.form import form
from bridgerater.analysis.probability.rackwitz_fiessler import design_resistance
from bridgerater.analysis.probability.sampling import importance_sampling
from bridgerater.analysis.probability.systems import series_system
from bridgerater.analysis.probability.variables import Joint, Variable
from tests.peers import box_paper_case, margin, openturns_beta, openturns_law

STANDARD = Variable("normal", 0, 1)
LAWS = ("normal", "lognormal", "uniform", "gumbel")


def sampled(limit_state, joint, **options):
    centre = form(limit_state, joint).u[:, 0]
    return importance_sampling(lambda u: limit_state(joint.at(u[:, :, None]), None)[:, 0], centre, **options)


def test_the_four_variable_case_and_its_failing_twin():
    """OpenTURNS and Pystra agree on the first."""
    found = form(margin, Joint(box_paper_case(np.array([9725, 3500]), np.array([1100, 396]))))
    assert found.beta[0] == pytest.approx(4.428872, abs=1e-6)
    assert found.beta[1] == pytest.approx(-1.0594, abs=5e-5)


def test_sampling_finds_the_exact_probability_and_repeats():
    found = sampled(margin, Joint(box_paper_case(9725, 1100)), samples=200_000)
    assert found.failure_probability == pytest.approx(5.039e-6, rel=0.015)  # three standard errors
    assert found.beta == pytest.approx(stats.norm.isf(5.039e-6), abs=3 * found.beta_error)
    assert found == sampled(margin, Joint(box_paper_case(9725, 1100)), samples=200_000)


def test_sampling_keeps_the_sign_of_a_failed_median():
    found = sampled(lambda x, _: -4 - x[0], Joint([STANDARD]))
    assert found.beta == pytest.approx(-4, abs=0.015)


def test_two_standard_normals():
    found = form(lambda x, _: 5 - x[0] - x[1], Joint([STANDARD] * 2))
    assert found.failure_probability[0] == pytest.approx(2.035e-4, rel=3e-4)
    assert found.alpha[:, 0].tolist() == pytest.approx([0.5**0.5] * 2)


def test_correlated_lognormals_against_the_closed_form():
    cov_r, cov_s, rho = 0.3, 0.5, np.array(0.6)
    joint = Joint([Variable("lognormal", 30, 30 * cov_r), Variable("lognormal", 10, 10 * cov_s)], [[1, rho], [rho, 1]])
    log_r, log_s = math.log1p(cov_r**2), math.log1p(cov_s**2)
    beta = (math.log(3) - log_r / 2 + log_s / 2) / math.sqrt(log_r + log_s - 2 * math.log1p(rho * cov_r * cov_s))
    assert form(lambda x, _: x[0] - x[1], joint).beta[0] == pytest.approx(beta, abs=1e-6)


@pytest.mark.parametrize("law", LAWS)
def test_correlated_samples_have_the_moments_that_were_asked_for(law):
    joint = Joint([Variable(law, 5, 2), Variable("gumbel", 1, 3)], [[1, -0.7], [-0.7, 1]])
    x = joint.at(np.random.default_rng(1).standard_normal((2, 400_000, 1)))[..., 0]
    assert (*x.mean(axis=1), *x.std(axis=1), np.corrcoef(x)[0, 1]) == pytest.approx((5, 1, 2, 3, -0.7), rel=0.012)


def normal_correlation(first, second, wanted):
    """By scipy's quadrature and root finder, with OpenTURNS's quantiles."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(20)

    def standardized(variable, u):
        law = openturns_law(variable)
        shares = stats.norm.cdf(np.clip(u, -7, 7)).ravel()
        return (np.array(law.computeQuantile(shares)).reshape(u.shape) - variable.mean) / variable.sd

    def own(rho):
        other = standardized(second, rho * nodes[:, None] + math.sqrt(1 - rho**2) * nodes)
        return weights * standardized(first, nodes) @ other @ weights / (2 * math.pi)

    return optimize.brentq(lambda rho: own(rho) - wanted, -0.99, 0.99)


@pytest.mark.parametrize("seed", range(40))
def test_random_problems_against_openturns(seed):
    random = np.random.default_rng(seed)
    means = (1, random.uniform(70, 260), 40, random.uniform(30, 70))
    laws = ("lognormal", *random.choice(LAWS, 3))
    variables = [Variable(law, mean, mean * random.uniform(0.05, 0.22)) for law, mean in zip(laws, means, strict=True)]
    correlation, copula = np.eye(4), ot.CorrelationMatrix(4)
    if seed % 2:
        correlation[2, 3] = correlation[3, 2] = random.uniform(-0.6, 0.6)
        copula[2, 3] = normal_correlation(variables[2], variables[3], correlation[2, 3])
    ours = form(margin, Joint(variables, correlation)).beta[0]
    assert ours == pytest.approx(openturns_beta(variables, copula), abs=2e-4)


def test_a_problem_without_a_design_point_has_no_number_and_spoils_no_other():
    bounded = Joint([Variable("uniform", np.array([0, 4.0, 0]), np.array([1, 1, 0]))])
    found = form(lambda x, _: 5 - x[0], bounded)
    assert found.beta.tolist() == [None, pytest.approx(stats.norm.ppf(0.5 + 1 / 12**0.5)), None]
    assert found.converged.tolist() == [False, True, False]
    assert not form(lambda x, _: np.sqrt(x[0] - 1), Joint([STANDARD])).converged.any()


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: Variable("normal", 1, -0.1), "cannot be negative"),
        (lambda: Variable("normal", math.nan, 1), "finite"),
        (lambda: Variable("weibull", 1, 1), "one of normal"),
        (lambda: Joint([STANDARD] * 2, [[1, 1.2], [1.2, 1]]), "impossible"),
        (lambda: Joint([Variable("lognormal", 1, 1)] * 2, [[1, -0.6], [-0.6, 1]]), "between -0.500 and 1.000"),
        (lambda: Joint([STANDARD] * 3, [[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]]), "cannot all hold"),
        (lambda: Joint([STANDARD] * 2, [[1, 0.2], [0.3, 1]]), "symmetric"),
    ],
)
def test_bad_input_is_named(build, words):
    with pytest.raises(InputError, match=words):
        build()


@pytest.mark.parametrize(("a", "b", "rho"), [(-3, -3.5, 0.6), (-6, -7, 0.9), (1, -1, -0.5), (-3, -3.1, 0.999)])
def test_the_joint_normal_probability(a, b, rho):
    def density(x):
        return stats.norm.pdf(x) * stats.norm.cdf((a - rho * x) / math.sqrt(1 - rho**2))

    exact = integrate.quad(density, b - 8, b, epsabs=0)[0]
    assert standard_normal.joint_cdf(a, b, rho) == pytest.approx(exact, rel=1e-5)


def test_ditlevsens_bounds_hold_the_exact_probability():
    """Modes with one common cause are independent once it is given."""
    beta, shared = np.array([3.4, 3.0, 3.1, 3.9]), np.array([0.8, 0.9, 0.6, 0.7])
    alpha = np.vstack([shared, np.diag(np.sqrt(1 - shared**2))])

    def density(x):
        return stats.norm.pdf(x) * (1 - stats.norm.cdf((beta - shared * x) / np.sqrt(1 - shared**2)).prod())

    exact, system = integrate.quad(density, -9, 9)[0], series_system(beta[:, None], alpha[:, :, None])
    assert system.lower[0] <= exact <= system.upper[0] < 1.03 * exact
    assert system.beta[0] == pytest.approx(stats.norm.isf(exact), abs=0.005)


def test_a_system_that_is_sure_to_fail_or_to_stand_keeps_a_number():
    beta = np.array([[-12.0, 40.0, 2.0], [-11.0, 45.0, 2.0]])
    same = np.ones((1, 2, 3))
    assert series_system(beta, same).beta.tolist() == pytest.approx([-12, 40, 2], abs=1e-3)


def test_the_calibrations_design_point_has_its_target_by_form():
    mean, sd, dead, zeta = 1700.0, 90.0, 300.0, math.sqrt(math.log1p(0.18**2))
    resistance = float(design_resistance(np.array(mean), np.array(sd), dead, 3.5, 0.18))
    u_live = math.sqrt(3.5**2 - ((mean - resistance) / sd) ** 2)
    live = (resistance - dead) * math.exp(zeta**2 / 2 - zeta * u_live)
    joint = Joint([Variable("normal", mean, sd), Variable("lognormal", live, 0.18 * live)])
    assert form(lambda x, _: x[0] - dead - x[1], joint).beta[0] == pytest.approx(3.5, abs=1e-6)


def capacity_beta(resistance, harms):
    model, _, dead, live = box_paper_case(1, 0)
    loads = [Variable(each.law, np.array([each.mean]), np.array([each.sd])) for each in (dead, live)]
    return CapacityProblems(lambda u, _: resistance(u), harms, Loading(model, loads), np.zeros(1, int)).solve().beta[0]


def test_the_search_behind_a_resistance_finds_forms_design_point():
    for mean, beta in ((9725, 4.428872), (3500, -1.0594)):
        resistance = box_paper_case(mean, {9725: 1100, 3500: 396}[mean])[1]
        assert capacity_beta(lambda u, r=resistance: r.at(u[0]), [-1]) == pytest.approx(beta, abs=5e-4)


def test_the_search_finds_a_jump_that_no_gradient_shows():
    """R halves beyond a slanted line, 2 from the origin."""
    beyond = openturns_beta(box_paper_case(5000, 1e-3))
    found = capacity_beta(lambda u: np.where(0.28 * u[0] + 0.96 * u[1] > 2, 5000, 10_000.0), [1, 1])
    assert found == pytest.approx(math.hypot(2, beyond), abs=0.005)


@pytest.mark.parametrize("law", LAWS)
def test_every_law_converges_from_sure_failure_to_far_in_the_tail(law):
    resistance = np.geomspace(1500, 60_000, 400)
    variables = [Variable(law, 1, 0.12), Variable("lognormal", resistance, 0), *box_paper_case(1, 0)[2:]]
    found = form(margin, Joint(variables))
    assert found.converged.all()
    assert (np.diff(found.beta) > 0).all()
