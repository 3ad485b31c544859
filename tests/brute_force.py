"""A slow, plain rating that shares no code with the product: thin fibres, and a stepped truck."""

from types import SimpleNamespace

import numpy as np
from scipy.optimize import brentq

FIBRES = 4000


def steel_fibres(shape, top, web, bottom, web_share):
    """The depth of each fibre below the top of the steel, and its area before and after the losses in percent."""
    d, tf = shape.depth_in, shape.flange_thickness_in
    corroded_from = d - tf - web_share * (d - 2 * tf)
    layers = [
        (0, tf, shape.flange_width_in, top),
        (tf, corroded_from, shape.web_thickness_in, 0),
        (corroded_from, d - tf, shape.web_thickness_in, web),
        (d - tf, d, shape.flange_width_in, bottom),
    ]
    middles = (np.arange(FIBRES) + 0.5) / FIBRES
    depth = np.concatenate([start + (end - start) * middles for start, end, _, _ in layers])
    sound = np.repeat([(end - start) * width / FIBRES for start, end, width, _ in layers], FIBRES)
    return depth, sound, sound * (1 - np.repeat([loss for *_, loss in layers], FIBRES) / 100)


def plastic(shape, losses, web_share, fy=36, fc=4, width=78, slab=8, haunch=0):
    """Mp and Dp: the axis is where the forces balance."""
    depth, _, area = steel_fibres(shape, *losses, web_share)
    depth = depth + slab + haunch

    def forces(axis):
        return fy * area * np.sign(depth - axis), -0.85 * fc * width * min(axis, slab)

    axis = brentq(lambda axis: forces(axis)[0].sum() + forces(axis)[1], 0, depth.max(), xtol=1e-10)
    steel, concrete = forces(axis)
    return ((steel * (depth - axis)).sum() + concrete * (min(axis, slab) / 2 - axis)) / 12, axis


def nominal(shape, losses, web_share, slab=8, haunch=0, **rest):
    mp, dp = plastic(shape, losses, web_share, slab=slab, haunch=haunch, **rest)
    return mp * min(1, 1.07 - 0.7 * dp / (shape.depth_in + slab + haunch))


def section_moduli(shape, losses, web_share, n, width=78, slab=8):
    """Top and bottom of the steel; with n None, of the steel alone."""
    depth, sound, left = steel_fibres(shape, *losses, web_share)
    lost, middle = sound - left, shape.depth_in / 2
    concrete = width * slab / n if n else 0
    area = shape.area_in2 - lost.sum() + concrete
    first = shape.area_in2 * middle - (lost * depth).sum() - concrete * slab / 2
    second = shape.ix_in4 + shape.area_in2 * middle**2 - (lost * depth**2).sum() + concrete * slab**2 / 3
    inertia = second - first**2 / area
    return inertia / (first / area), inertia / (shape.depth_in - first / area)


def stepped_moment(axles, offsets, span, x, step=0.25):
    """By statics at each position of the vehicle, both ways. Exact when x is a multiple of the step."""
    largest = 0
    for direction in (1, -1):
        at = np.arange(-60, span + 60, step)[:, None] + direction * np.array(offsets)
        loads = np.where((at >= 0) & (at <= span), axles, 0)
        left_reaction = (loads * (span - at)).sum(axis=1) / span
        largest = max(largest, (left_reaction * x - (loads * np.maximum(x - at, 0)).sum(axis=1)).max())
    return largest


def hl93(span, x, step=0.25):
    truck = max(stepped_moment([8, 32, 32], [0, 14, 14 + rear], span, x, step) for rear in (14, 22, 30))
    return 1.33 * max(truck, stepped_moment([25, 25], [0, 4], span, x, step)) + 0.32 * x * (span - x)


def example_service_rf(x_ft, loss_pct):
    """Of the example under GP1, by fibres and a stepped truck."""
    shape = SimpleNamespace(
        depth_in=29.7, flange_width_in=10.5, flange_thickness_in=0.67, web_thickness_in=0.52, area_in2=29, ix_in4=3990
    )
    steel, short_term = (section_moduli(shape, (0, loss_pct, loss_pct), 0.25, n)[1] for n in (None, 8))
    dead_ksi = 12 * 0.749 * x_ft * (50 - x_ft) / 2 / steel
    return (0.95 * 36 - dead_ksi) / (1.30 * 12 * 0.554718 * hl93(50, x_ft, 0.05) / short_term)
