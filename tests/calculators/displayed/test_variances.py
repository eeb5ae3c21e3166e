"""The life functions calculator's second moments and variances, against the NumPy side."""

import math

import pytest

from calc_core import Basis, JointLife, LastSurvivor, life_table
from site_scripts.independent.cash_flows import insurance, payments, pure_endowment
from site_scripts.independent.lives import quadrature
from tests.calculators.displayed.labelled import assert_figure, assert_workings_add_up, close, run
from tests.output.workbooks import made, named, opened


def expected(basis, lives, n, m):
    """The first two moments under each label."""
    rows = {}
    for often in {1, m, math.inf}:
        words = {1: "", math.inf: ", continuous"}.get(often, f", m = {often}")
        for label, term, endowment in (
            ("Whole life insurance", None, False),
            (f"Term insurance, {n} years", n, False),
            (f"Endowment, {n} years", n, True),
        ):
            rows[label + words] = [
                insurance(basis, lives, term, often, 0, endowment, k) for k in (1, 2)
            ]
        deaths = quadrature(basis, lives, often)
        for label, stop in (("Whole life annuity", 250), (f"Annuity, {n} years", n)):
            paid = payments(basis, deaths, often, 0, stop)
            rows[label + words] = [deaths.mean(paid**k) for k in (1, 2)]
    pure = pure_endowment(basis, lives, n)
    return rows | {f"Pure endowment, {n} years": [pure, pure / (1 + basis.interest) ** n]}


@pytest.mark.parametrize(
    ("age", "n", "m", "interest", "fractional"),
    [
        (70, 10, 12, 5, "udd"),
        (70, 10, 4, 0, "udd"),
        (80.25, 5, 1, -2, "balducci"),
        (90, 60, math.inf, 6, "constant-force"),
    ],
)
def test_every_row_for_one_life_and_two(age, n, m, interest, fractional):
    texts = {"age": age, "term": n, "m": m, "interest": interest, "fractional": fractional}
    report = run("life-functions", **texts, lives="two", second_age=75, variances="show")
    basis = Basis(life_table("sult"), interest / 100, fractional)
    for name, lives in {
        "joint-life-variances": JointLife(age, 75),
        "last-survivor-variances": LastSurvivor(age, 75),
        "variances": age,
    }.items():
        table, moments = report.tables()[name], expected(basis, lives, n, m)
        headings = ["Mean", "Second moment", "Variance", "Standard deviation"]
        assert [column.label for column in table.columns[1:]] == headings
        assert sorted(row[0] for row in table.rows) == sorted(moments)
        for label, *cells, deviation in table.rows:
            mean, second = moments[label]
            assert [*cells, deviation**2] == close([mean, second, *[second - mean**2] * 2]), label
    for kind in ("insurance", "annuity"):
        mean, second = moments[f"Whole life {kind}"]
        assert_figure(report, f"{kind}_variance", second - mean**2, "variance", kind)
    assert_workings_add_up(report)


@pytest.mark.parametrize("interest", [5, 0])
def test_the_workbook_has_formulas_for_the_variances(interest):
    texts = {"variances": "show", "interest": interest}
    file, figures = made("life-functions", texts), run("life-functions", **texts).figures()
    for name in ("insurance_variance", "annuity_variance"):
        assert named(opened(file, values=False), name).value.startswith("=")
        assert named(opened(file), name).value == close(figures[name].value)
