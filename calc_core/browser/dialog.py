"""What the browser's dialog asks about a file. The bridge passes its requests on."""

from binascii import a2b_base64
from typing import Any

from ..errors import InputError
from ..table_files.files import read_tables, survey_file
from ..table_files.formats.decoding import ENCODINGS
from ..table_files.overrides import QUANTITIES, UNITS, Overrides
from ..table_files.progress import reporting
from ..table_files.records import to_record

_LONGEST_HEADING = 60


def _keywords(controls: dict[str, str]) -> dict[str, Any]:
    """An empty control overrules nothing. `read_tables` will refuse an age that is no number."""
    return {
        field: int(text) if field == "first_age" and text.isdecimal() and len(text) < 9 else text
        for field, text in controls.items()
        if text
    }


def _unit_label(divisor: int) -> str:
    return {1: "Fraction of 1", 100: "Per cent"}.get(divisor, f"Per {divisor:,}")


def read(request: dict[str, Any]) -> dict[str, Any]:
    data, keywords = a2b_base64(request["base64"]), _keywords(request.get("overrides", {}))
    try:
        with reporting(request["on_progress"]):
            tables = read_tables(data, request["name"], **keywords)
    except InputError as error:
        if type(error) is not InputError or error.field not in Overrides._fields:
            raise
        # One line reports on all the controls, so it names the one at fault.
        raise InputError(error.field, f"{error.field.replace('_', ' ')}: {error.problem}") from None
    return {"tables": [{"record": to_record(table), "notes": table.notes} for table in tables]}


def survey(request: dict[str, Any]) -> dict[str, Any]:
    """Each control's options, as values and labels."""
    found = survey_file(a2b_base64(request["base64"]), request["encoding"] or None)
    options = {
        "column": [
            (letter, f"{letter}: {heading[:_LONGEST_HEADING]}" if heading else letter)
            for letter, heading in found.columns
        ],
        "quantity": list(QUANTITIES.items()),
        "unit": [(unit, _unit_label(divisor)) for unit, divisor in UNITS.items()],
        "encoding": list(ENCODINGS.items()),
    }
    return {"options": options, "has_ages": found.has_ages}
