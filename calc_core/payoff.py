"""The expected value of one year's cash flows, by integration over the time of death.

Every annuity, insurance, deduction and refund goes through here. Nothing is divided by a rate of
interest, so zero and tiny rates need no special case.
"""

import math
from collections.abc import Callable
from itertools import islice

from .fractional import UniformYear, Year
from .quadrature import PANEL_POINTS, dot, gauss, legendre_rows, to_coefficients


def period_of(time: float, m: float) -> int:
    """How many whole m-ths lie before `time`. A date missed only by rounding counts as reached."""
    return 0 if m == math.inf else math.floor(time * m + 1e-9)


class Payoff:
    """What a year's cash flows are worth at its start, according to how the year ends.

    `on_death(k, s)` is their value for a death at time s, after k whole m-ths of the year. It may
    jump between m-ths and must be smooth inside each. `on_survival` is their value otherwise, and
    `discount` brings the next year's start back to this one's.
    """

    def __init__(
        self,
        on_death: Callable[[int, float], float],
        m: float,
        on_survival: float = 0.0,
        discount: float = 1.0,
    ) -> None:
        self.on_death = on_death
        self.on_survival = on_survival
        self.discount = discount
        self._periods = 1 if m == math.inf else int(m)
        # Neither depends on age, so the m-ths are walked once, however long the table is.
        self._integrals: dict[tuple[float, float], float] = {}
        self._weights: dict[tuple[float, float], list[float]] = {}

    def over_deaths(self, year: Year, start: float = 0.0, stop: float = 1.0) -> float:
        """The integral of `on_death` times the density of deaths, from `start` to `stop`."""
        if isinstance(year, UniformYear):
            if (start, stop) not in self._integrals:
                self._integrals[start, stop] = math.fsum(self._samples(start, stop)[1])
            return year.q * self._integrals[start, stop]
        panels = year.panels(start, stop)
        return sum([dot(self._panel_weights(a, b), density) for a, b, density in panels])

    def _samples(self, start: float, stop: float) -> tuple[list[float], list[float]]:
        """Quadrature nodes that respect the jumps, and `on_death` times the weight at each."""
        m, on_death = self._periods, self.on_death
        periods = range(min(math.floor(start * m), m - 1), min(math.ceil(stop * m), m))
        # Narrow m-ths reach full precision with fewer nodes.
        points = 12 if len(periods) <= 8 else 6 if len(periods) <= 64 else 3
        rule = list(zip(*gauss(points), strict=True))
        times, values = [], []
        for k in periods:
            left = max(start, k / m)
            width = min(stop, (k + 1) / m) - left
            for node, weight in rule:
                s = left + width * node
                times.append(s)
                values.append(width * weight * on_death(k, s))
        return times, values

    def _panel_weights(self, start: float, stop: float) -> list[float]:
        """Weights that integrate `on_death` times a polynomial known at the panel's nodes."""
        if (start, stop) not in self._weights:
            times, values = self._samples(start, stop)
            rows = legendre_rows([2 * (s - start) / (stop - start) - 1 for s in times])
            moments = [dot(row, values) for row in islice(rows, PANEL_POINTS)]
            columns = zip(*to_coefficients(), strict=True)
            self._weights[start, stop] = [dot(column, moments) for column in columns]
        return self._weights[start, stop]
