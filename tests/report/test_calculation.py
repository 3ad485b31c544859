"""A checker with a calculator must reach each printed result from the printed numbers."""

import math
import re
from itertools import pairwise

import pytest
from hypothesis import given

import bridgerater
from bridgerater.model.options import METHODS
from bridgerater.report import design_steps, formula, life_report
from bridgerater.report.blocks import Step, Table
from bridgerater.report.calculation import calculation_blocks
from bridgerater.report.formats import rf_text, significant
from bridgerater.report.member_report import member_blocks
from tests.strategies import projects
from tests.support import example, welded


def on_a_calculator(printed):
    for mark, python in (("×", "*"), ("−", "-"), ("^", "**"), ("√", "sqrt")):
        printed = printed.replace(mark, python)
    return eval(printed, {"sqrt": math.sqrt, "ln": math.log, "tan": lambda degrees: math.tan(math.radians(degrees))})


def check_steps(blocks):
    for step in (block for block in blocks if isinstance(block, Step) and block.formula):
        printed = formula.as_text(step.sides()[-1])
        # Each printed number has five digits, and a difference keeps the error of its larger term.
        largest = max(map(float, re.findall(r"\d+\.?\d*", printed))) if "−" in printed else 0
        tolerance = 1e-3 * abs(step.result) + 0.002 + min(1e-4 * largest, 0.2)
        assert on_a_calculator(printed) == pytest.approx(float(step.result_text), abs=tolerance), (step.title, printed)
    for table, step in pairwise(blocks):
        if isinstance(table, Table) and isinstance(step, Step) and "sum of the last column" in step.source:
            assert max(sum(float(str(row[-1])) for row in table.rows), 0) == pytest.approx(step.result, abs=0.06)


def check_by_hand(project):
    girder = bridgerater.rate(project).girders[0]
    for rating in [*girder.matching(), *girder.ratings[-3:]]:
        if 0 < rating.rf < 50:  # else a term is so near 0 that five digits cannot show it
            blocks = calculation_blocks(girder, rating)
            assert sum(isinstance(block, Step) and bool(block.formula) for block in blocks) > 5
            check_steps(blocks)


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
            "points": [{"x_ft": 0, "web": {"loss_pct": 80}, "top_flange": {"loss_pct": 60}}],
        },
        {
            "composite": False,
            "braces_top_flange": False,
            "bracing_ft": [12, 25, 38],
            **welded((16, 0.7), (50, 0.3), (16, 1)),
        },
        {"trucks": [{"name": "P", "kind": "escorted-permit", "axles_kip": [20, 30], "spacings_ft": [9]}]},
    ],
)
def test_each_kind_of_step(changes):
    check_by_hand(example(**changes))


@pytest.mark.parametrize("name", bridgerater.example_paths())
@pytest.mark.parametrize("method", METHODS)
def test_each_example_by_each_method(name, method):
    project = bridgerater.load(bridgerater.example_paths()[name])
    check_by_hand(project.replace(rating=project.rating.replace(method=method)))


@given(project=projects())
def test_any_calculation(project):
    check_by_hand(project)


@pytest.mark.parametrize("method", METHODS)
def test_a_members_calculation(method):
    typed = {"resistance": 900, "dc": 100, "dw": 20, "impact": 0.2, "loads": [{"vehicle": "HS20", "effect": 150}]}
    check_steps(member_blocks(bridgerater.rate_member(bridgerater.Member.from_dict(typed | {"method": method}))))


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


@pytest.mark.parametrize("kind", ["plate-girder", "t-beam"])
def test_a_design(kind):
    check_steps(
        design_steps.calculation_blocks(
            bridgerater.design_replacement(bridgerater.Design(kind=kind, span_ft=45, years=30))
        )
    )


@pytest.mark.parametrize(("name", "year"), [("three-states", 2), ("three-states", 60), ("planned-repair", 0)])
def test_a_design_point_shows_the_steps_to_its_resistance(name, year):
    girder = bridgerater.remaining_life(bridgerater.load(bridgerater.example_paths()[name])).girders[0]
    blocks = life_report.calculation_blocks(girder, year)
    check_steps(blocks)
    there = girder.design_point(girder.governing_check(year), year).resistance
    assert sum(block.result == pytest.approx(there, rel=1e-4) for block in blocks if isinstance(block, Step)) > 1
