"""Numbers as the reader sees them."""

from collections.abc import Callable, Sequence
from itertools import repeat

from ..calculators.common.report import Cell, Style, Table


def _spec(style: Style, decimals: int | None, grouped: bool = True) -> str:
    digits = style.digits if decimals is None else decimals
    comma = "," if grouped else ""
    return {
        "text": "z.6g",
        "exact": "z.7g",
        "fixed": f"z{comma}.{digits}f",
        "percent": f"z{comma}.{digits}%",
        "scientific": f"z.{style.digits}e",
        "significant": f"z#.{style.digits}g" if decimals is None else f"z{comma}.{decimals}f",
    }[style.kind]


def formatter(style: Style, decimals: int | None, grouped: bool = True) -> Callable[[Cell], str]:
    """A function from a cell to its text, with an ASCII minus. Zero never has a sign."""
    spec = _spec(style, decimals, grouped)
    bare_zero = style.kind in ("scientific", "significant")

    def text(cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return cell or ""
        return "0" if bare_zero and not cell else format(cell, spec).removesuffix(".")

    return text


_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def typeset(number: str) -> str:
    """A formatted number with a true minus sign and a raised exponent."""
    if "e" not in number:
        return number.replace("-", "−")
    mantissa, _, exponent = number.partition("e")
    return f"{typeset(mantissa)} × 10{str(int(exponent)).translate(_RAISED)}"


def as_tex(number: str) -> str:
    mantissa, _, exponent = number.replace(",", r"\,").replace("%", r"\%").partition("e")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa


def cell_texts(
    table: Table,
    decimals: int | None,
    number: Callable[[str], str] = str,
    words: Callable[[str], str] = str,
    grouped: bool = True,
) -> list[list[str]]:
    """Every cell as text. `number` finishes a formatted number, and `words` escapes a string."""

    def texts(style: Style, cells: Sequence[Cell]) -> list[str]:
        if style.kind in ("exact", "fixed", "percent") and set(map(type, cells)) <= {int, float}:
            # Most columns are plain numbers, which need no look at each cell.
            return list(map(number, map(format, cells, repeat(_spec(style, decimals, grouped)))))
        show = formatter(style, decimals, grouped)
        return [words(cell) if isinstance(cell, str) else number(show(cell)) for cell in cells]

    if not table.rows:
        return []
    columns = zip(table.columns, zip(*table.rows, strict=True), strict=True)
    return list(
        map(list, zip(*(texts(column.style, cells) for column, cells in columns), strict=True))
    )
