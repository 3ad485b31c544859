"""Plastic and elastic properties of a stack of steel plates under a concrete slab."""

from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Floats


@dataclass(frozen=True)
class Plates:
    """Rectangles in order from the top down. Each array is [plate, ...stations]."""

    top_in: Floats
    """Below the top of the steel."""
    depth_in: Floats
    width_in: Floats
    fy_ksi: Floats

    @property
    def area_in2(self) -> Floats:
        return self.width_in * self.depth_in

    @property
    def centroid_in(self) -> Floats:
        return self.top_in + self.depth_in / 2

    @property
    def yield_force_kip(self) -> Floats:
        return self.fy_ksi * self.area_in2

    def narrowed(self, kept: Floats) -> "Plates":
        """The plates with the share `kept` of their area, over their original depths."""
        return Plates(self.top_in, self.depth_in, self.width_in * kept, self.fy_ksi)


@dataclass(frozen=True)
class Slab:
    width_in: float
    thickness_in: float
    gap_in: float
    """From the slab's underside to the top of the steel; it carries no stress."""
    block_stress_ksi: float

    @property
    def steel_top_in(self) -> float:
        return self.thickness_in + self.gap_in

    @property
    def crushing_force_kip(self) -> float:
        return self.block_stress_ksi * self.width_in * self.thickness_in


@dataclass(frozen=True)
class PlasticState:
    moment_kipft: Floats
    neutral_axis_in: Floats
    """Below the top of the slab."""
    slab_force_kip: Floats
    block_depth_in: Floats
    compressed_depth_in: Floats
    """Of each plate."""


@dataclass(frozen=True)
class ElasticSection:
    area_in2: Floats
    centroid_in: Floats
    """Below the top of the steel."""
    inertia_in4: Floats


def plastic_state(plates: Plates, slab: Slab) -> PlasticState:
    """Positive bending, with all steel at yield and no concrete in tension."""
    force_kip = plates.yield_force_kip
    steel_kip = force_kip.sum(axis=0)
    slab_kip = np.minimum(steel_kip, slab.crushing_force_kip)
    block_in = slab_kip / (slab.block_stress_ksi * slab.width_in)
    above_kip = np.cumsum(force_kip, axis=0) - force_kip
    compression_kip = np.minimum(np.maximum((steel_kip - slab_kip) / 2 - above_kip, 0), force_kip)
    compressed_in = compression_kip / (plates.fy_ksi * plates.width_in)
    # About the top of the slab: all steel in tension, less twice the part that is in compression.
    top_in = slab.steel_top_in + plates.top_in
    steel_kipin = force_kip * (top_in + plates.depth_in / 2) - 2 * compression_kip * (top_in + compressed_in / 2)
    moment_kipft = (steel_kipin.sum(axis=0) - slab_kip * block_in / 2) / 12
    axis_in = np.where(steel_kip > slab_kip, slab.steel_top_in + compressed_in.sum(axis=0), block_in)
    return PlasticState(moment_kipft, axis_in, slab_kip, block_in, compressed_in)


def less_plates(section: ElasticSection, removed: Plates) -> ElasticSection:
    """What is left of `section`. Area and inertia stay positive when all of it is gone."""
    lost_in2 = removed.area_in2
    arm_in = removed.centroid_in - section.centroid_in
    area_in2 = np.maximum(section.area_in2 - lost_in2.sum(axis=0), 1e-6 * section.area_in2)
    shift_in = -(lost_in2 * arm_in).sum(axis=0) / area_in2
    lost_in4 = (lost_in2 * (arm_in**2 + removed.depth_in**2 / 12)).sum(axis=0)
    inertia_in4 = np.maximum(section.inertia_in4 - lost_in4 - area_in2 * shift_in**2, 1e-6 * section.inertia_in4)
    bottom_in = removed.top_in[-1] + removed.depth_in[-1]
    centroid_in = np.clip(section.centroid_in + shift_in, 1e-3 * bottom_in, 0.999 * bottom_in)
    return ElasticSection(area_in2, centroid_in, inertia_in4)


def with_slab(steel: ElasticSection, slab: Slab, modular_ratio: float) -> ElasticSection:
    """The transformed section, with the whole slab uncracked."""
    slab_in2 = slab.width_in * slab.thickness_in / modular_ratio
    slab_centroid_in = -slab.gap_in - slab.thickness_in / 2
    area_in2 = steel.area_in2 + slab_in2
    apart_in = steel.centroid_in - slab_centroid_in
    own_in4 = steel.inertia_in4 + slab_in2 * slab.thickness_in**2 / 12
    return ElasticSection(
        area_in2,
        slab_centroid_in + steel.area_in2 * apart_in / area_in2,
        own_in4 + steel.area_in2 * slab_in2 / area_in2 * apart_in**2,
    )
