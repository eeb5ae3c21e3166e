"""Find the columns of a sheet that hold ages."""

from collections import Counter, defaultdict
from itertools import pairwise

from ..meaning.heading_words import names_age
from .cells import Row, age_in, number_in
from .margins import YEAR


def _steps(ages: list[int]) -> int:
    """How often a column moves on as ages do, in a complete table or an abridged one."""
    return sum(
        abs(b - a) == 1 or (b - a in (5, 10) and b % 5 == 0) or (a, b) == (1, 5)
        for a, b in pairwise(ages)
    )


def _holds_values(rows: list[Row], column: int, ages: list[int]) -> bool:
    """Whether a column's whole numbers are only values that happen to be whole, such as 0 and 1."""
    cells = (row.cell(column) for row in rows[:500])
    others = sum(not age_in(c) and not YEAR.fullmatch(c) and bool(number_in(c)) for c in cells)
    return others > max(1, len(ages) / 4) or (len(ages) > 4 and set(ages) <= {0, 1})


def _varies(rows: list[Row], column: int) -> bool:
    return len({row.cell(column) for row in rows[:12]}) > min(len(rows), 12) / 2


def find_age_columns(rows: list[Row]) -> tuple[list[int], bool]:
    """The columns of ages, and whether a heading says so."""
    ages: dict[int, list[int]] = defaultdict(list)
    fractions: Counter[int] = Counter()
    named = set()
    for row in rows:
        for column, cell in enumerate(row.cells):
            if age := age_in(cell):
                ages[column].append(age.years)
            elif cell[:1].isdigit():
                fractions[column] += 1
            elif cell and column not in ages and names_age(cell):
                named.add(column)
    steps = {
        column: _steps(found)
        for column, found in ages.items()
        if (len(found) > fractions[column] or column == 0)
        and (column in named or not _holds_values(rows, column, found))
    }
    best = max(steps.values(), default=0)
    stepping = sorted(column for column, count in steps.items() if count >= max(1, best / 3))
    # "Age x + 2", beside a select table's ultimate rates, starts no table of its own.
    last = max((len(row.cells) for row in rows), default=0) - 1
    if by_name := [
        c for c in sorted(named & steps.keys()) if c in stepping or len(ages[c]) >= best / 3
    ]:
        # Panels such as "qx, x, qx, x" each end with their own ages.
        if (first := by_name[0]) and any(
            names_age(row.cell(last)) and row.cells[first - 1 : first + 1] == row.cells[last - 1 :]
            for row in rows[:20]
        ):
            return by_name, True
        return [c for c in by_name if c != last] or by_name[:1], True
    counters = [
        c
        for c, after in pairwise(stepping)
        if not any(
            fractions[k] and len(set(ages.get(k, ()))) != 1 and _varies(rows, k)
            for k in range(c + 1, after)
        )
    ]
    return [
        c for c in stepping if c not in counters and (c != last or len(stepping) == 1 or counters)
    ], False
