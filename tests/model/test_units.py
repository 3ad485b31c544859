import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bridgerater import InputError
from bridgerater.model.units import parse_quantity


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("12'-6\"", "ft", 12.5), ("12’ 6”", "ft", 12.5), ("12 ft 6 in", "ft", 12.5), ("12'-6 3/4\"", "ft", 12.5625),
        ("12'6", "ft", 12.5), ("12'", "ft", 12), ("18\"", "ft", 1.5), ("20 m", "ft", 65.6168), ("20M", "ft", 65.6168),
        ("12,5", "ft", 12.5), ("0,625", "in", 0.625), ("5/8", "in", 0.625), ("1 1/2", "in", 1.5),
        ("1-1/2\"", "in", 1.5), ("7½", "in", 7.5), (".5", "in", 0.5),
        ("254 mm", "in", 10), ("1'-0\"", "in", 12), ("-3", "in", -3),
        ("3000 psi", "ksi", 3), ("250 MPa", "ksi", 36.2594), ("150 plf", "klf", 0.15), ("14.5939 kN/m", "klf", 1),
        ("15 %", "%", 15), ("1,250.5", "", 1250.5), ("1e2", "", 100), ("18 months", "years", 1.5),
    ],
)  # fmt: skip
def test_reads_what_engineers_type(text, unit, value):
    assert parse_quantity(text, unit) == pytest.approx(value, abs=5e-5)


@pytest.mark.parametrize(
    "text", ["", "abc", "nan", "inf", "1/0", "12'-14\"", "1,250", "5 ksi", "1.2.3", "12 6", "1 3/2", "9" * 100]
)
def test_refuses_what_is_unclear(text):
    with pytest.raises(InputError):
        parse_quantity(text, "ft")


@given(st.text(alphabet="0123456789.,/ -+'\"emftin½²٣", max_size=12) | st.text(max_size=8))
def test_any_text_gives_a_number_or_a_clear_error(text):
    with contextlib.suppress(InputError):
        assert isinstance(parse_quantity(text, "ft"), float)
