"""Survival and the density of deaths at any time, apart from the engine's integrals."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from operator import mul

from ...basis import Basis
from ...crosscheck.quadrature import Function
from ...crosscheck.years import Year, years_ahead


class Life:
    """The years ahead of a life, up to the one with q = 1. Time t runs from now."""

    def __init__(self, years: Sequence[Year]) -> None:
        self.years = years

    @cached_property
    def alive(self) -> list[float]:
        """The chance of reaching the start of each year, and then a final 0."""
        return list(accumulate((1 - year.q for year in self.years), mul, initial=1.0))

    def after(self, years: int) -> "Life":
        """The same life when `years` older. It keeps its select rates."""
        return Life(self.years[years:])

    def survival(self, t: float) -> float:
        """ₜp."""
        whole = math.floor(t)
        if whole >= len(self.years):
            return 0.0
        return self.alive[whole] * self.years[whole].survival(t - whole)

    def density(self, t: float) -> float:
        """ₜp·μ."""
        whole = math.floor(t)
        if whole >= len(self.years):
            return 0.0
        return self.alive[whole] * self.years[whole].density(t - whole)

    def over_deaths(self, function: Function, start: float, stop: float) -> float:
        """∫ function(t) ₜp μ dt. The function may jump only at the limits and at whole years."""
        stop = min(stop, len(self.years))
        edges = [start, *range(math.floor(start) + 1, math.ceil(stop)), stop]
        return math.fsum(self._in_year(function, *span) for span in pairwise(edges) if start < stop)

    def _in_year(self, function: Function, start: float, stop: float) -> float:
        # Time runs from the birthday, so that it keeps its digits where deaths crowd there.
        whole = math.floor(start)
        return self.alive[whole] * self.years[whole].over_deaths(
            lambda s: function(whole + s), start - whole, stop - whole
        )


def life_at(basis: Basis, age: int) -> Life:
    return Life(years_ahead(basis, age))
