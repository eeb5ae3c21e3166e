"""Everything that the fractional calculator shows, against sums made death by death."""

import math
from dataclasses import replace

import pytest

from tests.calculators.displayed.hand_sums import Contract, de_moivre_rates
from tests.calculators.displayed.labelled import (
    assert_draws,
    assert_figures,
    assert_table,
    chart_of,
    close,
    numbers_in,
    run,
    timeline_of,
)

BASE = {"age": 72, "table": "de-moivre", "omega": 97, "sum_insured": 5000, "interest": 6}
D = 0.06 / 1.06


@pytest.fixture(params=[4, math.inf])
def case(request):
    report = run("fractional", **BASE, m=request.param, time=2.3, term=7, premium_years=4)
    return report, Contract(de_moivre_rates(72, 97), request.param)


def delay(m):
    return 0.5 if m == math.inf else sum(k / m for k in range(m)) / m


def unit_premium(own):
    return replace(own, m=1).premium / 5000


def equations(own):
    p, c = unit_premium(own), delay(own.m)
    return 5000 * p / (1 - c * D - c * p), 5000 * p * (1 + c * D) / (1 - c * p)


def errors(own):
    return [value / own.premium - 1 for value in equations(own)]


def test_premiums(case):
    report, own = case
    first, second = equations(own)
    assert_figures(
        report,
        premium=("exact", own.premium),
        equation_1=("standard", first),
        equation_2=("Jordan's", second),
        equation_3=("repair", first),
        annual_premium=("annual", 5000 * unit_premium(own)),
        annual_by_3=("(3)", own.premium * (1 - delay(own.m) * (D + unit_premium(own)))),
    )
    assert report.figures()["premium"].style.digits == 6


def test_loading(case):
    report, own = case
    p, c, standard = unit_premium(own), delay(own.m), equations(own)[0]
    spread = replace(own, scheme="installment").premium
    interest, death = spread - 5000 * p, own.premium - spread
    assert_figures(report, interest_loss=("interest", interest), premium_loss=("death", death))
    rows = [
        ("interest", interest, c * D * standard),
        ("death", death, c * p * standard),
        ("whole", interest + death, c * (D + p) * standard),
    ]
    assert_table(report.tables()["loading"], ["part", "exact", "(1)"], rows)
    rows = [("interest", "less annual", 0), ("death", "less installment", 0)]
    assert_table(report.tables()["loading-check"], ["part", "equal", "miss"], rows)


def test_timeline(case):
    report, own = case
    line, paid_to = timeline_of(report), own.paid_to(0.3)
    assert (line.year, line.m, line.in_arrears, line.until) == (2, own.m, False, 1)
    assert (line.death, line.benefit, line.paid_to) == close((0.3, 1, paid_to))
    assert line.span == close((paid_to, 1))
    assert numbers_in(line.caption) == [2.3, 3]


def test_errors_by_age(case):
    report, own = case
    ages, chart = sorted([72, *range(0, 91, 5)]), chart_of(report, "error-by-age")
    rows = [(x, *errors(replace(own, rates=de_moivre_rates(x, 97)))) for x in ages]
    assert_table(chart.table, ["age", "(1)", "(2)"], rows)
    assert_draws(chart, "(1)", "(2)")


def test_errors_by_frequency(case):
    report, own = case
    frequencies = {str(m): m for m in (1, 2, 3, 4, 6, 12, 52)} | {"∞": math.inf}
    rows = [(label, *errors(replace(own, m=m))) for label, m in frequencies.items()]
    chart = chart_of(report, "error-by-m")
    assert_table(chart.table, ["payments", "(1)", "(2)"], rows)
    assert_draws(chart, "(1)", "(2)")
    assert numbers_in(chart.title) == [72]


def test_extensions(case):
    report, own = case
    p, c = unit_premium(own), delay(own.m)
    endowment = replace(own, rates=own.rates[:7], paying=4, endowment=True)
    term = unit_premium(replace(own, rates=own.rates[:4]))
    cases = [
        ("installment", replace(own, scheme="installment"), p / (1 - c * D)),
        ("apportionable", replace(own, scheme="apportionable"), p / (1 - c * D - p / 2)),
        ("4-pay 7-year", endowment, unit_premium(endowment) / (1 - c * (D + term))),
    ]
    rows = [
        (name, exact.premium, 5000 * rough, 5000 * rough / exact.premium - 1)
        for name, exact, rough in cases
    ]
    assert_table(report.tables()["extensions"], ["policy", "exact", "argument", "error"], rows)
