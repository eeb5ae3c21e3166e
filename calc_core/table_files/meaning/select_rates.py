"""Select rates, in either of the two ways that tables index them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...mortality import LifeTable, rates_from_survivors
from ..layout.blocks import Block
from ..limits import refuse
from ..overrides import Overrides
from ..provenance import in_columns
from .columns import checked_rates, checked_survivors, letter, read_series
from .heading_words import folded
from .units import Unit, column_unit

Cells = Mapping[int, Sequence[float | None]]

_BRACKET = re.compile(
    r"(?:1[ ,]?000 ?)?[ql] ?\{?\[[xy](?P<back> ?[-−] ?\d+)?\](?: ?\+ ?(?P<on>\d+))?\}?"
)
_DURATION = re.compile(
    r"(?:(?:durations?|dur\.?|policy year|year|t) ?=? ?)?(?P<years>\d{1,2})(?:\.0)?"
)
_ULTIMATE = re.compile(
    r"ult.*|(?:1[ ,]?000 ?)?[ql] ?[({]?[xy](?P<on> ?\+ ?\d+)?[)}]?|(?:durations? ?)?\d+ ?(?P<open>\+|and over)"
)


def select_rows(
    cells: Cells, by_attained_age: bool, ultimate_ages: range
) -> tuple[dict[int, tuple[float, ...]], list[str]]:
    """Each age at selection's rates, and notes on how they were found.

    An age is left out if its rates are incomplete, unless they stop with the table itself.
    """
    period = max(map(len, cells.values()))
    select = {}
    for age in cells:
        rates: list[float] = []
        for t in range(period):
            row = cells.get(age + t if by_attained_age else age, ())
            if t >= len(row) or (rate := row[t]) is None:
                break
            rates.append(rate)
        joins = len(rates) == period and age + period >= ultimate_ages.start
        if rates and (joins or 1 in rates or age + len(rates) >= ultimate_ages.stop):
            select[age] = tuple(rates)
    index = "attained age, as q[x−t]+t" if by_attained_age else "age at selection, as q[x]+t"
    notes = [f"A select period of {period} year{'s' * (period > 1)}, with rows by {index}."]
    if left_out := sorted(cells.keys() - select.keys()):
        notes.append(
            f"Selection at {', '.join(map(str, left_out))} is left out: its rates are incomplete."
        )
    if select and len(select) <= max(select) - min(select):
        notes.append(f"There are select rates only for issue at {', '.join(map(str, select))}.")
    return select, notes


class _Layout(NamedTuple):
    select: list[int]
    ultimate: int
    by_attained_age: bool
    # How far the ultimate column's age is ahead of its row's.
    lead: int


def _matching(block: Block, pattern: re.Pattern[str]) -> dict[int, re.Match[str]]:
    return {
        column: match
        for column, cells in block.headings.items()
        for cell in cells
        if (match := pattern.fullmatch(folded(cell)))
    }


def _select_layout(block: Block) -> _Layout | None:
    brackets = _matching(block, _BRACKET)
    durations = {column: int(match["on"] or 0) for column, match in brackets.items()} or {
        column: int(match["years"]) for column, match in _matching(block, _DURATION).items()
    }
    years = sorted(durations.values())
    if not brackets and (
        not years or years[0] > 1 or (len(years) == 1 and len(block.headings) > 2)
    ):
        return None
    ultimates = {c: match for c, match in _matching(block, _ULTIMATE).items() if c not in durations}
    if len(ultimates) != 1 or years != list(range(years[0], years[0] + len(years))):
        if not brackets and len(years) < 2:
            return None
        raise refuse(
            "this seems to be a select table, but its columns are not one run of durations with "
            'one column of ultimate rates; give just those, and head the last "Ultimate".'
        )
    ((last, ultimate),) = ultimates.items()
    attained = bool(ultimate["open"]) or not (ultimate["on"] or ultimate[0].startswith("ult"))
    # A bracket on a later duration is explicit, and outranks the ultimate column's style.
    if len(brackets) > 1:
        attained = any(match["back"] for match in brackets.values())
    ahead = not attained and (ultimate["on"] or ultimate["open"] or ultimate[0].startswith("ult"))
    return _Layout(
        sorted(durations, key=durations.__getitem__), last, attained, len(years) if ahead else 0
    )


def select_table(block: Block, first_age: int, overrides: Overrides) -> LifeTable | None:
    """The block as a select table, if its headings are those of one."""
    layout = _select_layout(block)
    if not layout:
        return None
    columns, last, attained, lead = layout
    if overrides.quantity in ("p", "d"):
        raise refuse("a select table is read from q or l; choose one of those, or a single column.")
    heading = block.headings[last][-1]
    counts = overrides.quantity == "l" or (
        not overrides.quantity
        and any(
            folded(cell).startswith(("l[", "l [", "l {")) for cell in block.headings[columns[0]]
        )
    )
    every = [read_series(block, column, first_age, counts) for column in (*columns, last)]
    unit = Unit(1)
    if not counts and every[-1].values:
        # One unit serves every column, and is often written over the first alone.
        shared = replace(block, headings={last: block.headings[last] + block.headings[columns[0]]})
        ultimate = every[-1]._replace(first_age=every[-1].first_age + lead)
        unit = column_unit(shared, last, ultimate, overrides.unit)
    scale = unit.scale
    by_age = [
        dict(
            enumerate(
                series.values if counts else checked_rates(series, column, scale), series.first_age
            )
        )
        for column, series in zip((*columns, last), every, strict=True)
    ]
    rates = (
        rates_from_survivors(checked_survivors(every[-1], last))
        if counts
        else list(by_age[-1].values())
    )

    def cell(age: int, t: int) -> float | None:
        if not counts:
            return by_age[t].get(age)
        next_row = age + 1 if attained else age if t + 1 < len(columns) else age + t + 1 - lead
        now, later = by_age[t].get(age), by_age[t + 1].get(next_row)
        return (now - later) / now if now and later is not None else None

    cells = {
        age: [cell(age, t) for t in range(len(columns))]
        for age in range(first_age, first_age + len(block.rows))
    }
    cells = {age: row for age, row in cells.items() if any(rate is not None for rate in row)}
    if not cells or not rates:
        return None
    start = every[-1].first_age + lead
    select, notes = select_rows(cells, attained, range(start, start + len(rates)))
    notes.append(f"Ultimate rates from column {letter(last)} ({heading}), starting at age {start}.")
    if scale != 1:
        notes.append(f"Rates were divided by {scale:,}.")
    if rest := sorted(block.headings.keys() - {*columns, last}):
        notes.append(f"Columns left out: {', '.join(map(letter, rest))}.")
    return LifeTable(
        tuple(rates),
        start,
        "",
        select=select,
        notes=(*notes, *unit.notes),
        reading_doubts=unit.doubts,
        cells=in_columns(*columns, last),
    )
