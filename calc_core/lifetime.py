"""A run of years of age that ends in certain death, and present values along it."""

from functools import cached_property
from itertools import accumulate
from operator import mul

from .fractional import UniformYear, Year, year_of_age
from .laws import Law
from .payoff import Payoff


class Lifetime:
    """The rates that a life runs through from `first_age`. Nobody reaches the age `end`."""

    def __init__(
        self, rates: tuple[float, ...], first_age: int, assumption: str, law: Law | None
    ) -> None:
        self.closed_by_us = 1 not in rates
        self.rates = (*rates, 1.0) if self.closed_by_us else rates[: rates.index(1) + 1]
        self.first_age = first_age
        self.end = first_age + len(self.rates)
        self._assumption, self._law = assumption, law
        self._columns: dict[tuple[Payoff, int, float], list[float]] = {}

    @cached_property
    def _years(self) -> list[Year]:
        ages = enumerate(self.rates, self.first_age)
        return [year_of_age(self._assumption, q, age, self._law) for age, q in ages]

    def year(self, age: int) -> Year:
        return self._years[age - self.first_age]

    def survival(self, age: int, years: int) -> float:
        chance = 1.0
        for q in self.rates[age - self.first_age : age - self.first_age + years]:
            chance *= 1 - q
        return chance

    def years_that_count(self, age: int, discount: float) -> int:
        """Later years are too unlikely to change the last digit of a value at `age`.

        They are the dearest to integrate, since deaths crowd the start of each. Under uniform
        deaths all years are cheap, and all are counted.
        """
        if self._assumption == "udd":
            return self.end - age
        factors = ((1 - q) * discount for q in self.rates[age - self.first_age :])
        weights = list(accumulate(factors, mul))
        least = 1e-20 * min(1.0, weights[0])
        return 1 + max((t for t, weight in enumerate(weights, 1) if weight > least), default=0)

    def values(self, payoff: Payoff, age: int, stop: int, final: float = 0.0) -> list[float]:
        """At each age from `age` to `stop`: the value of `payoff` each year, then `final`.

        The recursion runs backwards and is kept, so policies that stop at one age share it.
        """
        column = self._columns.get((payoff, stop, final))
        if column is None:
            column = self._columns[payoff, stop, final] = [final]
        if len(column) <= stop - age:
            ages = slice(age - self.first_age, stop - len(column) + 1 - self.first_age)
            rates = self.rates[ages]
            if self._assumption == "udd":
                per_death = payoff.over_deaths(UniformYear(1.0))
                deaths = [q * per_death for q in rates]
            else:
                deaths = [payoff.over_deaths(year) for year in self._years[ages]]
            on_survival, discount, value = payoff.on_survival, payoff.discount, column[-1]
            for q, on_death in zip(reversed(rates), reversed(deaths), strict=True):
                value = on_death + (1 - q) * (on_survival + discount * value)
                column.append(value)
        return column[stop - age :: -1]
