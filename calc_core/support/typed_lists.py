"""The shapes of a typed list: a repeated value, and rows that start with their year."""

import re
from itertools import pairwise
from typing import NamedTuple

from ..errors import InputError, quoted
from .typed_numbers import read_number, tidy

REPEAT_MARK = re.compile(r"[\d%)s] *(?:for|[x×*]) *[-−(.\d]|years? +(?:at|of) ", re.IGNORECASE)
_YEARS = r" ?(?:years?|yrs?|y)"
_NAMED_COUNT = (
    re.compile(rf"(?P<value>.+?) ?for ?(?P<count>.+?)(?:{_YEARS})?"),
    re.compile(rf"(?P<value>.+?) ?[x×*] ?(?P<count>.+?){_YEARS}"),
    re.compile(rf"(?P<count>.+?){_YEARS} ?(?:at|of|[x×*]) ?(?P<value>.+)"),
)
_PRODUCT = re.compile(r"([-+(.\d][^a-z]*?) ?[x×*] ?([-+(.\d][^a-z]*)")
_COUNT = re.compile(r"[1-9]\d{0,5}", re.ASCII)
# A no-break space is no separator: it is how a spreadsheet groups thousands.
_ROW = re.compile(
    r' *(?:year *)?"?(\d{1,4})"?(?: *[\t;:=|,][ \t]*|[.)]? +)"?([^\t;"]+?)"?[ \t;,]*',
    re.ASCII | re.IGNORECASE,
)
# No number starts so, but the 000 of 1,000 and the 05 of 1,05 do.
PART_OF_A_NUMBER = re.compile(r"0\d", re.ASCII)
_FIRST_CALENDAR_YEAR = 1900


class Run(NamedTuple):
    text: str
    years: int = 1


def run_in(field: str, cell: str) -> Run:
    """A value and the years that it lasts. Which number is the count is never guessed."""
    text = tidy(cell)
    if not REPEAT_MARK.search(text):
        return Run(cell)
    for form in _NAMED_COUNT:
        if match := form.fullmatch(text):
            runs = [(match["value"], match["count"])]
            break
    else:
        if not (match := _PRODUCT.fullmatch(text)):
            return Run(cell)
        runs = [(match[1], match[2]), (match[2], match[1])]
    possible = [Run(value, int(count)) for value, count in runs if _COUNT.fullmatch(count)]
    if len(set(possible)) == 1:
        return possible[0]
    if possible:
        ways = " or ".join(f'"{run.text} for {run.years} years"' for run in possible)
        problem = f"does not say which number is the years; enter {ways}"
    else:
        problem = 'needs a whole number of years and then ;, as in "5 for 20 years; 3"'
    raise InputError(field, f"{quoted(cell.strip())} {problem}.")


def _is_one_number(row: str) -> bool:
    return "\t" not in row and bool(read_number(tidy(row).removesuffix("%").strip(), large=False))


def beside_years(field: str, text: str) -> tuple[list[str], str]:
    """The values, if each row is a year and its value, and a note on how the rows were taken."""
    pasted = "\n" in text
    rows = [row.strip(" ").rstrip("\t") for row in text.split("\n" if pasted else ";")]
    if pasted and rows[0][:1].isalpha() and not re.search(r"\d", rows[0]):
        del rows[0]
    found = [match for row in rows if (match := _ROW.fullmatch(row))]
    if len(found) < max(2, len(rows)) or REPEAT_MARK.search(text):
        return [], ""
    years, values = [int(match[1]) for match in found], [match[2] for match in found]
    if any(PART_OF_A_NUMBER.match(value) or value == "%" for value in values):
        return [], ""
    starts = years[0] in (0, 1) or years[0] >= _FIRST_CALENDAR_YEAR
    in_order = starts and all(later == year + 1 for year, later in pairwise(years))
    note = f"The first column is read as the years, with {years[0]} as year 1."
    if years[0] == 1:
        note = "The first column is read as the years."
    if all(_is_one_number(row.removesuffix(";")) for row in rows):
        spaced = all(row[len(match[1])] == " " for row, match in zip(rows, found, strict=True))
        if spaced and pasted and in_order:
            return values, f"{note} If the spaces group thousands, remove them."
        rising = years[0] == 1 and all(year < later for year, later in pairwise(years))
        if pasted and (rising if spaced else in_order and years[0]):
            raise InputError(
                field,
                f"{quoted(rows[0])} may be one number, or a year and its value; put ; after each "
                "year, or give the values alone on one line with ; between them.",
            )
        return [], f"The space in {rows[0]} is read as grouping thousands." * spaced
    if in_order:
        return values, note
    if not pasted and any(map(_is_one_number, rows)):
        return [], ""
    if any(mark in text for mark in "\t;:=|") or not any(map(_is_one_number, rows)):
        raise InputError(
            field,
            "this has several columns, and the first is not the years 1, 2, 3 in order; give "
            'every year, or the values alone, as in "5 for 20 years; 3".',
        )
    return [], ""
