"""Everything that London's two calculators show, against sums made death by death."""

import math
from dataclasses import replace

import pytest

from calc_core import Policy
from calc_core.calculators import calculator
from tests.calculators.displayed.hand_sums import Contract, de_moivre_rates, integral, sult_rates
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

NOUN = {"installment": "deduction", "apportionable": "refund"}
TWIN = {"installment": ("annual", 1), "apportionable": ("continuous", math.inf)}
BASE = {"age": 80, "cover": "term", "term": 5, "sum_insured": 5000, "interest": 6, "time": 2.3}
LIMITED = {"cover": "endowment", "premium_years": 3}
CASES = {
    "quarterly": ({}, {}),
    "at-death": ({"m": 6, "benefit": "moment-of-death"}, {"m": 6, "at_death": True}),
    "limited": (LIMITED | {"m": 26}, {"m": 26, "paying": 3, "endowment": True}),
    "continuous": ({"m": "inf"}, {"m": math.inf}),
}
YEAR, S = 2, 0.3
TERM = Contract(sult_rates(80, 5), 4)


@pytest.fixture(params=NOUN)
def scheme(request):
    return request.param


@pytest.fixture(params=CASES)
def case(request, scheme):
    texts, changes = CASES[request.param]
    return run(scheme, **BASE | texts), replace(TERM, scheme=scheme, **changes)


def twin_of(own):
    return replace(own, scheme="true", m=TWIN[own.scheme][1])


def test_premiums(case):
    report, own = case
    twin = (TWIN[own.scheme][0], twin_of(own).premium)
    assert_figures(report, premium=("a year", own.premium), twin_premium=twin)
    if own.m == math.inf:
        assert "payment" not in report.figures()
    else:
        assert_figures(report, payment=("payment", own.premium / own.m))


def test_adjustment_and_benefit(case):
    report, own = case
    noun, added = NOUN[own.scheme], own.premium * own.adjustment(S, own.paid_to(S))
    assert_figures(report, death_benefit=("benefit", 5000 + added), **{noun: (noun, abs(added))})
    times = (
        [own.paid_to(S), own.date(S)] if noun == "deduction" else [S, own.paid_to(S), own.date(S)]
    )
    assert numbers_in(report.figures()[noun].working.remark) == pytest.approx(times, rel=1e-5)


def test_timeline(case):
    report, own = case
    line, u = timeline_of(report), own.paid_to(S)
    assert (line.year, line.m, line.in_arrears, line.until) == (YEAR, own.m, False, 1)
    assert (line.death, line.benefit, line.paid_to) == close((S, own.date(S), u))
    assert line.span == close((u, 1) if own.scheme == "installment" else (S, u))
    assert says(line.span_label, "unpaid" if own.scheme == "installment" else "unearned")
    assert numbers_in(line.caption) == [2.3, 3]
    assert says(line.caption, "end") != own.at_death


def test_itemised_adjustment(case):
    report, own = case
    u, date, premium = own.paid_to(S), own.date(S), own.premium
    if own.scheme == "installment":
        if own.m == math.inf:
            face, value = premium * (1 - S), -premium * own.adjustment(S, u)
            rows = [("2.3 to 3", face, value / face, value)]
        else:
            due, each = [k / own.m for k in range(own.m) if k / own.m > S], premium / own.m
            rows = [(YEAR + t, each, own.v(t - date), each * own.v(t - date)) for t in due]
        assert_table(report.tables()["deduction"], ["due", "unpaid", "factor", "deducted"], rows)
    elif own.m == math.inf:
        assert "refund" not in report.tables()
    else:
        each, last, refund = premium / own.m, u - 1 / own.m, premium * own.adjustment(S, u)
        rows = [
            (f"{YEAR + last:.6g}", each),
            ("up to the death", each * (own.v(last - S) - 1)),
            ("earned", -twin_of(own).premium * integral(own.v, last, S) / own.v(S)),
            ("benefit", refund * (1 - own.v(date - S))),
            ("refund", refund),
        ]
        assert sum(amount for _, amount in rows[:-1]) == close(refund)
        assert_table(report.tables()["refund"], ["item", "amount"], rows)


def test_benefit_through_the_year(case):
    report, own = case
    plain, rows = replace(own, with_interest=False), []
    periods, steps = {4: (4, 3), 6: (6, 2), 26: (26, 1), math.inf: (1, 12)}[own.m]
    for k in range(periods):
        for step in range(steps + 1):
            s = (k + step / steps) / periods
            u = s if own.m == math.inf else (k + 1) / periods
            paid = [5000 + own.premium * each.adjustment(s, u) for each in (own, plain)]
            rows.append((YEAR + s, *paid))
    chart = chart_of(report, "benefit")
    assert_table(chart.table, ["time", "with interest", "no interest"], rows)
    assert_draws(chart, "with interest", "no interest")
    assert (chart.rule[0], numbers_in(chart.title)) == (2.3, [3])
    if own.scheme == "apportionable" and own.m == math.inf:
        assert "benefit-differences" not in report.tables()
        return
    gaps = chart_of(report, "benefit-differences")
    assert_table(gaps.table, ["time", "difference"], [(t, a - b) for t, a, b in rows])
    assert_draws(gaps, "difference")
    assert gaps.rule[0] == 2.3


def test_reserves(case):
    report, own = case
    chart, twin = chart_of(report, "reserves"), TWIN[own.scheme][0]
    rows = zip(range(6), own.reserves, twin_of(own).reserves, [0] * 6, strict=True)
    assert_table(chart.table, ["duration", own.scheme, twin, "residual"], rows)
    assert_draws(chart, own.scheme, twin)
    assert chart.rows_drawn() == [6, 6]


def test_residuals_compare_the_right_amounts(case):
    report, own = case
    figures, loss = report.figures(), 5000 * own.v(own.date(S)) - own.premium * own.kept(S)
    assert_figures(
        report,
        premium_residual=("premium", 0),
        residual=("reserve", 0),
        retrospective_residual=("duration 5", 0),
        death_residual=("death", 0),
    )
    for name, side in (
        ("premium_residual", own.premium * own.payments(0, 1)),
        ("death_residual", loss),
    ):
        assert numbers_in(figures[name].working.numbers) == close([abs(side)] * 2)
    verdict = section_of(report, "identity").text
    assert says(verdict, "holds")
    assert numbers_in(verdict) == [5]
    assert "left out" not in figures["retrospective_residual"].working.remark


def test_residuals_measure_a_twin_that_is_a_millionth_too_large(scheme, monkeypatch):
    twin = Policy.twin
    monkeypatch.setattr(Policy, "twin", lambda self: replace(twin(self), sum_insured=5000.005))
    report, own = calculator(scheme).run(**BASE), replace(TERM, scheme=scheme)
    assert_figures(
        report,
        premium_residual=("premium", 1e-6 * own.premium * own.payments(0, 1)),
        residual=("reserve", 1e-6 * max(own.reserves)),
        death_residual=("death", 1e-6 * (5000 * own.v(1) - own.premium * own.kept(S))),
    )
    rows = [(t, v, v * (1 + 1e-6), -1e-6 * v) for t, v in enumerate(own.reserves)]
    assert_table(report.tables()["reserves"], ["duration", scheme, "twin", "residual"], rows)
    verdict = section_of(report, "identity").text
    assert all(says(verdict, word) for word in ("fails", "premium", "reserves", "losses"))
    assert not says(verdict, "past")


@pytest.mark.parametrize("duration", [1, 3])
def test_past_cash_flows_find_one_wrong_reserve(scheme, duration, monkeypatch):
    reserves = Policy.reserves

    def one_cent_off(self):
        return [value + 0.01 * (t == duration) for t, value in enumerate(reserves(self))]

    monkeypatch.setattr(Policy, "reserves", one_cent_off)
    report = calculator(scheme).run(**BASE)
    assert_figures(report, retrospective_residual=("retrospective", 0.01))
    verdict = section_of(report, "identity").text
    assert says(verdict, "fails")
    assert says(verdict, "past")


def test_jordans_version(case):
    report, own = case
    jordan = replace(own, with_interest=False)
    gaps = [a - b for a, b in zip(jordan.reserves, twin_of(own).reserves, strict=True)]
    worst = max(gaps, key=abs)
    where = f"duration {gaps.index(worst)}" if abs(worst) > 1e-9 else "gap"
    assert_figures(report, jordan_premium=("premium", jordan.premium), jordan_gap=(where, worst))
    assert not says(report.figures()["jordan_gap"].label, "charted")
    chart, rows = chart_of(report, "jordan"), zip(range(6), jordan.reserves, gaps, strict=True)
    assert_table(chart.table, ["duration", "Jordan's", "less"], rows)
    assert_draws(chart, "less")


def test_whole_life_charts_stop_before_the_table_closes(scheme):
    report = run(scheme, **BASE | {"cover": "whole-life", "table": "de-moivre", "omega": 88})
    own = Contract(de_moivre_rates(80, 88), 4, scheme)
    jordan = replace(own, with_interest=False)
    gaps = [a - b for a, b in zip(jordan.reserves[:7], own.reserves[:7], strict=True)]
    assert_figures(
        report, premium=("a year", own.premium), jordan_gap=("charted", max(gaps, key=abs))
    )
    for name, reserves in ("reserves", own.reserves), ("jordan", jordan.reserves):
        chart = chart_of(report, name)
        assert [row[1] for row in chart.table.rows[:8]] == close(reserves[:8])
        assert set(chart.rows_drawn()) == {7}
        assert numbers_in(chart.caption()) == [6, 86]
    assert_figures(report, retrospective_residual=("duration 7", 0))
    assert "left out" in report.figures()["retrospective_residual"].working.remark


@pytest.mark.parametrize("age", [100, 103, 106])
def test_past_cash_flows_stop_at_a_hundred_sums_insured(scheme, age):
    own = Contract(sult_rates(age, 15), 4, scheme)
    accumulated, totals = 0, []
    for q in own.rates:
        accumulated = (accumulated + own.premium * own.payments(0, 1) + q * 5000) * 1.06 / (1 - q)
        totals.append(accumulated)
    last = sum(total <= 100 * 5000 for total in totals)
    figure = run(scheme, **BASE | {"age": age, "term": 15}).figures()["retrospective_residual"]
    assert numbers_in(figure.label) == [last]
    assert figure.value < 1e-7


@pytest.mark.parametrize(("m", "last"), [(4, 9), (52, 7), (365, 5)])
def test_past_cash_flows_agree_when_deaths_are_uneven(scheme, m, last):
    report = run(scheme, **BASE | LIMITED | {"fractional": "constant-force", "m": m, "term": 9})
    assert_figures(report, retrospective_residual=(f"duration {last}", 0))


def test_death_after_the_last_premium(scheme):
    report, noun = run(scheme, **BASE | LIMITED | {"time": 3.3}), NOUN[scheme]
    assert_figures(report, death_benefit=("benefit", 5000), **{noun: (noun, 0)})
    line = timeline_of(report)
    assert (line.year, line.paid_to, line.span) == (3, None, close((S, S)))
    assert says(line.caption, f"no {noun}")
    assert noun not in report.tables()
    assert {cell for row in report.tables()["benefit"].rows for cell in row[1:]} == {5000}
    assert numbers_in(report.figures()["death_residual"].working.numbers) == close(
        [5000 / 1.06] * 2
    )


@pytest.mark.parametrize(
    ("time", "year", "s", "paid_to"),
    [(2, 2, 0, 0.25), (2.5, 2, 0.5, 0.75), (5, 4, 1, 1), (7.3, 4, 0.3, 0.5)],
)
def test_death_on_a_premium_date_or_beyond_the_cover(scheme, time, year, s, paid_to):
    report, own = run(scheme, **BASE | {"time": time}), replace(TERM, scheme=scheme)
    line, benefit = timeline_of(report), 5000 + own.premium * own.adjustment(s, paid_to)
    assert (line.year, line.death, line.paid_to) == close((year, s, paid_to))
    assert_figures(report, death_benefit=("benefit", benefit))
    loss = benefit / 1.06 - own.premium * own.payments(0, paid_to)
    assert numbers_in(report.figures()["death_residual"].working.numbers) == close([loss] * 2)
    assert bool(report.notes) == (time > 5)
