"""The life functions at fractional ages, deferred, increasing, and on two lives."""

import math
from urllib.parse import parse_qsl, urlsplit

import pytest

from calc_core import Basis, InputError, JointLife, LastSurvivor, Life, life_table
from calc_core.calculators import IDS, calculator
from site_scripts.independent import cash_flows
from site_scripts.independent.published import published_values
from site_scripts.verification.outside import published
from tests.calculators.arithmetic import evaluate

run = calculator("life-functions").run
EVERYTHING = {"lives": "two", "defer": 7, "amounts": "increasing", "duration": 2.5, "term": 10}
CASES = [
    ("sult", 40.25, "udd", 5, "cso-1980-female", 57.5),
    ("sssm", 50, "constant-force", 0, "sult", 30.75),
    ("cso-1958-male", 97.5, "balducci", -2, "sssm", 45),
    ("ilt", 13.1, "exact", 6, "sult", 130.5),
]


def test_nothing_is_added_until_it_is_asked_for():
    assert len(run().sections) == 3


@pytest.mark.parametrize(("table", "x", "fractional", "rate", "second_table", "y"), CASES)
def test_figures_and_working_against_quadrature(table, x, fractional, rate, second_table, y):
    basis = Basis(life_table(table), rate / 100, fractional)
    second = Life(y, life_table(second_table))
    report = run(
        **EVERYTHING,
        table=table,
        age=x,
        fractional=fractional,
        interest=rate,
        second_table=second_table,
        second_age=y,
    )

    def annuity(age=x, **options):
        return cash_flows.annuity(basis, age, **options)

    def insurance(age=x, **options):
        return cash_flows.insurance(basis, age, **options)

    joint, last, rising = JointLife(x, second), LastSurvivor(x, second), list(range(1, 150))
    expected = {
        "annuity": annuity(),
        "mthly_annuity": annuity(m=12),
        "expectation": cash_flows.annuity(Basis(basis.table, 0, fractional), x, m=math.inf),
        "joint_annuity": annuity(joint),
        "joint_insurance": insurance(joint),
        "last_survivor_annuity": annuity(last),
        "last_survivor_insurance": insurance(last),
        "reversionary_annuity": cash_flows.reversionary_annuity(basis, x, second),
        "reversionary_mthly_annuity": cash_flows.reversionary_annuity(basis, x, second, 12),
        "deferred_annuity": annuity(defer=7),
        "deferred_mthly_annuity": annuity(defer=7, m=12),
        "deferred_temporary_annuity": annuity(defer=7, term=10),
        "deferred_insurance": insurance(defer=7),
        "deferred_term_insurance": insurance(defer=7, term=10),
        "increasing_annuity": annuity(pattern=rising),
        "increasing_insurance": insurance(pattern=rising),
        "increasing_temporary_annuity": annuity(pattern=rising, term=10),
        "increasing_term_insurance": insurance(pattern=rising, term=10),
        "decreasing_term_insurance": insurance(pattern=rising[9::-1], term=10),
        "death_probability": 1 - cash_flows.survival(basis, x, 2.5),
        "survival_value": cash_flows.pure_endowment(basis, x, 2.5),
    }
    figures = report.figures()
    assert {name: figures[name].value for name in expected} == pytest.approx(expected, rel=1e-9)
    for name, figure in figures.items():
        shown = evaluate(figure.working.numbers)
        assert shown == pytest.approx(figure.value, rel=1e-7, abs=1e-7), name
    rows = {label: cells for label, *cells in report.tables()["two-lives"].rows}
    assert rows["Ā"] == pytest.approx([insurance(z, m=math.inf) for z in (x, second, joint, last)])


def test_fractional_ages_share_the_radix_of_whole_ages():
    whole, part = (run(age=age).tables()["survival"] for age in (40, 40.25))
    assert part.marked == {(20, 0)}
    between = 0.75 * whole.rows[20][1] + 0.25 * whole.rows[21][1]
    assert part.rows[20][:2] == pytest.approx((40.25, between), rel=1e-12)


def test_a_selected_age_is_in_brackets():
    figures = run(**EVERYTHING, table="sssm", second_table="sult", second_age=35).figures()
    assert r"\frac{D_{[40]+10}}{D_{[40]}}" in figures["pure_endowment"].working.formula
    assert r"\adue_{[40]+1:36}" in figures["joint_annuity"].working.formula


@pytest.mark.parametrize(
    "id", [id for id in IDS if {"table", "age"} <= calculator(id).read({}).keys()]
)
def test_select_model_refuses_what_it_cannot_give(id):
    declared = calculator(id)
    assert "selected at issue" in declared.run(table="sssm").basis
    with pytest.raises(InputError, match=r"^fractional: .*needs a law"):
        declared.run(table="sssm", fractional="exact")
    with pytest.raises(InputError, match=r"^age: .*whole"):
        declared.run(table="sssm", age=40.5)


def test_links_show_the_published_values_beyond_one_life_at_whole_ages():
    wider = [
        (value, check)
        for value, check in zip(published_values(), published(), strict=False)
        if any(name in check.link for name in ("lives=", "duration=", "amounts="))
    ]
    assert len(wider) == 36
    for value, check in wider:
        report = run(**dict(parse_qsl(urlsplit(check.link).query)))
        shown = [figure.value for figure in report.figures().values()]
        if table := report.tables().get("two-lives"):
            shown += [cell for row in table.rows for cell in row[1:]]
        assert value.printed in {f"{value.times * x:.{value.decimals}f}" for x in shown}
