"""What a page may call. No computed figure is typed into a page: it comes from here."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from calc_core.calculators import calculator
from calc_core.calculators.common.report import Cell, Report, Style
from calc_core.output.numbers import formatter, typeset

from ..independent.loans import TableFits
from .calculator_page import calculator_html, timeline_mirror


@cache
def report(id: str, **inputs: object) -> Report:
    return calculator(id).run(**inputs)


def value(id: str, figure: str, **inputs: object) -> float:
    """A calculator's headline figure, for its defaults changed by `inputs`."""
    return report(id, **inputs).figures()[figure].value


def rows(id: str, table: str, **inputs: object) -> Sequence[Sequence[Cell]]:
    return report(id, **inputs).tables()[table].rows


def _shown_as(kind: str) -> Callable[[float, int], str]:
    return lambda number, digits: typeset(formatter(Style(kind, digits), None)(number))


VALUES: dict[str, Any] = {"value": value, "rows": rows, "medved_fits": TableFits}
BLOCKS: dict[str, Callable[..., str]] = {"calculator": calculator_html, "timeline": timeline_mirror}
FILTERS = {kind: _shown_as(kind) for kind in ("fixed", "percent", "scientific", "significant")}
