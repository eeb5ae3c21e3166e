"""Check values found by adding up the loss death by death: age 50, 15 years, on the SULT at 5%."""

import pytest

from calc_core import Basis, GrossPolicy, InputError, Life, Policy, PreliminaryTerm, life_table

SULT = Basis(life_table("sult"), 0.05)


def policy(cover, age=50, sum_insured=100_000, **options):
    return Policy(SULT, age, cover, 15, sum_insured=sum_insured, **options)


def gross():
    return GrossPolicy(policy("term", m=4), 300, [40, 40, 20], 0.5, 0.04, claim_expense=250)


@pytest.mark.parametrize(
    ("contract", "duration", "printed"),
    [
        (policy("endowment", m=12, maturity=150_000), 5.5, "6822.338879 42401.729787 7045.077928"),
        (
            policy("pure-endowment", m=4, return_of_premiums=0.03, benefit="moment-of-death"),
            5.1,
            "4480.612892 26781.740896 853.112550",
        ),
        (
            policy("deferred-annuity", 50, 12_000, m=12, annuity_m=12, return_of_premiums=0),
            20.55,
            "7033.9076 135991.4678 20248.8298",
        ),
        (gross(), 5, "319.459223 226.120898 12973.412729"),
        (gross().charging(400), 5, "400 -381.998437 13032.334452"),
        (policy("term", Life(50, multiple=[2, 1.5, 1])), 1, "253.719291 24.759607 13515.186071"),
    ],
)
def test_the_premium_a_reserve_and_the_deviation_of_the_loss(contract, duration, printed):
    found = contract.premium, contract.reserve(duration), contract.loss().standard_deviation
    for value, figure in zip(found, printed.split(), strict=True):
        assert round(value, len(figure.partition(".")[2])) == float(figure)
    assert max(abs(year.gap) for year in contract.roll_forward()) < 1e-8


def test_a_given_premium_leaves_an_expected_loss():
    fair, given = gross(), gross().charging(400)
    assert round(given.reserve(0), 6) == round(given.loss().mean, 6) == -780.668819
    assert (given.given_premium, fair.given_premium, fair.reserve(0)) == (400, None, 0)
    assert given != fair and given == fair.charging(400)


@pytest.mark.parametrize(
    ("field", "make"),
    [
        ("maturity", lambda: policy("term", maturity=5)),
        ("annuity_m", lambda: policy("endowment", annuity_m=12)),
        ("annuity_m", lambda: policy("deferred-annuity", annuity_m=0)),
        ("scheme", lambda: policy("pure-endowment", scheme="installment")),
        ("term", lambda: policy("deferred-annuity", 120)),
        ("premium_years", lambda: policy("deferred-annuity", premium_years=16)),
        (
            "return_of_premiums",
            lambda: policy("term", scheme="apportionable", return_of_premiums=0),
        ),
        ("return_of_premiums", lambda: Policy(SULT, 40, return_of_premiums=0.05)),
        ("return_of_premiums", lambda: PreliminaryTerm(policy("term", return_of_premiums=0))),
        ("multiple", lambda: policy("term", Life(50.5, multiple=[2, 1]))),
        ("multiple", lambda: Life(50, multiple=[-1])),
        ("renewal_expense", lambda: GrossPolicy(policy("term"), 0, [1, -1])),
        ("premium", lambda: policy("term").charging(-1)),
        ("duration", lambda: policy("term").loss(1.5)),
    ],
)
def test_what_has_no_meaning_is_refused_by_name(field, make):
    with pytest.raises(InputError) as refusal:
        make()
    assert refusal.value.field == field
