"""Simulated records of strain, and the files that loggers make of them."""

import datetime

import numpy as np

import bridgerater

START = datetime.datetime(2024, 5, 9)
TYPED = {"dead_strain": 96, "yield_strain": 1241, "plastic_factor": 1.16}


def peaks(days=20, rate=40, mean=25, seed=0):
    """A Poisson stream of 85 plus an exponential. A day's largest is Gumbel: α = 1/mean and u = 85 + mean ln(rate)."""
    random = np.random.default_rng(seed)
    times_s = np.unique(random.integers(0, days * 8640, random.poisson(days * rate))) * 10.0 + 3
    return times_s, (85.1 + random.exponential(mean, len(times_s))).round(1)


def raw(times_s, sizes, length_s, hertz, seed=0):
    """Each crossing is two humps, a second apart, on an offset, a daily swing, a drift and noise."""
    at_s = np.arange(round(length_s * hertz)) / hertz
    strains = 830 + 120 * np.sin(2 * np.pi * at_s / 86_400) + at_s / 4000
    strains += np.random.default_rng(seed).normal(0, 0.8, len(at_s))
    for time_s, size in zip(times_s, sizes, strict=True):
        near = slice(max(round((time_s - 2) * hertz), 0), round((time_s + 3) * hertz))
        humps = (
            np.maximum(1 - 2 * np.abs(at_s[near] - time_s - late_s), 0) * share for late_s, share in ((0, 1), (1, 0.7))
        )
        strains[near] += size * sum(humps)
    return at_s, strains


def stamps(times_s, spelling="%Y-%m-%d %H:%M:%S"):
    return [f"{START + datetime.timedelta(seconds=each):{spelling}}" for each in times_s]


def written(path, header, *columns, separator=",", encoding="utf-8", newline="\n"):
    lines = [*header, *(separator.join(map(str, row)) for row in zip(*columns, strict=True))]
    path.write_bytes((newline.join(lines) + newline).encode(encoding))
    return path


def rated(times_s, sizes, **changes):
    record = {"times_s": np.asarray(times_s, float).tolist(), "peaks": np.asarray(sizes, float).tolist()}
    return bridgerater.rate_from_strains(bridgerater.Strain.from_dict({"record": record, **TYPED, **changes}))
