"""Maturities, returned premiums, annuities, expenses and the loss, against sums over each death."""

from calc_core import GrossPolicy, Policy

from ..independent.cash_flows import GrossContract
from ..independent.losses import chance_above, variance
from .check import SULT, Check, Section, link


def _checks(name: str, contract: Policy | GrossPolicy, **texts: object) -> list[Check]:
    other, loss = GrossContract.like(contract), contract.loss()
    where = link("policy", age=50, term=15, duration=5.5, loss="show", **texts)
    rows = [
        ("the premium", contract.premium, other.premium()),
        ("the reserve at 5.5", contract.reserve(5.5), other.reserve(5.5)),
        ("the variance of the loss", loss.variance, variance(other)),
        ("the chance of a loss", loss.chance_above(0), chance_above(other, 0)),
    ]
    return [Check(f"{name}: {claim}", ours, theirs, where) for claim, ours, theirs in rows]


def sections() -> list[Section]:
    returning = Policy(SULT, 50, "pure-endowment", 15, m=4, return_of_premiums=0.03)
    annuity = Policy(SULT, 50, "deferred-annuity", 15, m=12, annuity_m=12)
    checks = [
        *_checks(
            "Pure endowment, premiums returned",
            returning,
            cover="pure-endowment",
            m=4,
            sum_insured=1,
            return_of_premiums=3,
        ),
        *_checks(
            "Deferred annuity", annuity, cover="deferred-annuity", m=12, annuity_m=12, sum_insured=1
        ),
    ]
    return [Section("Other contracts", checks, "Each is issued at age 50, for 15 years.")]
