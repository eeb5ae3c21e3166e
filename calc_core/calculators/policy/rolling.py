"""The net reserve rolled forward through each year, beside the prospective one that it must meet.

The roll follows a policy that stays in its state all year, so it is credited with the whole year's
premium. The premiums that a death cuts off are then charged with the sum at risk. Every amount is
taken to the year's end, and each is worked out alone from the cash flows.
"""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...engine.payoff import Payoff
from ...engine.schedules import in_year
from ...engine.schemes import Scheme
from ...policy import Policy
from .premium import adjustment_year
from .states import State


class Rolled(NamedTuple):
    opening: float
    premium: float
    interest: float
    # The chance of a claim, and what claims are expected to cost under each head.
    chance: float
    insured: float
    adjustment: float
    unpaid: float
    released: float
    # The expected cost of leaving the first life alone, and the second, if both are alive.
    moves: tuple[float, ...]
    prospective: float

    @property
    def cost(self) -> float:
        return self.insured + self.adjustment + self.unpaid - self.released

    @property
    def closing(self) -> float:
        return self.opening + self.premium + self.interest - self.cost - sum(self.moves)

    @property
    def gap(self) -> float:
        return self.closing - self.prospective


def _unpaid_year(scheme: Scheme) -> Payoff:
    """The part of a year's premium of 1 that falls due after the death."""

    def unpaid(k: int, s: float) -> float:
        paid_to = scheme.paid_up_to(k, s)
        return math.exp(-scheme.delta * paid_to) * scheme.premiums(1 - paid_to)

    return Payoff(unpaid, scheme.m)


def _held(state: State, t: int) -> float:
    """Nothing is held for a state that the table has ended."""
    return state.reserves[t] if t < len(state.reserves) else 0.0


def rolled_years(
    policy: Policy, states: Mapping[str | None, State], alive: str | None
) -> Iterator[Rolled]:
    flows, funding, payoff = policy.valuation, policy.funding, policy.basis.flows.payoff
    state = states[alive]
    for t in range(state.parts[-1][1].years):
        scheme, premium = flows.scheme(t), flows.premium_in(t, funding)
        growth, opening, ahead = math.exp(scheme.delta), state.reserves[t], _held(state, t + 1)
        insured = adjustment = unpaid = 0.0
        years = [(sign, part.life.year(t)) for sign, part in state.parts]
        for sign, year in years:
            insured += sign * in_year(flows.terms.claims, t)[0].over_deaths(year)
            if premium and scheme.kind != "true":
                adjustment += sign * payoff(adjustment_year, scheme).over_deaths(year)
            if premium and scheme.m != 1:
                unpaid += sign * payoff(_unpaid_year, scheme).over_deaths(year)
        chance = years[0][1].q
        moves: tuple[float, ...] = ()
        if alive == "both":
            first, second = years[0][1].q, years[1][1].q
            chance = first * second
            moves = (
                (1 - first) * second * (_held(states["first"], t + 1) - ahead),
                first * (1 - second) * (_held(states["second"], t + 1) - ahead),
            )
        yield Rolled(
            opening,
            premium,
            opening * math.expm1(scheme.delta) + premium * (growth * scheme.premiums(1.0) - 1),
            chance,
            growth * flows.insured_in(t) * insured,
            growth * premium * adjustment,
            growth * premium * unpaid,
            chance * ahead,
            moves,
            ahead,
        )
