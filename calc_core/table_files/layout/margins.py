"""The rows around a table: titles, assumptions, links, and figures that have lost their age."""

import re

from ..meaning.heading_words import names_age, names_assumption
from ..meaning.names import is_link
from .cells import Row, age_in, is_missing, number_in

YEAR = re.compile(r"(18|19|20|21)\d\d")
_SUMMARY = re.compile(r"(?i)\W*(total|sum|average|mean|all ages|insgesamt|source|notes?)\b")


def is_assumption(row: Row) -> bool:
    """Whether the row sets something, as "Interest, 5%" does, and so heads no column."""
    name, *rest = [cell for cell in row.cells if cell] or [""]
    if not rest or any(map(names_age, row.cells)) or number_in(name):
        return False
    numbers = [cell for cell in rest if number_in(cell) and not YEAR.fullmatch(cell)]
    return (names_assumption(name) and bool(numbers)) or (
        bool(row.cells[0]) and any(cell.endswith("%") for cell in numbers)
    )


def _numbers_columns(cells: list[str], below: str) -> bool:
    """Whether the cells are column numbers. A lone one must be out of line with the value below."""
    value = number_in(below)
    alone = len(cells) == 1 and cells[0].isdigit() and value and 0.3 < value.value < 200
    return not alone and all(re.fullmatch(r"-?\d\d?|\(\d+\)", cell) for cell in cells)


def stray_rows(beside: list[Row], edge: Row, age_columns: list[int], leading: bool) -> list[Row]:
    """The rows, going outwards from a table's edge, that look like it but have no readable age."""
    columns = [c for c, cell in enumerate(edge.cells) if c not in age_columns and number_in(cell)]
    columns = [c for c in columns if c > age_columns[0]] or columns
    found: list[Row] = []
    for row in beside:
        label = row.cell(age_columns[0])
        cells = [row.cell(c) for c in columns if not is_missing(row.cell(c))]
        # Years, durations and column numbers are headings.
        heads = (
            leading
            and not label.startswith("#")
            and (
                all(YEAR.fullmatch(cell) for cell in cells)
                or _numbers_columns(cells, edge.cell(columns[0]))
                or all(cell.endswith("%") for cell in cells) != edge.cell(columns[0]).endswith("%")
            )
        )
        if not cells or heads or not all(map(number_in, cells)):
            break
        # Formulas that were filled down too far leave zeros, but one zero may close a full table.
        age = age_in(edge.cell(age_columns[0]))
        closes = len(beside) == 1 and age and age.years >= 100
        if not (leading or closes or any(n.value for n in map(number_in, cells) if n)):
            break
        is_header = names_age(label) and not any(
            names_age(other.cell(age_columns[0])) for other in beside[len(found) + 1 :][:2]
        )
        if (leading and is_header) or names_assumption(label):
            break
        found.append(row)
    return found


def is_summary(row: Row) -> bool:
    return bool(_SUMMARY.match(next(filter(None, row.cells), "")))


def tidied(rows: list[Row]) -> list[Row]:
    """Rows of text without their links, and with a "per 1,000" that its comma split made whole."""
    kept = []
    for row in rows:
        cells: list[str] = []
        for cell in row.cells:
            if cells and cells[-1][-1:].isdigit() and re.match(r"000\b", cell):
                cells[-1] += f",{cell}"
            else:
                cells.append("" if len(cell) > 6 and is_link(cell) else cell)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append(Row(row.number, cells))
    return kept


def title_lines(captions: list[Row]) -> list[str]:
    lines = []
    for row in captions:
        first, *rest = filter(None, row.cells)
        if not first.startswith("sep=") and not is_assumption(row):
            lines.append(f"{first} {rest[0]}" if rest and first.endswith(":") else first)
    return lines


def line_texts(rows: list[Row]) -> list[str]:
    return [" ".join(filter(None, row.cells[:20])) for row in rows if not is_assumption(row)]
