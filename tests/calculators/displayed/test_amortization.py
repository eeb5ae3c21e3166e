"""Everything that the amortization calculator shows, against a loan rolled forward row by row."""

import pytest

from tests.calculators.displayed.hand_sums import debts, schedule
from tests.calculators.displayed.labelled import (
    assert_draws,
    assert_figures,
    assert_table,
    chart_of,
    numbers_in,
    run,
)

BASE = {"amount": 7000, "years": 2.5, "m": 4, "rate": 9, "inflation": 2}


@pytest.mark.parametrize(
    ("quoted", "rate", "inflation"),
    [
        (("effective", "monthly"), 0.09, 1.02**12 - 1),
        (("nominal", "effective"), 1.0225**4 - 1, 0.02),
        (("monthly", "nominal"), 1.09**12 - 1, 1.005**4 - 1),
    ],
)
def test_figures_chart_and_schedule(quoted, rate, inflation):
    report = run("amortization", **BASE, rate_quoted=quoted[0], inflation_quoted=quoted[1])
    rows, plain = schedule(7000, 10, 4, rate, [inflation]), debts(7000, 10, 4, rate)
    assert_figures(
        report,
        installment=("first", rows[1][2]),
        last_installment=("last", rows[10][2]),
        total=("total", sum(row[2] for row in rows)),
    )
    assert_table(report.tables()["schedule"], ["period", "interest", "installment", "debt"], rows)
    chart = chart_of(report, "debt")
    assert_table(chart.table, ["paid", "with", "without"], [(k, b, plain[k]) for k, *_, b in rows])
    assert_draws(chart, "with", "without")
    assert numbers_in(report.basis)[2:4] == [2.5, 10]


def test_formulas_count_the_installments():
    figures = run("amortization", **BASE).figures()
    assert numbers_in(figures["last_installment"].working.formula) == [10, 1, 1, 9, 4]
    assert numbers_in(figures["total"].working.formula) == [1, 0, 9, 1, 4]


@pytest.mark.parametrize(("amount", "digits"), [(100, 2), (99, 6)])
def test_a_small_loan_is_shown_finer_than_cents(amount, digits):
    assert run("amortization", amount=amount).figures()["total"].style.digits == digits
