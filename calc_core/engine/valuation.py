"""A policy's cash flows, and the reserves that any premiums and expenses give with them."""

import math
from dataclasses import dataclass

from ..errors import InputError, real
from .flows import Terms
from .lifetime import Lifetime
from .schedules import Flow, in_year
from .schemes import Death, Scheme


@dataclass(slots=True)
class Funding:
    """A year's premium, net of any share spent, and the expense at the start of that year."""

    first_premium: float
    renewal_premium: float
    first_expense: float = 0.0
    renewal_expense: float = 0.0
    # 1 at the start of each year, if there is a renewal expense.
    upkeep: Flow = ()


class Valuation:
    """`benefits` values a sum insured of 1 at each whole duration, and `premiums` 1 a year.

    Premiums are net of the deduction or refund. A survivor to the end is paid `maturity`.
    """

    __slots__ = ("benefits", "life", "paying_years", "premiums", "sum_insured", "terms", "years")

    def __init__(
        self,
        life: Lifetime,
        terms: Terms,
        years: int,
        paying_years: int,
        sum_insured: float,
        maturity: float,
    ) -> None:
        self.life, self.terms, self.sum_insured = life, terms, sum_insured
        self.years, self.paying_years = years, paying_years
        self.benefits = life.values(terms.claims, years, maturity)
        self.premiums = life.values(terms.income, paying_years)
        if paying_years < years:
            self.premiums += [0.0] * (years - paying_years)

    def scheme(self, t: int) -> Scheme:
        return in_year(self.terms.schemes, t)

    def insured_in(self, t: int) -> float:
        """The sum insured in the year after `t` whole ones."""
        return self.sum_insured * in_year(self.terms.claims, t)[1]

    def premium_in(self, t: int, funding: Funding) -> float:
        if t >= self.paying_years:
            return 0.0
        premium = funding.renewal_premium if t else funding.first_premium
        return premium * in_year(self.terms.income, t)[1]

    def claims_in(self, t: int) -> float:
        """The value at a year's start of its claims, before any deduction or refund."""
        return self.sum_insured * self.life.over_year(self.terms.claims, t)

    def income_in(self, t: int) -> float:
        """The value at a year's start of what is kept in it, for a premium of 1."""
        return self.life.over_year(self.terms.income, t) if t < self.paying_years else 0.0

    def year_and_time(self, name: str, time: float) -> tuple[int, float]:
        """The completed policy years, and the time since. The end of cover is in the last year."""
        time = real(name, time, 0, self.years, ", the years of cover")
        if abs(time - round(time)) < 1e-12:
            time = round(time)
        t = min(math.floor(time), self.years - 1)
        return t, time - t

    def death(self, t: int, k: int, s: float, funding: Funding) -> Death:
        """A death at time s of the year after `t` whole ones, after k whole m-ths of it."""
        return self.scheme(t).death(k, s, self.insured_in(t), self.premium_in(t, funding), t)

    def _prospective(self, funding: Funding) -> list[float]:
        """At each whole duration, as if every year were a renewal."""
        insured, premium = self.sum_insured, funding.renewal_premium
        claims = self.benefits if insured == 1 else [insured * b for b in self.benefits]
        reserves = [b - premium * p for b, p in zip(claims, self.premiums)]  # noqa: B905
        if expense := funding.renewal_expense:
            upkeep = self.life.values(funding.upkeep, self.years)
            return [v + expense * a for v, a in zip(reserves, upkeep, strict=True)]
        return reserves

    def reserves(self, funding: Funding) -> list[float]:
        """At each whole duration, for a funding set by the equivalence principle on these years."""
        reserves = self._prospective(funding)
        reserves[0] = 0.0
        if self.terms.any_negative_interest:
            self._mend_cancellation(reserves, funding)
        return reserves

    def unbalanced_reserves(self, funding: Funding) -> list[float]:
        """At each whole duration, for a funding that was set on other lives."""
        if max(self.benefits) > 1e6 * self._largest_benefit():
            raise InputError(
                "interest",
                "at this rate the reserves by who is alive are differences of huge values, and "
                "their digits are lost; use a higher rate.",
            )
        reserves = self._prospective(funding)
        reserves[0] += funding.first_expense - funding.renewal_expense
        reserves[0] -= (funding.first_premium - funding.renewal_premium) * self.income_in(0)
        return reserves

    def _largest_benefit(self) -> float:
        return max(amount for _, amount in self.terms.claims[: self.years])

    def _mend_cancellation(self, reserves: list[float], funding: Funding) -> None:
        """Work forwards from issue for as long as that is the better-conditioned route.

        At very negative interest a prospective reserve is the difference of two huge values.
        """
        growth = rounding = self._largest_benefit()
        for t in range(self.years - 1):
            carried = (1 - self.life.year(t).q) * math.exp(-self.scheme(t).delta)
            if (growth + rounding) * 100 >= carried * self.benefits[t + 1]:
                return
            growth = (growth + rounding) / carried
            income = (funding.renewal_premium if t else funding.first_premium) * self.income_in(t)
            outgo = self.claims_in(t) + (funding.renewal_expense if t else funding.first_expense)
            reserves[t + 1] = (reserves[t] + income - outgo) / carried

    def reserve(self, duration: float, funding: Funding, reserves: list[float]) -> float:
        """At any duration, from the rest of its year and the reserve at the year's end."""
        t, s = self.year_and_time("duration", duration)
        if s in (0, 1):
            return reserves[t + int(s)]
        year, scheme = self.life.year(t), self.scheme(t)
        claims, income = in_year(self.terms.claims, t)[0], in_year(self.terms.income, t)[0]
        alive, survive, m = year.survival(s), year.survival(1.0), scheme.m
        if alive <= 0:
            raise InputError(
                "duration",
                f"the table ends before duration {t + s:.10g}, so there is nobody to hold a "
                "reserve for; use an earlier duration.",
            )
        value = self.insured_in(t) * claims.over_deaths(year, s)
        value += survive * claims.discount * reserves[t + 1]
        if premium := self.premium_in(t, funding):
            due_next = s if m == math.inf else math.ceil(s * m - 1e-9) / m
            kept = income.over_deaths(year, s) + survive * income.on_survival
            value -= premium * (kept - alive * scheme.premiums(due_next))
        return value * math.exp(scheme.delta * s) / alive
