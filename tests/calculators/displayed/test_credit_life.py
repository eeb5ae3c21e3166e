"""Everything that the credit-life calculator shows, against sums made death by death."""

import math

import pytest

from tests.calculators.displayed.hand_sums import Cover, debts, integral, sult_rates
from tests.calculators.displayed.labelled import (
    assert_draws,
    assert_figures,
    assert_table,
    chart_of,
    close,
    numbers_in,
    run,
    says,
    section_of,
    timeline_of,
)

BASE = {"amount": 7000, "years": 6, "m": 4, "rate": 9, "inflation": 14, "age": 63, "time": 2.3}


def report_with(**changes):
    return run("credit-life", **BASE | changes)


def cover(years=6, age=63, rate=0.09, inflation=0.14):
    return Cover(debts(7000, round(4 * years), 4, rate, [inflation]), 4, (sult_rates(age, 10),))


def continuous_debt(t):
    def annuity(years):
        return integral(lambda s: 1.09**-s, 0, years)

    return 7000 * 1.14**t * annuity(6 - t) / annuity(6)


@pytest.mark.parametrize("years", [2.5, 4, 5, 6])
def test_premiums(years):
    report, indexed = report_with(years=years), cover(years)
    assert_figures(
        report,
        premium=("with inflation", indexed.premium),
        without_inflation=("without", cover(years, inflation=0).premium),
        straight_line=("straight-line", cover(years, rate=0, inflation=0).premium),
    )
    working, parts = report.figures()["premium"].working, indexed.by_year
    shown = [*parts[:3], sum(parts[3:])][: len(parts)]
    assert numbers_in(working.numbers) == pytest.approx(shown, rel=1e-7)
    assert says(working.remark, "gathers") == (years > 4)
    assert ("routes" in report.tables()) == (years != 2.5)


@pytest.mark.parametrize(
    ("years", "time", "year", "paid_to", "span_end", "until"),
    [
        (6, 2.3, 2, 0.25, 0.5, 1),
        (6, 6, 5, 1, 1, 1),
        (2.5, 2.3, 2, 0.25, 0.5, 0.5),
        (2.5, 2.5, 2, 0.5, 0.5, 0.5),
    ],
)
@pytest.mark.parametrize("rate", [9, 0, -3])
def test_debt_and_timeline(years, time, year, paid_to, span_end, until, rate):
    report = report_with(years=years, time=time, rate=rate)
    debt = cover(years, rate=rate / 100).debts[math.floor(4 * time)]
    assert_figures(report, debt=(f"death at {time}", debt))
    line = timeline_of(report)
    assert (line.year, line.m, line.in_arrears, line.until) == (year, 4, True, until)
    assert (line.death, line.benefit, line.paid_to) == close((time - year, time - year, paid_to))
    assert line.span == close((paid_to, span_end))
    assert numbers_in(line.caption) == [time, year + 1]


def test_death_after_the_loan_moves_into_its_last_part_year():
    report = report_with(years=2.5, time=7.6)
    assert numbers_in(report.notes[0]) == [2.5, 2.3]
    assert_figures(report, debt=("2.3", cover(2.5).debts[9]))


@pytest.mark.parametrize(
    ("years", "m", "drawn"),
    [
        (6, 4, None),
        (5, 12, None),
        (15.25, 4, range(62)),
        (10, 12, range(121)),
        (30.25, 4, [*range(0, 121, 2), 121]),
    ],
)
def test_debt_chart_has_steps_only_while_they_are_few(years, m, drawn):
    chart, count = chart_of(report_with(years=years, m=m), "debt"), round(years * m)
    owed = debts(7000, count, m, 0.09, [0.14])
    steps = [(k, paid) for k in range(count + 1) for paid in (k - 1, k) if paid >= 0]
    points = [(k, k) for k in drawn] if drawn else steps
    rows = [(k / m, owed[paid], 7000 * (1 - paid / count)) for k, paid in points]
    assert_table(chart.table, ["years", "debt", "straight-line"], rows)
    assert_draws(chart, "debt", "straight-line")
    assert chart.rule[0] == 2.3


def test_continuous_repayment():
    report, life = report_with(m="inf"), cover()
    premium = sum(
        life.alive(k) * q * integral(lambda t: continuous_debt(t) / 1.045**t, k, k + 1)
        for k, q in enumerate(sult_rates(63, 6))
    )
    assert_figures(report, premium=("with", premium), debt=("death", continuous_debt(2.3)))
    rows = [(k / 10, continuous_debt(k / 10), 7000 * (1 - k / 60)) for k in range(61)]
    assert_table(report.tables()["debt"], ["years", "debt", "straight-line"], rows)
    line = timeline_of(report)
    assert (line.paid_to, *line.span) == close((0.3, 0.3, 0.3))


def test_grid():
    report = report_with()
    ages, terms = (22, 30, 37, 45, 50, 60, 63, 70), (1, 2, 3, 4, 5, 6, 10)
    rows = [(age, *(cover(years, age).premium for years in terms)) for age in ages]
    assert_table(report.tables()["grid"], ["age", *(f"{years} yr" for years in terms)], rows)
    assert report.tables()["grid"].marked == {(6, 6)}
    assert not section_of(report, "other ages").text


@pytest.mark.parametrize("inflation", [14, 4.5])
def test_factors_value_a_years_stepped_cover(inflation):
    def factor(growth):
        value = sum(
            growth ** ((k + 1) / 4) * integral(lambda s: 1.045**-s, k / 4, (k + 1) / 4)
            for k in range(4)
        )
        return value * 1.045 / growth

    index = 1 + inflation / 100
    report = report_with(inflation=inflation)
    assert_figures(report, f1=("F₁", factor(index)), f2=("F₂", factor(index * 1.09)))
    assert ["σ" in report.figures()[name].working.remark for name in ("f1", "f2")] == [False, True]


@pytest.mark.parametrize("fractional", ["udd", "balducci"])
def test_routes_assume_uniform_deaths(fractional):
    report = report_with(table="de-moivre", omega=75, fractional=fractional)
    premium = Cover(cover().debts, 4, ([1 / (12 - k) for k in range(12)],)).premium

    def debt_run_on(t):
        return 7000 * 1.14**t * (1 - 1.09 ** (t - 6)) / (1 - 1.09**-6)

    def deaths_after_the_loan(debt):
        return sum(
            debt(k / 4) * integral(lambda t: 1.045**-t, k / 4, (k + 1) / 4) / 12
            for k in range(24, 48)
        )

    # As printed, what is taken off for deaths after the loan is valued with the clock restarted.
    printed = premium + deaths_after_the_loan(lambda t: debt_run_on(t) - debt_run_on(t - 6))
    rows = [
        ("direct", premium, 0),
        ("section 3", premium, 0),
        ("mended", premium, 0),
        ("printed", printed, printed / premium - 1),
    ]
    assert_table(report.tables()["routes"], ["route", "premium", "error"], rows)


@pytest.mark.parametrize("changes", [{"years": 2.5}, {"rate": 0}])
def test_routes_need_whole_years_and_interest(changes):
    report = report_with(**changes)
    assert "routes" not in report.tables()
    assert says(section_of(report, "formulas").text, "whole years")


@pytest.mark.parametrize(
    ("inflation", "rate", "interest", "routes"),
    [
        (260, 100, 50, 4),
        (275, 100, 50, 2),
        (650, -20, 0, 2),
        (260, 0.1, -50, 4),
        (275, 0.1, -50, 2),
    ],
)
def test_section_5_is_left_out_once_growth_passes_e_squared(inflation, rate, interest, routes):
    report = report_with(inflation=inflation, rate=rate, interest=interest)
    assert len(report.tables()["routes"].rows) == routes
    assert says(section_of(report, "formulas").text, "too large") == (routes == 2)
