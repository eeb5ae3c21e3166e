"""A policy's premium and reserves, by the equivalence principle on its own cash flows."""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .basis import LONGEST_TERM, Basis, insurance_year
from .errors import InputError, frequency, one_of, real, refusal, whole
from .lifetime import Lifetime
from .payoff import Payoff, period_of
from .schemes import ADJUSTMENTS, BENEFITS, SCHEMES, Scheme, premium_year

COVERS = ("whole-life", "term", "endowment")


class Valuation(NamedTuple):
    """A policy's cash flows for a sum insured of 1 and a premium of 1 a year."""

    life: Lifetime
    paying_years: int
    benefit_year: Payoff
    premium_year: Payoff
    # At each whole duration, the value of future benefits, and of premiums net of adjustments.
    benefits: list[float]
    premiums: list[float]


@dataclass(frozen=True)
class Policy:
    """A life insurance with level premiums.

    Args:
        basis: The table, interest and fractional-age assumption.
        age: The whole age at issue.
        cover: `"whole-life"`, `"term"` or `"endowment"`.
        term: The years of cover, for term and endowment only. Cover ends with the table.
        premium_years: The years of premiums, if fewer than the years of cover.
        scheme: What happens to the year's premium at death. `"true"`: payments stop.
            `"installment"`: the unpaid installments are deducted from the benefit.
            `"apportionable"`: the unearned part of the last payment is refunded.
        m: Payments a year, or `math.inf` for continuous payment.
        benefit: When the claim is paid: `"year-end"` or `"moment-of-death"`.
        adjustment: `"with-interest"` for London's deduction or refund, or `"no-interest"` for
            Jordan's, which takes unpaid installments at face value and refunds pro rata.
        sum_insured: The benefit, before any deduction or refund.

    Attributes:
        premium: The net premium: the total of a year's payments.
        years: The years of cover.

    Examples:
        >>> basis = Basis(life_table("sult"), interest=0.05)
        >>> policy = Policy(basis, age=40, scheme="installment", m=4, sum_insured=100_000)
        >>> round(policy.premium, 2), round(policy.reserve(10), 2)
        (667.92, 7764.87)
    """

    basis: Basis
    age: int
    cover: str = "whole-life"
    term: int | None = None
    premium_years: int | None = None
    scheme: str = "true"
    m: float = 1
    benefit: str = "year-end"
    adjustment: str = "with-interest"
    sum_insured: float = 1
    premium: float = field(init=False, compare=False)
    years: int = field(init=False, repr=False, compare=False)
    _valuation: Valuation = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        basis = self.basis
        if not isinstance(basis, Basis):
            raise refusal("basis", basis, 'a Basis, such as Basis(life_table("sult"), 0.05)')
        life = basis._lifetime(self.age)
        age, m = int(self.age), frequency(self.m)
        sum_insured = real("sum_insured", self.sum_insured, 1e-9, 1e15)
        years, paying = self._checked_years(life.end - age)
        at_death = one_of("benefit", self.benefit, BENEFITS) == "moment-of-death"
        with_interest = one_of("adjustment", self.adjustment, ADJUSTMENTS) == "with-interest"
        kind = one_of("scheme", self.scheme, SCHEMES)

        benefit = basis._payoff(insurance_year, basis._delta, math.inf if at_death else 1)
        income = basis._payoff(premium_year, kind, m, at_death, with_interest, basis._delta)
        benefits = life.values(benefit, age, age + years, 0.0 if self.cover == "term" else 1.0)
        premiums = life.values(income, age, age + paying) + [0.0] * (years - paying)
        if premiums[0] <= 0:
            raise InputError(
                "interest",
                "at this rate a refund without interest is worth more than the premiums, so no "
                "premium pays for the policy; use a higher rate.",
            )
        vars(self).update(
            age=age,
            m=m,
            sum_insured=sum_insured,
            years=years,
            premium=sum_insured * benefits[0] / premiums[0],
            _valuation=Valuation(life, paying, benefit, income, benefits, premiums),
        )

    def _checked_years(self, years_left: int) -> tuple[int, int]:
        """The years of cover and of premiums."""
        if one_of("cover", self.cover, COVERS) != "whole-life":
            term = whole("term", self.term, 1, LONGEST_TERM)
        elif self.term is None:
            term = LONGEST_TERM
        else:
            raise refusal("term", self.term, 'no term with whole life, or cover="term"')
        years = min(term, years_left)
        if self.premium_years is None:
            return years, years
        return years, min(years, whole("premium_years", self.premium_years, 1, term))

    def reserves(self) -> list[float]:
        """The net reserves at durations 0, 1, 2, … to the end of cover.

        The last is 0 for term cover and the sum insured for an endowment. For whole life it is the
        sum insured too, as the limit at the end of the table.

        Examples:
            >>> policy = Policy(Basis(life_table("sult"), 0.05), 60, "endowment", term=3)
            >>> [round(reserve, 4) for reserve in policy.reserves()]
            [0.0, 0.3161, 0.6491, 1.0]
        """
        flows, insured, premium = self._valuation, self.sum_insured, self.premium
        reserves = [insured * b - premium * p for b, p in zip(flows.benefits, flows.premiums)]  # noqa: B905
        reserves[0] = 0.0
        if self.basis.interest < 0:
            self._mend_cancellation(reserves)
        return reserves

    def _mend_cancellation(self, reserves: list[float]) -> None:
        """Work forwards from issue for as long as that is the better-conditioned route.

        At very negative interest a prospective reserve is the difference of two huge values.
        """
        flows, growth = self._valuation, 1.0
        for t in range(self.years - 1):
            year = flows.life.year(self.age + t)
            carried = (1 - year.q) * flows.benefit_year.discount
            growth = (growth + 1) / carried
            if growth * 100 > flows.benefits[t + 1]:
                return
            income = flows.premium_year
            kept = income.over_deaths(year) + (1 - year.q) * income.on_survival
            claims = self.sum_insured * flows.benefit_year.over_deaths(year)
            reserves[t + 1] = (reserves[t] + self._premium_in(t) * kept - claims) / carried

    def reserve(self, duration: float) -> float:
        """The net reserve at any duration, for a life then alive, just before a premium then due.

        Examples:
            >>> policy = Policy(Basis(life_table("sult"), 0.05), 40, m=4, sum_insured=1000)
            >>> round(policy.reserve(10.25), 3)
            80.231
        """
        return self._reserve_at(duration, self.reserves(), self.premium, self.premium)

    def _reserve_at(
        self, duration: float, reserves: list[float], first_year: float, renewal: float
    ) -> float:
        """Carry whole-duration reserves into a year, given the income in year one and later."""
        t, s = self._year_and_time("duration", duration)
        if s in (0, 1):
            return reserves[t + int(s)]
        flows, scheme = self._valuation, self._scheme()
        year = flows.life.year(self.age + t)
        alive, survive = year.survival(s), year.survival(1.0)
        value = self.sum_insured * flows.benefit_year.over_deaths(year, s)
        value += survive * flows.benefit_year.discount * reserves[t + 1]
        if t < flows.paying_years:
            due_next = s if self.m == math.inf else math.ceil(s * self.m - 1e-9) / self.m
            income = flows.premium_year
            kept = income.over_deaths(year, s) + survive * income.on_survival
            value -= (renewal if t else first_year) * (kept - alive * scheme.premiums(due_next))
        return value * math.exp(scheme.delta * s) / alive

    def death_benefit(self, time: float) -> float:
        """What is paid for a death `time` years after issue, after the deduction or refund.

        A death on a premium date comes just after that premium is paid.

        Examples:
            >>> basis = Basis(life_table("sult"), 0.05)
            >>> policy = Policy(basis, 40, scheme="installment", m=4, sum_insured=100_000)
            >>> round(policy.death_benefit(3.1), 2)
            99486.66
        """
        t, s = self._year_and_time("time", time)
        adjustment = self._scheme().adjustment(self._period(s), s)
        return self.sum_insured + self._premium_in(t) * adjustment

    def twin(self) -> "Policy":
        """The plain policy that London matches this one with.

        It has annual premiums for the installment scheme, and continuous premiums for the
        apportionable. A policy with true premiums is its own twin.
        """
        m = {"installment": 1, "apportionable": math.inf, "true": self.m}[self.scheme]
        return replace(self, scheme="true", m=m, adjustment="with-interest")

    def _scheme(self) -> Scheme:
        at_death, with_interest = self.benefit != "year-end", self.adjustment == "with-interest"
        return Scheme(self.scheme, self.m, at_death, with_interest, self.basis._delta)

    def _premium_in(self, year: int) -> float:
        return self.premium if year < self._valuation.paying_years else 0.0

    def _period(self, s: float) -> int:
        return int(min(period_of(s, self.m), self.m - 1))

    def _year_and_time(self, name: str, time: float) -> tuple[int, float]:
        """The completed policy years, and the time since. The end of cover is in the last year."""
        time = real(name, time, 0, self.years, ", the years of cover")
        if abs(time - round(time)) < 1e-12:
            time = round(time)
        t = min(math.floor(time), self.years - 1)
        return t, time - t
