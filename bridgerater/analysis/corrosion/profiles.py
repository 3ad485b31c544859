"""Where on the section the steel is lost. Losses are percent of thickness."""

from typing import NamedTuple

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.model.inspection import Profile

_GP1_WEB_SHARE = 0.25
_GP1_TAPER_SHARE_OF_SPAN = 0.1


class PlateLosses(NamedTuple):
    top_flange: float
    web: float
    bottom_flange: float


def profile_losses(profile: Profile, loss_pct: float) -> PlateLosses:
    """GP1 spares the top flange; GP2 thins every plate."""
    return PlateLosses(loss_pct if profile == "GP2" else 0.0, loss_pct, loss_pct)


def profile_loss_array(profile: Profile, loss_pct: Floats) -> Floats:
    """[plate, ...] for an array of losses."""
    return np.stack([share * loss_pct for share in profile_losses(profile, 1.0)])


def midspan_web_share(profile: Profile) -> float:
    return _GP1_WEB_SHARE if profile == "GP1" else 1.0


def web_share(profile: Profile, span_ft: float, x_ft: Floats) -> Floats:
    """The share of the web's depth, from the bottom, that is corroded."""
    to_support_ft = np.minimum(x_ft, span_ft - x_ft)
    tapered = np.minimum(to_support_ft / (_GP1_TAPER_SHARE_OF_SPAN * span_ft), 1.0)
    return 1 - (1 - midspan_web_share(profile)) * tapered


def web_share_corners_ft(span_ft: float) -> tuple[float, float]:
    """The stations at which GP1's corroded height stops falling."""
    return _GP1_TAPER_SHARE_OF_SPAN * span_ft, (1 - _GP1_TAPER_SHARE_OF_SPAN) * span_ft
