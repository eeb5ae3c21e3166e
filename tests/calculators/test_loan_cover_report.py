"""The loan-cover calculator, from typed text to figures, against NumPy and known values."""

import contextlib
import io
from dataclasses import replace

import numpy as np
import pytest

from calc_core import Basis, InputError, JointLife, Life, Loan, life_table
from calc_core.calculators import calculator
from calc_core.calculators.common.report import Chart, Table
from calc_core.calculators.loan_cover.periods import thinned
from site_scripts.independent.borrowers import Borrowers, rolled
from tests.calculators.arithmetic import evaluate

run = calculator("loan-cover").run
BASIS = Basis(life_table("sult"), 0.045)
SMALL = {"amount": 1000, "years": 4, "rate": 12, "age": 45, "time": 1.5}
LOAN = Loan(1000, 4, 0.12)
COUPLE = {"lives": "joint", "age": 50.5, "second_age": 61.25, "second_table": "cso-1980-female"}
CASES = {
    "nominal": ({"rate_quoted": "nominal"}, 45, replace(LOAN, rate=1.01**12 - 1)),
    "zero": ({"rate": 0, "time": 0.3}, 45, replace(LOAN, rate=0)),
    "equal": ({"rate": 4.5, "inflation": 4.5}, 45, Loan(1000, 4, 0.045, 0.045)),
    "deflation": (
        {"inflation": "-3; 2; -8", "repayment": "bullet", "m": 4},
        45,
        Loan(1000, 4, 0.12, [-0.03, 0.02, -0.08], 4, "bullet"),
    ),
    "part-year": ({"years": "19 months"}, 45, replace(LOAN, years=19 / 12)),
    "outlasts": ({"age": 128, "years": 6}, 128, replace(LOAN, years=6)),
    "couple": (
        COUPLE | {"repayment": "equal-principal"},
        JointLife(50.5, Life(61.25, life_table("cso-1980-female"))),
        replace(LOAN, repayment="equal-principal"),
    ),
}


def close(value):
    return pytest.approx(value, rel=1e-9, abs=1e-11)


def values(report):
    return {name: figure.value for name, figure in report.figures().items()}


@pytest.fixture(params=CASES, scope="module")
def case(request):
    texts, age, loan = CASES[request.param]
    texts = SMALL | {"lived_inflation": "9; 2"} | texts
    return run(**texts), Borrowers(BASIS, age, loan), texts["time"]


@pytest.mark.parametrize(
    ("texts", "premium", "reserve"),
    [
        ({"inflation": "20; 10; 5"}, 2.09724842, 1.06338360),
        ({"inflation": 20, "lives": "joint", "second_age": 42}, 4.01476634, 2.17727217),
        ({"repayment": "equal-principal"}, 1.60178579, 0.70163150),
        ({"repayment": "bullet"}, 3.21643290, 2.20866953),
    ],
)
def test_known_values(texts, premium, reserve):
    found = values(run(**SMALL | texts))
    assert (found["premium"], found["reserve"]) == pytest.approx((premium, reserve), abs=5e-9)


def test_figures_and_costs_match_numpy(case):
    report, other, time = case
    premium, reserve = other.reserve(0), other.reserve(time)
    lived = replace(other, loan=replace(other.loan, inflation=[0.09, 0.02])).reserve(0)
    refunds = {r: other.refund(time, r) for r in ("pro-rata", "rule-of-78", "remaining-cover")}
    expected = {"premium": premium, "reserve": reserve}
    expected |= {"lived_claims": lived, "shortfall": lived - premium}
    expected |= {rule.replace("-", "_"): refund for rule, refund in refunds.items()}
    expected |= {f"rate_{on}": premium / other.charges(on) for on in ("initial", "outstanding")}
    if isinstance(couple := other.age, JointLife):
        first, second = (replace(other, age=x).reserve(0) for x in (couple.first, couple.second))
        expected |= {"first_alone": first, "second_alone": second}
        expected["joint_multiple"] = premium / first
    assert values(report) == close(expected)
    costs = [cost for _, cost in report.tables()["refunds"].rows]
    assert costs == close([reserve - refund for refund in refunds.values()])


def test_tables_match_numpy(case):
    report, other, _ = case
    tables, debts, k = report.tables(), rolled(other.loan)[0], 7
    time, premium = k / other.loan.m, other.reserve(0)
    reserve = other.reserve(time)
    assert [row[1] for row in tables["reserves"].rows] == pytest.approx(debts, abs=1e-9)
    assert tables["reserves"].rows[k] == close(
        (time, debts[k], reserve, debts[k] / 1000, reserve / premium)
    )
    left = [
        reserve - premium * other.charges(on, k) / other.charges(on)
        for on in ("initial", "outstanding")
    ]
    assert tables["charge-reserves"].rows[k] == close((time, *left))
    assert np.sum(tables["claims"].rows, axis=0)[1] == close(premium)


def test_working_and_python_reach_the_figures(case):
    report = case[0]
    for name, figure in report.figures().items():
        assert evaluate(figure.working.numbers) == pytest.approx(figure.value, rel=1e-6), name
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(report.python, {})
    assert float(printed.getvalue()) == values(report)["premium"]


def test_negative_reserves_are_reported_where_numpy_finds_them():
    report = run(age=45, years=20, m=1)
    other = Borrowers(BASIS, 45, Loan(200_000, 20, 0.06, m=1))
    rate = other.reserve(0) / other.charges("initial")
    reserves = {k: other.reserve(k) - rate * other.charges("initial", k) for k in range(1, 20)}
    negative = [k for k, reserve in reserves.items() if reserve < 0]
    text, lowest = report.sections[-1].text, min(reserves, key=reserves.get)
    assert f"lent, the reserve is negative at the end of years {negative[0]} to 19." in text
    assert "outstanding, the reserve is negative at no" in text
    assert "who leaves" in text
    on_amount, on_debt = report.tables()["charges"].rows
    assert on_amount[1:] == close((200_000 * rate, reserves[lowest], lowest))
    assert on_debt[2:] == ("none", None)


def test_no_warning_where_no_reserve_is_negative():
    assert "who leaves" not in run(repayment="bullet").sections[-1].text


def test_rounding_is_not_called_a_negative_reserve():
    level_deaths = {"table": "makeham", "a": 0.01, "b": 1e-12, "c": 1.0001}
    text = run(**level_deaths, fractional="constant-force").sections[-1].text
    assert "outstanding, the reserve is negative at no" in text


@pytest.mark.parametrize(("lived", "words"), [(5, "falls short"), (3, "meets"), (0, "exceeds")])
def test_shortfall_is_put_in_words(lived, words):
    assert words in run(**SMALL, inflation=3, lived_inflation=lived).sections[1].text


def test_schedule_in_cents_leaves_the_premium_alone():
    texts = {"amount": 1000, "years": 0.25, "rate": 10}
    report = run(**texts, schedule="rounded")
    assert [row[2] for row in report.tables()["schedule"].rows] == [0, 338.66, 338.66, 338.67]
    assert values(report) == values(run(**texts))


def test_long_charts_are_thinned_and_their_tables_are_whole():
    report = run(years=40, m=52)
    charts, tables = [b for b in report.blocks() if isinstance(b, Chart)], report.tables()
    assert [len(chart.table.rows) < 500 for chart in charts] == [True, True]
    assert len(tables["reserves"].rows) == len(tables["charge-reserves"].rows) == 2081


def test_thinning_keeps_the_extremes():
    rows = [(k, {7: -1.0, 13: 1.0}.get(k, 0.0)) for k in range(2000)]
    drawn = thinned(Chart("", Table("spikes", "", [], rows), (1,), ""))[0].table.rows
    assert len(drawn) < 500
    assert {rows[0], rows[7], rows[13], rows[-1]} <= set(drawn)


def test_no_reserve_is_shown_once_the_table_has_ended():
    report = run(age=128, years=6, time=5)
    assert report.tables()["reserves"].rows[36][2] is None
    assert "outlasts the table" in report.notes[0]
    assert "nobody alive by year 5" in report.notes[1]


def test_repayment_after_the_term_is_moved_and_at_the_term_refunds_nothing():
    late = run(years=3)
    assert late.notes == ["The loan has ended by year 5, so early repayment is shown at 1.5."]
    assert values(late) == values(run(years=3, time=1.5))
    assert [cost for _, cost in run(years=5).tables()["refunds"].rows] == [0, 0, 0]


@pytest.mark.parametrize(
    ("field", "texts"),
    [
        ("years", {"years": 1.3}),
        ("m", {"m": "inf"}),
        ("age", {"age": 10}),
        ("second_age", {"lives": "joint", "second_age": 10}),
        ("lives", {"lives": "last-survivor"}),
        ("rate", {"rate": 900, "rate_quoted": "monthly"}),
        ("lived_inflation", {"lived_inflation": "3; x"}),
        ("schedule", {"inflation": 1000, "schedule": "rounded"}),
    ],
)
def test_refusals_name_their_field(field, texts):
    with pytest.raises(InputError) as refused:
        run(**texts)
    assert refused.value.field == field


@pytest.mark.parametrize(
    ("repayment", "twin"), [("bullet", "pro_rata"), ("equal-principal", "rule_of_78")]
)
def test_rules_coincide_where_the_page_says(repayment, twin):
    found = values(run(**SMALL, repayment=repayment))
    assert found["remaining_cover"] == close(found[twin])
