"""Whole columns of life functions, age by age along one lifetime."""

import math
from functools import cached_property
from itertools import accumulate
from operator import mul

from .basis import Basis, annuity_year, insurance_year
from .payoff import Payoff
from .quadrature import dot

RADIX = 100_000


def tail_sums(column: list[float]) -> list[float]:
    return list(accumulate(reversed(column)))[::-1]


class LifeFunctions:
    """The ages that share a lifetime with `age`. On a select table, they start at selection."""

    def __init__(self, basis: Basis, age: int) -> None:
        self._basis, self._life = basis, basis._lifetime(age)
        self.ages = range(self._life.first_age, self._life.end)
        self.q = list(self._life.rates)
        self.alive = list(accumulate((1 - q for q in self.q[:-1]), mul, initial=float(RADIX)))

    def _for_life(self, payoff: Payoff) -> list[float]:
        return self._life.values(payoff, self.ages.start, self.ages.stop)[:-1]

    def _each_year(self, payoff: Payoff) -> list[float]:
        years = map(self._life.year, self.ages)
        return [payoff.over_deaths(year) + (1 - year.q) * payoff.on_survival for year in years]

    def _annuity_year(self, m: float) -> Payoff:
        return self._basis._payoff(annuity_year, self._basis._delta, m, True)

    def _insurance_year(self, m: float, moment: int = 1) -> Payoff:
        return self._basis._payoff(insurance_year, self._basis._delta * moment, m)

    def _temporary(self, payoff: Payoff, term: int) -> list[float]:
        yearly, discounted = self._each_year(payoff), self.discounted_alive
        return [
            dot(yearly[k : k + term], discounted[k : k + term]) / discounted[k]
            if discounted[k] > 1e-280
            else self._life.values(payoff, age, min(age + term, self.ages.stop))[0]
            for k, age in enumerate(self.ages)
        ]

    def expectation(self, complete: bool) -> list[float]:
        return self._for_life(
            self._basis._payoff(annuity_year, 0.0, math.inf if complete else 1, False)
        )

    def annuity(self, m: float, term: int | None = None) -> list[float]:
        payoff = self._annuity_year(m)
        return self._temporary(payoff, term) if term else self._for_life(payoff)

    def insurance(self, m: float, term: int | None = None, moment: int = 1) -> list[float]:
        payoff = self._insurance_year(m, moment)
        return self._temporary(payoff, term) if term else self._for_life(payoff)

    def pure_endowment(self, term: int) -> list[float]:
        survive, v = [1 - q for q in self.q], math.exp(-self._basis._delta * term)
        return [v * math.prod(survive[k : k + term]) for k in range(len(survive))]

    def force(self) -> list[float | None]:
        """μ from the law, or else the mean of −ln p in the years on either side."""
        if law := self._basis.table.law:
            return [law.force(age) for age in self.ages]
        yearly = [-math.log1p(-q) for q in self.q[:-1]]
        return [
            *(
                (before + after) / 2
                for before, after in zip(yearly[:1] + yearly, yearly, strict=False)
            ),
            None,
        ]

    @cached_property
    def discounted_alive(self) -> list[float]:
        """D."""
        return [
            alive * math.exp(-self._basis._delta * age)
            for age, alive in zip(self.ages, self.alive, strict=True)
        ]

    def commutation(self, m: float) -> list[list[float]]:
        """D, N, C and M for m = 1, and their continuous forms for m = ∞."""
        living, dying = (
            list(map(mul, self.discounted_alive, self._each_year(payoff)))
            for payoff in (self._annuity_year(m), self._insurance_year(m))
        )
        return [living, tail_sums(living), dying, tail_sums(dying)]
