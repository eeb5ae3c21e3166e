"""Interest typed as a force or a nominal rate means the same as its effective rate, everywhere."""

import math

import pytest

from calc_core import InputError
from calc_core.calculators import calculator
from tests.output.workbooks import made, named, opened

WITH_A_BASIS = "policy compare fractional installment apportionable life-functions credit-life"
EFFECTIVE = {
    "force": math.exp(0.06) - 1,
    "nominal-2": 1.03**2 - 1,
    "nominal-4": 1.015**4 - 1,
    "nominal-12": 1.005**12 - 1,
}


def figures(id, **texts):
    return {name: figure.value for name, figure in calculator(id).run(**texts).figures().items()}


@pytest.mark.parametrize("id", [*WITH_A_BASIS.split(), "loan-cover"])
def test_each_calculator_uses_the_effective_rate(id):
    expected = figures(id, interest=100 * EFFECTIVE["force"])
    assert figures(id, interest=6, interest_quoted="force") == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("quote", EFFECTIVE)
def test_the_scratchpad_and_the_workbook_use_it_too(quote):
    texts = {"interest": 6, "interest_quoted": quote}
    sheet = calculator("scratchpad").run(text="i", **texts).sections[0].lines
    assert f"{EFFECTIVE[quote]:.4f}"[:5] in repr(sheet)
    book = opened(made("life-functions", texts))
    assert named(book, "interest").value == pytest.approx(EFFECTIVE[quote])
    assert named(book, "interest_quoted").value.startswith("6% ")


def test_the_result_and_its_program_give_both_rates():
    report = calculator("policy").run(interest="4; 6", interest_quoted="nominal-2")
    typed = "by year (4%; 6%) nominal, convertible half-yearly"
    assert f"interest {typed}, which is by year (4.04%; 6.09%) effective;" in report.basis
    assert typed in report.python and "interest=[0.040" in report.python


def test_a_link_keeps_the_rate_as_it_was_typed():
    inputs = calculator("compare").read({"interest": "6", "interest_quoted": "force"})
    assert (inputs.spelled["interest"], inputs.spelled["interest_quoted"]) == ("6", "force")
    assert "6.183654655% effective" in inputs.notes["interest"]


def test_a_rate_that_comes_to_too_much_is_refused():
    with pytest.raises(InputError, match="at most 100%") as refusal:
        calculator("compare").run(interest=80, interest_quoted="force")
    assert refusal.value.field == "interest"
