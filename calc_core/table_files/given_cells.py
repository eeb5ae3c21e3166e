"""The blocks in the cells that a reader gives, whatever the layout rules make of the sheet."""

from contextlib import suppress
from dataclasses import replace
from itertools import dropwhile, pairwise, takewhile

from ..errors import InputError, quoted
from ..mortality import OLDEST_AGE
from .layout.blocks import Block, find_blocks
from .layout.cells import Row, age_in, is_missing, number_in
from .layout.heading_rows import column_headings, header_rows
from .layout.margins import line_texts, tidied, title_lines
from .limits import MOST_COLUMNS
from .meaning.heading_words import names_age
from .overrides import Overrides
from .provenance import Source
from .ranges import Area, areas_in, letter, written

Sheets = list[tuple[str, list[Row]]]


def chosen_sheet(sheets: Sheets, wanted: str | None) -> tuple[str, list[Row]]:
    """The sheet of that name. Only a file with one sheet may leave it unsaid."""
    filled = [sheet for sheet in sheets if sheet[1]] or sheets
    if not wanted and len(filled) == 1:
        return filled[0]
    for same in (str, lambda name: name.removesuffix(" (hidden)").strip().casefold()):
        for sheet in sheets:
            if wanted and same(sheet[0]) == same(wanted):
                return sheet
    if not any(name for name, _ in sheets):
        raise InputError("sheet", "this file has no named sheets; leave this unset.")
    names = ", ".join(quoted(name) for name, _ in filled[:20]) + ", …" * (len(filled) > 20)
    problem = f"there is no sheet {quoted(wanted)}" if wanted else "the file has several sheets"
    raise InputError("sheet", f"{problem}; choose from {names}.")


def _runs_across(ages: list[Area], values: list[Area]) -> bool:
    for area in ages:
        if area.top < area.bottom and area.left < area.right:
            raise InputError("ages", f"{area} is more than one row and column; give one or other.")
    areas = ages or values
    across = all(a.top == a.bottom for a in areas) and any(a.left < a.right for a in areas)
    if any(area.is_whole_column if across else area.is_whole_row for area in values):
        way = "along a row" if across else "down a column"
        raise InputError("values", f"these must run {way}, as the ages do; choose other cells.")
    if not across and any(area.left < area.right for area in ages):
        raise InputError("ages", "some run down and some across; give ranges that run one way.")
    return across


def _turned(rows: list[Row], last_row: int) -> Source:
    if last_row > MOST_COLUMNS:
        raise InputError(
            "values", f"ages can run across only in the first {MOST_COLUMNS:,} rows; move them up."
        )
    kept = {row.number: row for row in rows if row.number <= last_row}
    numbers, empty = range(1, last_row + 1), Row(0, [])
    width = max((len(row.cells) for row in kept.values()), default=0)
    columns = ([kept.get(n, empty).cell(c) for n in numbers] for c in range(width))
    return Source([Row(c, cells) for c, cells in enumerate(columns, 1) if any(cells)], numbers)


def _rows_in(rows: list[Row], areas: list[Area]) -> list[Row]:
    return [row for row in rows if any(a.top <= row.number <= a.bottom for a in areas)]


def _ages_beside(sheet: list[Row], rows: list[Row], columns: list[int]) -> int | None:
    """The nearest column that counts up in ones. One that is headed as ages comes first."""

    def counts_up(column: int) -> bool:
        ages = [age.years for row in rows if (age := age_in(row.cell(column)))]
        steps = sum(b == a + 1 for a, b in pairwise(ages))
        return 2 * len(ages) > len(rows) and 2 * steps >= len(ages) - 1

    above = [row for row in sheet if row.number < rows[0].number]
    order = [*range(columns[0] - 1, -1, -1), *range(columns[-1] + 1, len(rows[0].cells))]
    found = [column for column in order if counts_up(column)]
    named = [c for c in found if any(names_age(row.cell(c)) for row in above[:30] + above[-30:])]
    return next(iter(named or found), None)


def _described(block: Block, rows: list[Row], known: list[Block]) -> Block:
    """The block with its headings and titles: those that the rules found, or else the text above."""
    columns, first = list(block.headings), block.rows[0].number
    for other in known:
        if other.headings.keys() >= {*columns} and any(row.number == first for row in other.rows):
            return replace(
                other,
                age_column=block.age_column,
                rows=block.rows,
                headings={column: other.headings[column] for column in columns},
                age_is_named=block.age_is_named or other.age_is_named,
                strays=[],
            )

    def is_data(row: Row) -> bool:
        has_age = block.age_column >= len(row.cells) or age_in(row.cell(block.age_column))
        return bool(has_age and number_in(row.cell(columns[0])))

    upward = dropwhile(is_data, (row for row in reversed(rows) if row.number < first))
    above = list(takewhile(lambda row: not is_data(row), upward))[:30][::-1]
    header, captions = header_rows(tidied(above))
    if not header and captions and captions[-1].cell(columns[0]):
        header = [captions.pop()]
    return replace(
        block,
        headings=column_headings(header, columns, columns[0]),
        context=title_lines(captions),
        surroundings=[block.sheet, *line_texts(captions)],
    )


def _panel(
    source: Source, sheet: str, ages: list[Area], values: list[Area], first_age: int | None
) -> Block:
    def shown(areas: list[Area]) -> str:
        return written(area.turned() if source.turned_from else area for area in areas[:3])

    columns = sorted({column for area in values for column in area.columns})
    whole = values[0].is_whole_column
    rows = _rows_in(source.rows, ages if whole and ages else values)
    figures = [row for row in rows if any(number_in(row.cell(c)) for c in columns)]
    if not figures:
        raise InputError("values", f"there are no numbers in {shown(values)}; choose other cells.")
    # A range may take in its heading, and a whole column its titles and footnotes.
    last = figures[-1].number if whole else rows[-1].number
    rows = [
        row
        for row in rows
        if row.number <= last
        and (row.number >= figures[0].number or (ages and age_in(row.cell(ages[0].left))))
    ]
    headings: dict[int, list[str]] = {column: [] for column in columns}
    if first_age is not None:
        if first_age + rows[-1].number - rows[0].number > OLDEST_AGE:
            raise InputError("values", f"these run past age {OLDEST_AGE}; choose fewer cells.")
        width = max(columns[-1] + 1, *(len(row.cells) for row in source.rows))
        aged = [
            Row(row.number, [*map(row.cell, range(width)), str(age)])
            for row in rows
            for age in [first_age + row.number - rows[0].number]
        ]
        return Block(width, aged, headings, [], [], True, False, sheet)
    column = ages[0].left if ages else _ages_beside(source.rows, figures, columns)
    if column is None:
        raise InputError(
            "ages", f"none were found beside {shown(values)}; give their cells, or the first age."
        )
    if column in columns:
        raise InputError("values", f"{shown(values)} takes in the ages; give the values alone.")
    if whole or not ages:
        # A heading may be a number, such as a year.
        rows = list(dropwhile(lambda row: not age_in(row.cell(column)), rows)) or rows
    for row in rows:
        if not age_in(row.cell(column)) and not all(is_missing(row.cell(c)) for c in columns):
            cell = shown([Area(row.number, column, row.number, column)])
            held = f"holds {quoted(row.cell(column))}" if row.cell(column) else "is empty"
            raise InputError(
                "ages" if ages else "values",
                f"{cell} {held}, and an age is needed there; choose cells with an age for each value.",
            )
    rows = [row for row in rows if age_in(row.cell(column))]
    return Block(column, rows, headings, [], [], bool(ages), False, sheet)


def _paired(ages: list[Area], values: list[Area]) -> list[tuple[list[Area], list[Area]]] | None:
    """The ranges of each panel, or None if the ages and the values do not lie side by side."""
    each, rest = divmod(len(values), len(ages))
    if rest:
        return None
    panels: dict[tuple[int, ...], tuple[list[Area], list[Area]]] = {}
    for k, age in enumerate(ages):
        own = values[k * each : (k + 1) * each]
        spans = {(a.top, a.bottom) for a in (age, *own) if not a.is_whole_column}
        if len(spans) > 1:
            return None
        panel = panels.setdefault((age.left, *(c for a in own for c in a.columns)), ([], []))
        panel[0].append(age)
        panel[1].extend(own)
    return list(panels.values())


def given_blocks(sheet: str, rows: list[Row], chosen: Overrides) -> tuple[Source, list[Block]]:
    """A block for each panel of the given cells."""
    ages = areas_in(chosen.ages, "ages") if chosen.ages else []
    values = areas_in(chosen.values)
    source = Source(rows)
    if across := _runs_across(ages, values):
        source = _turned(rows, max(area.bottom for area in ages + values))
        ages, values = ([area.turned() for area in areas] for areas in (ages, values))
    panels = _paired(ages, values) if ages else [([], values)]
    if panels is None:
        raise InputError(
            "values",
            f"{quoted(chosen.values)} does not line up with the ages in {quoted(chosen.ages)}; "
            f"give ranges that start and end in the same {'columns' if across else 'rows'}.",
        )
    known: list[Block] = []
    with suppress(InputError):
        known = [] if across else list(find_blocks(rows, False, sheet))
    blocks = [
        _described(_panel(source, sheet, *panel, chosen.first_age), source.rows, known)
        for panel in panels
    ]
    if across:
        titles = [" ".join(row.cells) for row in rows[:30] if len(row.cells) <= 2]
        blocks = [replace(block, surroundings=block.surroundings + titles) for block in blocks]
    return source, blocks


def sole_column(block: Block) -> str | None:
    """One column is read as if it had been chosen by its letter. Several may be a select table."""
    return letter(next(iter(block.headings))) if len(block.headings) == 1 else None
