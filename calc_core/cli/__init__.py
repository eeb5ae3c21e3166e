"""The `premium-papers` command: a subcommand for each calculator, and one for equations."""

import argparse
import io
import os
import stat
import sys
from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NoReturn

from ..calculators import IDS, calculator
from ..calculators.common.basis_form import TableChoice
from ..calculators.common.report import Report, Table
from ..errors import InputError, one_of, quoted
from ..output.documents import FORMATS, Document
from ..output.equations.documents import SHEET_FORMATS
from ..output.spreadsheet import BYTE_ORDER_MARK
from ..output.workbook import workbook
from ..version import __version__
from .equations import SUMMARY, add_equation_flags, equation_sheet
from .field_flags import (
    field_help,
    given_tables,
    given_texts,
    one_line,
    readings,
    refuse_idle_flags,
)
from .table_flags import add_flag, add_table_flags, flag

PROGRAM = "premium-papers"
_SHORT_TABLE = 26


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{PROGRAM}: {one_line(message)} (see {self.prog} --help)\n")


def _add_output_flags(
    command: argparse.ArgumentParser, formats: Iterable[str]
) -> argparse._ArgumentGroup:
    output = command.add_argument_group("output")
    output.add_argument(
        "--format", choices=list(formats), default="text", help="JSON is unrounded. Default: text."
    )
    output.add_argument("--output", metavar="FILE", help="Write here, not to standard output.")
    return output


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
            add_flag(groups[field.group], field.name, field_help(field))
            if isinstance(field, TableChoice):
                add_table_flags(command, field.name)
        _add_output_flags(command, [*FORMATS, "xlsx"]).add_argument(
            "--show",
            action="append",
            metavar="TABLE",
            help="A table to include, or all. Default: all, but only the short ones in text.",
        )
    command = commands.add_parser(
        "equations", help=SUMMARY, description=SUMMARY, allow_abbrev=False
    )
    add_equation_flags(command)
    _add_output_flags(command, SHEET_FORMATS)
    return parser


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


def _document(arguments: argparse.Namespace) -> Document:
    declared, given = calculator(arguments.calculator), vars(arguments)
    fields = declared.fields
    inputs = declared.read(given_texts(fields, given), given_tables(fields, given))
    report = declared.report(inputs)
    refuse_idle_flags(fields, given, inputs.spelled)
    report = report._replace(notes=[*readings(inputs), *report.notes], basis=one_line(report.basis))
    shown = _shown_tables(report, arguments.show, arguments.format)
    return Document(declared, inputs, report, shown)


def _workbook(arguments: argparse.Namespace) -> tuple[bytes, Sequence[str]]:
    if arguments.output is None:
        raise InputError("output", "a workbook needs a file; add --output result.xlsx.")
    if arguments.show:
        raise InputError("show", "a workbook has its own sheets; leave this out.")
    declared, inputs, report, _ = _document(arguments)
    file, warnings = workbook(declared, inputs, report)
    return file, [*report.doubts, *warnings]


def _answer(arguments: argparse.Namespace) -> tuple[str | bytes, Sequence[str]]:
    """What to write, and the warnings that go with it."""
    if arguments.calculator == "equations":
        sheet = equation_sheet(arguments.paper, vars(arguments))
        return SHEET_FORMATS[arguments.format](sheet), [*sheet.doubts, *sheet.refusals]
    if arguments.format == "xlsx":
        return _workbook(arguments)
    document = _document(arguments)
    return FORMATS[arguments.format](document), document.report.doubts


def _starts_a_file() -> bool:
    """Whether standard output goes to an empty file, rather than a pipe or a terminal."""
    try:
        status = os.fstat(sys.stdout.fileno())
    except (OSError, ValueError):
        return False
    return stat.S_ISREG(status.st_mode) and not status.st_size


def _save(data: bytes, path: str) -> None:
    try:
        Path(path).write_bytes(data)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a path"
        raise InputError(
            "output", f"{quoted(path)} cannot be written ({reason}); give another path."
        ) from None


def _write(text: str, format: str, path: str | None) -> None:
    # Excel needs the mark to read ä or α, and the next program in a pipe would trip over it.
    if format == "csv" and not text.isascii() and (path is not None or _starts_a_file()):
        text = BYTE_ORDER_MARK + text
    if path is None:
        sys.stdout.write(text)
        sys.stdout.flush()
    else:
        _save(text.encode(errors="replace"), path)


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
        answer, warnings = _answer(arguments)
        for warning in warnings:
            print(f"{PROGRAM}: warning: {one_line(warning)}", file=sys.stderr)
        if isinstance(answer, bytes):
            _save(answer, arguments.output)
        else:
            _write(answer, arguments.format, arguments.output)
    except InputError as error:
        print(f"{PROGRAM}: {flag(error.field)}: {one_line(error.problem)}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Keep Python's last flush from complaining.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
