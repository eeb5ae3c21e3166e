"""The command's subcommands and flags, made from the calculators' declarations."""

import argparse
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NoReturn

from ..calculators import IDS, calculator
from ..calculators.common.basis_form import TableChoice
from ..calculators.common.fields import Lines
from ..output.documents import FORMATS
from ..output.equations.documents import SHEET_FORMATS
from ..output.scratchpad.documents import WRITERS
from ..version import __version__
from .equations import SUMMARY, add_equation_flags
from .field_flags import (
    field_help,
    one_line,
)
from .table_flags import add_flag, add_table_flags
from .text_flags import add_text_flags

PROGRAM = "premium-papers"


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
        fields = [field for field in declared.fields if not isinstance(field, Lines)]
        for field in declared.fields:
            if isinstance(field, Lines):
                add_text_flags(command, field.help)
        groups = {
            name: command.add_argument_group(name.lower())
            for name in dict.fromkeys(field.group for field in fields)
        }
        for field in fields:
            add_flag(groups[field.group], field.name, field_help(field))
            if isinstance(field, TableChoice):
                add_table_flags(command, field.name)
        if declared.takes_text:
            _add_output_flags(command, FORMATS | WRITERS)
            continue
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


def parse(words: Sequence[str]) -> argparse.Namespace:
    return build_parser().parse_args(_with_negative_values_joined(words))
