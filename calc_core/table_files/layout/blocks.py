"""Find the tables on a sheet: the runs of ages, and the columns and text that go with each."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..limits import refuse
from ..meaning.heading_words import kind_of, names_age
from .age_columns import find_age_columns
from .cells import Row, age_in
from .heading_rows import check_width, column_headings, header_rows, realign_header
from .margins import line_texts, stray_rows, tidied, title_lines
from .side_tables import side_columns
from .stacks import first_cells, groups, label_columns

NO_AGES_REMEDY = 'add the ages in a column headed "Age", or give the first age.'


@dataclass
class Block:
    """One run of ages, with the columns beside it."""

    age_column: int
    rows: list[Row]
    # For each column of values, its heading cells from top to bottom.
    headings: dict[int, list[str]]
    # What tells this block from others on the sheet, such as its year.
    labels: list[str]
    # The lines of text above it.
    context: list[str]
    age_is_named: bool
    is_stacked: bool
    sheet: str = ""
    # Every line of text that may state a unit: titles in full, footnotes and the sheet's name.
    surroundings: list[str] = field(default_factory=list)
    # Rows at either end that have figures, but no age that could be read.
    strays: list[Row] = field(default_factory=list)
    # Columns beside it that have labels of their own, and do not go by its ages.
    aside: list[int] = field(default_factory=list)


@dataclass
class _Section:
    above: list[Row]
    rows: list[Row] = field(default_factory=list)
    below: list[Row] = field(default_factory=list)


def _sections(rows: list[Row], age_columns: list[int]) -> list[_Section]:
    """Runs of data rows, each with the text above it. Text does not end a run whose ages go on."""
    sections: list[_Section] = []
    above: list[Row] = []
    previous = -1
    ends = {*age_columns}
    for row in rows:
        age = next(
            filter(None, (age_in(cell) for c, cell in enumerate(row.cells) if c in ends)), None
        )
        if age is None or (
            len(row.cells) == 1 and not row.cells[0][-1].isdigit() and age.years != previous + 1
        ):
            above.append(row)
            continue
        if sections and age.years <= previous:
            sections[-1].below = above
        if not sections or (above and age.years <= previous):
            sections.append(_Section(above))
        sections[-1].rows.append(row)
        above, previous = [], age.years
    if sections:
        sections[-1].below = above
    return sections


def find_blocks(rows: list[Row], split_by_commas: bool = False, sheet: str = "") -> Iterator[Block]:
    realign_header(rows)
    age_columns, age_is_named = find_age_columns(rows)
    if not age_columns:
        return
    sections = _sections(rows, age_columns)
    header: list[Row] = []
    title: list[str] = []
    general: list[str] = []
    for section in sections:
        leading = stray_rows(section.above[::-1], section.rows[0], age_columns, leading=True)
        trailing = stray_rows(section.below, section.rows[-1], age_columns, leading=False)
        above = tidied(section.above[: len(section.above) - len(leading)])
        own_header, captions = header_rows(above)
        header = own_header or header
        lines = title_lines(captions)
        if section is sections[0]:
            general = [sheet, *line_texts(captions[:20] + sections[-1].below[:10])]
        # A unit may also stand over the ages, where no column's heading takes it up.
        corner = [
            row.cell(c)
            for row in header
            for c in range(age_columns[0] + 1)
            if not names_age(row.cell(c))
        ]
        surroundings = line_texts(captions[-20:]) + corner + general
        context = (
            lines
            if section is sections[0]
            else (title[:1] if len(title) > len(lines) else []) + lines
        )
        title = lines if section is sections[0] else title
        first = age_columns[0]
        if (
            not age_is_named
            and header
            and not header[-1].cell(first)
            and section.rows[0].cell(first) == "1"
            and any(kind_of(cell) != "unknown" for cell in header[-1].cells)
        ):
            raise refuse(
                "the first column has no heading and counts from 1, as row numbers do, so "
                f"there is no column of ages; {NO_AGES_REMEDY}"
            )
        if split_by_commas:
            check_width(section.rows, header)
        labels = label_columns(section.rows, header, age_columns)
        filled = list(first_cells(section.rows))
        aside = side_columns(section.rows, filled, age_columns)
        values = [column for column in filled if column not in {*labels, *age_columns, *aside}]
        width = max(len(row.cells) for row in header or section.rows)
        ends_with_ages = age_is_named and age_columns[-1] == width - 1
        ages_follow = ends_with_ages and values and values[0] < first and values[-1] < width
        for k, age_column in enumerate(age_columns):
            stop = age_columns[k + 1] if k + 1 < len(age_columns) else max(values, default=0) + 1
            start = age_column if k else 0
            if ages_follow:
                start, stop = age_columns[k - 1] if k else 0, age_column
            headings = column_headings(header, [c for c in values if start <= c < stop], start)
            # Left of the ages stand row numbers, unless a heading says otherwise.
            headings = {
                c: cells
                for c, cells in headings.items()
                if c > age_column
                or (ages_follow and cells)
                or kind_of(" ".join(cells)) != "unknown"
            }
            for label, group in groups(section.rows, age_column, labels):
                strays = [
                    row
                    for row in leading + trailing
                    if any(row.cell(c) for c in headings)
                    and all(
                        row.cell(c) in ("", group[0].cell(c), *label)
                        for c in labels
                        if c < age_column
                    )
                ]
                yield Block(
                    age_column,
                    group,
                    headings,
                    label,
                    context,
                    age_is_named,
                    len(sections) > 1,
                    sheet,
                    surroundings,
                    strays,
                    aside=sorted(aside),
                )
