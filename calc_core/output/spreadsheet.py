"""CSV that a spreadsheet opens as data."""

import csv
import io
from collections.abc import Iterable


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
