"""LRFD 4.6.2.2: lanes per girder, for a concrete deck on steel beams."""

from bridgerater.analysis.codes.lrfd_loads import multiple_presence_factor

MAX_SPACING_FT = 16.0
_GAUGE_FT = 6.0
_TRUCK_PITCH_FT = 10.0  # the gauge, and 2 ft to the lane's edge on each side


def modular_ratio(fc_ksi: float) -> float:
    """C6.10.1.1.1b."""
    return next((n for from_ksi, n in ((6.0, 6.0), (4.6, 7.0), (3.6, 8.0), (2.9, 9.0)) if fc_ksi >= from_ksi), 10.0)


def longitudinal_stiffness_in4(n: float, inertia_in4: float, area_in2: float, eg_in: float) -> float:
    """Kg, Eq. 4.6.2.2.1-1."""
    return n * (inertia_in4 + area_in2 * eg_in**2)


def stiffness_term(kg_in4: float, span_ft: float, slab_in: float) -> float:
    """Kg / (12 L ts³), as in Table 4.6.2.2.2b-1."""
    return kg_in4 / (12 * span_ft * slab_in**3)


def interior_moment_one_lane(spacing_ft: float, span_ft: float, stiffness: float) -> float:
    """Table 4.6.2.2.2b-1; multiple presence is included."""
    return float(0.06 + (spacing_ft / 14) ** 0.4 * (spacing_ft / span_ft) ** 0.3 * stiffness**0.1)


def interior_moment_multi_lane(spacing_ft: float, span_ft: float, stiffness: float) -> float:
    """Table 4.6.2.2.2b-1; multiple presence is included."""
    return float(0.075 + (spacing_ft / 9.5) ** 0.6 * (spacing_ft / span_ft) ** 0.2 * stiffness**0.1)


def outside_moment_ranges(spacing_ft: float, span_ft: float, slab_in: float, kg_in4: float) -> list[str]:
    """The ranges of applicability of Table 4.6.2.2.2b-1 that are not met, in words."""
    ranges = (
        ("the girder spacing", spacing_ft, 3.5, MAX_SPACING_FT, "ft"),
        ("the slab thickness", slab_in, 4.5, 12.0, "in"),
        ("the span", span_ft, 20.0, 240.0, "ft"),
        ("Kg", kg_in4, 1e4, 7e6, "in⁴"),
    )
    return [
        f"{name} is {round(value, 2):,.10g} {unit}, outside {low:,.10g} to {high:,.10g} {unit}"
        for name, value, low, high, unit in ranges
        if not low <= value <= high
    ]


def interior_lever_rule(spacing_ft: float, lanes: int) -> tuple[float, tuple[float, ...]]:
    """C4.6.2.2.1, with the deck hinged at both neighbours and multiple presence applied.

    Returns the factor and the distance from the girder of each wheel that loads it.
    """
    wheels_ft = [lane * _TRUCK_PITCH_FT + side for lane in range(lanes) for side in (0.0, _GAUGE_FT)]
    options = []
    for on_girder_ft in wheels_ft:
        away_ft = [abs(wheel_ft - on_girder_ft) for wheel_ft in wheels_ft]
        loading_ft = tuple(sorted(each for each in away_ft if each < spacing_ft))
        share = sum(1 - each / spacing_ft for each in loading_ft) / 2
        options.append((multiple_presence_factor(lanes) * share, loading_ft))
    return max(options)
