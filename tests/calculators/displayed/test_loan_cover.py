"""Everything that the loan-cover calculator shows, against sums made death by death."""

from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

import pytest

from tests.calculators.displayed.hand_sums import (
    Cover,
    de_moivre_rates,
    debts,
    schedule,
    sult_rates,
)
from tests.calculators.displayed.labelled import (
    assert_draws,
    assert_figures,
    assert_table,
    chart_of,
    numbers_in,
    run,
    says,
    section_of,
)

BASE = {"amount": 7000, "years": 6, "m": 4, "rate": 9, "age": 63, "time": 2.3, "schedule": "exact"}
FIRST, SECOND = sult_rates(63, 12), sult_rates(70, 12)
JOINT = {"lives": "joint", "second_age": 70}
# The typed inputs, the number of installments, the loan's other terms, and the lives.
CASES = {
    "level": ({}, 24, {}, (FIRST,)),
    "joint": (JOINT | {"inflation": 14, "years": 4}, 16, {"inflation": [0.14]}, (FIRST, SECOND)),
    "equal-principal": (
        {"repayment": "equal-principal", "inflation": "3; 20; 8", "years": 4.5},
        18,
        {"repayment": "equal-principal", "inflation": [0.03, 0.2, 0.08]},
        (FIRST,),
    ),
    "bullet": ({"repayment": "bullet"}, 24, {"repayment": "bullet"}, (FIRST,)),
}
LEVEL = Cover(debts(7000, 24, 4, 0.09), 4, (FIRST,))
SCHEDULE = ["period", "interest", "installment", "debt"]
RESERVES = ["years", "debt", "reserve", "amount lent", "of premium"]


def report_with(**changes):
    return run("loan-cover", **BASE | changes)


@pytest.fixture(params=CASES)
def case(request):
    texts, count, loan, lives = CASES[request.param]
    return report_with(**texts), Cover(debts(7000, count, 4, 0.09, **loan), 4, lives)


def charged(cover, on):
    """The rate for one period on the amounts `on`, and the reserve just before each charge."""
    count = len(cover.claims)
    weights = [cover.endowment(k / cover.m) for k in range(count + 1)]
    values = [on[k] * weights[k] for k in range(count)]
    rate = cover.premium / sum(values)
    past = [rate * sum(values[:k]) - sum(cover.claims[:k]) for k in range(count + 1)]
    return rate, [value / weight for value, weight in zip(past, weights, strict=True)]


def test_premium(case):
    report, cover = case
    assert_figures(report, premium=("single premium", cover.premium))
    working, parts = report.figures()["premium"].working, cover.by_year
    assert numbers_in(working.numbers) == pytest.approx([*parts[:3], sum(parts[3:])], rel=1e-7)
    assert says(working.remark, "gathers") == (len(parts) > 4)
    assert ("joint_multiple" in report.figures()) == (len(cover.lives) == 2)
    assert "shortfall" not in report.figures()
    assert not report.notes


def test_two_borrowers():
    first, second, both = (
        replace(LEVEL, lives=lives).premium for lives in [(FIRST,), (SECOND,), (FIRST, SECOND)]
    )
    report = report_with(**JOINT)
    assert_figures(
        report,
        first_alone=("first", first),
        second_alone=("second", second),
        joint_multiple=("multiple", both / first),
    )
    assert says(report.basis, "first death")


@pytest.mark.parametrize(
    ("text", "lived", "verdict"),
    [
        ("3; 20", [0.03, 0.2], "falls short"),
        ("5.01", [0.0501], "falls short"),
        ("4.99", [0.0499], "exceeds"),
        ("5", [0.05], "meets"),
    ],
)
def test_unforeseen_inflation(text, lived, verdict):
    report = report_with(inflation=5, lived_inflation=text)
    priced, actual = (replace(LEVEL, debts=debts(7000, 24, 4, 0.09, j)) for j in ([0.05], lived))
    assert_figures(
        report,
        lived_claims=("claims", actual.premium),
        shortfall=("shortfall", actual.premium - priced.premium),
    )
    assert says(section_of(report, "foreseen").text, verdict)
    chart = chart_of(report, "claims")
    rows = zip(range(1, 7), priced.by_year, actual.by_year, strict=True)
    assert_table(chart.table, ["year", "priced", "turns out"], rows)
    assert_draws(chart, "priced", "turns out")


def test_unused_rates_of_inflation_are_counted():
    report = report_with(years=2.5, inflation="1; 5; 2", lived_inflation="1; 5; 2; 7")
    assert [numbers_in(note) for note in report.notes] == [[4, 3]]


@pytest.mark.parametrize("name", CASES)
def test_schedule(name):
    texts, count, loan, _ = CASES[name]
    report = report_with(**texts)
    assert_table(report.tables()["schedule"], SCHEDULE, schedule(7000, count, 4, 0.09, **loan))
    assert says(section_of(report, "loan").text, "inflation") == ("inflation" in loan)
    assert report.tables()["schedule"].columns[1].style.digits == 6


def test_schedule_in_cents():
    def cents(amount):
        return Decimal(amount).quantize(Decimal("0.01"), ROUND_HALF_UP)

    table = report_with(schedule="rounded", rate_quoted="nominal").tables()["schedule"]
    due, debt = cents(schedule(7000, 24, 4, 1.0225**4 - 1)[1][2]), Decimal(7000)
    rows = [(0, 0, 0, 7000)]
    for k in range(1, 25):
        interest = cents(debt * Decimal("0.0225"))
        paid = due if k < 24 else debt + interest
        debt += interest - paid
        rows.append((k, float(interest), float(paid), float(debt)))
    assert_table(table, SCHEDULE, rows)
    assert table.columns[1].style.digits == 2
    assert "schedule" not in report_with(schedule="hide").tables()


def test_reserve_through_the_term(case):
    report, cover = case
    rows = [
        (k / 4, debt, cover.reserve(k / 4), debt / 7000, cover.reserve(k / 4) / cover.premium)
        for k, debt in enumerate(cover.debts)
    ]
    chart = chart_of(report, "reserves")
    assert_table(chart.table, RESERVES, rows)
    assert_draws(chart, "amount lent", "of premium")
    assert chart.rule[0] == 2.3
    assert f" {cover.premium / 70:.3g}%" in section_of(report, "reserve").text


def test_refunds(case):
    report, cover = case
    count, reserve = len(cover.claims), cover.reserve(2.3)
    pro_rata, digits, remaining = (
        cover.premium * sum(weights[9:]) / sum(weights)
        for weights in ([1] * count, range(count, 0, -1), cover.debts)
    )
    assert_figures(
        report,
        pro_rata=("pro rata", pro_rata),
        rule_of_78=("78", digits),
        remaining_cover=("remaining", remaining),
        reserve=("reserve", reserve),
    )
    rows = [("pro rata", pro_rata), ("78", digits), ("remaining", remaining)]
    costs = [(rule, reserve - refund) for rule, refund in rows]
    assert_table(report.tables()["refunds"], ["rule", "reserve less refund"], costs)
    section = section_of(report, "refund")
    assert says(section.title, "2.3 years")
    assert numbers_in(section.text)[:2] == [9, count]


@pytest.mark.parametrize(
    ("typed", "shown", "title"),
    [(1, 1, "1 year"), (0.9999999999, 1, "1 year"), (6, 6, "6 years"), (9, 3, "3 years")],
)
def test_repayment_at_a_whole_year_or_after_the_loan(typed, shown, title):
    report = report_with(time=typed)
    assert_figures(
        report,
        reserve=("reserve", LEVEL.reserve(shown)),
        pro_rata=("pro rata", LEVEL.premium * (1 - shown / 6)),
    )
    assert says(section_of(report, "refund").title, title)
    assert [numbers_in(note) for note in report.notes] == [[9, 3]] * (typed == 9)
    assert all(says(note, "ended") for note in report.notes)


def test_loan_that_outlasts_the_table():
    report = report_with(table="de-moivre", omega=66, time=4)
    cover = Cover(LEVEL.debts[:13], 4, (de_moivre_rates(63, 66),))
    assert_figures(
        report, premium=("premium", cover.premium), reserve=("reserve", cover.reserve(1.5))
    )
    reserves = [cover.reserve(k / 4) for k in range(12)] + [None] * 13
    rows = [
        (k / 4, debt, reserve, debt / 7000, reserve and reserve / cover.premium)
        for k, (debt, reserve) in enumerate(zip(LEVEL.debts, reserves, strict=True))
    ]
    assert_table(report.tables()["reserves"], RESERVES, rows)
    assert [numbers_in(note) for note in report.notes] == [[3], [4, 1.5]]
    assert says(report.notes[1], "nobody")


def test_periodic_charges(case):
    report, cover = case
    flat, falling = charged(cover, [7000] * 24), charged(cover, cover.debts)
    assert_figures(report, rate_initial=("lent", flat[0]), rate_outstanding=("debt", falling[0]))
    chart = chart_of(report, "charge-reserves")
    rows = [(k / 4, *pair) for k, pair in enumerate(zip(flat[1], falling[1], strict=True))]
    assert_table(chart.table, ["years", "lent", "outstanding"], rows)
    assert_draws(chart, "lent", "outstanding")
    rows, text = [], section_of(report, "quarter").text
    for word, (rate, reserves) in ("lent", flat), ("outstanding", falling):
        below = [k for k, reserve in enumerate(reserves) if reserve < -1e-9]
        lowest = (min(reserves), reserves.index(min(reserves))) if below else ("none", None)
        rows.append((word, 7000 * rate, *lowest))
        sentence = next(part for part in text.split(". ") if says(part, word))
        starts, ends = ([k for k in below if k + step not in below] for step in (-1, 1))
        assert numbers_in(sentence) == sorted({*starts, *ends})
    assert_table(report.tables()["charges"], ["on", "first", "negative", "after quarter"], rows)
    assert says(text, "leaves") == any(row[3] for row in rows)


@pytest.mark.parametrize(
    ("m", "word"), [(1, "year"), (2, "half-year"), (3, "period"), (12, "month"), (26, "fortnight")]
)
def test_rates_name_their_period(m, word):
    cover = Cover(debts(7000, 3 * m, m, 0.09), m, (FIRST,))
    rate, _ = charged(cover, cover.debts)
    assert_figures(report_with(m=m, years=3), rate_outstanding=(f"a {word}", rate))


def test_long_charts_keep_every_other_row_and_the_extremes():
    report = report_with(m=52, years=9.25, inflation=30)
    cover = Cover(debts(7000, 481, 52, 0.09, [0.3]), 52, (FIRST,))
    assert_figures(report, rate_initial=("a week", charged(cover, [7000] * 481)[0]))
    for name in "reserves", "charge-reserves":
        chart, whole = chart_of(report, f"{name}-drawn"), report.tables()[name].rows
        kept = {*whole[::2], whole[-1]}
        for k in chart.series:
            kept |= {pick(whole, key=lambda row, k=k: (row[k], row[0])) for pick in (min, max)}
        assert len(whole) == 482
        assert list(chart.table.rows) == sorted(kept)
    assert len(chart_of(report_with(m=12, years=40), "reserves").table.rows) == 481


@pytest.mark.parametrize(
    ("years", "listed"),
    [
        (2, "year 1."),
        (4, "years 1 and 3."),
        (6, "years 1, 3 and 5."),
        (8, "years 1, 3 and in 2 later stretches, ending at 7."),
    ],
)
def test_each_stretch_of_negative_reserves_is_named(years, listed):
    swings = "; ".join(["-50; 100"] * (years // 2))
    report = report_with(age=20, m=1, years=years, time=1, repayment="bullet", inflation=swings)
    cover = Cover([7000, 3500] * (years // 2) + [0], 1, (sult_rates(20, years),))
    _, reserves = charged(cover, [7000] * years)
    assert [k for k, reserve in enumerate(reserves) if reserve < -1e-9] == [*range(1, years, 2)]
    assert f"lent, the reserve is negative at the end of {listed}" in report.sections[-1].text


@pytest.mark.parametrize(("typed", "shown"), [(4.5000000001, 4.5), (4.3, 4.3)])
def test_repayment_near_the_end_of_a_broken_term(typed, shown):
    report, cover = (
        report_with(years=4.5, time=typed),
        replace(LEVEL, debts=debts(7000, 18, 4, 0.09)),
    )
    assert_figures(report, reserve=("reserve", cover.reserve(shown)))
    assert not report.notes


def test_a_premium_below_one_still_has_its_multiple_and_shares():
    report, both = report_with(amount=7, **JOINT), replace(LEVEL, lives=(FIRST, SECOND))
    assert_figures(report, joint_multiple=("multiple", both.premium / LEVEL.premium))
    assert report.tables()["reserves"].rows[4][4] == pytest.approx(both.reserve(1) / both.premium)
