"""From the parsed flags to the text or the workbook that answers them."""

import argparse
from collections.abc import Sequence

from ..calculators import calculator
from ..calculators.common.report import Report, Table
from ..errors import InputError, one_of
from ..output.documents import FORMATS, Document
from ..output.equations.documents import SHEET_FORMATS
from ..output.workbook import workbook
from .equations import equation_sheet
from .field_flags import (
    given_tables,
    given_texts,
    one_line,
    readings,
    refuse_idle_flags,
)

_SHORT_TABLE = 26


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


def answer(arguments: argparse.Namespace) -> tuple[str | bytes, Sequence[str]]:
    """What to write, and the warnings that go with it."""
    if arguments.calculator == "equations":
        sheet = equation_sheet(arguments.paper, vars(arguments))
        return SHEET_FORMATS[arguments.format](sheet), [*sheet.doubts, *sheet.refusals]
    if arguments.format == "xlsx":
        return _workbook(arguments)
    document = _document(arguments)
    return FORMATS[arguments.format](document), document.report.doubts
