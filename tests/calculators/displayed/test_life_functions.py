"""Every figure, column and series of the life functions calculator, against the NumPy side."""

import math
from functools import cache, partial

import numpy as np
import pytest

from calc_core import Basis, InputError, JointLife, LastSurvivor, Life, LifeTable, life_table
from calc_core.calculators import calculator
from site_scripts.independent.cash_flows import (
    annuity,
    insurance,
    pure_endowment,
    reversionary_annuity,
    survival,
)
from site_scripts.independent.lives import quadrature
from tests.calculators.displayed.labelled import (
    across,
    assert_figure,
    assert_tables_are_rectangles,
    assert_workings_add_up,
    charts,
    close,
    column,
    noted,
    says,
)
from tests.calculators.displayed.second_opinion import years_until_rare

FUNCTIONS = calculator("life-functions")
OMEGA, N, INF = 9, 3, math.inf
TABLE = LifeTable.from_de_moivre(OMEGA)
COMMON = {"table": "de-moivre", "omega": OMEGA, "term": N, "interest": 6}
EXTRAS = {"defer": 2, "amounts": "increasing", "duration": 1.75}
CASES = {
    "monthly": (2, 12, "udd"),
    "annual": (1, 1, "udd"),
    "quarterly, at a fractional age": (2.25, 4, "constant-force"),
    "continuous": (3, INF, "balducci"),
}
each_case = pytest.mark.parametrize("name", CASES)


@cache
def case(name):
    """The report, and the basis, age and m that it is for."""
    age, m, fractional = CASES[name]
    second = {"lives": "two", "second_age": 4.5, "second_table": "de-moivre", "second_omega": 14}
    report = FUNCTIONS.run(**COMMON | EXTRAS | second, age=age, m=m, fractional=fractional)
    return report, Basis(TABLE, 0.06, fractional), age, m


SECOND = Life(4.5, LifeTable.from_de_moivre(14))


def often(m):
    return "continuous" if m == INF else f"m = {m}"


def ages_of(age):
    return [k + age % 1 for k in range(OMEGA)]


def alive_at(basis, age):
    return 100_000 * survival(basis, 0, age)


def expectation(basis, age, complete):
    deaths = quadrature(basis, age, 1)
    return deaths.mean(deaths.time if complete else deaths.year)


def assert_columns(table, ages, expected):
    """These labels are symbols, so each is pinned whole."""
    assert across(table) == ages
    assert [each.label for each in table.columns[1:]] == list(expected)
    for k, (label, value) in enumerate(expected.items(), 1):
        assert [row[k] for row in table.rows] == close([value(age) for age in ages]), label


def annuities(basis, m):
    return {
        "ä": partial(annuity, basis),
        f"ä, {often(m)}": partial(annuity, basis, m=m),
        "ā": partial(annuity, basis, m=INF),
        f"ä, {N} years": partial(annuity, basis, term=N),
        f"ä, {N} years, {often(m)}": partial(annuity, basis, term=N, m=m),
    }


def insurances(basis, m):
    return {
        "A": partial(insurance, basis),
        "²A": partial(insurance, basis, moment=2),
        f"A, {often(m)}": partial(insurance, basis, m=m),
        "Ā": partial(insurance, basis, m=INF),
        f"Term, {N} years": partial(insurance, basis, term=N),
        "Pure endowment": partial(pure_endowment, basis, term=N),
        "Endowment": partial(insurance, basis, term=N, endowment=True),
    }


def discounted(basis, value):
    return lambda age: alive_at(basis, age) * 1.06**-age * value(age)


@each_case
def test_values_at_the_age(name):
    report, basis, x, m = case(name)
    assert_figure(report, "annuity", annuity(basis, x), "annuity")
    assert_figure(report, "insurance", insurance(basis, x), "insurance")
    assert_figure(report, "premium", insurance(basis, x) / annuity(basis, x), "premium")
    assert_figure(report, "pure_endowment", pure_endowment(basis, x, N), "3-year", "endowment")
    assert_figure(report, "expectation", expectation(basis, x, True), "complete")
    assert_figure(report, "mthly_annuity", annuity(basis, x, m=m), "exact")


@each_case
def test_survival_columns(name):
    report, basis, x, _ = case(name)
    (chart,) = charts(report, "survival")
    expected = {
        "l": partial(alive_at, basis),
        "d": lambda age: alive_at(basis, age) - alive_at(basis, age + 1),
        "q": lambda age: 1 - survival(basis, age, 1),
        "e, curtate": partial(expectation, basis, complete=False),
        "e, complete": partial(expectation, basis, complete=True),
    }
    assert_columns(chart.table, ages_of(x), expected)
    assert [chart.table.columns[k].label for k in chart.series] == ["l"]
    assert chart.rule == (x, f"age {x}")
    assert chart.table.marked == {(int(x), 0)}
    assert chart.stop is None
    assert any("100,000 lives at age 0" in section.text for section in report.sections)


@each_case
def test_annuity_and_insurance_columns(name):
    report, basis, x, m = case(name)
    assert_columns(report.tables()["annuities"], ages_of(x), annuities(basis, m))
    assert_columns(report.tables()["insurances"], ages_of(x), insurances(basis, m))


@each_case
@pytest.mark.parametrize(
    ("table", "m", "bar"), [("commutation", 1, ""), ("continuous-commutation", INF, "\u0304")]
)
def test_commutation_columns(name, table, m, bar):
    report, basis, x, _ = case(name)
    values = {
        "D": partial(annuity, basis, term=1, m=m),
        "N": partial(annuity, basis, m=m),
        "C": partial(insurance, basis, term=1, m=m),
        "M": partial(insurance, basis, m=m),
    }
    expected = {letter + bar: discounted(basis, value) for letter, value in values.items()}
    assert_columns(report.tables()[table], ages_of(x), expected)


@each_case
def test_increasing_and_decreasing(name):
    report, basis, x, _ = case(name)
    rising = list(range(1, 20))
    for figure, value, *words in [
        ("increasing_annuity", annuity(basis, x, pattern=rising), "annuity"),
        ("increasing_insurance", insurance(basis, x, pattern=rising), "whole life"),
        ("increasing_temporary_annuity", annuity(basis, x, N, pattern=rising), "3-year annuity"),
        ("increasing_term_insurance", insurance(basis, x, N, pattern=rising), "3-year insurance"),
        ("decreasing_term_insurance", insurance(basis, x, N, pattern=[3, 2, 1]), "3-year"),
    ]:
        assert_figure(report, figure, value, figure.split("_")[0], *words)
    expected = {
        "S": discounted(basis, partial(annuity, basis, pattern=rising)),
        "R": discounted(basis, partial(insurance, basis, pattern=rising)),
    }
    assert_columns(report.tables()["summed-commutation"], ages_of(x), expected)
    assert r"\sum_{k=0}^{2} (3-k)" in report.figures()["decreasing_term_insurance"].working.formula


def test_an_increasing_value_rises_to_the_tables_last_year():
    report, basis = FUNCTIONS.run(**COMMON, age=0, amounts="increasing"), Basis(TABLE, 0.06)
    assert_figure(report, "increasing_annuity", annuity(basis, 0, pattern=list(range(1, 20))))


@each_case
def test_deferred(name):
    report, basis, x, m = case(name)
    assert_figure(report, "deferred_annuity", annuity(basis, x, defer=2), "whole life annuity")
    assert_figure(report, "deferred_temporary_annuity", annuity(basis, x, N, defer=2), "3-year")
    assert_figure(
        report, "deferred_insurance", insurance(basis, x, defer=2), "whole life insurance"
    )
    assert_figure(report, "deferred_term_insurance", insurance(basis, x, N, defer=2), "3-year")
    if m == 1:
        assert "deferred_mthly_annuity" not in report.figures()
    else:
        assert_figure(report, "deferred_mthly_annuity", annuity(basis, x, m=m, defer=2), often(m))
    assert "Deferred 2 years" in [section.title for section in report.sections]


@each_case
def test_over_part_of_a_year(name):
    report, basis, x, _ = case(name)
    assert_figure(report, "survival_probability", survival(basis, x, 1.75), "surviving")
    assert_figure(report, "death_probability", 1 - survival(basis, x, 1.75), "dying")
    assert_figure(report, "survival_value", pure_endowment(basis, x, 1.75), "value")
    assert f"l_{{{x + 1.75:g}}}" in report.figures()["survival_probability"].working.formula


@each_case
def test_two_lives(name):
    report, basis, x, m = case(name)
    joint, last = JointLife(x, SECOND), LastSurvivor(x, SECOND)
    assert_figure(report, "joint_annuity", annuity(basis, joint), "joint")
    assert_figure(report, "joint_insurance", insurance(basis, joint), "first death")
    assert_figure(report, "last_survivor_annuity", annuity(basis, last), "survivor annuity")
    assert_figure(report, "last_survivor_insurance", insurance(basis, last), "second death")
    reversion = partial(reversionary_annuity, basis, x, SECOND)
    assert_figure(report, "reversionary_annuity", reversion(), "to the second")
    if m == 1:
        assert "reversionary_mthly_annuity" not in report.figures()
    else:
        assert_figure(report, "reversionary_mthly_annuity", reversion(m), often(m))
    assert f"{x + 1:g}:5.5" in report.figures()["joint_annuity"].working.formula
    assert says(report.basis, f"ages {x} and 4.5", "the second on", "6%")


@each_case
def test_table_of_two_lives(name):
    report, basis, x, m = case(name)
    values = annuities(basis, m) | insurances(basis, m)
    values["Survival, 3 years"] = partial(survival, basis, term=N)
    repeats = {1: ["ä", "A", "ä, 3 years"], INF: ["ä", "A"]}.get(m, [])
    for symbol in repeats:
        del values[f"{symbol}, {often(m)}"]
    table = report.tables()["two-lives"]
    assert across(table) == list(values)
    for word, lives in {
        "first": x,
        "second": SECOND,
        "joint": JointLife(x, SECOND),
        "last": LastSurvivor(x, SECOND),
    }.items():
        assert column(table, word) == close([value(lives) for value in values.values()]), word


def alpha_and_beta(i, m):
    delta = math.log1p(i)
    i_m, d_m = (
        (delta, delta) if m == INF else (m * math.expm1(delta / m), -m * math.expm1(-delta / m))
    )
    return i * i / (1 + i) / (i_m * d_m), (i - i_m) / (i_m * d_m)


def approximations(basis, age, m, force):
    due, (alpha, beta) = annuity(basis, age), alpha_and_beta(basis.interest, m)
    two = due - (1 - 1 / m) / 2
    return {
        "exact": annuity(basis, age, m=m),
        "α": alpha * due - beta,
        "two": two,
        "three": two - (1 - 1 / m**2) / 12 * (math.log1p(basis.interest) + force),
    }


def assert_approximations_at_the_age(report, expected):
    table = report.tables()["approximations"]
    assert len(table.rows) == len(expected)
    assert all(map(says, across(table), expected))
    assert column(table, "value") == close(list(expected.values()))
    errors = [value - expected["exact"] for value in expected.values()]
    assert column(table, "error") == pytest.approx(errors, abs=1e-9)


@each_case
def test_approximations_under_a_law(name):
    report, basis, x, m = case(name)
    by_age = [approximations(basis, age, m, 1 / (OMEGA - age)) for age in ages_of(x)]
    for word in by_age[0]:
        assert column(report.tables()["woolhouse"], word) == close([row[word] for row in by_age])
    assert_approximations_at_the_age(report, by_age[int(x)])
    alpha, beta = alpha_and_beta(0.06, m)
    assert_figure(report, "alpha", alpha, "α")
    assert_figure(report, "beta", beta, "β")
    assert says(report.sections[-1].text, "table's law")
    assert says(report.sections[-1].text, "whole ages only") == bool(x % 1)


def test_approximations_from_a_table_without_a_law():
    table = life_table("cso-1958-male")
    report = FUNCTIONS.run(table="cso-1958-male", age=90)
    force = -np.mean(np.log1p(-np.array(table.rates[89:91])))
    assert_approximations_at_the_age(report, approximations(Basis(table, 0.05), 90, 12, force))
    assert column(report.tables()["woolhouse"], "three")[-1] is None
    assert says(report.sections[-1].text, "either side")


def test_alpha_and_beta_at_no_interest():
    report = FUNCTIONS.run(**COMMON | {"interest": 0}, age=2, m=4)
    assert_figure(report, "alpha", 1)
    assert_figure(report, "beta", 3 / 8)
    assert_workings_add_up(report)


@each_case
def test_workings_and_shapes(name):
    assert_workings_add_up(case(name)[0])
    assert_tables_are_rectangles(case(name)[0])


@pytest.mark.parametrize("years", [2, 3])
def test_values_that_start_at_or_past_the_tables_end_are_nothing(years):
    report = FUNCTIONS.run(**COMMON | EXTRAS | {"term": years, "defer": years}, age=OMEGA - 2)
    for name in ("pure_endowment", "deferred_annuity", "deferred_insurance"):
        assert_figure(report, name, 0)
    assert_workings_add_up(report)


def test_the_form_as_it_opens():
    table, report = life_table("sult"), FUNCTIONS.run()
    basis, last = Basis(table, 0.05), 40 + years_until_rare(table, 40)
    assert_figure(report, "annuity", annuity(basis, 40))
    assert_figure(report, "pure_endowment", pure_endowment(basis, 40, 20), "20-year")
    assert_figure(report, "mthly_annuity", annuity(basis, 40, m=12))
    (chart,) = charts(report, "survival")
    assert across(chart.table)[chart.rows_drawn()[0] - 1] == last
    assert says(chart.stop.reason, f"at age {last},", "aged 40")
    assert len(report.sections) == 3
    assert not noted(report, "selected")


def test_a_select_life_keeps_its_age_at_selection():
    report, basis = FUNCTIONS.run(table="sssm", age=70, defer=1), Basis(life_table("sssm"), 0.05)
    assert_figure(report, "annuity", annuity(basis, 70))
    assert_figure(report, "deferred_annuity", annuity(basis, 70, defer=1))
    assert "[70]+1}" in report.figures()["deferred_annuity"].working.formula
    assert "Deferred 1 year" in [section.title for section in report.sections]
    assert noted(report, "selected at age 70")


def test_decimals_shown():
    tables = case("monthly")[0].tables()

    def digits(name):
        return [each.style.digits for each in tables[name].columns[1:]]

    assert digits("survival") == [2, 2, 6, 5, 5]
    assert digits("commutation") == [8] * 4
    assert digits("two-lives") == [7] * 4
    assert digits("approximations") == [5, 2]


@pytest.mark.parametrize("field", ["defer", "duration"])
def test_a_span_may_be_from_0_to_200_years(field):
    for allowed, refused in ((0, -1), (200, 201)):
        assert_workings_add_up(FUNCTIONS.run(**COMMON, age=2, **{field: allowed}))
        with pytest.raises(InputError) as error:
            FUNCTIONS.run(**COMMON, age=2, **{field: refused})
        assert error.value.field == field
