"""Present values for each time of death, payment by payment."""

from dataclasses import dataclass

import numpy as np

from calc_core import Basis

from .lives import Array, Deaths, quadrature, unit_rule


def discount(basis: Basis, time: Array | float) -> Array:
    return np.asarray(np.exp(-np.log1p(basis.interest) * time))


def stream(basis: Basis, start: Array | float, stop: Array | float) -> Array:
    """The value at issue of 1 a year flowing from `start` to `stop`, at most a year later."""
    nodes, weights = unit_rule(8)
    width = np.maximum(np.subtract(stop, start), 0.0)
    times = np.expand_dims(start, -1) + np.multiply.outer(width, nodes)
    return np.asarray(width * (discount(basis, times) @ weights))


def payments(
    basis: Basis, deaths: Deaths, m: float, start: float, stop: float, due: bool = True
) -> Array:
    """The value at issue of 1 a year, paid from `start` to `stop` until each death."""
    if np.isfinite(m):
        dates = np.arange(np.ceil(start * m - 1e-7), np.ceil(stop * m - 1e-7)) / m + (not due) / m
        totals = np.concatenate([[0.0], np.cumsum(discount(basis, dates) / m)])
        return np.asarray(totals[np.searchsorted(dates, deaths.time)])
    years = np.arange(deaths.year.max() + 1)
    yearly = stream(basis, np.maximum(years, start), np.minimum(years + 1, stop))
    earlier = np.concatenate([[0.0], np.cumsum(yearly)])[deaths.year.astype(int)]
    last = stream(basis, np.maximum(deaths.year, start), np.minimum(deaths.time, stop))
    return np.asarray(earlier + last)


def annuity(
    basis: Basis, age: int, term: int | None = None, m: float = 1, due: bool = True, defer: int = 0
) -> float:
    deaths = quadrature(basis, age, m)
    stop = defer + (250 if term is None else term)
    return deaths.mean(payments(basis, deaths, m, defer, stop, due))


def insurance(
    basis: Basis,
    age: int,
    term: int | None = None,
    m: float = 1,
    defer: int = 0,
    endowment: bool = False,
    moment: int = 1,
) -> float:
    deaths = quadrature(basis, age, m)
    stop = defer + (250 if term is None else term)
    paid_at = deaths.year + (np.ceil(deaths.s * m) / m if np.isfinite(m) else deaths.s)
    value = np.where(
        deaths.year < stop, discount(basis, paid_at), endowment * discount(basis, stop)
    )
    return deaths.mean((value * (deaths.year >= defer)) ** moment)


def pure_endowment(basis: Basis, age: int, term: int) -> float:
    deaths = quadrature(basis, age, 1)
    return deaths.mean((deaths.year >= term) * discount(basis, term))


@dataclass
class Contract:
    """Takes the arguments of `calc_core.Policy`."""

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

    def claim_date(self, deaths: Deaths) -> Array:
        return deaths.year + 1 if self.benefit == "year-end" else deaths.time

    def benefits(self, deaths: Deaths) -> Array:
        end = self.term or 250
        maturity = (self.cover == "endowment") * discount(self.basis, end)
        claim = discount(self.basis, self.claim_date(deaths))
        return self.sum_insured * np.where(deaths.year < end, claim, maturity)

    def added_to_claim(self, deaths: Deaths) -> Array:
        """The refund, or minus the deduction, for a premium of 1 a year."""
        basis, m, s = self.basis, self.m, deaths.s
        to_claim = 1 / discount(basis, self.claim_date(deaths) - deaths.year)
        with_interest = self.adjustment == "with-interest"
        if self.scheme == "installment" and np.isfinite(m):
            dates = np.arange(m) / m
            unpaid = dates > s[:, None]
            if with_interest:
                return np.asarray(-(unpaid @ discount(basis, dates)) / m * to_claim)
            return np.asarray(-unpaid.sum(axis=1) / m)
        if self.scheme == "installment":
            return -stream(basis, s, 1.0) * to_claim if with_interest else s - 1
        if self.scheme == "apportionable" and np.isfinite(m):
            next_date = np.ceil(s * m) / m
            flow = 1 / m / stream(basis, 0.0, 1 / m)
            return flow * stream(basis, s, next_date) * to_claim if with_interest else next_date - s
        return np.zeros_like(s)

    def income(self, deaths: Deaths, start: float = 0, stop: float = 250) -> Array:
        """Premiums of 1 a year from `start`, net of the adjustment, in years before `stop`."""
        stop = min(stop, self.premium_years or self.term or 250)
        adjustment = self.added_to_claim(deaths) * discount(self.basis, self.claim_date(deaths))
        paying = (deaths.year < stop) & (deaths.year >= int(start))
        return payments(self.basis, deaths, self.m, start, stop) - paying * adjustment

    def premium(self) -> float:
        deaths = quadrature(self.basis, self.age, self.m)
        return deaths.mean(self.benefits(deaths)) / deaths.mean(self.income(deaths))

    def reserve(self, duration: float, premium: float | None = None) -> float:
        deaths = quadrature(self.basis, self.age, self.m, after=duration)
        loss = self.benefits(deaths) - (premium or self.premium()) * self.income(deaths, duration)
        return deaths.mean(loss) / float(discount(self.basis, duration))

    def loss(self, deaths: Deaths) -> Array:
        return self.benefits(deaths) - self.premium() * self.income(deaths)


@dataclass
class GrossContract:
    """Takes the arguments of `calc_core.GrossPolicy`."""

    net: Contract
    initial_expense: float = 0
    renewal_expense: float = 0
    initial_share: float = 0
    renewal_share: float = 0

    def _outgo_and_income(self, after: float) -> tuple[float, float]:
        net = self.net
        deaths = quadrature(net.basis, net.age, net.m, after)
        renewals = payments(net.basis, deaths, 1, max(1, after), net.term or 250)
        outgo = (
            net.benefits(deaths)
            + self.initial_expense * (after == 0)
            + self.renewal_expense * renewals
        )
        first, every = net.income(deaths, after, stop=1), net.income(deaths, after)
        income = (1 - self.initial_share) * first + (1 - self.renewal_share) * (every - first)
        return deaths.mean(outgo), deaths.mean(income)

    def premium(self) -> float:
        outgo, income = self._outgo_and_income(0)
        return outgo / income

    def reserve(self, duration: float) -> float:
        outgo, income = self._outgo_and_income(duration)
        return (outgo - self.premium() * income) / float(discount(self.net.basis, duration))
