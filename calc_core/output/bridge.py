"""The browser's way in: one JSON request, one JSON reply."""

import json
from collections.abc import Callable
from typing import Any

from ..calculators import calculator
from ..errors import InputError
from .html import headline, report_html

Message = dict[str, Any]


def _refused(errors: list[InputError]) -> Message:
    return {"errors": {error.field: error.problem for error in errors}}


def _calculate(request: Message) -> Message:
    declared = calculator(request["calculator"])
    inputs = declared.read(request["inputs"])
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


_ACTIONS: dict[str, Callable[[Message], Message]] = {"calculate": _calculate}


def handle(text: str) -> str:
    request = json.loads(text)
    try:
        return json.dumps(_ACTIONS[request["action"]](request))
    except InputError as error:
        return json.dumps(_refused([error]))
