"""The reserve rolled forward through each year, beside the prospective reserve that it must meet.

The roll follows a contract that stays in its state all year, so the whole year's premiums are
received and its expenses paid. What a death cuts off of them is then part of the cost of that death.
Every amount is worked out alone from the cash flows, so none is a balancing item.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from .payoff import WhileAlive
from .schedules import in_year
from .states import States


class Rolled(NamedTuple):
    """One policy year of a reserve. Costs are expected values, with interest to the year's end.

    Attributes:
        opening: The reserve at the year's start.
        paid: What the insurer pays in the year to a contract that stays in force, by the name of
            each cash flow. Premiums are negative.
        interest: The year's interest on the opening reserve and on those payments.
        chance: The chance of a claim.
        claims: The cost of what is paid at death, by the name of each cash flow.
        cut_off: The cost of the payments in `paid` that a death leaves unmade, by name.
        released: The part of the closing reserve that a claim sets free.
        moves: With both of a couple alive, the cost of leaving the first alone, and the second.
        prospective: The reserve at the year's end, which the roll must meet.
    """

    opening: float
    paid: Mapping[str, float]
    interest: float
    chance: float
    claims: Mapping[str, float]
    cut_off: Mapping[str, float]
    released: float
    moves: tuple[float, ...]
    prospective: float

    @property
    def cost(self) -> float:
        """The cost of insurance: the claims and what they cut off, less the reserve released."""
        return sum(self.claims.values()) + sum(self.cut_off.values()) - self.released

    @property
    def closing(self) -> float:
        """The opening reserve, rolled to the year's end."""
        held = self.opening - sum(self.paid.values()) + self.interest
        return held - self.cost - sum(self.moves)

    @property
    def gap(self) -> float:
        """The rolled reserve less the prospective. It is 0 but for rounding."""
        return self.closing - self.prospective


def _held(reserves: list[float], t: int) -> float:
    """Nothing is held for a state that the table has ended."""
    return reserves[t] if t < len(reserves) else 0.0


def rolled_years(states: States, alive: str | None) -> Iterator[Rolled]:
    parts, whole = states.parts(alive), states.whole
    reserves = states.reserves(alive or "both")
    survivors = [states.reserves(one) for one in ("first", "second")] if len(parts) > 1 else []
    for t in range(parts[-1][1].years):
        delta, ahead = in_year(whole.forces, t), _held(reserves, t + 1)
        growth, interest = math.exp(delta), reserves[t] * math.expm1(delta)
        years = [(sign, part.life.year(t)) for sign, part in parts]
        paid: dict[str, float] = defaultdict(float)
        claims: dict[str, float] = defaultdict(float)
        cut_off: dict[str, float] = defaultdict(float)
        for flow, payoff, money in whole.in_year(t):
            costs = claims
            if isinstance(payoff, WhileAlive):
                paid[flow.name] += money
                interest -= money * (growth * payoff.on_survival - 1)
                costs, payoff, money = cut_off, payoff.cut_off, -money
            expected = sum(sign * payoff.over_deaths(year) for sign, year in years)
            costs[flow.name] += growth * money * expected
        chance = years[0][1].q
        moves: tuple[float, ...] = ()
        if survivors:
            first, second = years[0][1].q, years[1][1].q
            chance = first * second
            moves = (
                (1 - first) * second * (_held(survivors[0], t + 1) - ahead),
                first * (1 - second) * (_held(survivors[1], t + 1) - ahead),
            )
        yield Rolled(
            reserves[t],
            dict(paid),
            interest,
            chance,
            dict(claims),
            dict(cut_off),
            chance * ahead,
            moves,
            ahead,
        )
