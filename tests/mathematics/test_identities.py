import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc_core import Basis, LifeTable, Policy, interest, life_table


@st.composite
def policies(draw, scheme):
    rates = draw(st.lists(st.floats(0, 0.95), min_size=3, max_size=25))
    rate = draw(st.sampled_from([0.0, 1e-9, -1e-9]) | st.floats(-0.1, 0.5))
    basis = Basis(
        LifeTable.from_q(rates, 50),
        rate,
        draw(st.sampled_from(["udd", "constant-force", "balducci"])),
    )
    cover = draw(st.sampled_from(["whole-life", "term", "endowment"]))
    term = None if cover == "whole-life" else draw(st.integers(1, len(rates)))
    return Policy(
        basis,
        50,
        cover,
        term,
        premium_years=draw(st.none() | st.integers(1, term or 30)),
        scheme=scheme,
        m=draw(st.integers(1, 24) | st.just(math.inf)),
        benefit=draw(st.sampled_from(["year-end", "moment-of-death"])),
    )


@given(policies("installment"))
def test_installment_policy_is_the_annual_policy(policy):
    annual = replace(policy, scheme="true", m=1)
    certain = interest.annuity_certain(policy.basis.interest, 1, policy.m)
    assert policy.premium * certain == pytest.approx(annual.premium, abs=1e-12)
    assert policy.reserves() == pytest.approx(annual.reserves(), abs=1e-11)


@given(policies("apportionable"), st.floats(0, 0.999))
def test_apportionable_policy_is_the_continuous_policy_at_premium_dates(policy, part):
    continuous = replace(policy, scheme="true", m=math.inf)
    assert policy.reserves() == pytest.approx(continuous.reserves(), abs=1e-11)
    if policy.m != math.inf:
        certain = policy.m * interest.annuity_certain(policy.basis.interest, 1 / policy.m, math.inf)
        assert policy.premium == pytest.approx(continuous.premium * certain, abs=1e-11)
        date = math.floor(part * policy.years * policy.m) / policy.m
        assert policy.reserve(date) == pytest.approx(continuous.reserve(date), abs=1e-11)


@given(policies("true"))
def test_insurance_and_annuity_make_one(policy):
    basis, m = policy.basis, policy.m
    annuity = basis.annuity(50, policy.term, m)
    insurance = basis.insurance(50, policy.term, m, endowment=policy.term is not None)
    assert insurance + interest.nominal_discount(basis.interest, m) * annuity == pytest.approx(
        1, abs=1e-11
    )


def test_apportionable_reserve_between_dates_holds_the_unearned_premium():
    policy = Policy(Basis(life_table("sult"), 0.05), 40, scheme="apportionable", m=4)
    unearned = policy.twin().premium * interest.annuity_certain(0.05, 0.15, math.inf)
    assert policy.reserve(10.1) - policy.twin().reserve(10.1) == pytest.approx(unearned, abs=1e-14)


@pytest.mark.parametrize("m", [1, 12, math.inf])
def test_refund_is_worth_what_london_says(m):
    basis = Basis(life_table("sult"), 0.05, "exact")
    policy = Policy(basis, 40, scheme="apportionable", m=m)
    refund = policy.premium * basis.annuity(40, m=m) - basis.insurance(40)
    spread = basis.insurance(40, m=math.inf) - basis.insurance(40, m=m)
    assert refund == pytest.approx(policy.twin().premium / math.log(1.05) * spread, abs=1e-14)
