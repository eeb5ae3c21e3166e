"""A run of years of age that ends in certain death, and present values along it."""

from .fractional import Year, year_of_age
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
        self._years = [
            year_of_age(assumption, q, age, law) for age, q in enumerate(self.rates, first_age)
        ]
        self._columns: dict[tuple[Payoff, int, float], list[float]] = {}

    def year(self, age: int) -> Year:
        return self._years[age - self.first_age]

    def survival(self, age: int, years: int) -> float:
        chance = 1.0
        for q in self.rates[age - self.first_age : age - self.first_age + years]:
            chance *= 1 - q
        return chance

    def values(self, payoff: Payoff, age: int, stop: int, final: float = 0.0) -> list[float]:
        """At each age from `age` to `stop`: the value of `payoff` each year, then `final`.

        The recursion runs backwards and is kept, so policies that stop at one age share it.
        """
        column = self._columns.get((payoff, stop, final))
        if column is None:
            column = self._columns[payoff, stop, final] = [final]
        while len(column) <= stop - age:
            year = self._years[stop - len(column) - self.first_age]
            survivor = payoff.on_survival + payoff.discount * column[-1]
            column.append(payoff.over_deaths(year) + (1 - year.q) * survivor)
        return column[stop - age :: -1]
