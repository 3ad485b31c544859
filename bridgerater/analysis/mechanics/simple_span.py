"""Moments in a simple span under uniform and moving loads."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bridgerater.analysis.arrays import Floats, Ints


@dataclass(frozen=True)
class AxleTrain:
    name: str
    axles_kip: tuple[float, ...]
    spacings_ft: tuple[float, ...]

    @cached_property
    def placements_ft(self) -> Floats:
        """[placement, axle]: axle offsets from a station, with each axle on it in turn, heading each way."""
        along_ft = np.concatenate([[0.0], np.cumsum(self.spacings_ft)])
        one_way_ft = along_ft[None, :] - along_ft[:, None]
        return np.concatenate([one_way_ft, -one_way_ft])


@dataclass(frozen=True)
class Envelope:
    moment_kipft: Floats
    placement: Ints
    """The row of the train's `placements_ft` that gives the moment."""


def uniform_load_moment_kipft(load_klf: float, span_ft: float, x_ft: Floats) -> Floats:
    return load_klf * x_ft * (span_ft - x_ft) / 2


def moment_influence_ft(span_ft: float, x_ft: Floats, load_at_ft: Floats) -> Floats:
    """The moment at `x_ft` from a unit load; 0 when the load is off the span."""
    return np.maximum(np.minimum(load_at_ft * (span_ft - x_ft), x_ft * (span_ft - load_at_ft)), 0) / span_ft


def moment_envelope(train: AxleTrain, span_ft: float, x_ft: Floats) -> Envelope:
    """Exact: the influence line has one peak, so the largest moment has an axle on the station."""
    influence_ft = moment_influence_ft(span_ft, x_ft, x_ft + train.placements_ft[:, :, None])
    moments_kipft = (np.array(train.axles_kip)[:, None] * influence_ft).sum(axis=1)
    return Envelope(moments_kipft.max(axis=0), moments_kipft.argmax(axis=0))
