"""Gauss–Legendre rules, and the Legendre polynomials that they rest on."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice

# A panel's density is replaced by the polynomial through this many of its values.
PANEL_POINTS = 18


def legendre_rows(xs: Sequence[float]) -> Iterator[Sequence[float]]:
    """P₀, P₁, P₂, … without end, each at all the points `xs`."""
    previous: Sequence[float] = [1.0] * len(xs)
    yield previous
    row, n = xs, 1
    while True:
        yield row
        up, down = (2 * n + 1) / (n + 1), n / (n + 1)
        previous, row = row, [up * x * p - down * o for x, p, o in zip(xs, row, previous)]  # noqa: B905
        n += 1


@cache
def gauss(points: int) -> tuple[list[float], list[float]]:
    """Nodes on [0, 1] and their weights, by Newton's method on the Legendre polynomial."""
    xs = [-math.cos(math.pi * (k + 0.75) / (points + 0.5)) for k in range(points)]
    for _ in range(6):
        lower, top = islice(legendre_rows(xs), points - 1, points + 1)
        slopes = [
            points * (x * p - o) / (x * x - 1) for x, p, o in zip(xs, top, lower, strict=True)
        ]
        xs = [x - p / slope for x, p, slope in zip(xs, top, slopes, strict=True)]
    weights = [1 / ((1 - x * x) * slope**2) for x, slope in zip(xs, slopes, strict=True)]
    # Make them add up to 1 to the last bit, so that a certain payment of 1 is worth exactly 1.
    weights[0] += math.fsum([1.0, *(-weight for weight in weights)])
    return [(1 + x) / 2 for x in xs], weights


@cache
def to_coefficients(points: int) -> list[list[float]]:
    """The matrix that turns a function's values at a panel's nodes into Legendre coefficients."""
    nodes, weights = gauss(points)
    rows = islice(legendre_rows([2 * s - 1 for s in nodes]), points)
    return [
        [(2 * n + 1) * w * p for w, p in zip(weights, row, strict=True)]
        for n, row in enumerate(rows)
    ]
