"""Eurostat's layout, in which the first cell of each line packs the labels and the age."""

import re

from ..layout.cells import Row, age_in
from ..meaning.heading_words import names_age

_HEADER = re.compile(r'\s*"?(?P<labels>\w+(?:,\w+)+)(?:\\\w+)?"? *(?P<separator>[\t;])')
# Letters after a figure mark it as estimated, provisional and so on. A colon is a missing figure.
_FLAGGED = re.compile(r"(:|[\d.,]+) ?[a-z]{1,4}")
# The codes do not say what they are: DEATHRATE is the central rate.
_SYMBOLS = {
    "PROBDEATH": "qx",
    "PROBSURV": "px",
    "SURVIVORS": "lx",
    "NUMBERDYING": "dx",
    "DEATHRATE": "mx",
    "LIFEXP": "ex",
    "PYLIVED": "person-years",
    "TOTPYLIVED": "Tx",
}


def packed_separator(text: str) -> str | None:
    """What divides the cells, if the text is in this layout."""
    header = _HEADER.match(text[:500])
    if header and any(map(names_age, header["labels"].split(","))):
        return header["separator"]
    return None


def _unflagged(cell: str) -> str:
    return flagged[1] if (flagged := _FLAGGED.fullmatch(cell)) else cell


def unpacked(rows: list[Row]) -> list[Row]:
    """The rows with a cell for each label, less the totals over ages that have their own rows."""
    header, *body = (row for row in rows if row.cells)
    names = header.cells[0].partition("\\")[0].split(",")
    at = next((k for k, name in enumerate(names) if names_age(name)), 0)
    keys = {row.cells[0] for row in body}

    def age_last(labels: list[str]) -> list[str]:
        # Only labels to the left of the ages name a table when they never change.
        return [*labels[:at], *labels[at + 1 :], labels[at]]

    kept = [Row(header.number, age_last(names) + header.cells[1:])]
    for row in body:
        labels = row.cells[0].split(",")
        if len(labels) != len(names):
            kept.append(row)
            continue
        is_total = labels[at] in ("TOTAL", "UNK") or (
            age_in(labels[at])
            and "Y_GE" in labels[at]
            and row.cells[0].replace("Y_GE", "Y") in keys
        )
        if not is_total:
            labels = [f"{code} ({_SYMBOLS[code]})" if code in _SYMBOLS else code for code in labels]
            kept.append(Row(row.number, [*age_last(labels), *map(_unflagged, row.cells[1:])]))
    return kept
