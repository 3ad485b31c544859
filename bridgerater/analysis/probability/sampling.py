"""Importance sampling about a design point: a check on FORM that does not take the limit state as flat."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.analysis.probability import standard_normal
from bridgerater.errors import InputError

SAMPLES = 20_000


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
    """`margin` gives g for independent standard normals [variable, sample]; `centre` is the design point in them."""
    if samples < 2:
        raise InputError("sampling needs at least 2 samples")
    offsets = np.random.default_rng(seed).standard_normal((len(centre), samples))
    g = margin(np.hstack([np.zeros((len(centre), 1)), centre[:, None] + offsets]))
    # The side that the origin is not on is the rare one, and only that one can be estimated well.
    is_safe = bool(g[0] >= 0)
    weights = np.exp(-centre @ offsets - centre @ centre / 2) * ((g[1:] < 0) == is_safe)
    rare = min(float(weights.mean()), 1.0)
    probability = rare if is_safe else 1 - rare
    if not 0 < rare < 1:
        return Sampled(probability, None, None, samples, seed)
    index = -float(standard_normal.quantile(rare))
    cov = float((weights / rare).std(ddof=1)) / math.sqrt(samples)
    error = cov * math.sqrt(2 * math.pi) * math.exp(math.log(rare) + index**2 / 2)
    return Sampled(probability, index if is_safe else -index, error, samples, seed)
