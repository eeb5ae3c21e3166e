"""Sums without end, and integrals and slopes of functions that jump."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..crosscheck.quadrature import Function, Unsettled, integral
from .precise import Precise

_MOST_TERMS = 200_000
_NEGLIGIBLE = 1e-16


class Kink(NamedTuple):
    """An integrand may jump where `position` passes one of `points`, or else a whole number."""

    position: Function
    points: Sequence[float] | None = None


def _crossing(
    position: Function, point: float, a: float, b: float, at_a: float, at_b: float
) -> float:
    """A position is nearly always a straight line, for which the first guess is right."""
    for attempt in range(200):
        t = (a + b) / 2 if attempt % 2 else a + (b - a) * (point - at_a) / (at_b - at_a)
        found = position(t)
        if abs(found - point) <= 1e-15 * max(1.0, abs(point)) or not a < t < b:
            break
        if (found < point) == (at_a < point):
            a, at_a = t, found
        else:
            b, at_b = t, found
    return t


def breaks(kinks: Iterable[Kink], start: float, stop: float) -> list[float]:
    """Where, strictly between two finite limits, any kink falls."""
    found = []
    for position, points in kinks:
        edge = 1e-9 * (stop - start)
        times = [start + edge, start + 0.382 * (stop - start), stop - edge]
        first, middle, last = values = [position(t) for t in times]
        straight = first + (last - first) * (times[1] - times[0]) / (times[2] - times[0] or 1)
        if not abs(middle - straight) <= 1e-11 * max(1.0, abs(middle)):
            steps = min(4000, 8 * math.ceil(stop - start) + 8)
            times = [times[0] + (times[2] - times[0]) * k / steps for k in range(steps + 1)]
            values = [position(t) for t in times]
        for (a, b), (at_a, at_b) in zip(pairwise(times), pairwise(values), strict=True):
            low, high = sorted((at_a, at_b))
            if low < high and math.isfinite(low + high):
                if points is None and high - low > _MOST_TERMS:
                    raise Unsettled
                whole = range(math.ceil(low), math.floor(high) + 1) if points is None else points
                found += [
                    _crossing(position, p, a, b, at_a, at_b) for p in whole if low <= p <= high
                ]
    found.sort()
    # Two kinks at one place differ by rounding, and a sliver between them belongs to neither side.
    return [
        t for before, t in pairwise([-math.inf, *found]) if t - before > 1e-13 * max(1.0, abs(t))
    ]


def endless_sum(term: Callable[[int], float], reach: int = 2**20) -> float:
    """term(0) + term(1) + …, which stops when terms are negligible both here and up to `reach` on."""
    terms, size, quiet, next_look = [], 0.0, 0, 0
    negligible = _NEGLIGIBLE
    for k in range(_MOST_TERMS):
        if not math.isfinite(value := term(k)):
            if math.isnan(value):
                return value
            break
        if isinstance(value, Precise):
            # A term that is lost beside this sum may count in a difference of two sums.
            negligible = 0.0
        terms.append(value)
        size += abs(value)
        quiet = quiet + 1 if abs(value) <= negligible * size else 0
        if quiet >= 3 and k >= next_look:
            # Payments may start late, or pause.
            ahead = sorted({k + round(1.6**n) for n in range(1, int(math.log(reach, 1.6)) + 1)})
            loud = next((j for j in ahead if negligible * size < abs(term(j)) < math.inf), None)
            if loud is None:
                return math.fsum(terms) if negligible else sum(terms)
            next_look = loud
    raise Unsettled


def integrated(function: Function, kinks: Sequence[Kink], start: float, stop: float) -> float:
    """Either limit may be infinite."""
    if start >= stop:
        return -integrated(function, kinks, stop, start) if start > stop else 0.0
    if start == -math.inf:
        edge = min(stop, 0.0)
        mirrored = [Kink(lambda t, at=k.position: at(-t), k.points) for k in kinks]  # type: ignore[misc]
        below = integrated(lambda t: function(-t), mirrored, -edge, math.inf)
        return below + integrated(function, kinks, edge, stop)

    def piece(a: float, b: float) -> float:
        return integral(function, a, b, breaks(kinks, a, b))

    if stop < math.inf:
        # Pieces that double in length cannot step over what happens early in a very long range.
        edges = [start + 2.0**k for k in range(7, math.ceil(math.log2(stop - start)))]
        return math.fsum(piece(a, b) for a, b in pairwise([start, *edges, stop]))
    if any(kink.points is None for kink in kinks):
        return endless_sum(lambda k: piece(start + k, start + k + 1), 2**10)

    def doubling(k: int) -> float:
        return piece(start + 2.0**k - 1, start + 2.0 ** (k + 1) - 1) if k < 400 else math.inf

    return endless_sum(doubling, 12)


def slope(function: Function, kinks: Sequence[Kink], at: float) -> float:
    """The derivative from the right: that of a polynomial through points before the next jump."""
    width = min([0.25, *(t - at for t in breaks(kinks, at, at + 0.25))])

    def through(count: int) -> tuple[float, float]:
        steps = [width * math.sin(math.pi * (k + 0.5) / count / 2) ** 2 for k in range(count)]
        steps = [(at + step) - at for step in steps]
        values = [function(at + step) for step in steps]
        total = 0.0
        for step, value in zip(steps, values, strict=True):
            others = [other for other in steps if other != step]
            weight = math.prod(other / (other - step) for other in others)
            total -= (value - values[0]) * weight * sum(1 / other for other in others)
        return total, max(map(abs, values))

    for _ in range(6):
        if width < 1e-7 * max(1.0, abs(at)):
            break
        (rough, _), (fine, size) = through(7), through(9)
        if not abs(fine - rough) > 1e-10 * abs(fine) + 1e-13 * size / width:
            return fine
        width /= 4
    raise Unsettled
