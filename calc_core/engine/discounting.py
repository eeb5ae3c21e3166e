"""A path of interest, and the years of annuities and insurances, each at its own year's rate."""

import math
from collections.abc import Callable, Hashable, Sequence

from .exponentials import continuous_annuity, exprel
from .payoff import AtDeath, Payoff, WhileAlive
from .schedules import LEVEL, Schedule, accumulated, schedule_of, trimmed


def annuity_year(delta: float, m: float, due: bool) -> Payoff:
    """One year of an annuity of 1 a year."""
    scale = 1 / exprel((-delta if due else delta) / m)
    return WhileAlive(lambda years: scale * continuous_annuity(delta, years), m, delta, due)


def insurance_year(delta: float, m: float) -> Payoff:
    """One year's insurance of 1, paid at the end of the m-th of death."""
    return AtDeath(
        lambda k, s: 1.0, lambda k, s: s if m == math.inf else (k + 1) / m, m, delta, m < math.inf
    )


def empty_year(delta: float) -> Payoff:
    return Payoff(lambda k, s: 0.0, 1, discount=math.exp(-delta), stepped=True)


class Discounting:
    """One path of interest. Each payoff on it is made once, so that its integrals are shared."""

    def __init__(self, forces: tuple[float, ...]) -> None:
        self.forces = trimmed(forces)
        self._payoffs: dict[Hashable, Payoff] = {}

    def discount(self, time: float) -> float:
        """The value at issue of 1 due at `time`."""
        return math.exp(-accumulated(self.forces, time))

    def payoff(self, make: Callable[..., Payoff], *arguments: Hashable) -> Payoff:
        payoff = self._payoffs.get((make, arguments))
        if payoff is None:
            payoff = self._payoffs[make, arguments] = make(*arguments)
        return payoff

    def schedule(
        self, amounts: Sequence[float], make: Callable[..., Payoff], *terms: Hashable
    ) -> Schedule:
        """Each year's amount of the payoff `make(delta, *terms)`, at that year's force."""
        return schedule_of([self.payoff(make, delta, *terms) for delta in self.forces], amounts)

    def annuity(self, m: float, due: bool, amounts: Sequence[float] = LEVEL) -> Schedule:
        return self.schedule(amounts, annuity_year, m, due)

    def insurance(self, m: float, moment: int = 1, amounts: Sequence[float] = LEVEL) -> Schedule:
        payoffs = [self.payoff(insurance_year, delta * moment, m) for delta in self.forces]
        return schedule_of(payoffs, [amount**moment for amount in amounts])
