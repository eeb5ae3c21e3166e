"""From the parsed flags to the text or the workbook that answers them."""

import argparse
from collections.abc import Sequence
from typing import NamedTuple

from ..calculators import calculator
from ..calculators.common.report import Report, Table
from ..errors import InputError, one_of
from ..output.documents import FORMATS, Document
from ..output.equations.documents import SHEET_FORMATS
from ..output.scratchpad.documents import WRITERS
from ..output.scratchpad.parts import problem
from ..output.workbook import workbook
from .equations import equation_sheet
from .field_flags import (
    given_tables,
    given_texts,
    one_line,
    readings,
    refuse_idle_flags,
)
from .text_flags import given_text

_SHORT_TABLE = 26


class Answer(NamedTuple):
    result: str | bytes
    warnings: Sequence[str]
    # The lines of a text that could not be worked, though the others were.
    errors: Sequence[str] = ()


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
    if declared.takes_text:
        given = given | {"text": given_text(given)}
    inputs = declared.read(given_texts(fields, given), given_tables(fields, given))
    report = declared.report(inputs)
    refuse_idle_flags(fields, given, inputs.spelled)
    report = report._replace(notes=[*readings(inputs), *report.notes], basis=one_line(report.basis))
    shown = _shown_tables(report, given.get("show"), arguments.format)
    return Document(declared, inputs, report, shown)


def _workbook(arguments: argparse.Namespace) -> Answer:
    if arguments.output is None:
        raise InputError("output", "a workbook needs a file; add --output result.xlsx.")
    if arguments.show:
        raise InputError("show", "a workbook has its own sheets; leave this out.")
    declared, inputs, report, _ = _document(arguments)
    file, warnings = workbook(declared, inputs, report)
    return Answer(file, [*report.doubts, *warnings])


def answer(arguments: argparse.Namespace) -> Answer:
    if arguments.calculator == "equations":
        sheet = equation_sheet(arguments.paper, vars(arguments))
        return Answer(SHEET_FORMATS[arguments.format](sheet), [*sheet.doubts, *sheet.refusals])
    if arguments.format == "xlsx":
        return _workbook(arguments)
    document = _document(arguments)
    report, format = document.report, arguments.format
    if document.declared.takes_text and format in WRITERS:
        text = WRITERS[format](report, document.decimals)
    else:
        text = FORMATS[format](document)
    errors = [problem(line) for line in report.lines() if line.kind == "error"]
    return Answer(text, report.doubts, errors)
