"""The command line's flags for a life table in a file."""

import argparse
import os
from collections.abc import Mapping
from pathlib import Path

from ..calculators.common.basis_form import TableChoice
from ..calculators.common.fields import Number
from ..errors import InputError, quoted
from ..mortality import OLDEST_AGE, LifeTable
from ..table_files.files import contents, read_file
from ..table_files.overrides import QUANTITIES, UNITS, checked
from ..table_files.reading import Reading, Unread

_FLAGS = {
    "pick": "Which of a file's tables: its number, or words from its name.",
    "sheet": "The workbook's sheet to read, by its name.",
    "ages": "The cells of the ages, such as A5:A105 or B2:Z2.",
    "values": "The cells of the values, such as C5:C105, or their column's letter.",
    "column": "The file's column to read: its letter, or its heading.",
    "quantity": "What the column holds: " + ", ".join(QUANTITIES) + ".",
    "unit": "The column's unit: " + ", ".join(UNITS) + ".",
    "encoding": "The file's encoding, such as cp1250 or shift_jis.",
    "first_age": "The age of the first row, if the file has no column of ages.",
}
_MOST_REASONS = 5
_FIRST_AGE = Number("first_age", "First age", "", low=0, high=OLDEST_AGE, whole=True)


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_flag(group: argparse._ArgumentGroup, name: str, help: str) -> None:
    """A link's spelling, with underscores, works too."""
    group.add_argument(flag(name), dest=name, metavar="X", help=help.replace("%", "%%"))
    if "_" in name:
        group.add_argument(f"--{name}", dest=name, help=argparse.SUPPRESS)


def add_table_flags(command: argparse.ArgumentParser, field: str = "table") -> None:
    """The flags for `second_table` are `--second-pick` and so on."""
    group = command.add_argument_group(f"a {field.replace('_', ' ')} in a file")
    for name, help in _FLAGS.items():
        add_flag(group, field.removesuffix("table") + name, help)


def _words(text: str) -> set[str]:
    return set("".join(c if c.isalnum() else " " for c in text.lower()).split())


def _listed(held: Mapping[str, LifeTable | Unread]) -> str:
    """A long list is cut short, but keeps the first few tables that could not be read."""
    numbers = list(held)
    unread = [number for number in numbers if isinstance(held[number], Unread)]
    shown = {*numbers[: 6 if len(numbers) > 8 else 8], numbers[-1], *unread[:_MOST_REASONS]}
    entries = []
    for number, table in held.items():
        if number in shown:
            why = f" (not read: {table.problem.rstrip('.')})" if isinstance(table, Unread) else ""
            entries.append(f"{number} = {table.name.split(' · ', 1)[-1]}{why}")
        elif entries[-1] != "…":
            entries.append("…")
    if hidden := len({*unread} - shown):
        entries.append(f"{hidden} more could not be read")
    return "; ".join(entries)


def _picked(reading: Reading, pick: str) -> LifeTable:
    """A table that could not be read keeps its number, so that no other takes its place."""
    held = {str(number): table for number, table in enumerate(reading.in_order(), 1)}
    matches = {n: table for n, table in held.items() if _words(pick) <= _words(table.name)}
    if pick in held:
        matches = {pick: held[pick]}
    if len(matches) != 1:
        found = f"{quoted(pick)} matches {len(matches)} of the file's" if pick else "the file holds"
        raise InputError(
            "pick",
            f"{found} {len(held)} tables; give a number, or words from a name: "
            f"{_listed(matches or held)}.",
        )
    (table,) = matches.values()
    if isinstance(table, Unread):
        raise InputError("pick", f"{table.name} could not be read, as {table.problem}")
    # Releases before 1.2.0 numbered only the tables that they could read.
    renumbered = pick in held and any(lost.place < int(pick) for lost in reading.unread)
    return reading.doubted(table) if renumbered else table


def table_key(field: TableChoice, given: Mapping[str, str | None]) -> str:
    """What the field was given. One file may hold a table for each life, and those need two keys."""
    text = given[field.name] or ""
    is_file = text.strip().lower() not in field.options
    shared = field.name != "table" and text.strip() == (given["table"] or "").strip()
    return f"{text.strip()} (second life)" if is_file and shared else text


def own_tables(field: TableChoice, given: Mapping[str, str | None]) -> dict[str, LifeTable]:
    """The table in the file that the field names, by its key. Empty if it names no file."""
    text, prefix = given[field.name], field.name.removesuffix("table")
    options = {name: value for name in _FLAGS if (value := given.get(prefix + name)) is not None}
    if text is None or text.strip().lower() in field.options:
        for name in options:
            raise InputError(
                prefix + name, f"this is for a file; give one with {flag(field.name)}."
            )
        return {}
    if not os.path.exists(text):  # noqa: PTH110 (Path.exists raises on a very long name)
        raise InputError(
            field.name, f"{quoted(text)} is not a file or a table; give a path, or {field.allowed}."
        )
    pick, first_age = options.pop("pick", ""), options.pop("first_age", None)
    try:
        age = None if first_age is None else _FIRST_AGE.read(first_age).value
        path, chosen = Path(text), checked(first_age=age, **options)
        table = _picked(read_file(contents(path), path.stem, chosen), pick)
    except InputError as error:
        raise InputError(
            prefix + error.field if error.field in _FLAGS else field.name, error.problem
        ) from None
    return {table_key(field, given).strip(): table}
