"""Part the tables that share columns, by their labels or where the ages start again."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator

from ..meaning.heading_words import kind_of, names_label
from .cells import Row, age_in, is_missing, number_in
from .margins import YEAR


def first_cells(rows: list[Row]) -> dict[int, list[str]]:
    found: dict[int, list[str]] = defaultdict(list)
    for row in rows:
        for column, cell in enumerate(row.cells):
            if cell and len(found[column]) < 8 and not is_missing(cell):
                found[column].append(cell)
    return {column: cells for column, cells in sorted(found.items()) if cells}


def label_columns(rows: list[Row], header: list[Row], age_columns: list[int]) -> list[int]:
    """Columns of words or years, which name a table rather than give its rates."""
    labels = []
    for column, sample in first_cells(rows).items():
        heading = header[-1].cell(column) if header else ""
        if column in age_columns or kind_of(heading) in ("q", "l", "L", "p", "m"):
            continue
        worded = not any(number_in(cell) or cell.startswith("#") for cell in sample)
        dated = all(YEAR.fullmatch(cell) for cell in sample)
        if (
            worded
            or dated
            or names_label(heading)
            or (column < age_columns[0] and len(set(sample)) < len(sample) / 2)
        ):
            labels.append(column)
    return labels


def groups(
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
            texts.append(unicodedata.normalize("NFC", carried))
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
