"""Whole columns of life functions, age by age along one lifetime."""

import math
from functools import cached_property
from itertools import accumulate, takewhile
from operator import mul

from .ages import Lifetimes
from .flows import Flows, annuity_year
from .quadrature import dot
from .schedules import Flow, flow_of

RADIX = 100_000


def tail_sums(column: list[float]) -> list[float]:
    return list(accumulate(reversed(column)))[::-1]


class LifeFunctions:
    """The ages a whole number of years from `age`. On a select table, they start at selection."""

    def __init__(self, lifetimes: Lifetimes, flows: Flows, age: float) -> None:
        lifetimes.at(age)  # Refuses an age that the table cannot take.
        self.first_age, from_radix = lifetimes.through(math.floor(age))
        # Where `age` stands in each column.
        self.row = math.floor(age) - self.first_age
        fraction = round(age % 1, 12)
        self._life = lifetimes.at(self.first_age + fraction) if fraction else from_radix
        self._law = lifetimes.table.law
        # Columns by age have a meaning at one rate of interest only.
        self._flows, (self._delta,) = flows, flows.forces
        self.ages = [round(self.first_age + k + fraction, 12) for k in range(self._life.length)]
        self.q = list(self._life.rates)
        entering = RADIX * from_radix.survival(fraction) if fraction else float(RADIX)
        self.alive = list(accumulate((1 - q for q in self.q[:-1]), mul, initial=entering))

    def _for_life(self, flow: Flow) -> list[float]:
        return self._life.values(flow, self._life.length)[:-1]

    def _each_year(self, flow: Flow) -> list[float]:
        payoff, years = flow[0][0], map(self._life.year, range(self._life.length))
        return [payoff.over_deaths(year) + (1 - year.q) * payoff.on_survival for year in years]

    def _temporary(self, flow: Flow, term: int) -> list[float]:
        life, yearly, discounted = self._life, self._each_year(flow), self.discounted_alive
        return [
            dot(yearly[k : k + term], discounted[k : k + term]) / discounted[k]
            if discounted[k] > 1e-280
            else life.later(k).values(flow, min(term, life.length - k))[0]
            for k in range(life.length)
        ]

    def expectation(self, complete: bool) -> list[float]:
        year = self._flows.payoff(annuity_year, 0.0, math.inf if complete else 1, False)
        return self._for_life(flow_of([year]))

    def annuity(self, m: float, term: int | None = None) -> list[float]:
        flow = self._flows.annuity(m, True)
        return self._temporary(flow, term) if term else self._for_life(flow)

    def insurance(self, m: float, term: int | None = None, moment: int = 1) -> list[float]:
        flow = self._flows.insurance(m, moment)
        return self._temporary(flow, term) if term else self._for_life(flow)

    def pure_endowment(self, term: int) -> list[float]:
        survive, v = [1 - q for q in self.q], math.exp(-self._delta * term)
        return [v * math.prod(survive[k : k + term]) for k in range(len(survive))]

    def force(self) -> list[float | None]:
        """μ from the law, or else the mean of −ln p in the years on either side."""
        if law := self._law:
            return [law.force(age) for age in self.ages]
        yearly = [-math.log1p(-q) for q in takewhile(lambda q: q < 1, self.q)]
        return [
            *(
                (before + after) / 2
                for before, after in zip(yearly[:1] + yearly, yearly, strict=False)
            ),
            *[None] * (len(self.q) - len(yearly)),
        ]

    @cached_property
    def discounted_alive(self) -> list[float]:
        """D."""
        return [
            alive * math.exp(-self._delta * age)
            for age, alive in zip(self.ages, self.alive, strict=True)
        ]

    def commutation(self, m: float) -> list[list[float]]:
        """D, N, C and M for m = 1, and their continuous forms for m = ∞."""
        living, dying = (
            list(map(mul, self.discounted_alive, self._each_year(flow)))
            for flow in (self._flows.annuity(m, True), self._flows.insurance(m))
        )
        return [living, tail_sums(living), dying, tail_sums(dying)]
