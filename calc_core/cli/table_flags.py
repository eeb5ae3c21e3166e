"""The command line's flags for a life table in a file."""

import argparse
import os
from collections.abc import Mapping
from pathlib import Path

from ..calculators.common.basis_form import TableChoice
from ..calculators.common.fields import Number
from ..errors import InputError, quoted
from ..mortality import OLDEST_AGE, LifeTable
from ..table_files.files import read_tables
from ..table_files.overrides import QUANTITIES, UNITS

_FLAGS = {
    "pick": "Which of a file's tables: its number, or words from its name.",
    "column": "The file's column to read: its letter, or its heading.",
    "quantity": "What the column holds: " + ", ".join(QUANTITIES) + ".",
    "unit": "The column's unit: " + ", ".join(UNITS) + ".",
    "encoding": "The file's encoding, such as cp1250 or shift_jis.",
    "first_age": "The age of the first row, if the file has no column of ages.",
}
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


def _picked(tables: list[LifeTable], pick: str) -> LifeTable:
    numbered = {str(number): table for number, table in enumerate(tables, 1)}
    if pick in numbered:
        return numbered[pick]

    def words(text: str) -> set[str]:
        return set("".join(c if c.isalnum() else " " for c in text.lower()).split())

    matches = {
        number: table for number, table in numbered.items() if words(pick) <= words(table.name)
    }
    if len(matches) == 1:
        return next(iter(matches.values()))
    listed = [
        f"{number} = {table.name.split(' · ', 1)[-1]}"
        for number, table in (matches or numbered).items()
    ]
    found = f"{quoted(pick)} matches {len(matches)} of the file's" if pick else "the file holds"
    choices = "; ".join(listed if len(listed) <= 8 else [*listed[:6], "…", listed[-1]])
    raise InputError(
        "pick", f"{found} {len(tables)} tables; give a number, or words from a name: {choices}."
    )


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
        table = _picked(read_tables(Path(text), first_age=age, **options), pick)
    except InputError as error:
        raise InputError(
            prefix + error.field if error.field in _FLAGS else field.name, error.problem
        ) from None
    return {table_key(field, given).strip(): table}
