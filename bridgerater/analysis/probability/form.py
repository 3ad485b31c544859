"""The first-order reliability method, over an array of problems at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Bools, Floats, Ints
from bridgerater.analysis.probability import standard_normal
from bridgerater.analysis.probability.variables import Joint

LimitState = Callable[[Floats, Ints], Floats]
"""g as [point, problem], from values [variable, point, problem] and the problems' indexes. It fails below 0."""

_DIFFERENCE = 1e-6
_ON_SURFACE, _ALIGNED = 1e-7, 1e-4  # in standard deviations; β's error is the first, and the square of the second
_LONGEST_STEP, _FARTHEST = 8.0, 100.0
_MAX_ITERATIONS = 400


@dataclass(frozen=True, eq=False)
class DesignPoints:
    """Arrays are by problem, and masked where FORM did not converge: such a problem has no number."""

    beta: np.ma.MaskedArray
    """Negative where the median point already fails."""
    alpha: np.ma.MaskedArray
    """[variable, problem]: the unit vector toward failure, in independent standard normals."""

    @classmethod
    def where(cls, converged: Bools, beta: Floats, alpha: Floats) -> "DesignPoints":
        return cls(
            *(np.ma.array(each * converged, mask=np.broadcast_to(~converged, each.shape)) for each in (beta, alpha))
        )

    @property
    def converged(self) -> Bools:
        return ~np.ma.getmaskarray(self.beta)

    @property
    def u(self) -> Floats:
        """[variable, problem]; the origin where there is no design point."""
        return self.alpha.data * self.beta.data

    @property
    def failure_probability(self) -> np.ma.MaskedArray:
        return np.ma.array(standard_normal.cdf(-self.beta.data), mask=~self.converged)


def form(limit_state: LimitState, joint: Joint, count: int | None = None) -> DesignPoints:
    """Hasofer, Lind, Rackwitz and Fiessler's iteration, with Zhang and Der Kiureghian's line search.

    `count` is the number of problems, where only the limit state tells them apart.
    """
    size, count = len(joint.variables), joint.count if count is None else count
    beta, alpha, converged = np.zeros(count), np.zeros((size, count)), np.zeros(count, bool)
    stencil = np.hstack([np.zeros((size, 1)), _DIFFERENCE * np.eye(size)])[:, :, None]
    problem = np.arange(count)
    u, step = np.zeros((2, size, count))
    share, penalty, merit, slope, side = np.zeros((5, count))

    for iteration in range(_MAX_ITERATIONS if count else 0):
        trial = u + share * step
        with np.errstate(all="ignore"):  # a trial may leave the limit state's domain; it is then stepped back from
            values = limit_state(joint.at(trial[:, None] + stencil), problem)
            g, gradient = values[0], (values[1:] - values[0]) / _DIFFERENCE
            steepness, square = np.sqrt((gradient**2).sum(axis=0)), (trial**2).sum(axis=0)
            toward, distance = -gradient / steepness, g / steepness
            along = (toward * trial).sum(axis=0)
            is_usable = np.isfinite(distance) & np.isfinite(along)
            if iteration == 0:
                side, is_taken = np.sign(g), is_usable
            else:
                is_taken = is_usable & (square / 2 + penalty * np.abs(g) <= merit + 0.1 * share * slope + 1e-10)
            is_found = is_usable & (np.abs(distance) < _ON_SURFACE) & (square - along**2 < _ALIGNED**2)

            # The penalty makes the new step a descent of the merit |u|²/2 + penalty |g|.
            new_step = (along + distance) * toward - trial
            new_penalty = 2 * (np.maximum(np.sqrt(square), np.abs(along + distance)) + 1) / steepness
            # On a curved surface full steps swing to and fro; the secant along the last one says how far to go.
            secant = share * (step**2).sum(axis=0) / (step * (step - new_step)).sum(axis=0)
            longest = np.minimum(
                np.where(secant > 0, np.clip(secant, 0.01, 1), 1), _LONGEST_STEP / np.sqrt((new_step**2).sum(axis=0))
            )
            u, step = np.where(is_taken, trial, u), np.where(is_taken, new_step, step)
            merit = np.where(is_taken, square / 2 + new_penalty * np.abs(g), merit)
            slope = np.where(is_taken, (trial * new_step).sum(axis=0) - new_penalty * np.abs(g), slope)
            penalty, share = np.where(is_taken, new_penalty, penalty), np.where(is_taken, longest, share / 2)

        is_over = is_found | (share < 1e-9) | (is_taken & (square > _FARTHEST**2))
        if is_over.any():
            is_found &= side * along >= -_ON_SURFACE  # else it has found the far side of the failure region
            found = problem[is_found]
            beta[found], alpha[:, found] = (along + distance)[is_found], toward[:, is_found]
            converged[found] = True
            left = np.flatnonzero(~is_over)
            if not len(left):
                break
            problem, joint, u, step = problem[left], joint.of(left), u[:, left], step[:, left]
            share, penalty, merit, slope, side = (each[left] for each in (share, penalty, merit, slope, side))
    return DesignPoints.where(converged, beta, alpha)
