"""Cover that repays a debt at the moment of death, as cash flows in policy years.

The debt is worth the installments left this year plus those of later years. Both parts are
positive, where Medved's two are subtracted, so no digit is lost at or near any 0/0 of his.
"""

import math
from typing import NamedTuple

from .densities import Year
from .exponentials import continuous_annuity
from .flows import Flows
from .payoff import Payoff
from .schedules import Flow, accumulated, in_year


class Debt(NamedTuple):
    """A loan as the engine sees it. Rates are forces, and `sigma` is the one that shapes the debt."""

    amount: float
    years: float
    m: float
    sigma: float
    indexation: tuple[float, ...]
    bullet: bool

    def price_index(self, time: float) -> float:
        return math.exp(accumulated(self.indexation, time))

    def after_installment(self, time: float) -> float:
        if self.bullet:
            return self.amount * self.price_index(time) * (time < self.years)
        left = continuous_annuity(self.sigma, self.years - time)
        return (
            self.amount
            * (left / continuous_annuity(self.sigma, self.years))
            * self.price_index(time)
        )


def _this_year(delta: float, index: float, sigma: float, m: float, until: float) -> Payoff:
    def claim(k: int, s: float) -> float:
        dated = s if m == math.inf else k / m
        return math.exp(index * dated - delta * s) * continuous_annuity(sigma, until - dated)

    return Payoff(claim, m, 0.0, math.exp(-delta), until)


def _later_years(delta: float, index: float, sigma: float, m: float, until: float) -> Payoff:
    def claim(k: int, s: float) -> float:
        dated = s if m == math.inf else k / m
        return math.exp(index * dated - delta * s - sigma * (1 - dated))

    return Payoff(claim, m, 0.0, math.exp(-delta), until)


def claim_flows(flows: Flows, debt: Debt) -> tuple[Flow, ...]:
    """The parts whose values add up to that of the claims. Each has every year of the loan."""
    this_year, later_years = [], []
    whole = continuous_annuity(debt.sigma, debt.years)
    for t in range(math.ceil(debt.years)):
        left, lent = debt.years - t, debt.amount * debt.price_index(t)
        rates = in_year(flows.forces, t), in_year(debt.indexation, t), debt.sigma
        terms = (*rates, debt.m, min(1.0, left))
        later = 1.0 if debt.bullet else continuous_annuity(debt.sigma, max(0, left - 1)) / whole
        this_year.append((flows.payoff(_this_year, *terms), lent / whole))
        later_years.append((flows.payoff(_later_years, *terms), lent * later))
    return (tuple(later_years),) if debt.bullet else (tuple(this_year), tuple(later_years))


def claims_between(parts: tuple[Flow, ...], t: int, year: Year, start: float, stop: float) -> float:
    """The claims in part of the year after `t` whole ones, for a life that starts that year."""
    in_this_year = (flow[t] for flow in parts)
    return sum(amount * payoff.over_deaths(year, start, stop) for payoff, amount in in_this_year)
