"""Chart axes: a range, and round numbers to mark along it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from .numbers import typeset


class Axis(NamedTuple):
    low: float
    high: float
    ticks: list[tuple[float, str]]
    logarithmic: bool = False

    def places(self, values: Sequence[float]) -> list[float]:
        """How far along the axis each value lies, from 0 to 1."""
        low, span = self.low, self.high - self.low
        scaled = map(math.log10, values) if self.logarithmic else values
        return [(value - low) / span for value in scaled]

    def place(self, value: float) -> float:
        return self.places([value])[0]


def _label(value: float, step: float, largest: float) -> str:
    if not value:
        return "0"
    if largest >= 1e7 or largest < 1e-4:
        digits = math.floor(math.log10(largest)) - math.floor(math.log10(step))
        mantissa, _, exponent = f"{value:.{max(0, digits)}e}".partition("e")
        return typeset(f"{float(mantissa):.14g}e{exponent}")
    return typeset(f"{value:,.{max(0, -math.floor(math.log10(step)))}f}")


def linear_axis(values: Sequence[float], widen: bool, whole: bool = False, unit: str = "") -> Axis:
    """An axis over the values. `widen` carries it out to the next tick on each side."""
    low, high = min(values, default=0.0), max(values, default=0.0)
    largest = max(abs(low), abs(high))
    if high - low <= largest * 1e-9 or largest < 1e-200:
        margin = largest / 10 if largest >= 1e-200 else 1.0
        low, high = low - margin, high + margin
    rough = (high - low) / 5.6
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * size for size in (1, 2, 5, 10) if power * size >= rough * 0.999)
    step = max(step, 1.0) if whole else step
    if widen:
        low, high = math.floor(low / step + 1e-6) * step, math.ceil(high / step - 1e-6) * step
    marks = range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)
    largest = max(abs(low), abs(high))
    return Axis(low, high, [(k * step, _label(k * step, step, largest) + unit) for k in marks])


def log_axis(values: Sequence[float]) -> Axis:
    low = math.floor(math.log10(min(values, default=1.0)))
    high = max(low + 1, math.ceil(math.log10(max(values, default=1.0))))
    powers = range(high, low - 1, -math.ceil((high - low) / 6))
    ticks = [(10.0**k, _label(10.0**k, 10.0**k, 10.0**k)) for k in powers]
    return Axis(low, high, ticks, logarithmic=True)
