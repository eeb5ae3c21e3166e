"""Find the tables on a sheet: where the ages are, which rows belong together, and their headings."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from .cells import Row, age_in, is_missing, number_in
from .headings import kind_of, names_age, names_label
from .limits import refuse

_YEAR = re.compile(r"(18|19|20|21)\d\d")
_DEEPEST_HEADER = 6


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


@dataclass
class _Section:
    above: list[Row]
    rows: list[Row] = field(default_factory=list)


def _steps(ages: list[int]) -> int:
    """How often a column moves on as ages do, in a complete table or an abridged one."""
    return sum(
        abs(b - a) == 1 or (b - a in (5, 10) and b % 5 == 0) or (a, b) == (1, 5)
        for a, b in pairwise(ages)
    )


def _age_columns(rows: list[Row]) -> tuple[list[int], bool]:
    """The columns of ages, and whether a heading says so."""
    ages: dict[int, list[int]] = defaultdict(list)
    fractions: Counter[int] = Counter()
    named = set()
    for row in rows:
        for column, cell in enumerate(row.cells):
            if age := age_in(cell):
                ages[column].append(age.years)
            elif cell[:1].isdigit():
                fractions[column] += 1
            elif cell and column not in ages and names_age(cell):
                named.add(column)
    steps = {
        column: _steps(found)
        for column, found in ages.items()
        if len(found) > fractions[column] or column == 0
    }
    best = max(steps.values(), default=0)
    stepping = sorted(column for column, count in steps.items() if count >= max(1, best / 3))
    # "Age x + 2", beside a select table's ultimate rates, starts no table of its own.
    last = max((len(row.cells) for row in rows), default=0) - 1
    if by_name := [
        c for c in sorted(named & steps.keys()) if c in stepping or len(ages[c]) >= best / 3
    ]:
        return [c for c in by_name if c != last] or by_name[:1], True
    counters = [
        c
        for c, after in pairwise(stepping)
        if not any(
            fractions[k] and len(set(ages.get(k, ()))) != 1 and _varies(rows, k)
            for k in range(c + 1, after)
        )
    ]
    return [
        c for c in stepping if c not in counters and (c != last or len(stepping) == 1 or counters)
    ], False


def _varies(rows: list[Row], column: int) -> bool:
    return len({row.cell(column) for row in rows[:12]}) > min(len(rows), 12) / 2


def _realign_header(rows: list[Row]) -> None:
    """R writes no heading over its row names, so the header is one cell short."""
    if len(rows) < 3 or any(map(number_in, rows[0].cells)) or len(rows[0].cells) < 2:
        return
    sample = rows[1:6]
    if all(
        row.cells[0] == str(k) and len(row.cells) == len(rows[0].cells) + 1
        for k, row in enumerate(sample, 1)
    ):
        rows[0].cells.insert(0, "")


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
        if not sections or (above and age.years <= previous):
            sections.append(_Section(above))
        sections[-1].rows.append(row)
        above, previous = [], age.years
    return sections


def _header_rows(above: list[Row]) -> tuple[list[Row], list[Row]]:
    """Divide the text above a section into its header and its captions."""
    header: list[Row] = []
    for row in reversed(above[-20:]):
        spans_columns = len(row.cells) > 1 and (sum(map(bool, row.cells)) > 1 or not row.cells[0])
        if header and (
            not spans_columns or row.number < header[0].number - 1 or len(header) == _DEEPEST_HEADER
        ):
            break
        if spans_columns and not (len(row.cells) == 2 and row.cells[0].endswith(":")):
            header.insert(0, row)
    taken = {row.number for row in header}
    return header, [row for row in above if row.number not in taken]


def _headings(header: list[Row], columns: list[int], start: int) -> dict[int, list[str]]:
    """A cell in an upper row is merged across the columns up to the next one."""
    headings: dict[int, list[str]] = {column: [] for column in columns}
    for row in header:
        carried = ""
        for column in range(start, max(columns, default=0) + 1):
            cell = " ".join(row.cell(column).split())
            if column in headings and (text := cell or ("" if row is header[-1] else carried)):
                headings[column].append(text)
            if cell and (column in headings or not names_age(cell)):
                carried = cell
    return headings


def _label_columns(rows: list[Row], header: list[Row], age_columns: list[int]) -> list[int]:
    """Columns of words or years, which name a table rather than give its rates."""
    labels = []
    for column, sample in _first_cells(rows).items():
        heading = header[-1].cell(column) if header else ""
        if column in age_columns or kind_of(heading) in ("q", "l", "L", "p", "m"):
            continue
        worded = not any(map(number_in, sample))
        dated = all(_YEAR.fullmatch(cell) for cell in sample)
        if (
            worded
            or dated
            or names_label(heading)
            or (column < age_columns[0] and len(set(sample)) < len(sample) / 2)
        ):
            labels.append(column)
    return labels


def _first_cells(rows: list[Row]) -> dict[int, list[str]]:
    found: dict[int, list[str]] = defaultdict(list)
    for row in rows:
        for column, cell in enumerate(row.cells):
            if cell and len(found[column]) < 8 and not is_missing(cell):
                found[column].append(cell)
    return {column: cells for column, cells in sorted(found.items()) if cells}


def _groups(
    rows: list[Row], age_column: int, labels: list[int]
) -> Iterator[tuple[list[str], list[Row]]]:
    """Part stacked or interleaved tables by their labels, or else where the ages start again."""
    aged = [(age.years, row) for row in rows if (age := age_in(row.cell(age_column)))]
    distinct = len({age for age, _ in aged})
    keys: list[list[str]] = [[] for _ in aged]
    for column in labels:
        texts, carried = [], ""
        for _, row in aged:
            # A label left of the ages may be written only once, as a merged cell.
            carried = row.cell(column) or (carried if column < age_column else "")
            texts.append(carried)
        counts = Counter(texts)
        # A flag such as "estimated" is constant, or changes without the ages repeating.
        parts_tables = (
            len(counts) > 1
            and len(set(zip(texts, (age for age, _ in aged), strict=True))) > distinct
        )
        if (parts_tables and min(counts.values()) >= max(2, distinct // 3)) or (
            len(counts) == 1 and column < age_column
        ):
            for key, text in zip(keys, texts, strict=True):
                key.append(text)
    grouped: dict[tuple[str, ...], list[tuple[int, Row]]] = defaultdict(list)
    for key, entry in zip(keys, aged, strict=True):
        grouped[tuple(key)].append(entry)
    for label, entries in grouped.items():
        runs: list[list[tuple[int, Row]]] = [[]]
        for entry in entries:
            if len(runs[-1]) > 1 and entry[0] == runs[-1][0][0] != runs[-1][-1][0]:
                runs.append([])
            runs[-1].append(entry)
        for run in runs:
            yield list(label), [row for _, row in sorted(run, key=lambda entry: entry[0])]


def _check_width(rows: list[Row], header: list[Row]) -> None:
    width = max((len(row.cells) for row in header), default=0)
    for row in rows if header else ():
        if len(row.cells) > width and row.cells[width].isdigit() and row.cells[width - 1].isdigit():
            raise refuse(
                f"row {row.number} has more cells than the header, as when a decimal comma or a "
                "thousands separator splits a number; save the file with semicolons or tabs."
            )


def find_blocks(rows: list[Row], split_by_commas: bool = False) -> Iterator[Block]:
    _realign_header(rows)
    age_columns, age_is_named = _age_columns(rows)
    if not age_columns:
        return
    sections = _sections(rows, age_columns)
    header: list[Row] = []
    title: list[str] = []
    for section in sections:
        own_header, captions = _header_rows(section.above)
        header = own_header or header
        lines = [next(filter(None, row.cells)) for row in captions]
        lines = [line for line in lines if not line.startswith("sep=")]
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
                "the first column has no heading and counts from 1, as row numbers do; add "
                'the ages in a column headed "Age".'
            )
        if split_by_commas:
            _check_width(section.rows, header)
        labels = _label_columns(section.rows, header, age_columns)
        values = [
            column for column in _first_cells(section.rows) if column not in {*labels, *age_columns}
        ]
        for k, age_column in enumerate(age_columns):
            stop = age_columns[k + 1] if k + 1 < len(age_columns) else max(values, default=0) + 1
            start = age_column if k else 0
            headings = _headings(header, [c for c in values if start <= c < stop], start)
            # Left of the ages stand row numbers, unless a heading says otherwise.
            headings = {
                c: cells
                for c, cells in headings.items()
                if c > age_column or kind_of(" ".join(cells)) != "unknown"
            }
            for label, group in _groups(section.rows, age_column, labels):
                yield Block(
                    age_column, group, headings, label, context, age_is_named, len(sections) > 1
                )
