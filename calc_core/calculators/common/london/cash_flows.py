"""A policy's cash flows as its holder would count them, apart from the code that values it."""

import math
from functools import cache

from ....crosscheck.quadrature import Function
from ....crosscheck.years import Year, years_ahead
from ....interest import annuity_certain, discount_factor
from ....policy import Policy
from ..notation import issue_age

# Going forwards divides by ₜEₓ, and so magnifies rounding. Stop at this many sums insured.
MOST_ACCUMULATED = 100
# Uneven deaths need an integral for every period of every year. This many keep the page quick.
MOST_PERIODS = 400


def _pays_in(policy: Policy, year: int) -> bool:
    return year < (policy.premium_years or policy.years)


def _losses(policy: Policy, year: int) -> Function:
    """`loss_in_year` for any s. An integral asks it thousands of times, so the rest is done once."""
    interest, m, benefit = policy.basis.level_interest, policy.m, policy.death_benefit
    v, at_year_end = discount_factor(interest), policy.benefit == "year-end"
    premium = policy.premium if _pays_in(policy, year) else 0.0

    @cache
    def payments(paid_for: float) -> float:
        return premium * annuity_certain(interest, paid_for, m)

    def loss(s: float) -> float:
        # A payment that is due at the death, or missed only by rounding, has been made.
        paid_for = s if m == math.inf else min(math.floor(s * m + 1e-9) + 1, m) / m
        return (v if at_year_end else math.pow(v, s)) * benefit(year + s) - payments(paid_for)

    return loss


def loss_in_year(policy: Policy, year: int, s: float) -> float:
    """For a death at time s of a year: the benefit paid less that year's payments, at its start."""
    return _losses(policy, year)(s)


def retrospective_reserves(policy: Policy) -> list[float]:
    """Past payments less past claims, per survivor, from duration 0 while rounding allows."""
    basis, v = policy.basis, discount_factor(policy.basis.level_interest)
    periods = 1 if policy.m == math.inf else int(policy.m)
    payments = policy.premium * annuity_certain(basis.level_interest, 1, policy.m)
    dates = [k / periods for k in range(periods)]
    # A one-year endowment's loss is pure rounding, which no integral settles. So add to it first.
    margin = policy.sum_insured

    # The cover is level, so the first year with premiums and the last without stand for the rest.
    @cache
    def losses(paying: bool) -> Function:
        loss = _losses(policy, 0 if paying else policy.years - 1)
        return cache(lambda s: loss(s) + margin)

    def over_deaths(year: Year, paying: bool) -> float:
        return year.over_deaths(losses(paying), breaks=dates if paying else ()) - margin * year.q

    @cache
    def per_uniform_death(paying: bool) -> float:
        return over_deaths(Year(basis, issue_age(policy), 1.0), paying)

    uniform = basis.fractional == "udd"
    years = policy.years if uniform else min(policy.years, max(5, MOST_PERIODS // periods))
    reserves, accumulated = [0.0], 0.0
    for t, year in enumerate(years_ahead(basis, issue_age(policy))[:years]):
        paying, p = _pays_in(policy, t), 1 - year.q
        income = payments if paying else 0.0
        accumulated += income + year.q * policy.sum_insured
        if accumulated > MOST_ACCUMULATED * policy.sum_insured * v * p or not p:
            break
        accumulated /= v * p
        outgo = year.q * per_uniform_death(paying) if uniform else over_deaths(year, paying)
        reserves.append((reserves[-1] + p * income - outgo) / (v * p))
    return reserves
