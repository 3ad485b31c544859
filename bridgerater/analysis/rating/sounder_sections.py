"""Sections with less loss that could have a lower code resistance than the corroded one.

LRFD 6.10.7.1.2 cuts Mn by the depth of the plastic neutral axis. Losing steel lifts that axis, and
across a haunch it lifts it in one jump, so the formula alone can reward corrosion. A rating takes the
weakest of the corroded section and these sounder ones, so that more loss never raises it.
"""

from itertools import pairwise, product

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.analysis.rating.cross_section import CrossSection

# The share of each plate's loss that is kept: all of it first, so that it wins a tie.
_PROFILE_CORNERS = np.array([(1, 1, 1), (0, 0, 0)], float)
_PLATE_CORNERS = np.array(list(product((1, 0), repeat=3)), float)
# Restoring steel from the top down adds the least plastic moment for the depth of axis that it costs.
_PLATE_PATH = np.array([(1, 1, 1), (0, 1, 1), (0, 0, 1), (0, 0, 0)], float)


def candidate_losses(section: CrossSection, losses_pct: Floats, web_share: Floats, *, by_plate: bool) -> Floats:
    """[plate, candidate, station]. The first candidate is the section as inspected.

    Between the corners Mn is concave in each loss, but for one dip: where the axis reaches the steel.
    """
    corners, path = (_PLATE_CORNERS, _PLATE_PATH) if by_plate else (_PROFILE_CORNERS, _PROFILE_CORNERS)
    on_path_pct = path.T[:, :, None] * losses_pct[:, None, :]
    force_kip = section.steel_force_kip(on_path_pct, web_share)
    just_in_steel_kip = section.slab.crushing_force_kip * (1 + 1e-9)
    at_dip_pct = losses_pct
    for start, end in pairwise(range(len(path))):
        gained_kip = np.maximum(force_kip[end] - force_kip[start], 1e-12)
        restored = np.minimum(np.maximum((just_in_steel_kip - force_kip[start]) / gained_kip, 0), 1)
        at_dip_pct = at_dip_pct + restored * (on_path_pct[:, end] - on_path_pct[:, start])
    at_corners_pct = corners.T[:, :, None] * losses_pct[:, None, :]
    return np.concatenate([at_corners_pct, np.maximum(at_dip_pct, 0)[:, None, :]], axis=1)
