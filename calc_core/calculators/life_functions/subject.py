"""The life that is looked up: its columns, its symbol, and the pieces that sections share."""

import math
from collections.abc import Sequence

from ...basis import Basis
from ...life_functions import LifeFunctions
from ..common.notation import num
from ..common.report import (
    EXACT,
    Cell,
    Column,
    Style,
    Table,
)

COUNT, ANNUITY, COMMUTATION = Style("fixed", 2), Style("fixed", 5), Style("significant", 8)
Columns = Sequence[tuple[str, Style, Sequence[Cell]]]


def frequency_label(m: float) -> str:
    return "continuous" if m == math.inf else f"m = {m:g}"


def years(count: float) -> str:
    return "1 year" if count == 1 else f"{count:.10g} years"


def age_symbol(age: float, selected: bool, later: float = 0) -> str:
    """x + `later` as a subscript, which keeps the age at selection apart."""
    if selected:
        return f"[{age:.10g}]" + (f"+{later:.10g}" if later else "")
    return f"{age + later:.10g}"


class Subject:
    def __init__(self, basis: Basis, age: float) -> None:
        self.basis, self.age = basis, age
        self.life = LifeFunctions(basis, age)
        self.commutation = self.life.commutation(1)

    def symbol(self, later: float = 0) -> str:
        return age_symbol(self.age, bool(self.basis.table.select), later)

    def entry(self, column: Sequence[float], later: int = 0) -> float:
        """The column's value `later` years on, which is 0 past the end of the table."""
        row = self.life.row + later
        return column[row] if row < len(column) else 0.0

    def over_d(self, top: float, value: float) -> str:
        """`top` over D, or just its `value` if so few are alive that the columns underflow."""
        bottom = self.entry(self.commutation[0])
        return rf"\frac{{{num(top)}}}{{{num(bottom)}}}" if bottom > 1e-280 else num(value)

    def by_age(self, name: str, title: str, columns: Columns) -> Table:
        return Table(
            name,
            title,
            [Column("Age", EXACT), *(Column(label, style) for label, style, _ in columns)],
            list(zip(self.life.ages, *(cells for _, _, cells in columns), strict=True)),
            folded=True,
            marked=frozenset({(self.life.row, 0)}),
        )
