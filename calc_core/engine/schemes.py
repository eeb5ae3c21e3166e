"""The cash flows of one policy year, under each way of paying.

Throughout, death is at time s of the policy year, after k whole m-ths of it.
"""

import math
from typing import NamedTuple

from .payoff import AtDeath, Payoff, WhileAlive, period_of

SCHEMES = ("true", "installment", "apportionable")
BENEFITS = ("year-end", "moment-of-death")
ADJUSTMENTS = ("with-interest", "no-interest")


class Scheme(NamedTuple):
    kind: str
    m: float
    at_death: bool
    with_interest: bool
    delta: float

    def period(self, s: float) -> int:
        """k for a death at s. A death on a premium date comes just after that premium."""
        return int(min(period_of(s, self.m), self.m - 1))

    def benefit_date(self, s: float) -> float:
        return s if self.at_death else 1.0

    def paid_up_to(self, k: int, s: float) -> float:
        """The time that the premiums received so far pay for."""
        return s if self.m == math.inf else (k + 1) / self.m

    def premiums(self, years: float) -> float:
        """The value, when the first is due, of the premiums that pay for `years`."""
        # This is continuous_annuity over exprel, written out because it is the innermost call.
        whole, step = -self.delta * years, -self.delta / self.m
        value = years * (math.expm1(whole) / whole) if whole else years
        return value / (math.expm1(step) / step) if step else value

    def adjustment(self, k: int, s: float) -> float:
        """What is added to the benefit: London's or Jordan's refund, or minus the deduction."""
        if self.kind == "true":
            return 0.0
        paid_to = self.paid_up_to(k, s)
        # Unpaid installments run from `paid_to` to the year's end; unearned premium from s to it.
        sign, start, years = (
            (-1, paid_to, 1 - paid_to) if self.kind == "installment" else (1, s, paid_to - s)
        )
        if not self.with_interest:
            return sign * years
        return sign * self.premiums(years) * math.exp(self.delta * (self.benefit_date(s) - start))


def claims_year(delta: float, at_death: bool) -> Payoff:
    """One year's claims of 1. They are the same under every scheme."""
    date = Scheme("true", 1, at_death, True, delta).benefit_date
    return AtDeath(lambda k, s: 1.0, lambda k, s: date(s), 1, delta, not at_death)


def premium_year(delta: float, m: float) -> Payoff:
    """The payments of a premium of 1 a year, which stop at death under every scheme."""
    return WhileAlive(Scheme("true", m, False, True, delta).premiums, m, delta)


def adjustment_year(
    delta: float, kind: str, m: float, at_death: bool, with_interest: bool
) -> Payoff:
    """The refund, or minus the deduction, for a premium of 1. No identity of London's is assumed."""
    scheme = Scheme(kind, m, at_death, with_interest, delta)
    # Only a deduction at the year's end is the same for every death in an m-th.
    stepped = kind == "installment" and m < math.inf and not at_death
    return AtDeath(scheme.adjustment, lambda k, s: scheme.benefit_date(s), m, delta, stepped)
