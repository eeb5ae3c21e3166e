"""Present values for each time of death, payment by payment."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from calc_core import Basis, GrossPolicy, LastSurvivor, Life, Policy
from calc_core.lives import Age

from .lives import Array, Deaths, quadrature, unit_rule

Pattern = Sequence[float] | None
FOR_LIFE = 250


def by_year(values: Sequence[float] | float | None, year: Array | float) -> Array:
    listed = np.atleast_1d(1.0 if values is None else values)
    return np.asarray(listed[np.clip(year, 0, len(listed) - 1).astype(int)])


def discount(basis: Basis, time: Array | float) -> Array:
    forces = np.log1p(np.atleast_1d(basis.interest))
    whole = np.clip(np.floor(time), 0, len(forces) - 1).astype(int)
    earlier = np.concatenate([[0.0], np.cumsum(forces)])[whole]
    return np.asarray(np.exp(-earlier - forces[whole] * (time - whole)))


def stream(basis: Basis, start: Array | float, stop: Array | float) -> Array:
    """The value at issue of 1 a year flowing from `start` to `stop`, within one year."""
    nodes, weights = unit_rule(8)
    width = np.maximum(np.subtract(stop, start), 0.0)
    times = np.expand_dims(start, -1) + np.multiply.outer(width, nodes)
    return np.asarray(width * (discount(basis, times) @ weights))


def payments(
    basis: Basis,
    deaths: Deaths,
    m: float,
    start: float,
    stop: float,
    due: bool = True,
    pattern: Pattern = None,
) -> Array:
    """The value at issue of 1 a year, paid from `start` to `stop` until each death."""
    if np.isfinite(m):
        periods = np.arange(np.ceil(start * m - 1e-7), np.ceil(stop * m - 1e-7))
        dates, amounts = (periods + (not due)) / m, by_year(pattern, np.asarray(periods // m)) / m
        totals = np.concatenate([[0.0], np.cumsum(discount(basis, dates) * amounts)])
        return np.asarray(totals[np.searchsorted(dates, deaths.time)])
    years = np.arange(deaths.year.max() + 1)
    yearly = stream(basis, np.maximum(years, start), np.minimum(years + 1, stop))
    earlier = np.concatenate([[0.0], np.cumsum(yearly * by_year(pattern, years))])[
        deaths.year.astype(int)
    ]
    last = stream(basis, np.maximum(deaths.year, start), np.minimum(deaths.time, stop))
    return np.asarray(earlier + last * by_year(pattern, deaths.year))


def annuity(
    basis: Basis,
    age: Age,
    term: int | None = None,
    m: float = 1,
    due: bool = True,
    defer: int = 0,
    pattern: Pattern = None,
) -> float:
    deaths = quadrature(basis, age, m)
    stop = defer + (FOR_LIFE if term is None else term)
    from_issue = [*[0.0] * defer, *(pattern or [1.0])]
    return deaths.mean(payments(basis, deaths, m, defer, stop, due, from_issue))


def insurance(
    basis: Basis,
    age: Age,
    term: int | None = None,
    m: float = 1,
    defer: int = 0,
    endowment: bool = False,
    moment: int = 1,
    pattern: Pattern = None,
) -> float:
    deaths = quadrature(basis, age, m)
    stop = defer + (FOR_LIFE if term is None else term)
    paid_at = deaths.year + (np.ceil(deaths.s * m) / m if np.isfinite(m) else deaths.s)
    value = np.where(
        deaths.year < stop, discount(basis, paid_at), endowment * discount(basis, stop)
    )
    value = value * by_year(pattern, np.minimum(deaths.year, stop - 1) - defer)
    return deaths.mean((value * (deaths.year >= defer)) ** moment)


def pure_endowment(basis: Basis, age: Age, term: float) -> float:
    return survival(basis, age, term) * float(discount(basis, term))


def survival(basis: Basis, age: Age, term: float) -> float:
    deaths = quadrature(basis, age, 1, cut=term)
    return deaths.mean((deaths.time > term).astype(float))


def reversionary_annuity(
    basis: Basis, first: float | Life, second: float | Life, m: float = 1
) -> float:
    """Payments until the second death, less those until the death of the first life."""
    return annuity(basis, LastSurvivor(first, second), m=m) - annuity(basis, first, m=m)


@dataclass
class Contract:
    """Takes the arguments of `calc_core.Policy`."""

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
    benefit_pattern: Pattern = None
    premium_pattern: Pattern = None
    maturity: float | None = None
    annuity_m: float = 1
    return_of_premiums: float | None = None

    @classmethod
    def like(cls, policy: Policy) -> "Contract":
        return cls(**{field.name: getattr(policy, field.name) for field in fields(cls)})

    @property
    def periods(self) -> int:
        """Nothing falls due inside a year's parts, when it is cut into this many."""
        return math.lcm(*(int(m) for m in (self.m, self.annuity_m) if np.isfinite(m)))

    @property
    def end(self) -> int:
        return self.term or FOR_LIFE

    @property
    def matures(self) -> bool:
        return self.cover in ("endowment", "pure-endowment")

    @property
    def insures_death(self) -> bool:
        return self.cover in ("whole-life", "term", "endowment")

    def claim_date(self, deaths: Deaths) -> Array:
        return deaths.year + 1 if self.benefit == "year-end" else deaths.time

    def on_claim(self, deaths: Deaths, on_death: Array | float, on_survival: float) -> Array:
        claim = on_death * discount(self.basis, self.claim_date(deaths))
        return np.where(deaths.year < self.end, claim, on_survival * discount(self.basis, self.end))

    def benefits(self, deaths: Deaths, start: float = 0) -> Array:
        if self.cover == "deferred-annuity":
            first, pattern = max(start, self.end), self.benefit_pattern
            paid = payments(self.basis, deaths, self.annuity_m, first, FOR_LIFE, pattern=pattern)
            return self.sum_insured * paid
        last_sum = self.sum_insured * float(by_year(self.benefit_pattern, np.array(self.end - 1)))
        maturity = last_sum if self.maturity is None else self.maturity
        insured = self.sum_insured * by_year(self.benefit_pattern, deaths.year)
        return self.on_claim(deaths, self.insures_death * insured, self.matures * maturity)

    def added_to_claim(self, deaths: Deaths) -> Array:
        """The refund, or minus the deduction, for a premium of 1 a year."""
        basis, m, s, year = self.basis, self.m, deaths.s, deaths.year
        to_claim = 1 / discount(basis, self.claim_date(deaths))
        with_interest = self.adjustment == "with-interest"
        if self.scheme == "installment" and np.isfinite(m):
            dates = np.add.outer(np.arange(year.max() + 1), np.arange(m) / m)
            each = discount(basis, dates) / m if with_interest else np.full_like(dates, 1 / m)
            from_each = np.pad(np.cumsum(each[:, ::-1], axis=1)[:, ::-1], ((0, 0), (0, 1)))
            unpaid = from_each[year.astype(int), np.ceil(s * m).astype(int)]
            return np.asarray(-unpaid * to_claim if with_interest else -unpaid)
        if self.scheme == "installment":
            return -stream(basis, deaths.time, year + 1) * to_claim if with_interest else s - 1
        if self.scheme == "apportionable" and np.isfinite(m):
            next_date = np.ceil(s * m) / m
            flow = discount(basis, year) / m / stream(basis, year, year + 1 / m)
            unearned = flow * stream(basis, deaths.time, year + next_date)
            return unearned * to_claim if with_interest else next_date - s
        return np.zeros_like(s)

    def income(self, deaths: Deaths, start: float = 0, stop: float = FOR_LIFE) -> Array:
        """Premiums of 1 a year from `start`, net of the adjustment, in years before `stop`."""
        stop = min(stop, self.premium_years or self.end)
        adjustment = self.added_to_claim(deaths) * discount(self.basis, self.claim_date(deaths))
        paying = (deaths.year < stop) & (deaths.year >= int(start))
        paid = payments(self.basis, deaths, self.m, start, stop, pattern=self.premium_pattern)
        return paid - paying * adjustment * by_year(self.premium_pattern, deaths.year)

    def returned(self, deaths: Deaths) -> Array:
        """Every payment of a premium of 1 a year, grown to the claim and valued at issue."""
        if self.return_of_premiums is None:
            return np.zeros_like(deaths.s)
        growth = Basis(self.basis.table, self.return_of_premiums)
        stop = self.premium_years or self.end
        paid = payments(growth, deaths, self.m, 0, stop, pattern=self.premium_pattern)
        return self.on_claim(deaths, paid / discount(growth, self.claim_date(deaths)), 0)

    def premium(self) -> float:
        return GrossContract(self).premium()

    def reserve(self, duration: float, premium: float | None = None, alive: str = "both") -> float:
        return GrossContract(self, given=premium).reserve(duration, alive)

    def loss(self, deaths: Deaths) -> Array:
        return GrossContract(self).loss(deaths)


@dataclass
class GrossContract:
    """Takes the arguments of `calc_core.GrossPolicy`, and the premium if one is `given`."""

    net: Contract
    initial_expense: float = 0
    renewal_expense: float | Pattern = 0
    initial_share: float = 0
    renewal_share: float = 0
    claim_expense: float = 0
    given: float | None = None

    @classmethod
    def like(cls, contract: Policy | GrossPolicy) -> "GrossContract":
        if isinstance(contract, Policy):
            return cls(Contract.like(contract), given=contract.given_premium)
        expenses = [getattr(contract, field.name) for field in fields(cls)[1:-1]]
        return cls(Contract.like(contract.policy), *expenses, given=contract.given_premium)  # type: ignore[misc]

    def deaths(
        self, duration: float = 0, alive: str = "both", cuts: tuple[float, ...] = ()
    ) -> Deaths:
        net = self.net
        return quadrature(net.basis, net.age, net.periods, duration, cuts, alive)

    def _outgo(self, deaths: Deaths, start: float) -> Array:
        net = self.net
        yearly = [self.initial_expense, *np.atleast_1d(np.asarray(self.renewal_expense))]
        stop = FOR_LIFE if net.cover == "deferred-annuity" else net.end
        insured = net.insures_death * by_year(net.benefit_pattern, deaths.year)
        claimed = (insured + net.returned(deaths) > 0).astype(float)
        return (
            net.benefits(deaths, start)
            + payments(net.basis, deaths, 1, start, stop, pattern=yearly)
            + self.claim_expense * net.on_claim(deaths, claimed, net.matures)
        )

    def _income(self, deaths: Deaths, start: float) -> Array:
        first, every = self.net.income(deaths, start, stop=1), self.net.income(deaths, start)
        kept = (1 - self.initial_share) * first + (1 - self.renewal_share) * (every - first)
        return kept - self.net.returned(deaths)

    @cached_property
    def _premium(self) -> float:
        deaths = self.deaths()
        return deaths.mean(self._outgo(deaths, 0)) / deaths.mean(self._income(deaths, 0))

    def premium(self) -> float:
        return self._premium if self.given is None else self.given

    def loss(self, deaths: Deaths, duration: float = 0, after: bool = False) -> Array:
        """Valued at `duration`. With `after`, what is then due has been paid."""
        net = self.net
        loss = self._outgo(deaths, duration) - self.premium() * self._income(deaths, duration)
        return loss / discount(net.basis, duration) - after * self._due(duration)

    def _due(self, duration: float) -> float:
        """What is paid out at exactly `duration`, less what comes in."""
        net, year = self.net, np.floor(np.array(duration + 1e-9))

        def part(m: float) -> float:
            return 1 / m if np.isfinite(m) and abs(duration * m - round(duration * m)) < 1e-9 else 0

        renewal = by_year(self.renewal_expense, year - 1)
        due = part(1) * (renewal if year else self.initial_expense)
        if year < (net.premium_years or net.end):
            kept = 1 - (self.renewal_share if year else self.initial_share)
            due -= part(net.m) * self.premium() * kept * by_year(net.premium_pattern, year)
        if net.cover == "deferred-annuity" and year >= net.end:
            amount = net.sum_insured * by_year(net.benefit_pattern, year)
            due += part(net.annuity_m) * amount
        return float(due)

    def reserve(self, duration: float, alive: str = "both", after: bool = False) -> float:
        deaths = self.deaths(duration, alive)
        return deaths.mean(self.loss(deaths, duration, after))
