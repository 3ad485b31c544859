"""Sections with less loss that could have a lower code resistance than the corroded one.

LRFD 6.10.7.1.2 cuts Mn by the depth of the plastic neutral axis. Losing steel lifts that axis, and
across a haunch it lifts it in one jump, so the formula alone can reward corrosion. Loss can also move a
section into a kinder clause. A rating takes the weakest of the corroded section and these sounder ones.
"""

from itertools import pairwise, product

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.analysis.codes.lrfd_flexure import CONCRETE_BLOCK_FACTOR
from bridgerater.analysis.rating.layout import Layout

# The share of each plate's loss that is kept: all of it first, so that it wins a tie.
_PROFILE_CORNERS = np.array([(1, 1, 1), (0, 0, 0)], float)
_PLATE_CORNERS = np.array(list(product((1, 0), repeat=3)), float)
# Restoring steel from the top down adds the least plastic moment for the depth of axis that it costs.
_PLATE_PATH = np.array([(1, 1, 1), (0, 1, 1), (0, 0, 1), (0, 0, 0)], float)


def candidate_losses(layout: Layout, x_ft: Floats, losses_pct: Floats, web_share: Floats, *, by_plate: bool) -> Floats:
    """[plate, candidate, station]. The first candidate is the section as inspected.

    Between the corners Mn is concave in each loss, but for one dip: where the axis reaches the steel.
    """
    corners, path = (_PLATE_CORNERS, _PLATE_PATH) if by_plate else (_PROFILE_CORNERS, _PROFILE_CORNERS)
    at_corners_pct: Floats = corners.T[:, :, None] * losses_pct[:, None, :]
    built_kip = layout.plate_table.prod(axis=0)
    groups_kip = np.array([built_kip[0] + built_kip[1], built_kip[2], built_kip[4] + built_kip[5]])
    slabs_kip = (
        CONCRETE_BLOCK_FACTOR * layout.materials.fc_ksi * layout.deck.thickness_in * np.array(layout.slab_widths_in)
    )
    if not layout.deck.composite or groups_kip.sum(axis=0).max() <= slabs_kip.min():
        return at_corners_pct
    groups_kip = groups_kip[:, np.searchsorted(layout.changes_ft, x_ft)]
    lost_kip = groups_kip * losses_pct / 100
    lost_kip[1] *= web_share
    force_kip = groups_kip.sum(axis=0) - path @ lost_kip
    just_in_steel_kip = slabs_kip[np.searchsorted(layout.supports_ft[1:-1], x_ft)] * (1 + 1e-9)
    at_dip_pct = losses_pct
    for start, end in pairwise(range(len(path))):
        gained_kip = np.maximum(force_kip[end] - force_kip[start], 1e-12)
        restored = np.minimum(np.maximum((just_in_steel_kip - force_kip[start]) / gained_kip, 0), 1)
        at_dip_pct = at_dip_pct + restored * (path[end] - path[start])[:, None] * losses_pct
    return np.concatenate([at_corners_pct, np.maximum(at_dip_pct, 0)[:, None, :]], axis=1)
