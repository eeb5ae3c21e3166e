"""Adaptive Gauss–Kronrod quadrature. The engine integrates by another method, with other nodes."""

import heapq
import math
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

Function = Callable[[float], float]

# For each node on [0, 1]: its weight in Kronrod's rule, and in the Gauss rule that it extends.
_FIVE_POINTS = (
    (0.0, 28 / 45, 0.0),
    (math.sqrt(1 / 3), 27 / 55, 1.0),
    (math.sqrt(6 / 7), 98 / 495, 0.0),
)
_SEVEN_POINTS = (
    (0.0, 0.450916538658474142, 8 / 9),
    (0.434243749346802558, 0.401397414775962223, 0.0),
    (0.774596669241483377, 0.268488089868333441, 5 / 9),
    (0.960491268708020283, 0.104656226026467265, 0.0),
)
_FIFTEEN_POINTS = (
    (0.0, 0.209482141084727828, 0.417959183673469388),
    (0.207784955007898468, 0.204432940075298892, 0.0),
    (0.405845151377397167, 0.190350578064785410, 0.381830050505118945),
    (0.586087235467691130, 0.169004726639267903, 0.0),
    (0.741531185599394440, 0.140653259715525919, 0.279705391489276668),
    (0.864864423359769073, 0.104790010322250184, 0.0),
    (0.949107912342758525, 0.063092092629978553, 0.129484966168869693),
    (0.991455371120812639, 0.022935322010529225, 0.0),
)
# This bounds the error of the Gauss rule. That of Kronrod's, which is the one used, is far smaller.
_WITHIN = 1e-11
_MOST_HALVINGS = 400
# Five points nearly always settle a piece this short, such as a day between two premiums.
_SHORT = 0.005


class Unsettled(ArithmeticError):
    """The integrand is unbounded, or too rough to be integrated to ten digits."""


class _Piece(NamedTuple):
    # Negative, so that a heap gives up the worst piece first.
    minus_error: float
    start: float
    stop: float
    value: float
    size: float


def nodes() -> list[tuple[float, float]]:
    """The fifteen points on [0, 1] and their weights, for a workbook, which cannot adapt."""
    return sorted(
        {((1 + side * x) / 2, weight / 2) for x, weight, _ in _FIFTEEN_POINTS for side in (-1, 1)}
    )


def _piece(
    function: Function, start: float, stop: float, rule: tuple[tuple[float, float, float], ...]
) -> _Piece:
    half = (stop - start) / 2
    middle = start + half
    fine = coarse = size = 0.0
    for node, kronrod, gauss in rule:
        left = function(middle - half * node)
        right = function(middle + half * node) if node else 0.0
        fine += kronrod * (left + right)
        coarse += gauss * (left + right)
        size += kronrod * (abs(left) + abs(right))
    return _Piece(-abs(fine - coarse) * half, start, stop, fine * half, size * half)


def integral(
    function: Function, start: float = 0.0, stop: float = 1.0, breaks: Iterable[float] = ()
) -> float:
    """The integral of a function that is smooth between the `breaks`. It is never asked at one."""
    if stop < start:
        return -integral(function, stop, start, breaks)
    pieces = []
    for left, right in pairwise(sorted({start, stop, *(s for s in breaks if start < s < stop)})):
        piece = _piece(
            function, left, right, _FIVE_POINTS if right - left < _SHORT else _SEVEN_POINTS
        )
        if -piece.minus_error > _WITHIN * piece.size:
            piece = _piece(function, left, right, _FIFTEEN_POINTS)
        pieces.append(piece)
    heapq.heapify(pieces)
    for halvings in range(_MOST_HALVINGS + 1):
        error, size = -sum(p.minus_error for p in pieces), sum(p.size for p in pieces)
        if not math.isfinite(size):
            return size
        # An integrand that is nothing but rounding never settles, and need not.
        if error <= _WITHIN * size or (halvings > 50 and error < 1e-15):
            return math.fsum(piece.value for piece in pieces)
        _, left, right, *_ = heapq.heappop(pieces)
        middle = (left + right) / 2
        if not left < middle < right:
            break
        heapq.heappush(pieces, _piece(function, left, middle, _FIFTEEN_POINTS))
        heapq.heappush(pieces, _piece(function, middle, right, _FIFTEEN_POINTS))
    raise Unsettled
