"""The loss that each condition state stands for."""

from bisect import bisect_left
from collections.abc import Sequence

from bridgerater.model.inspection import Profile, Ranges

STATES = (1, 2, 3, 4)
CS4_LOSS_PCT = 80.0  # our rule: the thesis stops at CS3

# Keyed by ranges and profile; each entry is CS1, CS2, CS3.
_TOP_OF_STATE_PCT = {  # Tables 6.8 and 6.11
    ("mbe", "GP1"): (1, 7, 31),
    ("mbe", "GP2"): (0, 5, 20),
    ("ndor", "GP1"): (0, 1, 50),
    ("ndor", "GP2"): (0, 1, 50),
}
_WORST_STATE_LOSS_PCT = {  # Table 7.7
    ("mbe", "GP1"): (0.5, 2.3, 8.4),
    ("mbe", "GP2"): (0.0, 1.3, 7.2),
    ("ndor", "GP1"): (0.0, 0.26, 9.5),
    ("ndor", "GP2"): (0.0, 0.26, 9.5),
}
_LOCATED_LOSS_PCT = {  # Table 7.14
    ("mbe", "GP1"): (0.5, 4.0, 19.0),
    ("mbe", "GP2"): (0.0, 2.5, 12.5),
    ("ndor", "GP1"): (0.0, 0.5, 25.5),
    ("ndor", "GP2"): (0.0, 0.5, 25.5),
}


def state_tops_pct(ranges: Ranges, profile: Profile) -> tuple[int, int, int]:
    """The largest loss in CS1, CS2 and CS3."""
    return _TOP_OF_STATE_PCT[ranges, profile]


def state_of_loss(ranges: Ranges, profile: Profile, loss_pct: float) -> int:
    return 1 + bisect_left(state_tops_pct(ranges, profile), loss_pct)


def whole_percents(ranges: Ranges, profile: Profile, state: int) -> range:
    """The losses that the calibration gives a state: from one percent above the last state to its top."""
    if state == 4:
        return range(int(CS4_LOSS_PCT), int(CS4_LOSS_PCT) + 1)
    tops = (-1, *state_tops_pct(ranges, profile))
    return range(tops[state - 1] + 1, tops[state] + 1)


def top_loss_pct(ranges: Ranges, profile: Profile, state: int) -> float:
    return float(whole_percents(ranges, profile, state)[-1])


def range_pct(ranges: Ranges, profile: Profile, state: int) -> tuple[float, float]:
    """The least and the most loss that a state can hide."""
    edges = (0, *state_tops_pct(ranges, profile), 100)
    return edges[state - 1], edges[state]


def worst_state_loss_pct(ranges: Ranges, profile: Profile, state: int) -> float:
    return (*_WORST_STATE_LOSS_PCT[ranges, profile], CS4_LOSS_PCT)[state - 1]


def located_loss_pct(ranges: Ranges, profile: Profile, state: int) -> float:
    return (*_LOCATED_LOSS_PCT[ranges, profile], CS4_LOSS_PCT)[state - 1]


def mixture_loss_pct(ranges: Ranges, profile: Profile, shares: Sequence[float]) -> float:
    """Eq. 44: each state's loss, weighted by its share of the length."""
    return sum(share * located_loss_pct(ranges, profile, state) for state, share in enumerate(shares, 1))


def shares_of(quantities: Sequence[float]) -> tuple[float, ...]:
    return tuple(quantity / sum(quantities) for quantity in quantities)


def worst_state_present(shares: Sequence[float]) -> int:
    return max(state for state, share in enumerate(shares, 1) if share > 0)
