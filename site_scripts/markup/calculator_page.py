"""A calculator in a page: its form, and its default result."""

import re
from collections.abc import Container, Sequence

from calc_core.calculators import calculator
from calc_core.calculators.common.by_year import ByYear
from calc_core.calculators.common.fields import Field, Lines
from calc_core.calculators.common.report import Timeline
from calc_core.output.html import headline, report_html
from calc_core.output.timeline import timeline_html

from ..paths import DOCS
from .templates import render

# These groups stand last, in this order, and are folded until they are asked for.
FOLDED = (
    "Add a second life",
    "Add a benefit",
    "Vary the amounts",
    "Vary the inflation",
    "Vary the interest",
    "Add expenses",
    "Give the premium",
    "Show more results",
    "More options",
)
_SECONDARY_TO_A_SHEET = ("fractional", "decimals")


def _place(group: str) -> int:
    return FOLDED.index(group) if group in FOLDED else -1


def _lists_by_fold(fields: Sequence[Field]) -> dict[str, ByYear]:
    """The fields that start as one number, and move into a fold to become a list."""
    return {field.fold: field for field in fields if isinstance(field, ByYear) and field.fold}


def _grouped(fields: Sequence[Field], tucked: Container[str] = ()) -> dict[str, list[Field]]:
    """The fields by group. Those that are `tucked` leave their own group for the last fold."""
    groups: dict[str, list[Field]] = {}
    for field in fields:
        groups.setdefault(FOLDED[-1] if field.name in tucked else field.group, []).append(field)
    groups |= {fold: [] for fold in _lists_by_fold(fields) if fold not in groups}
    return {group: groups[group] for group in sorted(groups, key=_place)}


def _to_overtype(symbol: str) -> tuple[int, int]:
    """Where a palette's symbol has its age, or else its first number, or else its end."""
    found = re.search(r"(?<=[A-Za-z:\[_])\d+", symbol) or re.search(r"\d[\d.]*", symbol)
    return found.span() if found else (len(symbol), len(symbol))


def _sheet_parts(sheet: Lines) -> dict[str, object]:
    return {
        "sheet": sheet,
        "keys": [(key, _to_overtype(key.text)) for key in sheet.palette],
        "style": (DOCS / "assets" / "css" / "scratchpad.css").read_text(encoding="utf-8"),
    }


def calculator_html(id: str, prefixed: bool = False, brief: Sequence[str] = ()) -> str:
    """A calculator, ready for a page.

    A page's second calculator is `prefixed`: the address holds its inputs as <id>.<name>. With
    `brief`, only the fields named and the first section of the result are shown.
    """
    declared = calculator(id)
    inputs = declared.read({})
    report = declared.report(inputs)
    sheet = next((field for field in declared.fields if isinstance(field, Lines)), None)
    fields = [field for field in declared.fields if field is not sheet]
    groups = _grouped(fields, _SECONDARY_TO_A_SHEET if sheet else ())
    if brief:
        report = report.brief()
    return render(
        "scratchpad.html" if sheet else "calculator.html",
        calculator=declared,
        groups={"Inputs": [f for f in fields if f.name in brief]} if brief else groups,
        folded=FOLDED,
        lists_by_fold=_lists_by_fold(fields),
        lists=[field.name for field in fields if isinstance(field, ByYear)],
        inputs=inputs,
        result=report_html(declared, inputs, report),
        headline=headline(report, None),
        prefixed=prefixed,
        brief=bool(brief),
        **(_sheet_parts(sheet) if sheet else {}),
    )


def timeline_mirror(id: str) -> str:
    """A copy of a calculator's timeline for elsewhere on its page, with controls of its own."""
    declared = calculator(id)
    timeline = next(block for block in declared.run().blocks() if isinstance(block, Timeline))
    fields = {field.name: field for field in declared.fields}
    return render("timeline.html", id=id, figure=timeline_html(timeline), m=fields["m"])
