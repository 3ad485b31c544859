import pytest

from bridgerater import InputError, find_shape, search_shapes


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("w30 x 99", "W30X99"),
        ("W30×99.0", "W30X99"),
        ("s15x42.9", "S15X42.9"),
        ("33 wf 130", "33WF130"),
        ("WF33x130", "33WF130"),
        ("24 I 79.9", "24I79.9"),
    ],
)
def test_names_are_read_however_they_are_spelt(typed, name):
    assert find_shape(typed).name == name


def test_historic_dimensions_are_those_of_mbe_example_a1():
    shape = find_shape("33WF130")
    assert (shape.area_in2, shape.depth_in, shape.flange_width_in) == (38.26, 33.10, 11.51)
    assert (shape.flange_thickness_in, shape.web_thickness_in, shape.ix_in4) == (0.855, 0.58, 6699)


def test_a_misspelt_name_gets_near_matches():
    with pytest.raises(InputError, match="W30X99"):
        find_shape("W30X98")


def test_a_name_rolled_in_several_sizes_is_not_guessed():
    with pytest.raises(InputError, match=r"15I42/1.*15I42/2"):
        find_shape("15I42")


def test_search_by_name_or_by_depth_and_weight():
    assert {"W33X130", "33WF130"} <= {shape.name for shape in search_shapes("33 130")}
    assert {shape.name for shape in search_shapes("s15")} == {"S15X50", "S15X42.9"}


def test_every_name_finds_its_own_shape():
    """Names are saved in users' files, so none may be lost or change its meaning."""
    shapes = search_shapes()
    assert len(shapes) >= 2240
    assert all(find_shape(shape.name) is shape for shape in shapes)
