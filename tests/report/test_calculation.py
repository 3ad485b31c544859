"""A checker with a calculator must reach each printed result from the printed numbers."""

import math

import pytest
from hypothesis import given

import bridgerater
from bridgerater.report import formula
from bridgerater.report.blocks import Step, Table
from bridgerater.report.calculation import calculation_blocks
from bridgerater.report.formats import rf_text, significant
from tests.strategies import projects
from tests.support import example


def on_a_calculator(printed):
    for mark, python in (("×", "*"), ("−", "-"), ("^", "**"), ("√", "sqrt")):
        printed = printed.replace(mark, python)
    return eval(printed, {"sqrt": math.sqrt})


def check_by_hand(project):
    girder = bridgerater.rate(project).girders[0]
    blocks = calculation_blocks(project, girder, girder.governing())
    worked = [block for block in blocks if isinstance(block, Step) and block.formula]
    assert len(worked) > 15
    for step in worked:
        by_hand = on_a_calculator(formula.as_text(step.sides()[-1]))
        # Each printed number has five digits, and a difference such as L − x loses some.
        assert by_hand == pytest.approx(float(step.result_text), rel=1e-3, abs=0.002), step
    forces = next(block for block in blocks if isinstance(block, Table) and block.columns[0] == "Part")
    mp = next(block for block in blocks if isinstance(block, Step) and block.symbol == "M_p")
    assert sum(float(str(row[-1])) for row in forces.rows) == pytest.approx(mp.result, abs=0.04)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"girder_spacing_ft": 18},
        {"girder_count": 3},
        {"phi_c_override": 0.8},
        {"dc1_klf": 0.1, "haunch_in": 2},
        {
            "profile": "GP2",
            "approach": "measured",
            "points": [{"x_ft": 0, "web": {"loss_pct": 80}, "top_flange": {"loss_pct": 90}}],
        },
    ],
)
def test_each_kind_of_step(changes):
    check_by_hand(example(**changes))


@given(project=projects())
def test_any_calculation(project):
    if 1 < bridgerater.rate(project).girders[0].governing().x_ft < project.bridge.length_ft - 1:
        check_by_hand(project)


def test_a_factor_under_one_never_reads_as_one():
    assert [rf_text(rf) for rf in (0.996, 1.0, 1.004, 1.1053)] == ["0.99", "1.00", "1.00", "1.11"]
    assert rf_text(0.9997, 3) == "0.999"


def test_significant_digits():
    assert [significant(value) for value in (114355.4, 1609.23, 0.554718, 0.65, 0.0, 1400.02)] == [
        "114355",
        "1609.2",
        "0.55472",
        "0.65",
        "0",
        "1400",
    ]
