"""All the life tables on a set of sheets, each named and with notes on how it was read."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise, zip_longest
from typing import NamedTuple

from ..errors import InputError, quoted
from ..mortality import OLDEST_AGE, LifeTable
from . import progress
from .given_cells import chosen_sheet, given_blocks, sole_column
from .layout.age_columns import ages_across
from .layout.ageless import ageless_block
from .layout.blocks import NO_AGES_REMEDY, Block, find_blocks
from .layout.cells import Row, age_in
from .layout.margins import is_summary
from .limits import MOST_COLUMNS, refuse
from .meaning.columns import letter
from .meaning.derived import without_derived
from .meaning.heading_words import kind_of
from .meaning.names import caption, short, subtitle
from .meaning.rates import NO_TABLE, block_tables
from .overrides import NO_OVERRIDES, Overrides
from .provenance import Source, joined
from .reading import Reading, Unread

Sheets = list[tuple[str, list[Row]]]


class _Found(NamedTuple):
    titles: list[str]
    # What tells it from the sheet's other tables.
    parts: list[str]
    table: LifeTable | InputError


def _whence(block: Block, turned: bool, counted: bool) -> tuple[list[str], list[str]]:
    """Notes on where the ages came from, and doubts about the rows that were left out."""
    numbers = [row.number for row in block.rows]
    notes, doubts = [], []
    if counted:
        notes = [f"Ages counted from {block.rows[0].cells[-1]}, as you chose."]
        if gap := next((a + 1 for a, b in pairwise(numbers) if b > a + 1), None):
            doubts.append(f"Row {gap} is empty and was given no age. Check the ages after it.")
    elif turned:
        notes = ["The ages run across the sheet."]
    elif not block.age_is_named:
        notes = [
            f"No heading names column {letter(block.age_column)} as ages: check the first age."
        ]
    if block.aside and not turned:
        span = f"{letter(block.aside[0])} to {letter(block.aside[-1])}"
        notes.append(f"Figures in columns {span} have labels of their own, and are left out.")
    for row in block.strays[:5]:
        place = f"Column {letter(row.number - 1)}" if turned else f"Row {row.number}"
        said = f"{place} has figures but no age that could be read, and is left out."
        # A labelled row that stands apart from the table is a summary, and no lost age.
        near = set(numbers)
        apart = (
            not {row.number - 1, row.number + 1} & near and row.cell(block.age_column)[:1].isalpha()
        )
        (notes if apart or is_summary(row) else doubts).append(said)
    return notes, doubts


def _tables_in(
    blocks: list[Block],
    source: Source,
    overrides: Overrides,
    counted: bool = False,
) -> Iterator[_Found]:
    for block in progress.counted(blocks):
        parts = [caption(block.context, block.is_stacked), *block.labels[-4:]]
        notes, doubts = _whence(block, bool(source.turned_from), counted)
        chosen = overrides._replace(column=sole_column(block)) if overrides.values else overrides
        try:
            for name, table in block_tables(block, chosen):
                name = source.reworded(name)
                if isinstance(table, LifeTable):
                    table = source.placed(table, block, " ".join(parts), counted)
                yield _Found(
                    block.context,
                    [*parts, name],
                    replace(
                        table,
                        notes=(*notes, *table.notes),
                        reading_doubts=(*doubts, *table.reading_doubts),
                    )
                    if isinstance(table, LifeTable)
                    else source.fault(table),
                )
        except InputError as error:
            # A few numbered lines on a page of notes are not a faulty table.
            headed = any(
                kind_of(cell) != "unknown" for cells in block.headings.values() for cell in cells
            )
            sizeable = len(block.rows) > 5 or 2 * len(block.rows) >= len(source.rows)
            if headed or sizeable or overrides.values:
                yield _Found(block.context, parts, source.fault(error))


def _unfolded(found: Iterator[_Found]) -> list[_Found]:
    """Join up a table that was folded into panels to fit a page."""
    wholes: list[_Found] = []
    for entry in found:
        last, table = wholes[-1] if wholes else None, entry.table
        same = last and (last.titles[:1], last.parts) == (entry.titles[:1], entry.parts)
        before = last.table if last and same else None
        if (
            isinstance(before, LifeTable)
            and isinstance(table, LifeTable)
            and not (before.select or table.select)
            and table.first_age == before.last_age + 1
        ):
            whole = replace(
                before,
                rates=before.rates + table.rates,
                notes=before.notes + table.notes,
                reading_doubts=before.reading_doubts + table.reading_doubts,
                cells=joined(before.cells, table.cells),
            )
            wholes[-1] = wholes[-1]._replace(table=whole)
        else:
            wholes.append(entry)
    return wholes


def _turned(rows: list[Row]) -> Source:
    wide = [row for row in rows if len(row.cells) > 2]
    columns = zip_longest(*(row.cells for row in wide), fillvalue="")
    turned = [Row(number, list(cells)) for number, cells in enumerate(columns, 1) if any(cells)]
    return Source(turned, [row.number for row in wide])


def _turned_blocks(sheet: str, rows: list[Row]) -> list[Block]:
    """The blocks of a sheet whose ages run across it."""
    width, across = max((len(row.cells) for row in rows), default=0), ages_across(rows)
    if width > OLDEST_AGE + 10 or len(rows) >= (MOST_COLUMNS if across else width):
        return []
    if across:
        # The corner heads the labels below it. Once turned, it would head the ages.
        place, start = across
        number, cells = rows[place]
        corner = Row(number, [*cells[: start - 1], "Age", *cells[start:]])
        rows = [*rows[:place], corner, *rows[place + 1 :]]
    turned = _turned(rows).rows
    titles = [" ".join(row.cells) for row in rows if len(row.cells) <= 2]
    return [
        replace(block, surroundings=block.surroundings + titles)
        for block in find_blocks(turned, False, sheet)
    ]


def _has_table(found: list[_Found]) -> bool:
    return any(isinstance(entry.table, LifeTable) for entry in found)


def _from_first_age(
    sheet: str, rows: list[Row], split_by_commas: bool, overrides: Overrides, first_age: int
) -> list[_Found]:
    named: list[Block] = []
    with suppress(InputError):
        named = [block for block in find_blocks(rows, split_by_commas, sheet) if block.age_is_named]
    if not named:
        block = ageless_block(rows, first_age, split_by_commas, sheet)
        return list(_tables_in([block], Source(rows), overrides, counted=True)) if block else []
    own = age_in(named[0].rows[0].cell(named[0].age_column)) if named[0].rows else None
    if own and own.years != first_age:
        raise refuse(
            f"column {letter(named[0].age_column)} gives the ages, from {own.years}; leave out the "
            "first age, which is for a file with no column of ages."
        )
    return _unfolded(_tables_in(named, Source(rows), overrides))


def _sheet(
    sheet: str, rows: list[Row], split_by_commas: bool, overrides: Overrides
) -> list[_Found]:
    if overrides.values:
        source, given = given_blocks(sheet, rows, overrides)
        return _unfolded(_tables_in(given, source, overrides, overrides.first_age is not None))
    try:
        if overrides.first_age is not None:
            return _from_first_age(sheet, rows, split_by_commas, overrides, overrides.first_age)
        blocks = list(find_blocks(rows, split_by_commas, sheet))
        found = _unfolded(_tables_in(blocks, Source(rows), overrides))
        if _has_table(found):
            return found
        turned = _turned_blocks(sheet, rows)
        across = list(_tables_in(turned, _turned(rows), overrides)) if turned else []
        if _has_table(across) or (across and not blocks):
            return across
        if not blocks and not turned:
            ageless = ageless_block(rows, 0, False, sheet)
            if ageless and len(ageless.rows) > max(1, len(rows) // 2):
                raise refuse(f"there is no column of ages; {NO_AGES_REMEDY}")
        return found
    except InputError as error:
        return [_Found([], [], error)]


def distinct_names(tables: list[LifeTable]) -> list[LifeTable]:
    totals = Counter(table.name for table in tables)
    seen: Counter[str] = Counter()
    named = []
    for table in tables:
        seen[table.name] += 1
        named.append(
            replace(table, name=f"{table.name} ({seen[table.name]})")
            if totals[table.name] > 1
            else table
        )
    return named


def _nothing_found(sheets: Sheets, split_by_commas: bool, overrides: Overrides) -> str:
    if overrides.column and (columns := columns_offered(sheets, split_by_commas)):
        offered = ", ".join(f"{at} ({heading})" if heading else at for at, heading in columns[:12])
        return f"there is no column of values {quoted(overrides.column)}; choose from {offered}."
    return (
        "no life table was found; give a column of ages, and beside it a column headed qx (death "
        "rates) or lx (survivors)."
    )


def sheet_tables(
    sheets: Sheets,
    file_name: str,
    split_by_commas: bool = False,
    overrides: Overrides = NO_OVERRIDES,
) -> Reading:
    """A table that cannot be read is reported in the notes of the others, or raised if alone."""
    read, several = [], len(sheets) > 1
    if overrides.sheet or overrides.values:
        sheets = [chosen_sheet(sheets, overrides.sheet)]
    for done, (sheet, rows) in enumerate(sheets):
        with progress.stage(done / len(sheets), (done + 1) / len(sheets)):
            read.append((sheet, _sheet(sheet, rows, split_by_commas, overrides)))
    titled = [
        {line for entry in found for line in entry.titles} for _, found in read if _has_table(found)
    ]
    shared = set.intersection(*titled) if len(titled) > 1 else None
    tables: list[LifeTable] = []
    faults: list[Unread] = []
    for sheet, found in read:
        for titles, parts, table in found:
            title = next(iter(titles), file_name)
            shown = [
                title,
                subtitle(titles, sheet, shared),
                sheet if several else "",
                *parts,
            ]
            name = " · ".join(dict.fromkeys(filter(None, map(short, shown)))) or "Own table"
            if isinstance(table, InputError):
                where = f"on sheet {short(sheet)!r}, " * (len(sheets) > 1)
                faults.append(Unread(len(tables), name, where + table.problem))
            else:
                tables.append(replace(table, name=name))
    chosen = overrides.column or overrides.quantity
    kept = dict(enumerate(tables)) if chosen else without_derived(tables)
    tables = list(kept.values())
    if not tables:
        raise refuse(
            faults[0].problem if faults else _nothing_found(sheets, split_by_commas, overrides)
        )
    skipped = [f"Not read: {name}, as {problem}" for _, name, problem in faults[:3]]
    if len(faults) > 3:
        skipped.append(f"{len(faults) - 3} more could not be read.")
    noted = (
        [replace(table, notes=(*table.notes, *skipped)) for table in tables] if skipped else tables
    )
    # Columns that hold something else, such as a policy's working, are no lost table.
    lost = [fault for fault in faults if NO_TABLE not in fault.problem]
    unread = [f._replace(place=n + sum(k < f.place for k in kept)) for n, f in enumerate(lost)]
    return Reading(distinct_names(noted), unread)


def columns_offered(sheets: Sheets, split_by_commas: bool = False) -> list[tuple[str, str]]:
    """The letter and heading of each column that can be chosen, even in a file that is refused."""
    headings: dict[int, str] = {}
    for sheet, rows in sheets:
        blocks: list[Block] = []
        with suppress(InputError):
            blocks = list(find_blocks(rows, False, sheet)) or _turned_blocks(sheet, rows)
        blocks = [block for block in blocks if block.headings]
        with suppress(InputError):
            if not blocks and (ageless := ageless_block(rows, 0, split_by_commas, sheet)):
                blocks = [ageless]
        for block in blocks:
            for column, cells in block.headings.items():
                headings.setdefault(column, short(" ".join(cells), 60))
    return [(letter(column), headings[column]) for column in sorted(headings)]
