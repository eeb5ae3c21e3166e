"""The `premium-papers` command: one subcommand for each calculator's declaration."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NoReturn

from ..calculators import IDS, calculator
from ..calculators.common.basis_form import TableChoice
from ..calculators.common.fields import Choice, Field, Number
from ..calculators.common.report import Report, Table
from ..errors import InputError, one_of, quoted
from ..mortality import LifeTable
from ..readers.files import read_tables
from ..version import __version__
from .documents import FORMATS, Document

PROGRAM = "premium-papers"
_SHORT_TABLE = 26


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _one_line(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{PROGRAM}: {_one_line(message)} (see {self.prog} --help)\n")


def _help(field: Field) -> str:
    allowed = field.allowed if isinstance(field, Number | Choice) else ""
    parts = [
        f"{field.label}.",
        field.help,
        allowed[:1].upper()
        + allowed[1:]
        + (", or a file." if isinstance(field, TableChoice) else "."),
    ]
    if field.when:
        parts.append(f"Only with {_flag(field.when[0])} {' or '.join(field.when[1])}.")
    return " ".join([*parts, f"Default: {field.default or getattr(field, 'blank', '')}."])


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog=PROGRAM,
        description="Life premiums and reserves. Rates are in per cent.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    commands = parser.add_subparsers(dest="calculator", metavar="calculator", required=True)
    for declared in map(calculator, IDS):
        command = commands.add_parser(
            declared.id, help=declared.summary, description=declared.summary, allow_abbrev=False
        )
        groups = {
            name: command.add_argument_group(name.lower())
            for name in dict.fromkeys(field.group for field in declared.fields)
        }
        for field in declared.fields:
            group = groups[field.group]
            group.add_argument(
                _flag(field.name),
                dest=field.name,
                metavar="X",
                help=_help(field).replace("%", "%%"),
            )
            if "_" in field.name:
                group.add_argument(f"--{field.name}", dest=field.name, help=argparse.SUPPRESS)
            if isinstance(field, TableChoice):
                group.add_argument(
                    "--pick",
                    metavar="X",
                    help="Which of a file's tables: its number, or words from its name.",
                )
        output = command.add_argument_group("output")
        output.add_argument(
            "--format",
            choices=list(FORMATS),
            default="text",
            help="JSON is unrounded. Default: text.",
        )
        output.add_argument(
            "--show",
            action="append",
            metavar="TABLE",
            help="A table to include, or all. Default: all, but only the short ones in text.",
        )
    return parser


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


def _own_tables(field: Field | None, text: str | None, pick: str | None) -> dict[str, LifeTable]:
    if not isinstance(field, Choice) or text is None or text.strip().lower() in field.options:
        if pick is not None:
            raise InputError("pick", "there is no file to pick from; give one with --table.")
        return {}
    if not os.path.exists(text):  # noqa: PTH110 (Path.exists raises on a very long name)
        raise InputError(
            "table", f"{quoted(text)} is not a file or a table; give a path, or {field.allowed}."
        )
    try:
        tables = read_tables(Path(text))
    except InputError as error:
        raise InputError("table", error.problem) from None
    return {text.strip(): _picked(tables, pick or "")}


def _shown_tables(report: Report, names: list[str] | None, format: str) -> list[Table]:
    tables = report.tables()
    if names is None and format == "text":
        return [
            table
            for table in tables.values()
            if not table.folded and len(table.rows) <= _SHORT_TABLE
        ]
    chosen = [one_of("show", name, ["all", *tables]) for name in names or ["all"]]
    return [table for name, table in tables.items() if name in chosen or "all" in chosen]


def _run(arguments: argparse.Namespace) -> str:
    declared, given = calculator(arguments.calculator), vars(arguments)
    fields = {field.name: field for field in declared.fields}
    texts = {name: given[name] for name in fields if given[name] is not None}
    tables = _own_tables(fields.get("table"), texts.get("table"), given.get("pick"))
    inputs = declared.read(texts, tables)
    report = declared.report(inputs)
    for name in texts.keys() - inputs.spelled.keys():
        other, values = fields[name].when or ("", ())
        raise InputError(
            name,
            f"this has no effect here; add {_flag(other)} {' or '.join(values)}, or leave it out.",
        )
    readings = [f"{_flag(name)}: {note}" for name, note in inputs.notes.items()]
    readings += [" ".join(table.notes) for table in tables.values()]
    report = report._replace(
        notes=[*map(_one_line, readings), *report.notes], basis=_one_line(report.basis)
    )
    return FORMATS[arguments.format](
        Document(declared, inputs, report, _shown_tables(report, arguments.show, arguments.format))
    )


def _with_negative_values_joined(words: Sequence[str]) -> list[str]:
    """argparse takes -1,5 or -1% for a flag, unless it is joined to its own with =."""
    joined = list(words[:1])
    for before, word in pairwise(words):
        if (
            before.startswith("--")
            and "=" not in before
            and word.startswith("-")
            and word[1:2] in tuple("0123456789.,")
        ):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def main(words: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="")
    arguments = build_parser().parse_args(
        _with_negative_values_joined(sys.argv[1:] if words is None else words)
    )
    try:
        sys.stdout.write(_run(arguments))
        sys.stdout.flush()
    except InputError as error:
        print(f"{PROGRAM}: {_flag(error.field)}: {_one_line(error.problem)}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Keep Python's last flush from complaining.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
