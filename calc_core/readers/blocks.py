"""The life tables in one block: which columns to use, and how."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from ..errors import InputError
from ..mortality import LifeTable, rates_from_survivors
from .cells import numbers_in
from .columns import (
    check_ages,
    checked_rates,
    checked_survivors,
    letter,
    read_series,
)
from .headings import Kind, folded, group_words, has_symbol, kind_of, scale_of
from .layout import Block
from .limits import refuse
from .selection import select_table

SCALE_REFUSAL = (
    "this is a mortality improvement scale, not a life table; bring the table of death rates "
    "that it applies to."
)
_CENTRAL_REFUSAL = (
    "these are central death rates m, not probabilities q; use the life table's q column, or add "
    "one with q = m/(1 + m/2)."
)
_OTHER_TITLE = re.compile(
    r"\b(deaths|exposure.{0,8}|population size|life expectancy[a-z ]*|births) \((period|cohort|\d)|^population( by|$)"
)


@dataclass
class _Column:
    index: int
    kind: Kind
    heading: str
    # Whose rates they are, for pairing a q with its l.
    owner: str
    name: str
    inferred: bool = False

    def __str__(self) -> str:
        return f"column {letter(self.index)}" + (f" ({self.heading})" if self.heading else "")


def _described(index: int, cells: list[str]) -> _Column:
    kinds = [kind_of(cell) for cell in cells]
    # A symbol is surer than words, and a lower row than a higher.
    known = [k for k, kind in enumerate(kinds) if kind != "unknown"]
    telling = max(known, key=lambda k: (has_symbol(cells[k]), k), default=None)
    if telling is None:
        return _Column(index, "unknown", " ".join(cells), "", ", ".join(cells))
    # Words over a symbol say what it means: "Person-years" over "Lx".
    kind = kinds[telling]
    if kind == "L" and telling and kinds[telling - 1] in ("l", "other"):
        kind = kinds[telling - 1]
    others = [
        cell
        for cell, its in zip(cells, kinds, strict=True)
        if its == "unknown" and scale_of(cell) == 1
    ]
    above = [cell for cell in others if cells.index(cell) < telling or group_words(cell)]
    own = group_words(cells[telling])
    name = ", ".join(above[-2:] + [cells[telling]] * bool(own))
    return _Column(index, kind, " ".join(cells[telling:]), " ".join([*above, own]), name)


def _present(block: Block, column: _Column, counts: bool) -> list[float]:
    cells = [row.cell(column.index) for row in block.rows]
    return [number for number in numbers_in(cells, counts) if number is not None]


def _distance(rates: list[float], others: list[float]) -> float:
    """The typical relative difference between two columns of rates."""
    gaps = sorted(
        abs(a - b) / max(a, b) for a, b in zip(rates, others, strict=False) if max(a, b) > 0
    )
    return gaps[len(gaps) // 2] if gaps else 1.0


def _mostly(pairs: Iterator[bool]) -> bool:
    found = list(pairs)
    return sum(found) >= 0.7 * len(found) > 0


def _infer(block: Block, columns: list[_Column], last_age: int) -> list[_Column]:
    """Tell q from l by the numbers, where no heading does."""
    context = folded(" ".join(block.context[:4]))
    if re.search(r"improvement|projection scale|\bscale (mp|aa|bb|g)", context):
        raise refuse(SCALE_REFUSAL)
    if re.search(r"central|death rates \((period|cohort)|\bm ?\(?x\b", context):
        raise refuse(_CENTRAL_REFUSAL)
    if _OTHER_TITLE.search(context):
        return []
    rates: dict[int, list[float]] = {}
    alive: dict[int, list[float]] = {}
    values = {column.index: _present(block, column, counts=False) for column in columns}
    if sum(-0.2 < value < 0 for found in values.values() for value in found) > 2:
        raise refuse(SCALE_REFUSAL)
    for column in columns:
        found, counts = values[column.index], _present(block, column, counts=True)
        if len(set(found)) < 2:
            continue
        scale = max(
            scale_of(column.heading), scale_of(" ".join(block.context)) if max(found) > 1 else 1
        )
        radix = counts[0] >= 1000 or counts[0] in (1, 100)
        if radix and _mostly(b <= a for a, b in pairwise(counts)):
            alive[column.index], column.kind = counts, "l"
        elif _mostly(0 <= value <= scale for value in found) or _mostly(
            b >= a for a, b in pairwise(found)
        ):
            # Death rates climb in old age. Improvement rates, and chances of survival, do not.
            adult = found[-50:]
            if last_age < 70 or len(found) < 20 or max(adult[-10:]) > 1.5 * min(adult[:10]):
                rates[column.index], column.kind = [value / scale for value in found], "q"
            elif len(columns) <= 3 and max(found) < 0.1:
                raise refuse(
                    "the rates do not rise with age, as in an improvement scale; if they are "
                    "death rates, head the column qx."
                )
    keep = _one_per_life(rates, alive)
    for column in columns:
        column.inferred, column.owner = True, str(column.index)
    return [column for column in columns if column.index in keep]


def _one_per_life(rates: dict[int, list[float]], alive: dict[int, list[float]]) -> set[int]:
    """In a full table without headings, keep the q that its l confirms, and drop m, L and T."""
    confirmed = set()
    for index, counts in alive.items():
        implied = rates_from_survivors(counts)
        near = [
            k
            for k in range(index - 4, index + 5)
            if k in rates and _distance(rates[k], implied) < 0.02
        ]
        if near and f"{counts[0]:.0f}".rstrip("0") == "1":
            confirmed.add(
                min(
                    near,
                    key=lambda k: sum(
                        abs(a - b) for a, b in zip(rates[k], implied[:100], strict=False)
                    ),
                )
            )
    if confirmed:
        return confirmed
    central = {
        k
        for k in rates
        for other in (k - 1, k + 1)
        if other in rates
        and _distance([m / (1 + abs(m) / 2) for m in rates[k][-30:]], rates[other][-30:])
        < _distance(rates[k][-30:], rates[other][-30:]) / 10
    }
    return {
        k for k in rates if k not in central and (not alive or max(rates[k]) <= 1)
    } | alive.keys()


def _from_survivors(block: Block, column: _Column, first_age: int) -> LifeTable:
    series = read_series(block, column.index, first_age, counts=True)
    if series.values[:1] in ([1], [100]):
        series = read_series(block, column.index, first_age, counts=False)
    rates = rates_from_survivors(checked_survivors(series, column.index))
    notes = [f"Rates worked out from the survivors l in {column}."]
    if column.kind == "L":
        if series.first_age == 0 and f"{series.values[0]:.0f}".rstrip("0") != "1":
            raise refuse(
                f"{column} does not start from a round number, so it seems to hold person-years L, not "
                "survivors l; use the lx or qx column, or head it lx if it is survivors."
            )
        notes.append(
            "A capital L often means person-years, but there is no other column of survivors."
        )
    return LifeTable(tuple(rates), series.first_age, "", notes=tuple(notes))


def _compared(
    block: Block, survivors: _Column, first_age: int, rates: dict[int, float]
) -> tuple[list[float], list[float]]:
    """The rates given, and those that the survivors imply, at the ages that have both."""
    alive = numbers_in([row.cell(survivors.index) for row in block.rows], counts=True)
    implied = {
        age: (now - later) / now
        for age, (now, later) in enumerate(pairwise(alive), first_age)
        if now and later is not None and age in rates
    }
    return [rates[age] for age in implied], list(implied.values())


def _rounded_too_far(given: list[float], implied: list[float]) -> bool:
    lost = sum(not rate and other > 0 for rate, other in zip(given, implied, strict=True))
    coarse = all(round(rate, 3) == rate for rate in given)
    return lost > 2 or (coarse and len(given) > 20 and 0.001 < _distance(given, implied) < 0.5)


def _from_rates(
    block: Block, column: _Column, survivors: _Column | None, first_age: int
) -> LifeTable:
    series = read_series(block, column.index, first_age, counts=False)
    if not series.values:
        raise refuse(f"{column} is empty; fill in its rates.")
    marked = any(row.cell(column.index).endswith(("%", "‰")) for row in block.rows)
    scale = 1 if marked else scale_of(" ".join(block.headings[column.index]))
    if scale == 1 and sum(value > 1 for value in series.values) > len(series.values) / 4:
        scale = scale_of(" ".join(block.context))
    if scale > 1000:
        series = read_series(block, column.index, first_age, counts=True)
    rates = checked_rates(series, column.index, scale)
    notes = [f"Rates q from {column}" + (f", divided by {scale:,}." if scale != 1 else ".")]
    vague = (
        column.kind == "q"
        and not column.inferred
        and not re.search(r"q|probab|wahrsch|kans", folded(column.heading))
    )
    if column.kind == "p":
        rates, notes = (
            [round(1 - p, 15) for p in rates],
            [f"Rates q worked out as 1 − p from {column}."],
        )
    elif vague:
        notes.append(
            "These were taken as probabilities q. If they are central rates m, convert them first."
        )
    if survivors:
        given, implied = _compared(
            block, survivors, first_age, dict(enumerate(rates, series.first_age))
        )
        central = vague and given and _distance(given[-20:], implied[-20:]) > 0.01
        if central or _rounded_too_far(given, implied):
            table = _from_survivors(block, survivors, first_age)
            fault = "may be central rates m" if central else "are rounded too far"
            note = f"The rates in {column} {fault} and contradict l, so they were not used."
            return replace(table, notes=(*table.notes, note))
        if given and _distance(given, implied) > 0.1:
            notes.append(f"They do not agree with the survivors in {survivors}. Check the file.")
    while len(rates) > 1 and not rates[-1] and 1 in rates:
        rates.pop()
    return LifeTable(tuple(rates), series.first_age, "", notes=tuple(notes))


def _pairs(columns: list[_Column]) -> list[tuple[_Column, _Column | None]]:
    """The column to read for each life, with its column of survivors if it has both."""
    lives: dict[tuple[str, int], dict[Kind, _Column]] = {}
    seen: Counter[tuple[str, Kind]] = Counter()
    for column in columns:
        lives.setdefault((column.owner, seen[column.owner, column.kind]), {})[column.kind] = column
        seen[column.owner, column.kind] += 1
    pairs: list[tuple[_Column, _Column | None]] = []
    for (_, repeat), found in lives.items():
        if rates := found.get("q"):
            pairs.append((rates, found.get("l") or found.get("L")))
        elif other := found.get("l") or found.get("p"):
            pairs.append((other, None))
        elif "L" in found and not (repeat and seen.keys() - {(found["L"].owner, "L")}):
            pairs.append((found["L"], None))
    return pairs


def block_tables(block: Block) -> Iterator[tuple[str, LifeTable | InputError]]:
    """Each table in the block with its column's name, or the reason that it cannot be read."""
    first_age = check_ages(block)
    if table := select_table(block, first_age):
        yield "", table
        return
    columns = [_described(index, cells) for index, cells in block.headings.items()]
    # In a long file, a label on each row may say what the one column of values holds.
    measure = next(
        (label for label in block.labels if len(label) > 1 and kind_of(label) != "unknown"), ""
    )
    if measure and all(column.kind == "unknown" for column in columns):
        columns = [_described(column.index, [column.heading, measure]) for column in columns]
    pairs = _pairs(columns)
    if not pairs:
        if any(column.kind == "m" for column in columns):
            raise refuse(_CENTRAL_REFUSAL)
        if any("improvement" in column.heading.lower() for column in columns):
            raise refuse(SCALE_REFUSAL)
        unknown = [column for column in columns if column.kind == "unknown"]
        pairs = _pairs(_infer(block, unknown, first_age + len(block.rows) - 1))
    names = Counter(column.name for column, _ in pairs)
    for column, survivors in pairs:
        name = (
            column.name
            if names[column.name] == 1
            else ", ".join(filter(None, [column.name, str(column)]))
        )
        try:
            counted = column.kind in ("l", "L")
            table = (
                _from_survivors(block, column, first_age)
                if counted
                else _from_rates(block, column, survivors, first_age)
            )
        except InputError as error:
            yield name, error
            continue
        if column.inferred:
            note = f"No heading says what {column} holds. It was taken as {column.kind} from its values."
            table = replace(table, notes=(*table.notes, note))
        yield name, table
