"""The rows that head a table, and the heading that they give each column."""

from ..limits import refuse
from ..meaning.heading_words import names_age
from .cells import Row, number_in
from .margins import is_assumption

_DEEPEST_HEADER = 6


def realign_header(rows: list[Row]) -> None:
    """R writes no heading over its row names, so the header is one cell short."""
    if len(rows) < 3 or any(map(number_in, rows[0].cells)) or len(rows[0].cells) < 2:
        return
    sample = rows[1:6]
    if all(
        row.cells[0] == str(k) and len(row.cells) == len(rows[0].cells) + 1
        for k, row in enumerate(sample, 1)
    ):
        rows[0].cells.insert(0, "")


def header_rows(above: list[Row]) -> tuple[list[Row], list[Row]]:
    """Divide the text above a section into its header and its captions."""
    header: list[Row] = []
    reached = 0
    for row in reversed(above[-20:]):
        if is_assumption(row):
            reached = row.number
            continue
        spans_columns = len(row.cells) > 1 and (sum(map(bool, row.cells)) > 1 or not row.cells[0])
        if header and (
            not spans_columns or row.number < reached - 1 or len(header) == _DEEPEST_HEADER
        ):
            break
        if spans_columns and not (len(row.cells) == 2 and row.cells[0].endswith(":")):
            header.insert(0, row)
            reached = row.number
    taken = {row.number for row in header}
    return header, [row for row in above if row.number not in taken]


def column_headings(header: list[Row], columns: list[int], start: int) -> dict[int, list[str]]:
    """A cell in an upper row is merged across the columns up to the next one."""
    headings: dict[int, list[str]] = {column: [] for column in columns}
    for row in header:
        carried = ""
        for column in range(start, max(columns, default=0) + 1):
            cell = " ".join(row.cell(column).split())
            if column in headings and (text := cell or ("" if row is header[-1] else carried)):
                headings[column].append(text)
            if cell and (column in headings or not names_age(cell)):
                carried = cell
    return headings


def _ends_with_row_numbers(rows: list[Row], width: int) -> bool:
    """A column past the header that counts from 1, unless it reads as 0,1 then 0,2 and so on."""
    counts = all(row.cells[width:] == [str(k)] for k, row in enumerate(rows, 1))
    return counts and len({row.cell(width - 1) for row in rows}) > 1


def check_width(rows: list[Row], header: list[Row]) -> None:
    width = max((len(row.cells) for row in header), default=0)
    for row in rows if header else ():
        if len(row.cells) > width and row.cells[width].isdigit() and row.cells[width - 1].isdigit():
            if _ends_with_row_numbers(rows, width):
                raise refuse(
                    "the last column has no heading and counts from 1, as row numbers do; "
                    'delete it, or head it "Row".'
                )
            raise refuse(
                f"row {row.number} has more cells than the header, as when a decimal comma or a "
                "thousands separator splits a number; save the file with semicolons or tabs."
            )
