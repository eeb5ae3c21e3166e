"""Find the columns of a sheet that hold ages."""

import re
from collections import Counter, defaultdict
from itertools import pairwise

from ..meaning.heading_words import group_words, kind_of, names_age
from .cells import Row, age_in, number_in
from .margins import YEAR

_DURATION = re.compile(r"(?i)\W*([tnk]|years?|time|term|dur\w*|policy year|no|row|index)\W*")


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


def ages_across(rows: list[Row]) -> tuple[int, int] | None:
    """The row's place and first column, where ages head rows that are labelled by year or name."""
    for place, row in enumerate(rows[:30]):
        start = next((c for c, cell in enumerate(row.cells) if age_in(cell)), 0)
        ages = [age.years for cell in row.cells[start:] if (age := age_in(cell))]
        if not start or len(ages) < 5 or any(b != a + 1 for a, b in pairwise(ages)):
            continue
        below = [other for other in rows[place + 1 : place + 6] if len(other.cells) > start + 1]
        labels = [cell for other in below for cell in other.cells[:start] if cell]
        if labels and not any(
            age_in(cell) or (number_in(cell) and not YEAR.fullmatch(cell)) for cell in labels
        ):
            return place, start
    return None


def _starts_own_table(rows: list[Row], column: int, ages: list[int]) -> bool:
    """Whether unnamed ages, beside a table that names its own, head a second table."""
    place = next(k for k, row in enumerate(rows) if age_in(row.cell(column)))
    heading = rows[place - 1] if place else Row(0, [])
    own = heading.cell(column)
    if ages[0] == 1 or _DURATION.fullmatch(own) or _steps(ages) < 0.8 * (len(ages) - 1):
        return False
    if not number_in(rows[place].cell(column + 1)) or ages[0] > ages[-1]:
        return False
    stands_apart = not any(row.cell(column - 1) for row in rows[place : place + 20])
    if group_words(heading.cell(column + 1)):
        return stands_apart or (kind_of(own) == "unknown" and not YEAR.fullmatch(own))
    return stands_apart and ages[0] > 1 and kind_of(own) == "unknown"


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
        beside = [
            c
            for c in stepping
            if c > first + 1
            and not {c - 1, c, c + 1} & named
            and _starts_own_table(rows, c, ages[c])
        ]
        return sorted(([c for c in by_name if c != last] or by_name[:1]) + beside), True
    # Small whole rates, under ages that run across, may step as ages do.
    if ages_across(rows):
        return [], False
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
