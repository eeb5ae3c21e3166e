"""CSV that a spreadsheet opens as data."""

import csv
import io
from collections.abc import Iterable

from ..calculators.common.report import Table
from .numbers import cell_texts


def inert(text: str) -> str:
    """Text that no spreadsheet will run as a formula, whichever separator it splits on."""
    pieces = " ".join(text.split()).split(";")
    return ";".join(
        f"'{piece}" if piece.lstrip(' "').startswith(("=", "+", "-", "@")) else piece
        for piece in pieces
    )


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    return file.getvalue()


# Without it, Excel reads UTF-8 in the local code page.
BYTE_ORDER_MARK = "\ufeff"


def table_rows(table: Table, decimals: int | None) -> list[list[str]]:
    head = [inert(column.label) for column in table.columns]
    return [head, *cell_texts(table, decimals, words=inert, grouped=False)]


def csv_table(table: Table, decimals: int | None, basis: str) -> str:
    return BYTE_ORDER_MARK + csv_text(
        [*table_rows(table, decimals), [], [inert(f"Basis: {basis}")]]
    )
