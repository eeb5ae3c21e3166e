"""What one cell says: an age, a number, or nothing."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...mortality import OLDEST_AGE
from ...support.typed_numbers import Typed, read_number, tidy

MISSING = frozenset(
    (
        "",
        "na",
        "n/a",
        "#n/a",
        "n.a.",
        "nan",
        "null",
        "none",
        "-",
        "--",
        "–",
        "—",
        ".",
        "..",
        "...",
        "…",
        "x",
        "/",
        "*",
        ":",
    )
)
_LONGEST_CELL = 40

# Letters that did not survive a change of encoding show up as ? or U+FFFD.
_WORDS = r"(?:[^\W\d_]|[?\ufffd])+"
_AGE = re.compile(
    rf"(?:(?:age|alter|[aâ]ge|edad|et[aà]|y|y_ge|만|満) ?|[<>≥≤]=? ?|\[)?(?P<age>\d{{1,3}})(?:[.,]0+)?\]?"
    rf"(?: ?(?:to|bis(?: unter)?|à|a|[^\d\s.,:/+e]{{1,3}}) ?(?P<upper>\d{{1,3}}))?"
    rf"(?: ?\+)?(?: ?(?:&|{_WORDS}\.?)(?: (?:&|\+|{_WORDS}\.?)){{0,4}})?(?: ?[*+~～〜-])?"
)
_INFANT = re.compile(
    rf"(?:<|y_lt|under|less than|unter|moins d[e']|menos de) ?1(?: {_WORDS})?"
    r"|1 ?(?:세 ?미만|[歳歲岁](?:未[満滿]|以下))|до 1(?: года)?"
)


class Row(NamedTuple):
    """A row's cells, with its number as the reader's editor shows it."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Age(NamedTuple):
    years: int
    # How far a label such as 5–9 reaches past its first age.
    reach: int = 0


def age_in(cell: str) -> Age | None:
    if cell.isdigit():
        return _age_in(cell) if len(cell) <= 3 else None
    return _age_in(cell) if 0 < len(cell) <= _LONGEST_CELL else None


@lru_cache(maxsize=4096)
def _age_in(cell: str) -> Age | None:
    text = " ".join(unicodedata.normalize("NFC", cell).lower().split())
    if _INFANT.fullmatch(text):
        return Age(0)
    # NumPy saves the age 60 as 6.0e+01.
    if "e" in text and (typed := read_number(text, large=False)):
        return (
            Age(int(typed.value))
            if typed.value.is_integer() and 0 <= typed.value <= OLDEST_AGE
            else None
        )
    match = _AGE.fullmatch(text)
    if not match or (years := int(match["age"])) > OLDEST_AGE:
        return None
    return Age(years, int(match["upper"]) - years if match["upper"] else 0)


def is_missing(cell: str) -> bool:
    return cell.lower() in MISSING


def number_in(cell: str) -> Typed | None:
    if len(cell) > _LONGEST_CELL:
        return None
    text = (cell.lower() if cell.isascii() else tidy(cell)).lstrip("'")
    divisor = {"%": 100, "‰": 1000}.get(text[-1:], 1)
    typed = read_number(text[:-1].strip() if divisor > 1 else text, large=True)
    if typed and divisor > 1:
        return Typed(shifted(typed.as_decimal, divisor))
    return typed


def shifted(value: float, divisor: float) -> float:
    """The quotient, without the stray last digit that binary division leaves."""
    return float(f"{value / divisor:.15g}") if divisor != 1 else value


def numbers_in(cells: Sequence[str], counts: bool) -> list[float | None]:
    """A column's numbers. A mark as in 99,662 is read as the column's other cells use it.

    Where they do not settle it, it groups thousands in a column of `counts`, and is otherwise a
    decimal mark.
    """
    typed = [number_in(cell) for cell in cells]
    cells = [cell if cell.isascii() else tidy(cell) for cell in cells]
    decimal_marks = {
        max(".,", key=cell.rfind)
        for cell, number in zip(cells, typed, strict=True)
        if number
        and number.alternative is None
        and ("." in cell or "," in cell)
        and cell.count(max(".,", key=cell.rfind)) == 1
    }

    def value(cell: str, number: Typed | None) -> float | None:
        if number is None or number.alternative is None:
            return number.value if number else None
        is_decimal = any(mark in cell for mark in decimal_marks) if decimal_marks else not counts
        return (min if is_decimal else max)(number.value, number.alternative, key=abs)

    return [value(cell, number) for cell, number in zip(cells, typed, strict=True)]
