"""The limits of flexure under the Standard Specifications: load factor, and allowable stress."""

from dataclasses import dataclass

import numpy as np

from bridgerater.analysis.arrays import Real
from bridgerater.analysis.codes import standard_specs as specs
from bridgerater.analysis.rating.bending import Bending, Bracing
from bridgerater.analysis.rating.limits import Limit, Side
from bridgerater.analysis.rating.lrfd_flexure_limits import UnbracedLength, YieldStress, unbraced_length


@dataclass(frozen=True)
class StandardComposite:
    fy_ksi: Real
    modulus_in3: Real
    """At the tension flange, with the slab at n."""
    my_kipft: Real
    dt_in: Real
    reference_in: Real
    compressed_slenderness: Real
    compressed_limit: Real


@dataclass(frozen=True)
class StandardCompact:
    flange_slenderness: Real
    web_slenderness: Real
    lb_in: Real
    """0 for a flange that the deck braces."""
    compact_length_in: Real


@dataclass(frozen=True)
class StandardFlange:
    slenderness: Real
    critical_ksi: Real
    inertia_in4: Real
    torsion_in4: Real
    sxc_in3: Real
    braced_length_in: Real
    uniform_ksi: Real
    length: UnbracedLength


def load_factor_side(bending: Bending, bracing: Bracing) -> Side:
    """A noncompact section is rated by flange stress, and never above the compact formula."""
    compact, is_compact = _composite(bending) if bending.has_slab else _steel(bending, bracing)
    if np.all(is_compact):
        return Side(bending.effect, (compact,))
    limits, switches = _flange_limits(
        bending, bracing, ~is_compact, "Standard Specifications 10.48.2", compact.workings[-1], always_buckles=False
    )
    return Side(bending.effect, (compact, *limits), switches)


def allowable_stress_side(bending: Bending, bracing: Bracing) -> Side:
    """The resistances are at yield or buckling; each load case takes its allowable share of them."""
    return Side(
        bending.effect,
        *_flange_limits(bending, bracing, True, "Standard Specifications Table 10.32.1A", always_buckles=True),
    )


def _composite(bending: Bending) -> tuple[Limit, Real]:
    """10.50.1.1. A continuous span is held to first yield, which the code allows whatever its piers are like."""
    sections, plastic, fy_ksi = bending.sections, bending.plastic, bending.tension.fy_ksi
    dt_in = sections.total_depth_in
    reference_in = specs.composite_reference_depth_in(dt_in, fy_ksi)
    slenderness, limit = 2 * plastic.dcp_in / sections.tw_in, specs.compact_web_limit(bending.compression.fy_ksi)
    is_ductile = plastic.dp_in <= 5 * reference_in
    is_compact = (slenderness <= limit) & is_ductile & (fy_ksi <= 70) & (len(sections.layout.bridge.spans_ft) == 1)
    modulus_in3 = bending.section_modulus_in3(bending.tension)
    my_kipft = fy_ksi * modulus_in3 / 12  # unlike LRFD's, it takes no account of the stages
    mu_kipft = specs.composite_moment(plastic.mp_kipft, my_kipft, plastic.dp_in, reference_in)
    record = StandardComposite(fy_ksi, modulus_in3, my_kipft, dt_in, reference_in, slenderness, limit)
    return bending.moment_limit("plastic moment", mu_kipft, is_ductile, plastic, record), is_compact


def _steel(bending: Bending, bracing: Bracing) -> tuple[Limit, Real]:
    """10.48.1. An unsymmetric section's web is judged by twice its depth in compression."""
    sections, flange, plastic = bending.sections, bending.compression, bending.plastic
    web_slenderness = np.maximum(sections.web_slenderness, 2 * plastic.dcp_in / sections.tw_in)
    is_compact = specs.has_compact_plates(flange.width_over_thickness, web_slenderness, flange.fy_ksi) & (
        flange.fy_ksi <= 70
    )
    lb_in: Real = 0.0
    compact_length_in: Real = np.inf
    if not bending.is_braced:
        ry_in = np.sqrt((flange.inertia_in4 + bending.tension.inertia_in4) / sections.steel.area_in2)
        lb_in, compact_length_in = (
            bracing.length_in,
            specs.compact_length_in(ry_in, bracing.gradient(bending.effect)[1], flange.fy_ksi),
        )
    record = StandardCompact(flange.width_over_thickness, web_slenderness, lb_in, compact_length_in)
    return bending.moment_limit("plastic moment", plastic.mp_kipft, True, plastic, record), is_compact & (
        lb_in <= compact_length_in
    )


def _flange_limits(
    bending: Bending, bracing: Bracing, applies: Real, source: str, compactness: object = None, *, always_buckles: bool
) -> tuple[tuple[Limit, ...], tuple[Real, ...]]:
    """10.48.2 and 10.48.4, with LRFD's Rb and Rh."""
    sections, flange, web, rh = bending.sections, bending.compression, bending.web, bending.rh
    tension = bending.stress_limit(
        "yielding",
        bending.tension,
        rh * bending.tension.fy_ksi,
        applies,
        compactness,
        bending.hybrid,
        YieldStress(source),
    )
    if bending.is_braced:
        stress = YieldStress(source, sheds=True)
        return (
            tension,
            bending.stress_limit(
                "yielding", flange, web.rb * rh * flange.fy_ksi, applies, compactness, bending.hybrid, web, stress
            ),
        ), ()
    has_torsion = specs.counts_torsion(web.dc_in, sections.tw_in, flange.fy_ksi)
    torsion_in4, sxc_in3 = has_torsion * bending.torsion_in4, bending.section_modulus_in3(flange)
    braced_in = 0.0 if always_buckles else specs.braced_length_in(flange.area_in2, sections.depth_in, flange.fy_ksi)
    buckling_kipin = specs.lateral_buckling_kipin(flange.inertia_in4, torsion_in4, sections.depth_in, bracing.length_in)
    uniform_ksi = np.where(bracing.length_in <= braced_in, np.inf, buckling_kipin / sxc_in3)
    length = unbraced_length(bending, bracing, uniform_ksi)
    critical_ksi = specs.flange_critical_ksi(flange.width_over_thickness, flange.fy_ksi)
    record = StandardFlange(
        flange.width_over_thickness,
        critical_ksi,
        flange.inertia_in4,
        torsion_in4,
        sxc_in3,
        braced_in,
        uniform_ksi,
        length,
    )
    nominal_ksi = web.rb * rh * np.minimum(critical_ksi, length.cb * length.weakest_ksi)
    compression = bending.stress_limit(
        "buckling", flange, nominal_ksi, applies, compactness, bending.hybrid, web, record
    )
    return (tension, compression), (has_torsion, np.isinf(uniform_ksi))
