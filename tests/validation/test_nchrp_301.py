"""NCHRP Report 301. Appendix C was model-transcribed from a rough scan; a digit that it garbles was inferred
from the sheet's own factored values."""

import pytest

import bridgerater
from bridgerater.analysis.codes import nchrp301_traffic
from tests.support import SOUND, largest_moment, rated

TRUCKS = ("Type 3", "Type 3S2", "Type 3-3")
# Bridge and member, Rn, φ, dead, overlay, γL, I, g; then each truck's effect, and its printed posting load in kip
SHEETS = [
    ("1 pony truss, diagonal U2L3", 37.46, 0.8, 1.03, 0.56, 1.4, 0.1, 1,
     (20.79, 18.95, 17.12), (44, 69, 85)),
    ("1 pony truss, floor beam", 204.8, 0.8, 16.7, 12.5, 1.4, 0.1, 1,
     (163.3, 154.0, 134.6), (25, 38, 49)),
    ("2 truss, stringer", 93.23, 0.95, 3.7, 7.14, 1.4, 0.1, 0.5,
     (81.5, 74.44, 67.1), (59, 93, 114)),
    ("2 truss, floor beam", 267.5, 0.85, 25.95, 41, 1.4, 0.1, 1,
     (107.5, 98.73, 89.36), (41, 65, 80)),
    ("2 truss, top chord U2U3", 248, 0.85, 41.9, 45, 1.4, 0.1, 1,
     (50.0, 74.5, 71.18), (62, 60, 70)),
    ("2 truss, bottom chord L2L3", 156, 0.95, 37.2, 40, 1.4, 0.1, 1,
     (35.0, 47.1, 48.9), (43, 46, 49)),
    ("3 truss, top chord U3U4", 849, 0.8, 264, 0, 1.8, 0.2, 1,
     (103.7, 139.6, 138.4), (81, 87, 97)),
    ("3 truss, floor beam", 951.13, 0.8, 98.4, 0, 1.8, 0.2, 1,
     (213.0, 194.2, 175.4), (70, 110, 136)),
    ("4 deck truss, L4U5", 206, 0.8, 15.53, 0, 1.8, 0.2, 1,
     (27.2, 36.8, 36.1), (124, 132, 150)),
    ("4 deck truss, floor beam", 340, 0.8, 52.7, 0, 1.8, 0.2, 1,
     (138.7, 126.5, 114.2), (35, 55, 68)),
    ("5 truss, L0U1", 106, 0.8, 29.3, 0, 1.8, 0.1, 1,
     (51.6, 63.4, 64.7), (26, 28, 31)),
    ("5 truss, floor beam", 312.5, 0.95, 35.9, 8.9, 1.8, 0.1, 1,
     (195.45, 185.45, 158.18), (31, 47, 61)),
    ("6 steel stringer", 104, 0.85, 5.04, 1.8, 1.4, 0.2, 1.26,
     (38.6, 34.9, 31.8), (49, 78, 95)),
    ("7 steel girder, main girder", 17868.4, 0.75, 1774.5, 70.7, 1.6, 0.2, 1,
     (908.13, 1043.7, 1026.5), (320, 401, 453)),
    ("7 steel girder, floor beam", 771.7, 0.75, 93.1, 4.1, 1.6, 0.2, 1,
     (171.5, 163.0, 141.3), (70, 106, 136)),
    ("8 plate girder, floor beam", 342.3, 0.9, 87.7, 34.5, 1.6, 0.2, 1,
     (204.0, 183.7, 168.0), (20, 32, 38)),
    ("8 plate girder, girder", 1662.5, 0.85, 488.4, 161.8, 1.6, 0.2, 1,
     (417.4, 389.1, 345.8), (37, 57, 72)),
    ("9 prestressed stringer", 3251, 0.95, 956, 0, 1.8, 0.2, 1.45,
     (415.9, 470.3, 458.6), (75, 95, 108)),
    ("10 prestressed I-beam", 2610, 0.95, 932, 0, 1.6, 0.2, 1.14,
     (396.9, 448.1, 430.6), (78, 100, 116)),
    ("11 prestressed box beam", 267.6, 0.9, 94.3, 18.1, 1.6, 0.2, 0.6,
     (68.3, 61.5, 54.3), (65, 103, 130)),
    ("12 prestressed box girder", 6909, 0.95, 2671, 0, 1.8, 0.2, 1.11,
     (None, None, 807.2), (None, None, 139)),
    ("13 prestressed T-beam", 5125, 0.95, 1584.2, 286.8, 1.6, 0.2, 0.916,
     (645.2, 806.8, 825.3), (113, 131, 141)),
]  # fmt: skip
# Where a sheet's result does not follow from its own inputs: the value by hand.
MISPRINTS = {
    ("5 truss, L0U1", "Type 3"): 24.29,  # reads 26, in a scan that often turns 4 into 6
    ("5 truss, floor beam", "Type 3-3"): 61.55,
    ("8 plate girder, floor beam", "Type 3S2"): 31.26,
    ("13 prestressed T-beam", "Type 3S2"): 129.63,  # it carries 880.8 for 886.8
}


def member(effects, gamma_ll=None, **typed):
    loads = [
        {"vehicle": name, "effect": effect, "gamma_ll": gamma_ll}
        for name, effect in zip(TRUCKS, effects, strict=True)
        if effect
    ]
    return bridgerater.rate_member(bridgerater.Member.from_dict({"method": "NCHRP 301", "loads": loads, **typed}))


@pytest.mark.parametrize("sheet", SHEETS, ids=lambda sheet: sheet[0])
def test_appendix_c(sheet):
    """φ and γL are taken as each sheet uses them. Bridge 6's marks give φ 0.90, not its 0.85; and bridge 8 ticks
    over 2,000 trucks a day on a road of 1,300 vehicles."""
    title, resistance, phi, dead, overlay, gamma_ll, impact, g, effects, printed_kip = sheet
    result = member(
        effects, gamma_ll, resistance=resistance, phi=phi, dc=dead, dw=overlay, impact=impact, distribution=g
    )
    expected = [MISPRINTS.get((title, name), kip) for name, kip in zip(TRUCKS, printed_kip, strict=True) if kip]
    assert [2 * rating.tons for rating in result.ratings] == pytest.approx(expected, abs=0.5)


def test_the_pony_truss_diagonal_from_its_data_sheet():
    sheet = {"overloads_controlled": True, "adt": 200, "surface": "good", "redundant": False}
    result = member((20.79, 18.95, 17.12), resistance=37.46, dc=1.03, dw=0.56, nchrp301=sheet)
    assert [round(2 * rating.tons) for rating in result.ratings] == [44, 69, 85]


def test_section_3_3_5():
    """It prints 0.95, 0.93 and 1.00, from moments that it multiplies a little wrongly."""
    sheet = {"redundant": True, "surface": "good"}
    result = member((596, 612, 564), resistance=36 * 437 / 12, dc=306, distribution=0.727, nchrp301=sheet)
    assert [rating.rf for rating in result.ratings] == pytest.approx([0.945, 0.920, 0.999], abs=0.0005)


def test_section_3_3_5_as_a_girder():
    """Our Z is the three plates' 430.8 in³, without the fillets of the listed 437."""
    girder = rated(
        span_ft=60,
        shape="W30X132",
        girder_spacing_ft=8,
        composite=False,
        weight_psf=68.5,
        method="NCHRP 301",
        nchrp301={"surface": "good"},
        **SOUND,
    )
    plastic_kipft = 36 * (10.5 * 1.0 * 29.3 + 0.615 * 28.3**2 / 4) / 12
    for name, largest_kipft in zip(TRUCKS, (598.5, 618.4, 564.6), strict=True):
        rating = girder.governing("legal", name, "flexure")
        by_hand = (0.95 * plastic_kipft - 1.2 * 306) / (1.95 * largest_kipft * 1.1 * 8 / 11)
        assert by_hand <= rating.rf * 1.0001 <= 1.01 * by_hand  # the largest moment is a little off midspan


@pytest.mark.parametrize(
    ("span_ft", "moment_kipft"), [(30, 282.1), (40, 449.8), (50, 627.84), (60, 806.5), (70, 985.6), (90, 1344.4)]
)
def test_table_24_hs20_moments(span_ft, moment_kipft):
    """At 50 ft the table prints 627.9; by hand, 72 × (25 − 7/3)² / 50 − 8 × 14 is 627.84."""
    assert largest_moment("HS20", span_ft) == pytest.approx(moment_kipft, abs=0.05)


def test_exact_moments_of_section_3_3_5():
    assert [largest_moment(name, 60) for name in TRUCKS] == pytest.approx([598.5, 618.4, 564.6], abs=0.05)


@pytest.mark.parametrize(
    ("span_ft", "hs20_kipft", "a", "legal_kipft", "betas"),
    [(80, 1164.9, 13.36, 974.0, (2.70, 2.92, 2.74, 2.77)), (100, 1524.0, 16.75, 1343.0, (2.89, 3.12, 2.99, 3.03))],
)
def test_generic_spans_that_rate_one_have_the_betas_of_an_independent_calculation(
    span_ft, hs20_kipft, a, legal_kipft, betas
):
    """For one lane's share, in good condition with a smooth deck. `a` is Table 13's."""
    dead = 0.0132 * span_ft * hs20_kipft * (1 + 50 / (span_ft + 125))
    for category, (gamma, beta) in enumerate(zip((1.4, 1.6, 1.8, 1.95), betas, strict=True), 1):
        nominal = (1.2 * dead + gamma * 1.1 * legal_kipft) / 0.95
        live, cov = nchrp301_traffic.site_effect(
            nchrp301_traffic.site_terms("combinations", a, span_ft, category, 0.1, "aashto")
        )
        terms = ((1.1 * nominal, 0.12), (dead, 0.10), (live, cov))
        joint = bridgerater.Joint([bridgerater.Variable("lognormal", mean, mean * cov) for mean, cov in terms])
        assert bridgerater.form(lambda x, _: x[0] - x[1] - x[2], joint).beta[0] == pytest.approx(beta, abs=0.005)
