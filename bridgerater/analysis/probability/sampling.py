"""Importance sampling about a design point: a check on FORM that does not take the limit state as flat."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.analysis.probability import standard_normal
from bridgerater.errors import InputError

SAMPLES = 20_000

Mode = tuple[Callable[[Floats], Floats], Floats]
"""A margin and its design point."""


@dataclass(frozen=True)
class Sampled:
    failure_probability: float
    beta: float | None
    """None where no sample, or every one, failed."""
    beta_error: float | None
    """One standard error."""
    samples: int
    seed: int


def importance_sampling(
    margin: Callable[[Floats], Floats], centre: Floats, samples: int = SAMPLES, seed: int = 0
) -> Sampled:
    """`margin` gives g for independent standard normals [variable, sample]; `centre` is the design point in them.

    With several centres, as [variable, centre], the samples are shared out among them.
    """
    if samples < 2:
        raise InputError("sampling needs at least 2 samples")
    centres = centre.reshape(len(centre), -1)
    u = (
        np.random.default_rng(seed).standard_normal((len(centre), samples))
        + centres[:, np.arange(samples) % centres.shape[1]]
    )
    g = margin(np.hstack([np.zeros((len(centre), 1)), u]))
    # The side that the origin is not on is the rare one, and only that one can be estimated well.
    is_safe = bool(g[0] >= 0)
    log_ratio = np.logaddexp.reduce(centres.T @ u - (centres**2).sum(axis=0)[:, None] / 2) - math.log(centres.shape[1])
    weights = np.exp(-log_ratio) * ((g[1:] < 0) == is_safe)
    rare = min(float(weights.mean()), 1.0)
    probability = rare if is_safe else 1 - rare
    if not 0 < rare < 1:
        return Sampled(probability, None, None, samples, seed)
    index = -float(standard_normal.quantile(rare))
    cov = float((weights / rare).std(ddof=1)) / math.sqrt(samples)
    error = cov * math.sqrt(2 * math.pi) * math.exp(math.log(rare) + index**2 / 2)
    return Sampled(probability, index if is_safe else -index, error, samples, seed)


def series_sampling(modes: Sequence[Mode], own: Sequence[int], samples: int = SAMPLES, seed: int = 0) -> Sampled:
    """Of a system that fails with any mode. The modes share their variables, but for those in the rows `own`."""
    size = len(modes[0][1])
    rows = np.tile(np.arange(size), (len(modes), 1))
    rows[1:, own] = size + np.arange((len(modes) - 1) * len(own)).reshape(len(modes) - 1, len(own))
    centres = np.zeros((rows.max() + 1, len(modes)))
    for index, (_, centre) in enumerate(modes):
        centres[rows[index], index] = centre

    def least(u: Floats) -> Floats:
        return np.min([margin(u[its]) for (margin, _), its in zip(modes, rows, strict=True)], axis=0)

    return importance_sampling(least, centres, samples, seed)
