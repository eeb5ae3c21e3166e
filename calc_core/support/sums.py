"""Two sums over columns of numbers."""

from collections.abc import Sequence
from itertools import accumulate
from operator import mul


def dot(first: Sequence[float], second: Sequence[float]) -> float:
    total: float = sum(map(mul, first, second))
    return total


def tail_sums(column: Sequence[float]) -> list[float]:
    return list(accumulate(reversed(column)))[::-1]
