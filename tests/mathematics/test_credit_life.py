import math
from dataclasses import replace
from itertools import pairwise, product

import pytest

from calc_core import Basis, InputError, Loan, credit_life_premium, life_table, medved
from site_scripts.independent import loans
from site_scripts.independent.published import PRINTED_SCHEDULE

SULT = life_table("sult")
BASIS = Basis(SULT, 0.045)
LOAN = Loan(1, 4, rate=0.12, inflation=0.2)
FREQUENCIES = [1, 12, math.inf]


def test_medveds_schedule_to_the_cent():
    rows = Loan(10_000, 1, rate=0.15, inflation=1.03**12 - 1).schedule()
    assert [tuple(round(value, 2) for value in row[1:]) for row in rows] == list(PRINTED_SCHEDULE)


@pytest.mark.parametrize(("rate", "inflation"), [(0, 0), (0.15, 0.4), (1e-9, -0.1), (-0.05, 0)])
def test_schedule_obeys_his_recursion(rate, inflation):
    rows, index = Loan(1000, 1.5, rate, inflation).schedule(), (1 + inflation) ** (1 / 12)
    assert (len(rows), rows[-1].principal) == (19, 0)
    for before, row in pairwise(rows):
        assert row.principal == pytest.approx(
            index * (before.principal + row.interest - row.installment), abs=1e-10
        )


@pytest.mark.parametrize(
    ("loan", "expected"),
    [
        (LOAN, "0.0022566499005"),
        (Loan(1, 4), "0.0016017857864"),
        (replace(LOAN, m=math.inf), "0.0022224514148"),
    ],
)
def test_check_values(loan, expected):
    assert f"{credit_life_premium(BASIS, 45, loan):.13f}" == expected


@pytest.mark.parametrize("fractional", ["udd", "constant-force", "balducci", "exact"])
@pytest.mark.parametrize(
    ("years", "m"),
    [(7 / 12, 12), (1.5, 12), (1.5, 2), (3, 1), (25, 52), (0.3, math.inf), (2.7, math.inf)],
)
def test_against_quadrature(fractional, years, m):
    basis = Basis(SULT, 0.045, fractional)
    for age, inflation in product([45, 110, 129], [0.2, -0.1, 30]):
        loan = Loan(1000, years, 0.12, inflation, m)
        assert credit_life_premium(basis, age, loan) == pytest.approx(
            loans.credit_life_premium(basis, age, loan), rel=1e-11
        )


@pytest.mark.parametrize("m", FREQUENCIES)
@pytest.mark.parametrize("gap", [0, 1e-15, 1e-12, -1e-9, 1e-6])
def test_at_and_near_every_singular_point(m, gap):
    points = [
        (0.05 + gap, 0.05, 0.12),
        (1.2 * 1.12 - 1 + gap, 0.2, 0.12),
        (0.045, 0.2, gap),
        (gap, 0.2, 0.12),
        (gap, gap, gap),
    ]
    for interest, inflation, rate in points:
        basis, loan = Basis(SULT, interest), Loan(1, 4, rate, inflation, m)
        assert credit_life_premium(basis, 45, loan) == pytest.approx(
            loans.credit_life_premium(basis, 45, loan), rel=1e-12
        )
        if rate == 0.12:
            assert medved.closed_form(basis, 45, loan) == pytest.approx(
                credit_life_premium(basis, 45, loan), rel=1e-12
            )


@pytest.mark.parametrize("m", [1, 4, 12])
def test_factors_are_the_quotients_that_he_prints(m):
    i, j, o = 0.045, 0.2, 0.12
    i_m, delta = m * ((1 + i) ** (1 / m) - 1), math.log(1 + i)
    first = (i - j) * i_m / (delta * (1 + j) * m * (((1 + i) / (1 + j)) ** (1 / m) - 1))
    both = (1 + j) * (1 + o)
    second = (i - j - o - j * o) * i_m / (delta * both * m * (((1 + i) / both) ** (1 / m) - 1))
    assert medved.factors(i, replace(LOAN, m=m)) == pytest.approx((first, second), rel=1e-12)


@pytest.mark.parametrize("m", FREQUENCIES)
def test_closed_form_and_special_cases_equal_the_direct_sum(m):
    loan, plain = replace(LOAN, m=m), Loan(1, 4, m=m)
    assert medved.closed_form(BASIS, 45, loan) == pytest.approx(
        credit_life_premium(BASIS, 45, loan), rel=1e-12
    )
    assert medved.decreasing_term(BASIS, 45, plain) == pytest.approx(
        credit_life_premium(BASIS, 45, plain), rel=1e-12
    )
    equal = medved.factors(0.045, replace(loan, inflation=0.045))
    assert medved.factors_at_equal_rates(0.045, 0.12, m) == pytest.approx(equal, rel=1e-13)


def test_commutation_formula_is_wrong_as_printed_and_right_once_mended():
    gentle = Loan(1, 4, rate=0.02, inflation=0.01)
    direct = credit_life_premium(BASIS, 45, gentle)
    assert medved.commutation_formula(BASIS, 45, gentle) == pytest.approx(direct, rel=1e-10)
    assert abs(medved.commutation_formula(BASIS, 45, gentle, mended=False) / direct - 1) > 1
    assert medved.commutation_formula(BASIS, 45, LOAN, mended=False) < 0


def test_mended_commutation_formula_loses_about_eight_digits():
    errors = [
        abs(
            medved.commutation_formula(BASIS, age, LOAN) / credit_life_premium(BASIS, age, LOAN) - 1
        )
        for age in range(43, 48)
    ]
    assert 1e-9 < max(errors) < 1e-6


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Loan(1, 1.5, m=1), "years: 1.5 .* whole number of installments"),
        (lambda: Loan(0, 1), "amount: 0"),
        (lambda: Loan(1, 1, inflation=-1), "inflation: -1"),
        (lambda: Loan(1, 1, m=math.inf).schedule(), "m: continuous"),
        (lambda: credit_life_premium(BASIS, 45, 1000), "loan: 1000"),
        (lambda: medved.closed_form(BASIS, 45, Loan(1, 4)), "rate: 0"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(InputError, match=message):
        make()
