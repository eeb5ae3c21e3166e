"""One column of a block as checked numbers by age."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...errors import quoted
from ..layout.blocks import Block
from ..layout.cells import Row, age_in, is_missing, number_in, numbers_in, shifted
from ..limits import refuse
from ..ranges import letter as letter

ABRIDGED_REMEDY = "use the complete table, which has a row for every single age."


class Series(NamedTuple):
    """Values at consecutive ages, each with the row that it came from."""

    first_age: int
    values: list[float]
    row_numbers: list[int]


def check_ages(block: Block) -> int:
    """Make sure that the block has every age once, and return the first."""
    ages = [(age, row.number) for row in block.rows if (age := age_in(row.cell(block.age_column)))]
    jumps = [
        (a.years, b.years, row) for (a, _), (b, row) in pairwise(ages) if b.years != a.years + 1
    ]
    wide = [row for age, row in ages[:-1] if age.reach > 1]
    skips = [row for before, after, row in jumps if after - before > 1]
    if wide or len(skips) > len({age.years for age, _ in ages}) / 2:
        row = (wide or skips)[0]
        raise refuse(
            f"this is an abridged table, with ages in groups (see row {row}); {ABRIDGED_REMEDY}"
        )
    for before, after, row in jumps[:1]:
        if before == after:
            raise refuse(
                f"age {after} comes twice, the second time in row {row}; keep one row for each "
                "age, or add a column that tells the tables apart."
            )
        gaps = [str(a + 1) if b == a + 2 else f"{a + 1} to {b - 1}" for a, b, _ in jumps if b > a]
        missing = ", ".join(gaps[:8]) + (" and more" if len(gaps) > 8 else "")
        raise refuse(
            f"there is a gap in the ages, from {before} to {after} in row {row}; fill in the missing ages: {missing}."
        )
    return ages[0][0].years


def without_leading_zeros(block: Block, columns: list[int]) -> Block:
    """Empty the zeros that stand before a cohort's first age."""
    rows = list(block.rows)
    for column in columns:
        zeros = []
        for k, row in enumerate(rows):
            if is_missing(cell := row.cell(column)):
                continue
            number = number_in(cell)
            if number and not number.value:
                zeros.append(k)
                continue
            # Before a rate as coarse as 0.01, a zero may be a small rate that was rounded.
            if number and (number.value >= 1 or float(f"{number.value:.0e}") != number.value):
                for zero in zeros:
                    cells = list(rows[zero].cells)
                    cells[column] = ""
                    rows[zero] = Row(rows[zero].number, cells)
            break
    return replace(block, rows=rows)


def read_series(block: Block, column: int, first_age: int, counts: bool) -> Series:
    """The column's numbers. Cells may be missing at either end, but not in between."""
    cells = [row.cell(column) for row in block.rows]
    present = [k for k, cell in enumerate(cells) if not is_missing(cell)]
    if not present:
        return Series(first_age, [], [])
    start, stop = present[0], present[-1] + 1
    numbers = numbers_in(cells[start:stop], counts)
    values = [number for number in numbers if number is not None]
    if len(values) < len(numbers):
        k = start + numbers.index(None)
        found = (
            "has no value"
            if is_missing(cells[k])
            else f"has {quoted(cells[k])}, which is not a number,"
        )
        raise refuse(
            f"row {block.rows[k].number} {found} in column {letter(column)}, at age "
            f"{first_age + k}; put the number there."
        )
    return Series(first_age + start, values, [row.number for row in block.rows[start:stop]])


def checked_rates(series: Series, column: int, scale: int = 1) -> list[float]:
    rates = [shifted(value, scale) for value in series.values]
    for k, rate in enumerate(rates):
        if not 0 <= rate <= 1:
            hint = (
                ", or choose the unit if it is per cent or per mille"
                if 1 < rate <= 1000 and scale == 1
                else ""
            )
            raise refuse(
                f"row {series.row_numbers[k]} has the rate {rate:.10g} in column {letter(column)}, at age "
                f"{series.first_age + k}, which is outside 0 to 1; correct it{hint}."
            )
    return rates


def checked_survivors(series: Series, column: int) -> list[float]:
    for k, (now, later) in enumerate(pairwise(series.values), 1):
        if later > now or later < 0:
            change = "is negative" if later < 0 else f"rises from {now:.10g} to {later:.10g}"
            raise refuse(
                f"l, the number alive, {change} in row {series.row_numbers[k]}, column {letter(column)}, "
                f"at age {series.first_age + k}; correct it, as survivors can only fall."
            )
    if len(series.values) < 2 or series.values[0] <= 0:
        raise refuse(
            f"column {letter(column)} has too few survivors to give a rate; give two ages or more."
        )
    return series.values
