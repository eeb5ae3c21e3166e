"""Small tables with labels of their own, which stand beside a life table and share its rows."""

from itertools import pairwise

from .cells import Row, age_in, is_missing, number_in

_MOST_ROWS = 300


def _are_groups(cells: list[str]) -> bool:
    """Whether the cells count in fives or tens, or are spans such as 20–29."""
    ages = [age for cell in cells if (age := age_in(cell))]
    steps = {b.years - a.years for a, b in pairwise(ages)}
    return len(ages) == len(cells) > 2 and steps in ({5}, {10})


def side_columns(rows: list[Row], columns: list[int], age_columns: list[int]) -> set[int]:
    """The columns that start and end with a column of labels, and so do not go by the ages."""
    rows = rows[:_MOST_ROWS]
    filled = {
        column: [k for k, row in enumerate(rows) if not is_missing(row.cell(column))]
        for column in columns
    }
    aside: set[int] = set()
    for column, places in filled.items():
        cells = [rows[k].cell(column) for k in places]
        if column in age_columns or len(set(cells)) < max(2, len(cells)):
            continue
        grouped = _are_groups(cells)
        if not grouped and any(number_in(cell) or cell.startswith("#") for cell in cells):
            continue
        start = stop = column
        while filled.get(start - 1) == places:
            start -= 1
        while filled.get(stop + 1) == places:
            stop += 1
        span = range(start, stop + 1)
        # The table's own columns may end where a column of remarks does.
        touches_ages = any(start - 1 <= age <= stop for age in age_columns)
        is_shorter = any(len(filled.get(age, ())) > len(places) for age in age_columns)
        if not touches_ages and (is_shorter or grouped):
            aside.update(span)
    return aside
