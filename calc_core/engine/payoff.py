"""The expected value of one year's cash flows, by integration over the time of death.

Every annuity, insurance, deduction and refund goes through here. Nothing is divided by a rate of
interest, so zero and tiny rates need no special case.
"""

import math
from collections.abc import Callable
from functools import cached_property
from itertools import islice

from ..support.sums import dot
from .densities import MixedYear, UniformYear, Year
from .quadrature import PANEL_POINTS, gauss, legendre_rows, to_coefficients


def period_of(time: float, m: float) -> int:
    """How many whole m-ths lie before `time`. A date missed only by rounding counts as reached."""
    return 0 if m == math.inf else math.floor(time * m + 1e-9)


class Payoff:
    """What a year's cash flows are worth at its start, according to how the year ends.

    `on_death(k, s)` is their value for a death at time s, after k whole m-ths of the year. It may
    jump between m-ths and must be smooth inside each. `on_survival` is their value otherwise, and
    `discount` brings the next year's start back to this one's. Deaths after `until` bring nothing.
    If it is `stepped`, `on_death` is constant inside each m-th, and is asked once for each.
    """

    def __init__(
        self,
        on_death: Callable[[int, float], float],
        m: float,
        on_survival: float = 0.0,
        discount: float = 1.0,
        until: float = 1.0,
        stepped: bool = False,
    ) -> None:
        self.on_death = on_death
        self.on_survival = on_survival
        self.discount = discount
        self._until, self.stepped = until, stepped
        self.periods = 1 if m == math.inf else int(m)
        # Neither depends on age, so the m-ths are walked once, however long the table is.
        self._integrals: dict[tuple[float, float], float] = {}
        self._weights: dict[tuple[tuple[float, float], int], list[float]] = {}

    def paid_by(self, s: float, after: bool = False) -> float:
        """The part of `on_survival` that is paid before time s, or at s too if `after`."""
        return 0.0

    def over_deaths(self, year: Year, start: float = 0.0, stop: float = 1.0) -> float:
        """The integral of `on_death` times the density of deaths, from `start` to `stop`."""
        if stop > self._until:
            stop = self._until
        if start >= stop:
            return 0.0
        if isinstance(year, UniformYear):
            integral = self._integrals.get((start, stop))
            if integral is None:
                # Narrow m-ths reach full precision with fewer nodes.
                m = self.periods
                points = 12 if m < 4 else 7 if m < 12 else 5 if m < 52 else 4 if m < 365 else 3
                integral = math.fsum(self._samples(start, stop, points)[1])
                self._integrals[start, stop] = integral
            return year.q * integral
        if isinstance(year, MixedYear):
            return sum(weight * self.over_deaths(part, start, stop) for weight, part in year.parts)
        total = 0.0
        for span, density in year.panels(start, stop):
            weights = self._weights.get((span, len(density)))
            if weights is None:
                weights = self._panel_weights(*span, len(density))
                self._weights[span, len(density)] = weights
            total += dot(weights, density)
        return total

    def _periods_in(self, start: float, stop: float) -> range:
        m = self.periods
        return range(min(math.floor(start * m), m - 1), min(math.ceil(stop * m), m))

    def _samples(self, start: float, stop: float, points: int) -> tuple[list[float], list[float]]:
        """Quadrature nodes that respect the jumps, and `on_death` times the weight at each."""
        m, on_death = self.periods, self.on_death
        rule = list(zip(*gauss(points), strict=True))
        times, values = [], []
        for k in self._periods_in(start, stop):
            left = max(start, k / m)
            width = min(stop, (k + 1) / m) - left
            step = on_death(k, left + width / 2) if self.stepped else None
            for node, weight in rule:
                s = left + width * node
                times.append(s)
                values.append(width * weight * (on_death(k, s) if step is None else step))
        return times, values

    def _panel_weights(self, start: float, stop: float, nodes: int) -> list[float]:
        """Weights that integrate `on_death` times a polynomial known at the panel's nodes."""
        periods = len(self._periods_in(start, stop))
        if periods == 1 and nodes == PANEL_POINTS:
            return self._samples(start, stop, PANEL_POINTS)[1]
        points = 12 if periods <= 8 else 6 if periods <= 64 else 3
        times, values = self._samples(start, stop, points)
        rows = legendre_rows([2 * (s - start) / (stop - start) - 1 for s in times])
        moments = [dot(row, values) for row in islice(rows, nodes)]
        return [dot(column, moments) for column in zip(*to_coefficients(nodes), strict=True)]


class AtDeath(Payoff):
    """The amount `pays(k, s)`, paid on a death at time s, at the time `date(k, s)` of that year."""

    def __init__(
        self,
        pays: Callable[[int, float], float],
        date: Callable[[int, float], float],
        m: float,
        delta: float,
        stepped: bool,
    ) -> None:
        self.pays = pays
        super().__init__(
            lambda k, s: pays(k, s) * math.exp(-delta * date(k, s)),
            m,
            discount=math.exp(-delta),
            stepped=stepped,
        )


class WhileAlive(Payoff):
    """1 a year in m parts, each paid at the start of its m-th if `due`, and otherwise at its end.

    `worth(years)` is the value of the parts that pay for the first `years` of the year.
    """

    def __init__(
        self, worth: Callable[[float], float], m: float, delta: float, due: bool = True
    ) -> None:
        self._worth, self._m, self._delta, self._due = worth, m, delta, due
        super().__init__(
            lambda k, s: worth(self._paid_for(k, s)),
            m,
            worth(1.0),
            math.exp(-delta),
            stepped=m < math.inf,
        )

    def _paid_for(self, k: int, s: float) -> float:
        return s if self._m == math.inf else (k + self._due) / self._m

    def paid_by(self, s: float, after: bool = False) -> float:
        m = self._m
        k = 0 if m == math.inf else period_of(s, m) if after else math.ceil(s * m - 1e-9) - 1
        return self._worth(max(0.0, self._paid_for(k, s)))

    @cached_property
    def cut_off(self) -> Payoff:
        """The parts that a death leaves unpaid."""

        def unpaid(k: int, s: float) -> float:
            paid_for = self._paid_for(k, s)
            return math.exp(-self._delta * paid_for) * self._worth(1 - paid_for)

        return Payoff(unpaid, self._m, stepped=self.stepped)
