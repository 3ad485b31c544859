"""A cover-plated stringer after MBE Example A1. No copy was found, so its values are recomputed."""

import pytest

import bridgerater
from bridgerater.analysis.codes import lrfd_shear
from tests.support import SOUND, largest_moment, rated, rating_at, working

STEEL_KLF = 0.130 + 10.5 * 0.625 * 0.490 / 144
STRINGER = {
    "span_ft": 65,
    "girder_count": 4,
    "girder_spacing_ft": 88 / 12,
    "thickness_in": 7.25,
    "fc_ksi": None,
    "fy_ksi": None,
    "year_built": 1964,
    "adtt": 1000,
    "shape": "33WF130",
    "cover_plates": [{"from_ft": 0, "to_ft": 65, "width_in": 10.5, "thickness_in": 0.625}],
    "dc1_klf": 0.833 - STEEL_KLF - 0.150 * 88 * 7.25 / 144,
    "dc2_klf": 0.245,
    "riding_surface": "minor-deviations",
    **SOUND,
}
LEGAL = ("Type 3", "Type 3S2", "Type 3-3")


def at(x_ft, check="flexure", level="inventory", vehicle=None, **changes):
    return rating_at(x_ft, check, level, vehicle, **STRINGER | changes)


def test_sections():
    stages = at(32.5, "service").calculation.section.elastic.stages
    for stage, (y_in, inertia_in4, modulus_in3) in zip(
        stages, ((14.71, 8292, 563.8), (22.52, 16_329, 725.0), (28.58, 22_682, 793.7)), strict=True
    ):
        above_bottom_in = 33.725 - stage.centroid_in
        assert above_bottom_in == pytest.approx(y_in, abs=0.005)
        assert (stage.inertia_in4, 10 * stage.inertia_in4 / above_bottom_in) == pytest.approx(
            (inertia_in4, 10 * modulus_in3), abs=0.6
        )


def test_loads():
    moment, shear = (at(*place, modular_ratio=9.2).calculation for place in ((32.5,), (0, "shear")))
    assert (*moment.dead[:2], sum(shear.dead)) == pytest.approx((439.9, 129.4, 35.0), abs=0.05)
    assert moment.live.distribution.stiffness.kg_in4 == pytest.approx(287_725, abs=1)
    shares = [share.factor for each in (moment, shear) for share in each.live.distribution.shares]
    assert shares == pytest.approx([0.460, 0.627, 0.653, 0.767], abs=0.0005)
    tandem_kipft = (moment.live.alternatives[0][1] / moment.live.factor - 338) / 1.33
    assert (moment.live.axle_effect, tandem_kipft, 0.64 * moment.live.lane_area) == pytest.approx((890, 762.5, 338))
    effects = [value for each in (moment, shear) for value in (each.live.ll_im / each.live.factor, each.live.ll_im)]
    shear_kip = 1.33 * (32 + 32 * 51 / 65 + 8 * 37 / 65) + 0.32 * 65  # 102.9 is from a truck rounded to 61.7
    assert effects == pytest.approx([1521.7, 953.5, shear_kip, 78.9], abs=0.05)


def test_flexure_and_service():
    """The reference's ratings use g = 0.626."""
    plastic = working(at(32.5), "PlasticSection")
    assert plastic.dp_in == pytest.approx(7.13, abs=0.005)
    assert (plastic.mp_kipft, at(32.5).calculation.limit.nominal) == pytest.approx((3030.3, 2873.2), abs=0.05)
    factors = [
        at(32.5, check, level, moment_distribution=0.626).rf
        for check in ("flexure", "service")
        for level in ("inventory", "operating")
    ]
    assert factors == pytest.approx([1.297, 1.681, 1.211, 1.574], abs=0.002)  # it rounds the stresses
    service = at(32.5, "service", moment_distribution=0.626).calculation
    assert (service.limit.dc, service.ll_im) == pytest.approx((11.51, 14.42), abs=0.02)


def test_shear():
    assert at(0, "shear").calculation.limit.nominal == pytest.approx(380.15, abs=0.005)
    older_kip = lrfd_shear.plastic_shear_kip(36, 29.75 * 0.58)  # between the fillets
    assert older_kip == pytest.approx(360.3, abs=0.05)
    # The reference's ratings use its rounded shears, which test_loads checks.
    for resistance_kip, factors in ((380.15, (2.435, 3.157)), (360.3, (2.292, 2.971))):
        typed = {"resistance": resistance_kip, "dc": 35.1, "impact": 0, "loads": [{"vehicle": "HL-93", "effect": 78.9}]}
        ratings = bridgerater.rate_member(bridgerater.Member.from_dict(typed)).ratings
        assert [each.rf for each in ratings] == pytest.approx(factors, abs=0.0005)


def test_legal_moments():
    """The example's 654.5 for Type 3-3 looks interpolated from a table."""
    moments = [largest_moment(name, 65) for name in (*LEGAL, "SU4", "SU5", "SU6", "SU7", "NRL")]
    assert moments == pytest.approx([660.8, 707.1, 649.5, 744.7, 821.2, 913.5, 994.2, 1037.0], abs=0.05)


@pytest.mark.parametrize(
    ("check", "load_factors", "factors"),
    [
        ("flexure", "before-2013", (2.64, 2.47, 2.66)),
        ("flexure", "2013", (3.35, 3.13, 3.38)),
        ("service", "2013", (2.32, 2.17, 2.35)),
    ],
)
def test_legal_ratings(check, load_factors, factors):
    """The reference pairs the largest moment with midspan's dead load, and uses 654.5. Ours are a little higher."""
    girder = rated(**STRINGER, load_factors=load_factors, moment_distribution=0.626)
    for name, rf, scale in zip(LEGAL, factors, (1, 1, 654.5 / 649.5), strict=True):
        assert rf * scale - 0.005 <= girder.governing("legal", name, check).rf <= rf * scale + 0.015


def test_load_factor_rating():
    """The reference's ratings use 751 for 754.5, and Mu 2,914, with midspan's dead load."""
    whole_slab = at(32.5, method="LFR", effective_width_in=88)  # as the reference has it; 12 ts is 87
    assert whole_slab.calculation.limit.nominal == pytest.approx(2917, abs=0.5)
    by_hand_kipft = (72 * (32.5 - 7 / 3) ** 2 / 65 - 112) * (1 + 50 / 190) * 88 / 12 / 11  # 754.55; it prints 754.5
    assert at(32.5 - 7 / 3, method="LFR").ll_im == pytest.approx(by_hand_kipft)
    typed = {
        "method": "LFR",
        "resistance": 2914,
        "dc": 569.3,
        "impact": 0,
        "loads": [{"vehicle": "HS20", "effect": 751}],
    }
    assert [each.rf for each in bridgerater.rate_member(bridgerater.Member.from_dict(typed)).ratings] == pytest.approx(
        [1.335, 2.228], abs=0.002
    )
    overload = [at(32.5, "service", level, method="LFR") for level in ("inventory", "operating")]
    assert [each.rf * each.ll_im / 751 for each in overload] == pytest.approx([1.196, 1.997], abs=0.003)
