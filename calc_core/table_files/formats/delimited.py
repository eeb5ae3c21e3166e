"""Text files: how their lines divide into cells."""

import csv
import io
import re
from collections import Counter

from ..layout.cells import Row, age_in, number_in
from ..limits import MOST_CELLS, MOST_COLUMNS, check_rows, refuse, too_large
from ..progress import counted, stage
from .packed_labels import packed_separator, unpacked

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_AGE_PHRASE = (
    r"(?i:\d+ (?:and (?:over|older|above)|or (?:more|older)|years?|jahre?|ans?)\b"
    r"|under 1\b|\d+ (?:-|–|to) \d+)"
)
_WORD = re.compile(rf'"[^"]{{0,200}}"|{_AGE_PHRASE}|[^ \t]+')
_PHRASE = re.compile(r"[^ \t]+(?: [^ \t]+)*")


def _is_value(cell: str) -> bool:
    cell = cell.strip().strip('"')
    return bool(number_in(cell) or age_in(cell))


def _fit(lines: list[str], separator: str) -> tuple[int, float]:
    """How many lines divide into two or more numbers, and what share of the pieces are numbers."""
    good = values = pieces = 0
    for line in lines:
        cells = (
            _WORD.findall(line)
            if separator == " "
            else next(csv.reader([line], delimiter=separator))
        )
        found = sum(map(_is_value, cells))
        good, values = good + (found >= 2), values + found
        pieces += sum(any(map(str.isdigit, cell)) for cell in cells)
    return good, values / max(1, pieces)


def _separator(text: str) -> str:
    if text.startswith("sep=") and text[4:5] in _SEPARATORS:
        return text[4]
    lines = [line[:300] for line in text[:1_000_000].split("\n") if line.strip()]
    sample = lines[:: max(1, len(lines) // 60)]
    fits = {separator: _fit(sample, separator) for separator in _SEPARATORS}
    # A tab, semicolon or bar is never part of a number, so it wins wherever it works at all.
    most = max(good for good, _ in fits.values())
    sure = next((mark for mark in "\t;|" if fits[mark][0] > most / 2), None)
    return sure or max(", ", key=fits.__getitem__)


def _is_data(words: list[str]) -> bool:
    values = sum(map(_is_value, words[:12]))
    return values >= 2 and values >= 0.4 * len(words[:12])


def _aligned(line: str, spans: list[tuple[int, int]]) -> list[str]:
    """Put each word in the column that it stands over."""
    cells: list[list[str]] = [[] for _ in spans]
    column = 0
    for word in _WORD.finditer(line):

        def overlap(k: int, word: re.Match[str] = word) -> int:
            return min(word.end(), spans[k][1]) - max(word.start(), spans[k][0])

        while column + 1 < len(spans) and overlap(column + 1) >= overlap(column):
            column += 1
        cells[column].append(word[0].strip('"'))
    return [" ".join(words) for words in cells]


def _spaced_rows(lines: list[str]) -> list[Row]:
    with stage(0, 0.5):
        words = [_WORD.findall(line) for line in counted(lines)]
    with stage(0.5, 1):
        data = [_is_data(row) for row in counted(words)]
    # Where columns stand two or more spaces apart, one space may group the thousands of 99 662.
    wide = all(
        _is_value(phrase) or " " not in phrase
        for line, is_data in zip(lines[:300], data, strict=False)
        if is_data
        for phrase in _PHRASE.findall(line)
    ) and any(
        "  " in line.strip() for line, is_data in zip(lines[:300], data, strict=False) if is_data
    )
    pattern = _PHRASE if wide else _WORD
    split = [
        pattern.findall(line) if is_data and wide else row
        for line, row, is_data in zip(lines, words, data, strict=True)
    ]
    widths = Counter(len(row) for row, is_data in zip(split, data, strict=True) if is_data)
    width = widths.most_common(1)[0][0] if widths else 0
    full = next(
        (
            line
            for line, row, is_data in zip(lines, split, data, strict=True)
            if is_data and len(row) == width
        ),
        "",
    )
    spans = [word.span() for word in pattern.finditer(full)]

    rows = []
    heads_data = False
    for number in range(len(lines), 0, -1):
        line, cells, is_data = lines[number - 1], split[number - 1], data[number - 1]
        phrases = _PHRASE.findall(line)
        if not line.strip(" \t-=_+|"):
            continue
        if (is_data or heads_data) and len(cells) == width:
            cells = [cell.strip('"') for cell in cells]
        elif len(phrases) == width:
            cells = phrases
        elif (
            "  " in full
            and spans
            and (is_data or len(phrases) > 1 or line.startswith("   "))
            and "\t" not in line
        ):
            cells = _aligned(line, spans)
        elif is_data or (heads_data and len(cells) == width - 1):
            cells = [cell.strip('"') for cell in cells]
        else:
            cells = phrases[:1]
        rows.append(Row(number, cells))
        heads_data = is_data
    return rows[::-1]


def text_rows(text: str) -> tuple[list[Row], str]:
    """The rows, and the name of what separates their cells."""
    text = text.replace("\xa0", " ")
    check_rows(text.rstrip().count("\n") + 1)
    packed = packed_separator(text)
    separator = packed or _separator(text)
    count = (
        len(text.split(maxsplit=MOST_CELLS))
        if separator == " "
        else text.count("\n") + text.count(separator) + (text.count(",") if packed else 0)
    )
    if count > MOST_CELLS:
        raise too_large(f"the file has more than {MOST_CELLS:,} cells")
    if separator == " ":
        rows = _spaced_rows(text.split("\n"))
    else:
        records = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        try:
            rows = [
                Row(number, [cell.strip() for cell in cells])
                for number, cells in enumerate(records, 1)
                if cells
            ]
        except csv.Error:
            raise refuse(
                f"a cell near row {records.line_num} never ends; look for a stray quotation mark."
            ) from None
    if packed:
        rows = unpacked(rows)
    for row in rows:
        while row.cells and not row.cells[-1]:
            row.cells.pop()
        if len(row.cells) > MOST_COLUMNS:
            raise too_large(f"row {row.number} has more than {MOST_COLUMNS:,} columns")
        if (
            len(row.cells) > 1
            and any('"' not in cell and cell.count("\n") > 30 for cell in row.cells[:3])
            and age_in(row.cells[0])
        ):
            raise refuse(f"a cell in row {row.number} never ends; look for a stray quotation mark.")
    return [row for row in rows if any(cell.strip("-:=") for cell in row.cells)], _SEPARATORS[
        separator
    ]
