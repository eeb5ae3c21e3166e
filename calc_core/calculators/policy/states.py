"""A policy as those who are alive hold it. Only last-survivor cover has more than one state."""

from typing import NamedTuple

from ...engine.couples import ToSecondDeath
from ...engine.states import on_life, signed_lives
from ...engine.valuation import Valuation
from ...policy import Policy

STATE_LABELS = {"both": "Both alive", "first": "First alone", "second": "Second alone"}
STATE_WORDS = {
    None: "",
    "both": ", both alive",
    "first": ", the first life alone",
    "second": ", the second life alone",
}


class State(NamedTuple):
    # None for cover that ends at the first death.
    alive: str | None
    # At each whole duration, for as long as the state can last.
    reserves: list[float]
    # Policies on one death each, whose signed values add up to the state's. The last ends with it.
    parts: list[tuple[int, Valuation]]


def states_of(policy: Policy) -> dict[str | None, State]:
    flows = policy.valuation
    if not isinstance(couple := flows.life, ToSecondDeath):
        return {None: State(None, policy.reserves(), [(1, flows)])}
    return {
        alive: State(
            alive,
            policy.reserves(alive),
            [(sign, on_life(flows, life)) for sign, life in signed_lives(couple, alive)],
        )
        for alive in STATE_LABELS
    }
