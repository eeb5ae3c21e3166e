"""The core against a million simulated lives."""

import math

import numpy as np

from calc_core import Policy, credit_life_premium
from calc_core.calculators.compare.schemes import five_schemes

from ..independent.cash_flows import Contract
from ..independent.lives import Array, simulation
from ..independent.loans import claims
from .check import SULT, Check, Section, link
from .credit_life import BASIS, LOAN

LIVES, SEED = 1_000_000, 1997


def _error(values: Array) -> float:
    return float(np.std(values, ddof=1)) / math.sqrt(LIVES)


def checks() -> list[Check]:
    deaths, found, where = simulation(SULT, 40, LIVES, SEED), [], link("compare")
    for name, policy in five_schemes(Policy(SULT, 40, m=4, sum_insured=100_000)).items():
        contract = Contract(SULT, 40, scheme=policy.scheme, m=policy.m, sum_insured=100_000)
        benefits, income = contract.benefits(deaths), contract.income(deaths)
        premium = float(benefits.mean() / income.mean())
        losses, loss = benefits - contract.premium() * income, policy.loss()
        deviation, lost = float(losses.std()), (losses > 0).astype(float)
        # The standard errors of a ratio and of a square root are by the delta method.
        found += [
            Check(
                f"{name}: premium",
                policy.premium,
                premium,
                where,
                standard_error=_error(benefits - premium * income) / float(income.mean()),
            ),
            Check(
                f"{name}: standard deviation of the loss",
                loss.standard_deviation,
                deviation,
                where,
                standard_error=_error(losses**2) / (2 * deviation),
            ),
            Check(
                f"{name}: chance of a loss",
                loss.chance_above(0),
                float(lost.mean()),
                where,
                standard_error=_error(lost),
            ),
        ]
    paid = claims(BASIS, LOAN, simulation(BASIS, 45, LIVES, SEED + 1))
    credit = Check(
        "Credit life: single premium",
        credit_life_premium(BASIS, 45, LOAN),
        float(paid.mean()),
        link("credit-life"),
        standard_error=_error(paid),
    )
    return [*found, credit]


def sections() -> list[Section]:
    return [
        Section(
            "A million lives",
            checks(),
            "One seeded sample serves all five schemes, so their errors move together. The sum "
            "insured is 100,000, and premiums are quarterly where that applies.",
        )
    ]
