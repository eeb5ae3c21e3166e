"""Policies and loans valued death by death, with no code of the product's."""

import math
from dataclasses import dataclass
from functools import cached_property

from numpy.polynomial.legendre import leggauss

_NODES = [(float(x + 1) / 2, float(w) / 2) for x, w in zip(*leggauss(6), strict=True)]


def integral(f, start, end):
    return (end - start) * sum(w * f(start + (end - start) * x) for x, w in _NODES)


def sult_rates(age, years):
    """The Standard Ultimate Life Table, from its Makeham law."""
    return tuple(
        -math.expm1(-0.00022 - 2.7e-6 * 1.124**x * 0.124 / math.log(1.124))
        for x in range(age, age + years)
    )


def de_moivre_rates(age, omega):
    return tuple(1 / (omega - x) for x in range(age, omega))


@dataclass(frozen=True)
class Contract:
    """Cover for as many years as there are `rates`, with deaths uniform in each."""

    rates: tuple
    m: float = 1
    scheme: str = "true"
    at_death: bool = False
    paying: int = 999
    endowment: bool = False
    with_interest: bool = True
    interest: float = 0.06
    insured: float = 5000

    def v(self, t):
        return (1 + self.interest) ** -t

    def paid_to(self, s):
        return s if self.m == math.inf else (math.floor(s * self.m) + 1) / self.m

    def payments(self, start, end):
        """The value at the year's start of 1 a year, falling due from `start` until `end`."""
        if self.m == math.inf:
            return integral(self.v, start, end)
        dates = range(round(start * self.m), round(end * self.m))
        return sum(self.v(k / self.m) for k in dates) / self.m

    def date(self, s):
        return s if self.at_death else 1

    def adjustment(self, s, paid_to):
        """What a premium of 1 a year adds to the benefit."""
        if self.scheme == "installment":
            unpaid = self.payments(paid_to, 1) / self.v(self.date(s))
            return -unpaid if self.with_interest else paid_to - 1
        if self.scheme == "true" or self.m == math.inf:
            return 0
        unearned = integral(self.v, s, paid_to) / integral(self.v, 0, 1 / self.m) / self.m
        return unearned / self.v(self.date(s)) if self.with_interest else paid_to - s

    def kept(self, s):
        paid_to = self.paid_to(s)
        return self.payments(0, paid_to) - self.adjustment(s, paid_to) * self.v(self.date(s))

    @cached_property
    def values(self):
        """At each duration, the value of the benefits and of a premium of 1 a year."""
        count = 1 if self.m == math.inf else self.m
        kept = sum(integral(self.kept, k / count, (k + 1) / count) for k in range(count))
        claim = self.insured * integral(lambda s: self.v(self.date(s)), 0, 1)
        values, whole_year = [(self.insured * self.endowment, 0)], self.payments(0, 1)
        for t, q in reversed(list(enumerate(self.rates))):
            benefits, premiums = (value * (1 - q) * self.v(1) for value in values[0])
            income = q * kept + (1 - q) * whole_year if t < self.paying else 0
            values.insert(0, (benefits + q * claim, premiums + income))
        return values

    @property
    def premium(self):
        return self.values[0][0] / self.values[0][1]

    @property
    def reserves(self):
        return [benefits - self.premium * premiums for benefits, premiums in self.values]


def schedule(amount, count, m, rate, inflation=(0,), repayment="level"):
    """Period, interest, installment and debt, each row rolled forward from the one before."""
    r, index, rows = (1 + rate) ** (1 / m) - 1, 1, [(0, 0, 0, amount)]
    level = amount / sum((1 + r) ** -k for k in range(1, count + 1))
    for k in range(1, count + 1):
        debt = rows[-1][3]
        paid = {
            "level": level * index,
            "equal-principal": debt * r + amount / count * index,
            "bullet": debt * r + debt * (k == count),
        }[repayment]
        rise = (1 + inflation[min((k - 1) // m, len(inflation) - 1)]) ** (1 / m)
        index *= rise
        rows.append((k, debt * r, paid, (debt * (1 + r) - paid) * rise if k < count else 0))
    return rows


def debts(*loan, **options):
    return [row[3] for row in schedule(*loan, **options)]


@dataclass(frozen=True)
class Cover:
    """The debt of each period, repaid at the first death among independent `lives`."""

    debts: list
    m: int
    lives: tuple
    interest: float = 0.045

    def alive(self, t):
        year = math.floor(t)
        return math.prod(
            math.prod(1 - q for q in rates[:year]) * (1 - (t - year) * sum(rates[year : year + 1]))
            for rates in self.lives
        )

    def endowment(self, t):
        return self.alive(t) / (1 + self.interest) ** t

    def _dying(self, t):
        year = math.floor(t)
        force = sum(rates[year] / (1 - (t - year) * rates[year]) for rates in self.lives)
        return force * self.endowment(t)

    def _claim(self, k, start):
        return self.debts[k] * integral(self._dying, start, (k + 1) / self.m)

    @cached_property
    def claims(self):
        """What each period's deaths add to the premium."""
        return [self._claim(k, k / self.m) for k in range(len(self.debts) - 1)]

    @property
    def premium(self):
        return sum(self.claims)

    @property
    def by_year(self):
        return [sum(self.claims[k : k + self.m]) for k in range(0, len(self.claims), self.m)]

    def reserve(self, t):
        k = math.floor(t * self.m + 1e-9)
        if k == len(self.claims):
            return 0
        return (self._claim(k, t) + sum(self.claims[k + 1 :])) / self.endowment(t)
