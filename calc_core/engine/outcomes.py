"""What one policy year's cash flows come to, for a death at each time in it."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from .exponentials import continuous_annuity
from .payoff import Payoff

# The share of an m-th over which a slope is taken.
_NUDGE = 1e-5


class Stretch(NamedTuple):
    """Part of the m-th `k`, over which the year's loss only rises or only falls."""

    k: int
    start: float
    stop: float
    first: float
    last: float


class Outcomes:
    """The year is cut into `periods` equal parts, so that no flow jumps inside any of them."""

    def __init__(self, payments: Sequence[tuple[Payoff, float]], delta: float) -> None:
        self._payments, self.delta = payments, delta
        self.periods = math.lcm(*(payoff.periods for payoff, _ in payments))
        self.on_survival = sum(money * payoff.on_survival for payoff, money in payments)
        self._stepped = all(payoff.stepped for payoff, _ in payments)

    def loss(self, k: int, s: float) -> float:
        """The value at the year's start of its flows, for a death at time s, in part k."""
        total, periods = 0.0, self.periods
        for payoff, money in self._payments:
            total += money * payoff.on_death(k * payoff.periods // periods, s)
        return total

    @cached_property
    def about_centre(self) -> tuple[float, Payoff, Payoff]:
        """A central loss, the departure from it, and its square, which keeps a tiny variance exact."""
        centre = self.loss(0, 0.0)
        departures: dict[tuple[int, float], float] = {}

        def departure(k: int, s: float) -> float:
            if (k, s) not in departures:
                departures[k, s] = self.loss(k, s) - centre
            return departures[k, s]

        return (
            centre,
            Payoff(departure, self.periods, stepped=self._stepped),
            Payoff(lambda k, s: departure(k, s) ** 2, self.periods, stepped=self._stepped),
        )

    @cached_property
    def stretches(self) -> list[Stretch]:
        return [stretch for k in range(self.periods) for stretch in self._stretches_in(k)]

    @cached_property
    def bounds(self) -> tuple[float, float]:
        ends = [loss for stretch in self.stretches for loss in (stretch.first, stretch.last)]
        return min(ends), max(ends)

    def _stretches_in(self, k: int) -> list[Stretch]:
        """Inside an m-th the loss is a constant and two exponentials, so it turns once at most."""
        start, stop = k / self.periods, (k + 1) / self.periods
        first = self.loss(k, start)
        if self._stepped:
            return [Stretch(k, start, stop, first, first)]
        last, nudge = self.loss(k, stop), _NUDGE * (stop - start)
        leaving, arriving = self.loss(k, start + nudge) - first, last - self.loss(k, stop - nudge)
        if leaving * arriving >= 0:
            return [Stretch(k, start, stop, first, last)]
        low, high = start, stop
        while high - low > nudge:
            middle = (low + high) / 2
            if (self.loss(k, middle + nudge / 2) - self.loss(k, middle - nudge / 2)) * leaving > 0:
                low = middle
            else:
                high = middle
        times = start, (low + high) / 2, stop
        return [Stretch(k, a, b, self.loss(k, a), self.loss(k, b)) for a, b in pairwise(times)]

    def time_of(self, stretch: Stretch, loss: float) -> float:
        """When in a stretch the loss passes a value that lies between its ends.

        Most losses are a + b·vˢ, so each guess assumes that, and the first is usually right.
        """
        k, start, stop, first, last = stretch
        enough = 1e-14 * max(abs(first), abs(last))
        for attempt in range(100):
            # Every third guess halves the stretch, which bounds the work on any other shape.
            share = 0.5 if attempt % 3 == 2 else (loss - first) / (last - first)
            annuity = min(1.0, max(0.0, share)) * continuous_annuity(self.delta, stop - start)
            s = start + (-math.log1p(-self.delta * annuity) / self.delta if self.delta else annuity)
            found = self.loss(k, s)
            if abs(found - loss) <= enough or not start < s < stop or stop - start < 1e-13:
                break
            if (found < loss) == (first < last):
                start, first = s, found
            else:
                stop, last = s, found
        return s
