"""A policy's cash flows, and the reserves that any premiums and expenses give with them."""

import math
from dataclasses import dataclass

from .errors import real
from .lifetime import Lifetime
from .payoff import Payoff
from .schemes import Scheme


@dataclass(slots=True)
class Funding:
    """A year's premium, net of any share spent, and the expense at the start of that year."""

    first_premium: float
    renewal_premium: float
    first_expense: float = 0.0
    renewal_expense: float = 0.0


@dataclass(slots=True)
class Valuation:
    life: Lifetime
    age: int
    years: int
    paying_years: int
    sum_insured: float
    scheme: Scheme
    # One year of cover for a sum insured of 1, and one year of premiums of 1 a year.
    benefit_year: Payoff
    premium_year: Payoff
    # Their values at each whole duration. Premiums are net of the deduction or refund.
    benefits: list[float]
    premiums: list[float]

    def over_year(self, payoff: Payoff, t: int) -> float:
        return self.life.values(payoff, self.age + t, self.age + t + 1)[0]

    def premium_in(self, t: int, funding: Funding) -> float:
        """The premium for the year after `t` whole ones."""
        if t >= self.paying_years:
            return 0.0
        return funding.renewal_premium if t else funding.first_premium

    def year_and_time(self, name: str, time: float) -> tuple[int, float]:
        """The completed policy years, and the time since. The end of cover is in the last year."""
        time = real(name, time, 0, self.years, ", the years of cover")
        if abs(time - round(time)) < 1e-12:
            time = round(time)
        t = min(math.floor(time), self.years - 1)
        return t, time - t

    def reserves(self, funding: Funding, upkeep: list[float] | None = None) -> list[float]:
        """At each whole duration. `upkeep` is the value there of 1 at the start of each year."""
        insured, premium = self.sum_insured, funding.renewal_premium
        claims = self.benefits if insured == 1 else [insured * b for b in self.benefits]
        reserves = [b - premium * p for b, p in zip(claims, self.premiums)]  # noqa: B905
        if upkeep:
            reserves = [
                v + funding.renewal_expense * a for v, a in zip(reserves, upkeep, strict=True)
            ]
        # Every funding here is set by the equivalence principle.
        reserves[0] = 0.0
        if self.scheme.delta < 0:
            self._mend_cancellation(reserves, funding)
        return reserves

    def _mend_cancellation(self, reserves: list[float], funding: Funding) -> None:
        """Work forwards from issue for as long as that is the better-conditioned route.

        At very negative interest a prospective reserve is the difference of two huge values.
        """
        growth = 1.0
        for t in range(self.years - 1):
            carried = (1 - self.life.year(self.age + t).q) * self.benefit_year.discount
            growth = (growth + 1) / carried
            if growth * 100 > self.benefits[t + 1]:
                return
            income = self.premium_in(t, funding) * self.over_year(self.premium_year, t)
            outgo = self.sum_insured * self.over_year(self.benefit_year, t)
            outgo += funding.renewal_expense if t else funding.first_expense
            reserves[t + 1] = (reserves[t] + income - outgo) / carried

    def reserve(self, duration: float, funding: Funding, reserves: list[float]) -> float:
        """At any duration, from the rest of its year and the reserve at the year's end."""
        t, s = self.year_and_time("duration", duration)
        if s in (0, 1):
            return reserves[t + int(s)]
        year, m = self.life.year(self.age + t), self.scheme.m
        alive, survive = year.survival(s), year.survival(1.0)
        value = self.sum_insured * self.benefit_year.over_deaths(year, s)
        value += survive * self.benefit_year.discount * reserves[t + 1]
        if premium := self.premium_in(t, funding):
            due_next = s if m == math.inf else math.ceil(s * m - 1e-9) / m
            kept = self.premium_year.over_deaths(year, s) + survive * self.premium_year.on_survival
            value -= premium * (kept - alive * self.scheme.premiums(due_next))
        return value * math.exp(self.scheme.delta * s) / alive
