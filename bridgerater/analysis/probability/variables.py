"""Random variables, and the Nataf transformation that makes them from independent standard normals."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self, get_args

import numpy as np
from numpy.typing import ArrayLike

from bridgerater.analysis.arrays import Floats, Ints, Real
from bridgerater.analysis.probability import standard_normal
from bridgerater.errors import InputError

Law = Literal["normal", "lognormal", "uniform", "gumbel"]
_HALVINGS = 50


class CorrelationError(InputError):
    limits = ""


def lognormal_zeta(cov: Real) -> Real:
    """The standard deviation of the logarithm."""
    return np.sqrt(np.log1p(cov**2))


@dataclass(frozen=True, eq=False)
class Variable:
    """Its mean and standard deviation are numbers, or arrays with a value for each problem. Gumbel is for maxima."""

    law: Law
    mean: Real
    sd: Real

    def __post_init__(self) -> None:
        if self.law not in get_args(Law):
            raise InputError(f"a variable's law must be one of {', '.join(get_args(Law))}, not {self.law!r}")
        if not (np.isfinite(self.mean).all() and np.isfinite(self.sd).all()):
            raise InputError("a variable's mean and standard deviation must be finite numbers")
        if np.any(self.sd < 0):
            raise InputError("a standard deviation cannot be negative")

    def of(self, problem: Ints) -> Self:
        mean, sd = (each[problem] if np.ndim(each) else each for each in (self.mean, self.sd))
        return replace(self, mean=mean, sd=sd)

    def at(self, u: Real) -> Floats:
        """The value with the same probability as the standard normal `u`. A negative lognormal is a mirrored one."""
        if self.law == "normal":
            return self.mean + self.sd * u
        if self.law == "lognormal":
            zeta = lognormal_zeta(self.sd / np.where(self.mean == 0, np.inf, self.mean))
            return self.mean * np.exp(np.sign(self.mean) * zeta * u - zeta**2 / 2)
        if self.law == "uniform":
            return self.mean + math.sqrt(12) * self.sd * (standard_normal.cdf(u) - 0.5)
        reduced = -np.log(np.maximum(-standard_normal.log_cdf(u), 1e-300))
        return self.mean + math.sqrt(6) / math.pi * self.sd * (reduced - np.euler_gamma)


class Joint:
    """Variables, and optionally the matrix of their own (Pearson) correlations."""

    def __init__(self, variables: Sequence[Variable], correlation: ArrayLike | None = None) -> None:
        self.variables = tuple(variables)
        self.count = math.prod(np.broadcast_shapes(*(np.shape(part) for v in variables for part in (v.mean, v.sd))))
        """Of problems."""
        self._mixing = None if correlation is None else _mixing(self.variables, np.array(correlation, float))

    def of(self, problem: Ints) -> "Joint":
        chosen = Joint([each.of(problem) for each in self.variables])
        if self._mixing is not None:
            chosen._mixing = self._mixing[..., problem] if self._mixing.shape[-1] > 1 else self._mixing
        return chosen

    def at(self, u: Floats) -> Floats:
        """[variable, ..., problem], from independent standard normals of that shape."""
        z = u if self._mixing is None else np.einsum("ij...,j...->i...", self._mixing, u)
        return np.array(np.broadcast_arrays(*(each.at(row) for each, row in zip(self.variables, z, strict=True))))


def _mixing(variables: tuple[Variable, ...], wanted: Floats) -> Floats:
    """[row, column, problem]: the Cholesky factor of the correlation that the underlying normals need."""
    size = len(variables)
    if wanted.shape != (size, size) or not np.allclose(wanted, wanted.T) or not np.allclose(np.diag(wanted), 1):
        raise InputError(f"the correlation must be a symmetric {size} by {size} matrix with 1 on its diagonal")
    pairs = {
        (row, column): _normal_correlation(variables[row], variables[column], wanted[row, column])
        for row, column in zip(*np.nonzero(np.tril(wanted, -1)), strict=True)
    }
    matrices = np.tile(np.eye(size), (max(map(len, pairs.values()), default=1), 1, 1))
    for (row, column), values in pairs.items():
        matrices[:, row, column] = matrices[:, column, row] = values
    try:
        return np.moveaxis(np.linalg.cholesky(matrices).astype(float), 0, -1)
    except np.linalg.LinAlgError:
        raise InputError("these correlations cannot all hold at once: their matrix is not positive definite") from None


def _normal_correlation(first: Variable, second: Variable, wanted: float) -> Floats:
    if np.all(first.sd * second.sd == 0):
        return np.zeros(1)
    nodes, weights = np.polynomial.hermite_e.hermegauss(32)
    weights = np.outer(weights, weights) / (2 * math.pi)
    u, v = nodes[:, None, None], nodes[:, None]
    spread = first.sd * second.sd
    deviation = (first.at(u) - first.mean) / np.where(spread == 0, np.inf, spread)

    def own(normal: Floats) -> Floats:
        product = deviation * (second.at(normal * u + np.sqrt(1 - normal**2) * v) - second.mean)
        return np.where(spread == 0, normal, np.tensordot(weights, product))

    low, high = np.array([-1.0]), np.array([1.0])
    least, most = own(low).max(), own(high).min()
    if not least + 1e-9 < wanted < most - 1e-9:
        limits = f"it must lie between {least:.3f} and {most:.3f}"
        error = CorrelationError(
            f"a correlation of {wanted:g} is impossible between these {first.law} and {second.law} variables: "
            f"with their spreads {limits}"
        )
        error.limits = limits
        raise error
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_low = own(middle) < wanted
        low, high = np.where(is_low, middle, low), np.where(is_low, high, middle)
    return (low + high) / 2
