"""A policy's premium and reserves, by the equivalence principle on its own cash flows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from .basis import Basis
from .engine import states
from .engine.ages import Status
from .engine.exponentials import continuous_annuity
from .engine.schedules import LONGEST_TERM, checked_pattern, in_year
from .engine.schemes import Death
from .engine.valuation import Funding, Valuation
from .errors import InputError, frequency, one_of, real, refusal, whole
from .lives import Age, plain_age

COVERS = ("whole-life", "term", "endowment")


def _checked_years(
    cover: str, term: int | None, premium_years: int | None, years_left: int
) -> tuple[int, int]:
    """The years of cover and of premiums."""
    if one_of("cover", cover, COVERS) != "whole-life":
        term = whole("term", term, 1, LONGEST_TERM)
    elif term is None:
        term = LONGEST_TERM
    else:
        raise refusal("term", term, 'no term with whole life, or cover="term"')
    years = term if term < years_left else years_left
    if premium_years is None:
        return years, years
    return years, min(years, whole("premium_years", premium_years, 1, term))


@dataclass(frozen=True, init=False)
class Policy:
    """A life insurance. A pattern has one value for each year, and its last value goes on.

    Args:
        basis: The table, interest and fractional-age assumption.
        age: The age at issue, or a `Life`, `JointLife` or `LastSurvivor`. Whole life lasts to the
            end of the policy year in which the table ends.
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
        benefit_pattern: What multiplies the sum insured in each year. An endowment matures for
            its last year's sum.
        premium_pattern: What multiplies the premium in each year.

    Attributes:
        premium: The net premium: the total of a year's payments, where the pattern is 1.
        years: The years of cover.

    Examples:
        >>> basis = Basis(life_table("sult"), interest=0.05)
        >>> policy = Policy(basis, age=40, scheme="installment", m=4, sum_insured=100_000)
        >>> round(policy.premium, 2), round(policy.reserve(10), 2)
        (667.92, 7764.87)
    """

    basis: Basis
    age: Age
    cover: str = "whole-life"
    term: int | None = None
    premium_years: int | None = None
    scheme: str = "true"
    m: float = 1
    benefit: str = "year-end"
    adjustment: str = "with-interest"
    sum_insured: float = 1
    benefit_pattern: Sequence[float] | None = None
    premium_pattern: Sequence[float] | None = None
    premium: float = field(init=False, compare=False)
    years: int = field(init=False, repr=False, compare=False)
    # The engine's view of the policy. It is not public.
    valuation: Valuation = field(init=False, repr=False, compare=False)

    # Written out because a frozen dataclass's own sets each field by a slow call.
    def __init__(
        self,
        basis: Basis,
        age: Age,
        cover: str = "whole-life",
        term: int | None = None,
        premium_years: int | None = None,
        scheme: str = "true",
        m: float = 1,
        benefit: str = "year-end",
        adjustment: str = "with-interest",
        sum_insured: float = 1,
        benefit_pattern: Sequence[float] | None = None,
        premium_pattern: Sequence[float] | None = None,
    ) -> None:
        if not isinstance(basis, Basis):
            raise refusal("basis", basis, 'a Basis, such as Basis(life_table("sult"), 0.05)')
        life = basis.lifetimes.at(age)
        if type(age) is not int and not isinstance(age, Status):
            age = plain_age(age)
        m = frequency(m)
        sum_insured = real("sum_insured", sum_insured, 1e-9, 1e15)
        years, paying = _checked_years(cover, term, premium_years, life.length)
        terms = basis.flows.policy(scheme, m, benefit, adjustment)
        maturity = 0.0 if cover == "term" else 1.0
        if benefit_pattern is not None or premium_pattern is not None:
            sums = checked_pattern("benefit_pattern", benefit_pattern)
            shares = checked_pattern("premium_pattern", premium_pattern)
            if max(shares[:paying]) < 1e-100:
                raise InputError(
                    "premium_pattern", "no premium would ever be paid; make some year's above 0."
                )
            terms, maturity = terms.varied(sums, shares), maturity * in_year(sums, years - 1)
            benefit_pattern = None if benefit_pattern is None else sums
            premium_pattern = None if premium_pattern is None else shares
        valuation = Valuation(life, terms, years, paying, sum_insured, maturity)
        if valuation.premiums[0] <= 0:
            raise InputError(
                "interest",
                "at this rate a refund without interest is worth more than the premiums, so no "
                "premium pays for the policy; use a higher rate.",
            )
        vars(self).update(
            basis=basis,
            age=age,
            cover=cover,
            term=term,
            premium_years=premium_years,
            scheme=scheme,
            m=m,
            benefit=benefit,
            adjustment=adjustment,
            sum_insured=sum_insured,
            benefit_pattern=benefit_pattern,
            premium_pattern=premium_pattern,
            premium=sum_insured * valuation.benefits[0] / valuation.premiums[0],
            years=years,
            valuation=valuation,
        )

    def reserves(self, alive: str | None = None) -> list[float]:
        """The net reserves at durations 0, 1, 2, … to the end of cover.

        The last is 0 for term cover and the sum insured for an endowment. For whole life it is the
        sum insured too, as the limit at the end of the table. With `alive`, as for `reserve`, the
        list stops when the table ends for one who is named.

        Examples:
            >>> policy = Policy(Basis(life_table("sult"), 0.05), 60, "endowment", term=3)
            >>> [round(reserve, 4) for reserve in policy.reserves()]
            [0.0, 0.3161, 0.6491, 1.0]
        """
        return states.reserves(self.valuation, self.funding, alive)

    def reserve(self, duration: float, alive: str | None = None) -> float:
        """The net reserve at any duration, for a life then alive, just before a premium then due.

        For last-survivor cover, `alive` is `"both"`, or `"first"` or `"second"` for that life alone.
        Left out, it is both, until the table ends for one of them.

        Examples:
            >>> policy = Policy(Basis(life_table("sult"), 0.05), 40, m=4, sum_insured=1000)
            >>> round(policy.reserve(10.25), 3)
            80.231
        """
        return states.reserve(self.valuation, self.funding, duration, alive)

    def death_benefit(self, time: float) -> float:
        """What is paid for a death `time` years after issue, after the deduction or refund.

        A death on a premium date comes just after that premium is paid.

        Examples:
            >>> basis = Basis(life_table("sult"), 0.05)
            >>> policy = Policy(basis, 40, scheme="installment", m=4, sum_insured=100_000)
            >>> round(policy.death_benefit(3.1), 2)
            99486.66
        """
        return self.death(time).benefit

    def death(self, time: float) -> Death:
        """The policy year of a death `time` years after issue, as the premium's integral sees it.

        The result has `year` (the whole years before it), `s` (the time within the year),
        `paid_to` (the time that the year's payments so far pay for), `received` (their value at
        the year's start), `adjustment` (the refund, or minus the deduction), `benefit`,
        `benefit_date`, and `loss` (the benefit less the payments, at the year's start).

        Examples:
            >>> basis = Basis(life_table("sult"), 0.05)
            >>> death = Policy(basis, 40, scheme="installment", m=4, sum_insured=100_000).death(3.1)
            >>> death.year, death.paid_to, round(death.adjustment, 2)
            (3, 0.25, -513.34)
        """
        t, s = self.valuation.year_and_time("time", time)
        return self.valuation.death(t, self.valuation.scheme(t).period(s), s, self.funding)

    def twin(self, mended: bool = False) -> "Policy":
        """The plain policy that London matches this one with.

        It has annual premiums for the installment scheme, and continuous premiums for the
        apportionable. A policy with true premiums is its own twin.

        When interest varies, so does the factor between the two premiums, and the reserves part.
        A `mended` twin has that factor in its premium pattern, and so has this policy's reserves.
        """
        m = {"installment": 1, "apportionable": math.inf, "true": self.m}[self.scheme]
        pattern = self.premium_pattern
        if mended and self.scheme != "true":
            factors = [
                year.premiums(1.0) / (1.0 if m == 1 else continuous_annuity(year.delta, 1.0))
                for year in self.valuation.terms.schemes
            ]
            shares = pattern or (1.0,)
            years = range(max(len(factors), len(shares)))
            pattern = [in_year(factors, t) * in_year(shares, t) for t in years]
        return replace(
            self, scheme="true", m=m, adjustment="with-interest", premium_pattern=pattern
        )

    @property
    def funding(self) -> Funding:
        return Funding(self.premium, self.premium)
