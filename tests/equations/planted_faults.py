"""Faults to plant one at a time, each with what a reader sees go wrong on a page's defaults."""

from collections.abc import Callable
from copy import copy
from typing import NamedTuple

from calc_core import Policy, medved
from calc_core.calculators.fractional import loading
from calc_core.engine.debts import Debt
from calc_core.engine.lifetime import Lifetime
from calc_core.engine.schemes import Scheme
from calc_core.engine.valuation import Valuation

LONDON = ["installment", "apportionable"]


class Fault(NamedTuple):
    owner: object
    name: str
    # Takes the right function, then its arguments.
    wrong: Callable
    # A live equation, as page#anchor, or a calculator whose verdict turns.
    seen_in: list[str]


def adjustment_reversed(right, policy, time):
    return 2 * policy.sum_insured - right(policy, time)


def premiums_added(right, valuation):
    wrong = copy(valuation)
    wrong.premium = -valuation.premium
    return right(wrong)


def loadings_swapped(right, *arguments):
    interest, death = right(*arguments)
    return interest._replace(value=death.value), death._replace(value=interest.value)


FAULTS = {
    "the adjustment has the wrong sign in death_benefit": Fault(
        Policy,
        "death_benefit",
        adjustment_reversed,
        [*LONDON, "installment-premiums#eq-benefit-year-end"],
    ),
    "the period of death is off by one": Fault(
        Scheme,
        "period",
        lambda right, scheme, s: min(right(scheme, s) + 1, scheme.m - 1),
        [
            *LONDON,
            "installment-premiums#eq-benefit-year-end",
            "apportionable-premiums#eq-year-end-refund",
        ],
    ),
    "Broffitt's two loadings are swapped": Fault(
        loading, "loadings", loadings_swapped, ["fractional-premiums#eq-loading"]
    ),
    "the reserve adds the future premiums": Fault(
        Valuation,
        "reserves",
        premiums_added,
        [*LONDON, "installment-premiums#eq-reserve-proof", "apportionable-premiums#eq-reserve"],
    ),
    "the deduction and the refund earn no interest": Fault(
        Scheme,
        "adjustment",
        lambda right, scheme, k, s: right(scheme._replace(with_interest=False), k, s),
        [*LONDON, "installment-premiums#eq-premium"],
    ),
    "a benefit due at death waits for the end of the year": Fault(
        Scheme,
        "benefit_date",
        lambda right, scheme, s: 1.0,
        ["installment-premiums#eq-benefit-at-death", "apportionable-premiums#eq-equivalence"],
    ),
    "premiums are overvalued by one part in a million": Fault(
        Scheme,
        "premiums",
        lambda right, scheme, years: right(scheme, years) * (1 + 1e-6),
        [*LONDON, "installment-premiums#eq-benefits", "apportionable-premiums#eq-refund-integral"],
    ),
    "the debt is not indexed": Fault(
        Debt,
        "price_index",
        lambda right, debt, time: 1.0,
        ["credit-life#eq-debt", "credit-life#eq-recursion"],
    ),
    "the credit life premium leaves out the last year": Fault(
        Lifetime,
        "values",
        lambda right, life, schedule, years, final=0.0: [*right(life, schedule, years - 1), final],
        ["credit-life#eq-premium", "credit-life#eq-direct"],
    ),
    "Medved's two factors are swapped": Fault(
        medved,
        "factors",
        lambda right, *given: right(*given)[::-1],
        ["credit-life#eq-f1", "credit-life#eq-f2"],
    ),
}
