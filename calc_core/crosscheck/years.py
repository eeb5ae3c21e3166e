"""The deaths of each year of age, written afresh from a table's rates."""

import math
from collections.abc import Iterable

from ..basis import Basis
from .quadrature import Function, integral


class Year:
    """One year of age, for a life alive at its start. Time s runs from 0 to 1."""

    def __init__(self, basis: Basis, age: int, q: float) -> None:
        self.age, self.q = age, q
        self._law = basis.table.law if basis.fractional == "exact" else None
        self._assumption = "udd" if q in (0, 1) else basis.fractional

    def _hazard(self, s: float) -> float:
        return self._law.hazard(self.age, s) if self._law else -s * math.log1p(-self.q)

    def survival(self, s: float) -> float:
        """ₛp."""
        if self._assumption == "udd":
            return 1 - s * self.q
        if self._assumption == "balducci":
            return (1 - self.q) / (1 - self.q + s * self.q)
        return math.exp(-self._hazard(s))

    def dead(self, s: float) -> float:
        """ₛq, with all its digits even where q is tiny."""
        if self._assumption == "udd":
            return s * self.q
        if self._assumption == "balducci":
            return s * self.q / (1 - self.q + s * self.q)
        return -math.expm1(-self._hazard(s))

    def density(self, s: float) -> float:
        """ₛp·μ."""
        if self._assumption == "udd":
            return self.q
        if self._assumption == "balducci":
            return self.q * (1 - self.q) / (1 - self.q + s * self.q) ** 2
        force = self._law.force(self.age + s) if self._law else -math.log1p(-self.q)
        return force * self.survival(s)

    def over_deaths(
        self,
        function: Function,
        start: float = 0.0,
        stop: float = 1.0,
        breaks: Iterable[float] = (),
    ) -> float:
        """∫ function(s) ₛp μ ds. The function may jump only at the `breaks`."""
        density = self.density
        return integral(lambda s: function(s) * density(s), start, stop, breaks)


def years_ahead(basis: Basis, age: int) -> list[Year]:
    """For a life selected at `age`. A table that stops short of q = 1 is closed a year later."""
    basis.survival(age, 0)  # Refuses an age that the table lacks.
    table = basis.table
    select = table.select.get(age, ())
    rates = [*select, *table.rates[max(0, age + len(select) - table.first_age) :], 1.0]
    return [Year(basis, age + t, q) for t, q in enumerate(rates[: rates.index(1) + 1])]
