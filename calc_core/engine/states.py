"""A contract by who is alive. Only last-survivor cover has more than one state.

A survivor holds the same contract on one life. With both alive, the second death is one life's or
the other's and not the first, so any value is the sum of the two less that on the joint life.
"""

import math
from functools import cached_property

from ..errors import InputError, one_of
from .couples import ToSecondDeath
from .lifetime import Lifetime
from .valuation import Valuation

STATES = ("both", "first", "second")
# Valuations on one death each, whose signed values add up to a state's. The last ends with it.
Parts = list[tuple[int, Valuation]]


def _all_who_can_be(couple: ToSecondDeath, duration: float) -> str:
    first, second = couple.first.can_reach(duration), couple.second.can_reach(duration)
    if first != second:
        return "first" if first else "second"
    if first or couple.first.length == couple.second.length:
        return "both"
    return "first" if couple.first.length > couple.second.length else "second"


class States:
    """`alive` names a state. `None` is all who can still be alive, and so lasts to the end."""

    def __init__(self, whole: Valuation) -> None:
        self.whole = whole
        self.couple = whole.life if isinstance(whole.life, ToSecondDeath) else None

    @cached_property
    def _parts(self) -> dict[str, Parts]:
        assert self.couple
        lives = self.couple.first, self.couple.second, self.couple.joint
        first, second, joint = map(self.whole.on, lives)
        return {
            "both": [(1, first), (1, second), (-1, joint)],
            "first": [(1, first)],
            "second": [(1, second)],
        }

    def parts(self, alive: str | None) -> Parts:
        state = "both" if alive is None else one_of("alive", alive, STATES)
        if self.couple:
            return self._parts[state]
        if state != "both":
            raise InputError(
                "alive", "only last-survivor cover goes on after a death; leave this argument out."
            )
        return [(1, self.whole)]

    def at(self, duration: float, alive: str | None) -> tuple[float, Parts]:
        """The duration, once checked, and the parts of a state that can last until then."""
        t, s = self.whole.year_and_time("duration", duration)
        duration = t + s
        if not self.couple:
            return duration, self.parts(alive)
        alive = _all_who_can_be(self.couple, duration) if alive is None else alive
        parts = self.parts(alive)
        life = parts[-1][1].life
        if not (life.can_reach(duration) or duration == self.whole.years <= life.length):
            whose = "one life" if alive == "both" else f"the {alive} life"
            raise InputError(
                "alive",
                f"the table ends for {whose} before duration {duration:.10g}; "
                "use an earlier duration, or another state.",
            )
        return duration, parts

    def reserves(self, alive: str | None) -> list[float]:
        """At each whole duration, for as long as the state can last."""
        parts, years = self.parts(alive), self.whole.years
        if not self.couple:
            return self.whole.reserves()
        if alive is None:
            together = self.reserves("both")
            if len(together) > years:
                return together
            alone = self.reserves(_all_who_can_be(self.couple, len(together)))
            return together + alone[len(together) :]
        columns = [[sign * value for value in part.reserves()] for sign, part in parts]
        values = [math.fsum(terms) for terms in zip(*columns, strict=False)]
        if alive == "both" and self.whole.balanced:
            values[0] = 0.0
        return values if len(values) > years else values[:-1]

    def reserve(self, duration: float, alive: str | None, after: bool) -> float:
        duration, parts = self.at(duration, alive)
        if duration == 0 and len(parts) > 1 and self.whole.balanced and not after:
            return 0.0
        return math.fsum(sign * part.reserve(duration, after) for sign, part in parts)

    def values(self, duration: float, alive: str | None) -> list[float]:
        if duration == 0 and alive is None:
            return self.whole.values(0)
        duration, parts = self.at(duration, alive)
        signed = [[sign * value for value in part.values(duration)] for sign, part in parts]
        return [math.fsum(terms) for terms in zip(*signed, strict=True)]

    def ahead(self, duration: int, alive: str | None) -> Lifetime:
        """The years from a whole duration to the death that ends the contract."""
        lives = [part.life.later(duration) for _, part in self.at(duration, alive)[1]]
        if len(lives) == 1:
            return lives[0]
        return ToSecondDeath(lives[0], lives[1]) if duration else self.whole.life
