"""The browser's way in: one JSON request, one JSON reply."""

import binascii
import json
from collections.abc import Callable
from importlib import import_module
from typing import Any

from ..calculators import calculator
from ..calculators.common.calculator import Calculator, Inputs
from ..calculators.common.report import Chart
from ..errors import InputError
from ..readers.records import from_record, to_record
from .chart_file import chart_svg
from .html import headline, report_html
from .latex import latex_table
from .life_tables import preview_html, table_file
from .markdown import markdown_table
from .spreadsheet import csv_table

Message = dict[str, Any]


def _refused(errors: list[InputError]) -> Message:
    return {"errors": {error.field: error.problem for error in errors}}


def _inputs(request: Message) -> tuple[Calculator, Inputs]:
    id = request["calculator"]
    declared = import_module("calc_core.practice").PRACTICE if id == "practice" else calculator(id)
    tables = {key: from_record(record) for key, record in request.get("tables", {}).items()}
    return declared, declared.read(request["inputs"], tables)


def _calculate(request: Message) -> Message:
    declared, inputs = _inputs(request)
    if inputs.errors:
        return _refused(inputs.errors)
    report = declared.report(inputs)
    if request.get("brief"):
        report = report.brief()
    return {
        "html": report_html(declared, inputs, report, request.get("most_rows", {})),
        "headline": headline(report, inputs.get("decimals")),
        "notes": inputs.notes,
    }


_TABLE_FORMATS = {
    "csv": ("CSV", csv_table),
    "latex": ("LaTeX", latex_table),
    "markdown": ("Markdown", markdown_table),
}


def _export(request: Message) -> Message:
    declared, inputs = _inputs(request)
    report, format, name = declared.report(inputs), request["format"], request["name"]
    if format == "python":
        return {"label": "Python", "text": report.python}
    if format == "svg":
        charts = {block.table.name: block for block in report.blocks() if isinstance(block, Chart)}
        return {"label": "SVG", "text": chart_svg(charts[name], report.basis)}
    label, write = _TABLE_FORMATS[format]
    return {"label": label, "text": write(report.tables()[name], inputs["decimals"], report.basis)}


def _read(request: Message) -> Message:
    from ..readers.files import read_tables

    tables = read_tables(binascii.a2b_base64(request["base64"]), request["name"])
    return {"tables": [{"record": to_record(table), "notes": table.notes} for table in tables]}


_ACTIONS: dict[str, Callable[[Message], Message]] = {
    "calculate": _calculate,
    "export": _export,
    "read": _read,
    "preview": lambda request: {
        "html": preview_html(from_record(request["record"]), request["notes"])
    },
    "export-table": lambda request: {"text": table_file(from_record(request["record"]))},
}


def handle(text: str) -> str:
    request = json.loads(text)
    try:
        return json.dumps(_ACTIONS[request["action"]](request))
    except InputError as error:
        return json.dumps(_refused([error]))
