"""The browser's way in: one JSON request, one JSON reply."""

import binascii
import json
from collections.abc import Callable
from typing import Any

from ..calculators import calculator
from ..errors import InputError
from ..readers.files import read_tables
from ..readers.records import from_record, to_record
from .html import headline, report_html
from .life_tables import preview_html, table_file

Message = dict[str, Any]


def _refused(errors: list[InputError]) -> Message:
    return {"errors": {error.field: error.problem for error in errors}}


def _calculate(request: Message) -> Message:
    declared = calculator(request["calculator"])
    tables = {key: from_record(record) for key, record in request.get("tables", {}).items()}
    inputs = declared.read(request["inputs"], tables)
    if inputs.errors:
        return _refused(inputs.errors)
    report = declared.report(inputs)
    if request.get("brief"):
        report = report.brief()
    return {
        "html": report_html(report, inputs["decimals"]),
        "headline": headline(report, inputs["decimals"]),
        "notes": inputs.notes,
    }


def _read(request: Message) -> Message:
    tables = read_tables(binascii.a2b_base64(request["base64"]), request["name"])
    return {"tables": [{"record": to_record(table), "notes": table.notes} for table in tables]}


_ACTIONS: dict[str, Callable[[Message], Message]] = {
    "calculate": _calculate,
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
