"""Broffitt's approximations are held to the order that they claim."""

import pytest

from calc_core.calculators import calculator
from calc_core.equations import equations_of
from calc_core.equations.common.displays import displays_of
from calc_core.equations.common.evaluating import evaluated
from calc_core.equations.common.judging import miss
from calc_core.output.equations.lines import verdict_text

PAPER = "fractional-premiums"
ROUGH = [anchor for anchor, each in equations_of(PAPER).items() if each.relation == "approximate"]


def result(anchor, right="", wrong="", **texts):
    displays = displays_of(PAPER)
    assert right in displays[anchor]
    displays[anchor] = displays[anchor].replace(right, wrong)
    return evaluated(equations_of(PAPER, displays)[anchor], calculator("fractional").read(texts))


def error(found):
    return max(miss(left.value, right.value, 0) for left, right in found.sides.statements)


@pytest.mark.parametrize(
    ("anchor", "right", "wrong"),
    [
        ("eq-standard", r"P^{(m)}_x\,P_x", r"P^{(m)}_x\,P_x/2"),
        ("eq-jordan-followed", r"P_x\,P^{(m)}_x", r"P_x\,P^{(m)}_x \cdot 0"),
        ("eq-repair", r"P^{(m)}_x\,d", r"P^{(m)}_x\,d \cdot 0.9"),
        ("eq-solved", "(d + P_x)", "(d)"),
        ("eq-installment", r"c\,d}", r"d/2}"),
        ("eq-apportionable", r"\tfrac12 P_x", r"c\,P_x"),
        ("eq-limited-pay", r"d + P^{1}_{x:\ang{h}}", r"d + P/2"),
    ],
)
def test_a_wrong_loading_fails_though_it_is_within_one_per_cent(anchor, right, wrong):
    assert result(anchor).verdict.holds
    found = result(anchor, right, wrong)
    assert error(found) < 0.01 and not found.verdict.holds
    assert "bound" in verdict_text(found) and "%" in verdict_text(found)


@pytest.mark.parametrize("anchor", ROUGH)
@pytest.mark.parametrize("fractional", ["udd", "constant-force", "balducci"])
def test_the_bound_holds_and_is_of_the_errors_own_order(anchor, fractional):
    for age, interest in [("25", "1"), ("45", "4"), ("65", "10")]:
        found = result(anchor, age=age, interest=interest, m="12", fractional=fractional)
        assert found.verdict.holds
        assert max(found.sides.bounds) < 25 * error(found)
