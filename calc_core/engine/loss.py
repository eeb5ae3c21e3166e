"""The insurer's loss, as a function of the time of death, and its distribution."""

import math
from collections.abc import Sequence
from functools import cache, cached_property
from typing import NamedTuple

from ..errors import InputError, real
from .lifetime import Lifetime
from .outcomes import Outcomes, Stretch
from .payoff import Payoff, period_of
from .schedules import in_year
from .valuation import Valuation


class _Span(NamedTuple):
    """Deaths in one policy year, or in one stretch of it, and the range of their losses."""

    low: float
    high: float
    chance: float
    t: int
    stretch: Stretch | None = None


def _quantile_bounds(spans: Sequence[_Span], level: float) -> tuple[float, float]:
    """The quantile if every span had its least loss, and if every span had its greatest."""

    def quantile(losses: list[tuple[float, float]]) -> float:
        total = 0.0
        for loss, chance in sorted(losses):
            total += chance
            if total >= level:
                return loss
        return max(losses)[0]

    return quantile([(s.low, s.chance) for s in spans]), quantile(
        [(s.high, s.chance) for s in spans]
    )


class Loss:
    """The value of what the insurer will pay, less that of what it will receive.

    It depends on when the death comes, so it is a random variable. A contract's `loss` method gives
    it. Times are counted from the duration at which the loss is taken.
    """

    def __init__(self, valuation: Valuation, life: Lifetime, duration: int) -> None:
        self._life, self._size = life, valuation.largest_amount()
        # Years that are alike share their integrals.
        alike: dict[tuple[tuple[tuple[Payoff, float], ...], float], Outcomes] = {}
        self._outcomes: list[Outcomes] = []
        self._discount, self._so_far, self._alive = [1.0], [0.0], [1.0]
        for t, q in zip(range(duration, valuation.years), life.rates, strict=False):
            payments = tuple((payoff, money) for _, payoff, money in valuation.in_year(t))
            key = payments, in_year(valuation.forces, t)
            outcomes = alike.get(key) or alike.setdefault(key, Outcomes(*key))
            self._outcomes.append(outcomes)
            self._so_far.append(self._so_far[-1] + self._discount[-1] * outcomes.on_survival)
            self._discount.append(self._discount[-1] * math.exp(-outcomes.delta))
            self._alive.append(self._alive[-1] * (1 - q))
        final = sum(valuation.weight(flow) * flow.size * flow.final for flow in valuation.flows)
        self._on_survival = self._so_far[-1] + self._discount[-1] * final
        if max(map(abs, self._so_far)) > 1e7 * max(abs(self._on_survival), self._size):
            raise InputError(
                "interest",
                "at this rate the loss is a small difference of huge values, and its digits are "
                "lost; use a higher rate.",
            )

    def at(self, time: float, before: bool = False) -> float:
        """The loss for a death at `time`: just after whatever is then due, or just `before` it."""
        years = len(self._outcomes)
        time = real("time", time, 0, math.inf)
        t = math.ceil(time - 1e-12) - 1 if before else math.floor(time + 1e-12)
        if t < 0 or t >= years:
            return self._on_survival if t >= years else self.at(0)
        outcomes, s = self._outcomes[t], min(1.0, max(0.0, time - t))
        m = outcomes.periods
        k = max(0, math.ceil(s * m - 1e-9) - 1) if before else min(m - 1, period_of(s, m))
        return self._so_far[t] + self._discount[t] * outcomes.loss(k, s)

    @cached_property
    def _moments(self) -> tuple[float, float]:
        least_force = min([0.0, *(outcomes.delta for outcomes in self._outcomes)])
        counted = self._life.years_that_count(math.exp(-2 * least_force))
        # For each way of ending: its chance, its central loss, and the two moments about that.
        ends = [(self._alive[-1], self._on_survival, 0.0, 0.0)]
        for t, outcomes in enumerate(self._outcomes[:counted]):
            centre, first, second = outcomes.about_centre
            year, v, alive = self._life.year(t), self._discount[t], self._alive[t]
            moments = alive * v * first.over_deaths(year), alive * v * v * second.over_deaths(year)
            ends.append((alive * year.q, self._so_far[t] + v * centre, *moments))
        mean = math.fsum(chance * centre + first for chance, centre, first, _ in ends)
        variance = math.fsum(
            chance * (centre - mean) ** 2 + 2 * (centre - mean) * first + second
            for chance, centre, first, second in ends
        )
        return mean, max(variance, 0.0)

    @property
    def mean(self) -> float:
        """The expected loss. It is the reserve, found here death by death."""
        return self._moments[0]

    @property
    def variance(self) -> float:
        """The expected square of the loss's distance from its mean."""
        return self._moments[1]

    @property
    def standard_deviation(self) -> float:
        """The square root of the variance."""
        return math.sqrt(self.variance)

    def _span(self, t: int, ends: Sequence[float], chance: float, part: Stretch | None) -> _Span:
        v, so_far = self._discount[t], self._so_far[t]
        return _Span(so_far + v * min(ends), so_far + v * max(ends), chance, t, part)

    @cached_property
    def _years(self) -> list[_Span]:
        spans = [_Span(self._on_survival, self._on_survival, self._alive[-1], -1)]
        for t, outcomes in enumerate(self._outcomes):
            spans.append(self._span(t, outcomes.bounds, self._alive[t] - self._alive[t + 1], None))
        return spans

    def _split(self, year: _Span) -> list[_Span]:
        if year.low == year.high:
            return [year]
        t = year.t
        # Each stretch starts where the last one stopped.
        survival, alive = cache(self._life.year(t).survival), self._alive[t]
        return [
            self._span(
                t,
                (part.first, part.last),
                alive * (survival(part.start) - survival(part.stop)),
                part,
            )
            for part in self._outcomes[t].stretches
        ]

    def _chance_below(self, span: _Span, loss: float) -> float:
        """The chance of a death in one stretch with no more than this loss."""
        t, part = span.t, span.stretch
        if part is None or not span.low <= loss < span.high:
            return span.chance if loss >= span.high else 0.0
        s = self._outcomes[t].time_of(part, (loss - self._so_far[t]) / self._discount[t])
        survival = self._life.year(t).survival
        earlier = self._alive[t] * (survival(part.start) - survival(s))
        return earlier if part.last > part.first else span.chance - earlier

    def chance_above(self, amount: float = 0) -> float:
        """The chance that the loss is more than `amount`."""
        amount = real("amount", amount, -1e300, 1e300)
        # A loss that passes the amount only by rounding does not pass it.
        amount += 1e-12 * self._size
        parts = [
            part
            for year in self._years
            if year.low <= amount < year.high
            for part in self._split(year)
        ]
        certain = sum(year.chance for year in self._years if year.low > amount)
        chance = certain + sum(part.chance - self._chance_below(part, amount) for part in parts)
        return min(1.0, max(0.0, chance))

    def percentile(self, level: float) -> float:
        """The least loss that is not exceeded with probability `level`, such as 0.95."""
        level = real("level", level, 1e-9, 1 - 1e-9, ", a probability (0.95 for 95%)")
        spans = self._years
        for depth in ("years", "stretches"):
            low, high = _quantile_bounds(spans, level)
            level -= sum(span.chance for span in spans if span.high < low)
            spans = [span for span in spans if span.high >= low and span.low <= high]
            if depth == "years":
                spans = [part for span in spans for part in self._split(span)]
        while high - low > 1e-13 * max(self._size, abs(low), abs(high)):
            middle = (low + high) / 2
            if sum(self._chance_below(span, middle) for span in spans) >= level:
                high = middle
                spans = [span for span in spans if span.low <= high]
            else:
                low = middle
                level -= sum(span.chance for span in spans if span.high < low)
                spans = [span for span in spans if span.high >= low]
        return high
