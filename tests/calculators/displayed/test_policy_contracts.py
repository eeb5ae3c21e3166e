"""What the calculator for any policy shows for the other contracts, against sums by hand."""

from functools import cache

import pytest

from calc_core import InputError
from calc_core.calculators import calculator
from site_scripts.independent.cash_flows import Contract
from tests.calculators.displayed.half_years import AGE, SUM, TERM, YEARS, HalfYears
from tests.calculators.displayed.labelled import (
    across,
    assert_draws,
    assert_figure,
    assert_tables_are_rectangles,
    assert_workings_add_up,
    chart_of,
    close,
    column,
    noted,
    says,
)
from tests.calculators.displayed.second_opinion import (
    SHORT_TABLE,
    preliminary_term_premiums,
    preliminary_term_reserve,
    short_basis,
)

POLICY = calculator("policy")
COMMON = {"table": "de-moivre", "omega": AGE + YEARS, "age": AGE, "term": TERM, "m": 2}
COMMON |= {"sum_insured": SUM, "duration": 2.5, "after": "show", "loss": "show"}
COMMON |= {"loss_duration": 1, "loss_percentile": 83, "loss_threshold": 250}
EXPENSE_TEXTS = {"initial_expense": 300, "renewal_expense": "40; 25; 10", "claim_expense": 90}
EXPENSE_TEXTS |= {"initial_share": 30, "renewal_share": 4}
EXPENSES = {"expenses": (300, 40, 25, 10), "shares": (0.3, 0.04), "claim_expense": 90}
GIVEN = 2600
COVERS = {
    "maturity": ({"cover": "endowment", "maturity": 14_000}, {"maturity": 14_000}),
    "rated term": ({"cover": "term", "multiple": "70; 80; 150"}, {"multiples": (0.7, 0.8, 1.5)}),
    "pure endowment": ({"cover": "pure-endowment"}, {}),
    "returned": ({"cover": "pure-endowment", "return_of_premiums": 3}, {"returned": 0.03}),
    "annuity": ({"cover": "deferred-annuity", "annuity_m": 2}, {}),
    "annuity returned": (
        {"cover": "deferred-annuity", "annuity_m": 2, "return_of_premiums": 0, "duration": 5},
        {"returned": 0},
    ),
}
FUNDINGS = {
    "net": {},
    "expenses": EXPENSE_TEXTS,
    "given": {"premium": GIVEN},
    "both": EXPENSE_TEXTS | {"premium": GIVEN},
}


@cache
def shown(cover, funding):
    return POLICY.run(**COMMON | COVERS[cover][0] | FUNDINGS[funding])


@pytest.fixture(params=[(c, f) for c in COVERS for f in FUNDINGS], ids=" ".join)
def case(request):
    """The report, its inputs, and each kind of result with its prefix, contract and premium."""
    cover, funding = request.param
    texts, terms = COMMON | COVERS[cover][0] | FUNDINGS[funding], COVERS[cover][1]
    contract = HalfYears(texts["cover"], **terms, **EXPENSES if "initial_share" in texts else {})
    kinds = [("net", "", contract.net(), contract.net().premium())]
    if funding != "net":
        kinds.insert(0, ("gross", "gross_", contract, texts.get("premium", contract.premium())))
    return shown(cover, funding), texts, kinds


def test_premiums_and_the_expected_loss(case):
    report, texts, kinds = case
    first, contract = "premium", kinds[0][2]
    assert_figure(report, "premium", kinds[-1][3], "net")
    if "initial_share" in texts:
        first = "gross_premium"
        assert_figure(report, first, contract.premium(), "gross")
        assert_figure(report, "gross_payment", contract.premium() / 2, "gross", "payment")
    if "premium" in texts:
        first = "expected_loss"
        assert_figure(report, first, contract.reserve(GIVEN), "expected", "given")
    assert next(iter(report.figures())) == first
    assert_workings_add_up(report)
    assert_tables_are_rectangles(report)


def test_only_what_uses_a_given_premium_says_so(case):
    report, texts, _ = case
    for name, figure in report.figures().items():
        uses = name.startswith(("expected", "gross_reserve", "gross_loss"))
        assert says(figure.label, "given") == (uses and "premium" in texts), name


def test_reserves_before_and_after(case):
    report, texts, kinds = case
    time = texts["duration"]
    for kind, prefix, contract, premium in kinds:
        before, due = contract.reserve(premium, time), sum(contract.on_date(time, premium).values())
        assert_figure(report, f"{prefix}reserve", before, kind)
        assert_figure(report, f"{prefix}reserve_after", before - due, kind, "after")


def test_reserve_charts(case):
    report, texts, kinds = case
    prefix, t = kinds[0][1].replace("_", "-"), int(texts["duration"])
    yearly, within = (chart_of(report, prefix + name) for name in ("reserves", "within-year"))
    for chart in (yearly, within):
        assert_draws(chart, *(kind for kind, *_ in kinds))
    for kind, _, contract, premium in kinds:
        expected = [contract.reserve(premium, t) for t in range(contract.years + 1)]
        assert column(yearly.table, kind) == close(expected)
        points = list(zip(across(within.table), column(within.table, kind), strict=True))
        for time in (t, t + 0.5):
            before = contract.reserve(premium, time)
            after = before - sum(contract.on_date(time, premium).values())
            assert [value for at, value in points if at == time] == close([before, after])


def test_roll_forward_and_the_cost_of_a_death(case):
    report, _, kinds = case
    for kind, prefix, contract, premium in kinds:
        names = (prefix.replace("_", "-") + name for name in ("roll-forward", "sum-at-risk"))
        roll, risk = (report.tables()[name] for name in names)
        span = range(contract.years)
        paid, interest, costs = zip(*(contract.year(t, premium) for t in span), strict=True)
        totals = [sum(year.values()) for year in costs]
        rolled = {
            "opening": [contract.reserve(premium, t) for t in span],
            "premium": [-year["premium"] for year in paid],
            "expenses": [year["expenses"] for year in paid],
            "annuity": [year["annuity"] for year in paid],
            "interest": list(interest),
            "cost": [contract.q(t) * totals[t] for t in span],
            "rolled": [contract.reserve(premium, t + 1) for t in span],
        }
        parts = {name.replace("premium", "unpaid"): [y[name] for y in costs] for name in costs[0]}
        parts |= {"chance": list(map(contract.q, span)), "cost": totals}
        for table, heads, others in ((roll, rolled, 2), (risk, parts, 1)):
            heads = {word: cells for word, cells in heads.items() if any(cells)}
            for word, cells in heads.items():
                assert column(table, word) == close(cells), (table.name, word)
            assert len(table.columns) == len(heads) + others
        assert_figure(report, f"{prefix}closing_gap", 0, kind)


def test_the_loss(case):
    report, _, kinds = case
    chart = chart_of(report, "loss-distribution")
    assert_draws(chart, *(kind for kind, *_ in kinds))
    for kind, prefix, contract, premium in kinds:
        losses, mean = contract.losses(premium, 1), contract.reserve(premium, 1)

        def up_to(amount, losses=losses):
            return sum(chance for loss, chance in losses if loss <= amount)

        variance = sum(chance * (loss - mean) ** 2 for loss, chance in losses)
        point = min(loss for loss, _ in losses if up_to(loss) >= 0.83)
        assert_figure(report, f"{prefix}loss_mean", mean, kind, "mean", "duration 1")
        assert_figure(report, f"{prefix}loss_variance", variance, kind, "variance")
        assert_figure(report, f"{prefix}loss_deviation", variance**0.5, kind, "deviation")
        assert_figure(report, f"{prefix}loss_chance", 1 - up_to(250), kind, "above 250")
        assert_figure(report, f"{prefix}loss_percentile", point, kind, "83%")
        drawn = column(chart.table, kind)
        assert drawn == close(list(map(up_to, across(chart.table))))
        assert [drawn[0], drawn[-1]] == close([0, 1])


def test_the_program_prints_the_figures(case, capsys):
    report, *_ = case
    exec(report.python, {})
    printed = list(map(float, capsys.readouterr().out.split()))
    left_out = ("payment", "gap", "mean")
    values = [f.value for name, f in report.figures().items() if not name.endswith(left_out)]
    assert printed == close(values)


@pytest.mark.parametrize("funding", FUNDINGS)
def test_an_annuity_has_no_sum_insured_or_claim(funding):
    report = shown("annuity", funding)
    words = [report.basis, *report.notes, *(s.title + " " + s.text for s in report.sections)]
    words += [f"{f.label} {f.working.remark}" for f in report.figures().values()]
    words += [f"{t.title} {c.label}" for t in report.tables().values() for c in t.columns]
    inputs = POLICY.read({"cover": "deferred-annuity"})
    words += [field.label_for(inputs) for field in POLICY.fields if field.name in inputs.spelled]
    assert not [each for each in words if "insur" in each.lower() or "claim" in each.lower()]


def test_the_description_carries_the_terms():
    assert says(shown("maturity", "both").basis, "14,000 at maturity", "40; 25; 10", "90", "2,600")
    assert says(shown("rated term", "net").basis, "70%; 80%; 150%")
    assert says(shown("returned", "net").basis, "pure endowment", "interest at 3%")
    assert says(shown("annuity returned", "net").basis, "half-yearly payments", "without interest")


def test_full_preliminary_term():
    terms = {"age": 60, "cover": "endowment", "term": 4, "m": 4, "sum_insured": SUM}
    report = POLICY.run(**terms, **SHORT_TABLE, fpt="show", duration=2.4, premium=GIVEN)
    contract = Contract(short_basis(), **terms)
    alpha, beta = preliminary_term_premiums(contract)
    assert_figure(report, "fpt_reserve", preliminary_term_reserve(contract, 2.4), "preliminary")
    assert_figure(report, "fpt_first_premium", alpha, "year 1")
    assert_figure(report, "fpt_renewal_premium", beta, "later")
    expected = [*(preliminary_term_reserve(contract, t) for t in range(4)), SUM]
    assert column(report.tables()["fpt-reserves"], "reserve") == close(expected)
    assert_workings_add_up(report)


def test_a_first_gross_payment_under_premium_factors():
    figures = POLICY.run(premium_pattern="2; 1", initial_expense=100).figures()
    assert figures["gross_first_payment"].value == close(figures["gross_premium"].value / 2)


def test_no_figure_is_shown_twice():
    figures = POLICY.run(premium=700, duration=0, loss="show").figures()
    assert not {"gross_reserve", "gross_loss_mean", "gross_premium"} & figures.keys()
    assert "loss_mean" not in POLICY.run(loss="show", loss_duration=10).figures()
    report = POLICY.run(after="show", duration=10.1)
    assert "reserve_after" not in report.figures()
    assert says(report.sections[1].text, "the same")


def test_a_second_life_has_its_own_shares_by_year():
    texts = COMMON | {"cover": "pure-endowment", "term": 2, "m": 1, "premium_years": 1}
    report = POLICY.run(**texts, lives="joint", second_age=AGE, second_multiple="50; 200")
    both = (7 / 9) * (1 - 0.5 / 9) * (1 - 2 / 8)
    assert_figure(report, "premium", SUM * both / 1.05**2)


def test_a_growing_annuity_starts_at_its_amount():
    texts = COMMON | COVERS["annuity"][0] | {"benefit_shape": "percent", "benefit_growth": 10}
    paid = column(POLICY.run(**texts).tables()["roll-forward"], "annuity")
    assert paid[TERM - 1 : TERM + 2] == close([0, SUM, 1.1 * SUM])


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        ("multiple", "150", 1.5),
        ("multiple", "1,500", 0.015),
        ("multiple", "70; 80", (0.7, 0.8)),
        ("multiple", "70\n80", (0.7, 0.8)),
        ("renewal_expense", "1,000", 1000),
        ("renewal_expense", "12,5", 12.5),
        ("renewal_expense", "20, 20, 10", (20, 20, 10)),
        ("renewal_expense", "20 for 2 years; 10", (20, 20, 10)),
    ],
)
def test_one_value_or_a_list(field, text, value):
    inputs = POLICY.read({field: text})
    assert inputs[field] == value
    assert POLICY.read({field: inputs.spelled[field]})[field] == value
    if not isinstance(value, tuple):
        assert calculator("compare").read({field: text})[field] == value


def test_a_renewal_list_counts_from_year_2():
    assert "in years 2 to 3" in POLICY.read({"renewal_expense": "20 for 2; 10"}).notes.popitem()[1]
    assert noted(POLICY.run(cover="term", term=2, renewal_expense="1; 2"), "not used")
    assert not noted(POLICY.run(cover="term", term=3, renewal_expense="1; 2"), "not used")


def test_the_time_of_payment_counts_only_if_a_death_pays_something():
    texts = {"cover": "pure-endowment", "benefit": "moment-of-death"}
    assert POLICY.read(texts)["benefit"] is None
    for more in ({"return_of_premiums": "0"}, {"scheme": "apportionable"}):
        assert POLICY.read(texts | more)["benefit"] == "moment-of-death"


@pytest.mark.parametrize(
    ("texts", "field"),
    [
        ({"cover": "pure-endowment", "scheme": "installment"}, "scheme"),
        ({"return_of_premiums": 0, "scheme": "installment"}, "return_of_premiums"),
        ({"multiple": "70; 80", "age": 40.5}, "multiple"),
        ({"lives": "joint", "second_multiple": "70; 80", "second_age": 40.5}, "second_multiple"),
        ({"fpt": "show", "lives": "last-survivor"}, "fpt"),
    ],
)
def test_a_refusal_names_its_field(texts, field):
    with pytest.raises(InputError) as error:
        POLICY.run(**texts)
    assert error.value.field == field


def test_an_expected_profit_is_not_blamed_on_a_policyholder_who_leaves():
    report = POLICY.run(premium=2000, duration=1)
    assert report.figures()["gross_reserve"].value < 0
    assert not noted(report, "leaves")
