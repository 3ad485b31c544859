"""A girder's cross-section as a list of plates under a slab, sound or corroded."""

from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Floats
from bridgerater.analysis.codes.lrfd_flexure import CONCRETE_BLOCK_FACTOR
from bridgerater.analysis.mechanics.sections import ElasticSection, Plates, Slab, less_plates, plastic_state
from bridgerater.model.project import Bridge, Deck, Girder
from bridgerater.model.shapes import Shape

PLATE_TITLES = ("Top flange", "Web, upper part", "Web, corroded part", "Bottom flange")
TOP_FLANGE = 0
WEB = slice(1, 3)
# A plate that is wholly gone keeps this share, so that every ratio stays a number.
_LEAST_KEPT = 1e-6


@dataclass(frozen=True)
class CrossSection:
    """Losses are [top flange | web | bottom flange, ...] in percent; `web_share` is the corroded depth."""

    shape: Shape
    fy_ksi: float
    slab: Slab

    @property
    def total_depth_in(self) -> float:
        return self.slab.steel_top_in + self.shape.depth_in

    def plates(self, losses_pct: Floats, web_share: Floats) -> Plates:
        return self._as_built(losses_pct, web_share).narrowed(_kept(losses_pct))

    def plastic_moment_kipft(self, losses_pct: Floats, web_share: Floats) -> Floats:
        return plastic_state(self.plates(losses_pct, web_share), self.slab).moment_kipft

    def steel_force_kip(self, losses_pct: Floats, web_share: Floats) -> Floats:
        force_kip: Floats = self.plates(losses_pct, web_share).yield_force_kip.sum(axis=0)
        return force_kip

    def elastic_steel(self, losses_pct: Floats, web_share: Floats) -> ElasticSection:
        """The shape's listed area and inertia, less what corrosion removed."""
        shape = self.shape
        listed = ElasticSection(np.array(shape.area_in2), np.array(shape.depth_in / 2), np.array(shape.ix_in4))
        return less_plates(listed, self._as_built(losses_pct, web_share).narrowed(1 - _kept(losses_pct)))

    def _as_built(self, losses_pct: Floats, web_share: Floats) -> Plates:
        shape = self.shape
        depth_in = np.empty((len(PLATE_TITLES), *losses_pct.shape[1:]))
        depth_in[0] = depth_in[3] = shape.flange_thickness_in
        depth_in[1] = shape.web_depth_in * (1 - web_share)
        depth_in[2] = shape.web_depth_in * web_share
        widths_in = [shape.flange_width_in, shape.web_thickness_in, shape.web_thickness_in, shape.flange_width_in]
        width_in = np.reshape(widths_in, (-1,) + (1,) * (losses_pct.ndim - 1))
        return Plates(np.cumsum(depth_in, axis=0) - depth_in, depth_in, width_in, np.array(self.fy_ksi))


def _kept(losses_pct: Floats) -> Floats:
    kept: Floats = np.maximum(1 - losses_pct[[0, 1, 1, 2]] / 100, _LEAST_KEPT)
    kept[1] = 1.0
    return kept


def cross_section(bridge: Bridge, deck: Deck, girder: Girder) -> CrossSection:
    """The slab is as wide as the tributary width (LRFD 4.6.2.6.1)."""
    stress_ksi = CONCRETE_BLOCK_FACTOR * deck.fc_ksi
    slab = Slab(12 * bridge.girder_spacing_ft, deck.thickness_in, deck.haunch_in, stress_ksi)
    return CrossSection(girder.section, girder.fy_ksi, slab)
