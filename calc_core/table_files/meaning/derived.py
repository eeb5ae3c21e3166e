"""Find the columns that were worked out from a table elsewhere in the file."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, islice, pairwise, permutations

from ...mortality import LifeTable
from .trust import BY_VALUES

# Logarithms by age, so that a radix is a constant and a discount is a straight line.
Curve = dict[int, float]

_FEWEST_AGES, _MOST_AGES = 5, 30
# Keeps a workbook of hundreds of tables quick. Working is seldom found in one.
_MOST_PAIRS = 600


def _standing(table: LifeTable) -> int:
    """2 for a plain heading, 1 for values alone, and 0 for a reading in doubt."""
    if table.reading_doubts:
        return 0
    return 1 if any(note.startswith(BY_VALUES) for note in table.notes) else 2


def _curve(values: Sequence[float], first_age: int) -> Curve:
    return {age: math.log(value) for age, value in enumerate(values, first_age) if value > 0}


def _alive(table: LifeTable) -> list[float]:
    return list(accumulate(table.rates, lambda alive, q: alive * (1 - q), initial=1.0))


def _as_written(table: LifeTable) -> list[Curve]:
    """The column itself, up to a factor, whether it was read as q, p or l."""
    columns = (table.rates, [1 - q for q in table.rates], _alive(table))
    return [_curve(values, table.first_age) for values in columns]


def _functions(table: LifeTable) -> list[Curve]:
    """Survivors, deaths, person-years, and person-years still to be lived."""
    alive = _alive(table)
    lived = [(now + later) / 2 for now, later in pairwise(alive)]
    deaths = [now - later for now, later in pairwise(alive)]
    to_come = list(accumulate(reversed(lived)))[::-1]
    return [_curve(values, table.first_age) for values in (alive, deaths, lived, to_come)]


def _spread(values: list[float], discounted: bool) -> float:
    slope = (values[-1] - values[0]) / (len(values) - 1) if discounted else 0
    level = [value - slope * k for k, value in enumerate(values)]
    return max(level) - min(level)


def _follows(
    column: Curve, function: Curve, alive: Curve, tolerance: float, discounted: bool = True
) -> bool:
    """Whether the column is a multiple of the function, perhaps discounted or a year out of step."""
    for shift in (0, 1, -1):
        ages = list(islice((x for x in column if x + shift in function and x in alive), _MOST_AGES))
        if len(ages) < _FEWEST_AGES:
            continue
        gaps, yardstick = [column[x] - function[x + shift] for x in ages], [alive[x] for x in ages]
        if any(_spread(gaps, v) < tolerance * _spread(yardstick, v) for v in {False, discounted}):
            return True
    return False


def _sources(tables: Sequence[LifeTable]) -> dict[int, int]:
    """For each table that only restates another, the position of that one."""
    standing = [_standing(table) for table in tables]
    sources = {level: [k for k, own in enumerate(standing) if own > level] for level in (0, 1, 2)}
    pairs = ((k, source) for k, own in enumerate(standing) for source in sources[own])
    found: dict[int, int] = {}
    for k, source in islice(pairs, _MOST_PAIRS):
        if k in found or tables[k].select:
            continue
        functions = _functions(tables[source])
        # Neighbouring generations differ by about 1 per cent, and are tables in their own right.
        tolerance = 0.003 if standing[k] else 0.03
        if any(
            _follows(column, function, functions[0], tolerance)
            for column in _as_written(tables[k])
            for function in functions
        ):
            found[k] = source
    # Deaths seen from entry pass for q under any heading, and no table is its own deaths.
    for k, source in islice(permutations(range(len(tables)), 2), _MOST_PAIRS):
        if not {k, source} & found.keys() and not tables[k].select:
            alive, deaths, *_ = _functions(tables[source])
            if _follows(_curve(tables[k].rates, tables[k].first_age), deaths, alive, 0.03, False):
                found[k] = source
    return found


def without_derived(tables: list[LifeTable]) -> dict[int, LifeTable]:
    """The tables that stand on their own, by position, each with a note of what was worked out from it."""
    sources = _sources(tables)
    kept = {}
    for k, table in enumerate(tables):
        if names := [tables[own].name for own, source in sources.items() if source == k]:
            note = f"Left out, as worked out from this table: {'; '.join(names[:6])}."
            table = replace(table, notes=(*table.notes, note))
        if k not in sources:
            kept[k] = table
    return kept
