"""Problems that OpenTURNS solves beside us."""

import math

import openturns as ot

from bridgerater.analysis.probability.variables import Variable


def margin(x, _problem):
    return x[0] * x[1] - x[2] - x[3]


def box_paper_case(mean, sd):
    """Z, R, D and L of the box girder paper's exterior girder, in kN·m."""
    return [
        Variable("lognormal", 1, 0.1),
        Variable("lognormal", mean, sd),
        Variable("normal", 1946, 181),
        Variable("lognormal", 2292, 413),
    ]


def openturns_law(variable):
    mean, sd = float(variable.mean), float(variable.sd)
    if variable.law == "uniform":
        return ot.Uniform(mean - math.sqrt(3) * sd, mean + math.sqrt(3) * sd)
    if variable.law == "normal":
        return ot.Normal(mean, sd)
    return {"lognormal": ot.LogNormalMuSigma, "gumbel": ot.GumbelMuSigma}[variable.law](mean, sd).getDistribution()


MARGIN = ot.SymbolicFunction(["z", "r", "d", "l"], ["z * r - d - l"])


def openturns_analysis(margin, variables, normal_correlation=None, tolerance=None):
    laws = [openturns_law(each) for each in variables]
    copula = [] if normal_correlation is None else [ot.NormalCopula(normal_correlation)]
    joint = ot.JointDistribution(laws, *copula)
    event = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(joint)), ot.Less(), 0.0)
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    solver.setMaximumIterationNumber(1000)
    if tolerance:  # for a limit state that is itself found numerically
        solver.setMaximumAbsoluteError(tolerance)
        solver.setMaximumRelativeError(tolerance)
        solver.setMaximumResidualError(tolerance)
        solver.setMaximumConstraintError(10 * tolerance)
    return ot.FORM(solver, event)


def openturns_form(*problem, **options):
    analysis = openturns_analysis(*problem, **options)
    analysis.run()
    return analysis.getResult()


def openturns_beta(variables, normal_correlation=None):
    return openturns_form(MARGIN, variables, normal_correlation).getGeneralisedReliabilityIndex()
