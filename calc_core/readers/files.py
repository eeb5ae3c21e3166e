"""Tell what kind of file this is from its contents, and read it."""

import os
from dataclasses import replace
from pathlib import Path

from ..errors import InputError, refusal
from ..mortality import LifeTable
from . import soa
from .limits import MOST_BYTES, check_size, refuse
from .sheets import sheet_tables
from .text import decode, text_rows
from .workbook import workbook_sheets
from .xml_tree import parse_xml

_UNREAD = {
    b"\xd0\xcf\x11\xe0": (
        "this is a binary .xls workbook (or one locked with a password), which is not read; open "
        "it and save it as .xlsx or CSV."
    ),
    b"%PDF": (
        "this is a PDF, which is not read; copy the table from it and paste the text, or "
        "download the table as CSV."
    ),
    b"\x1f\x8b": "this is a gzip archive; unpack it first.",
}


def _contents(path: Path) -> bytes:
    try:
        check_size(path.stat().st_size)
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a path"
        raise refuse(
            f"{str(path)[:200]!r} cannot be opened ({reason}); give a file's path, or its bytes."
        ) from None


def _read(data: bytes, name: str) -> tuple[list[LifeTable], str]:
    """The tables, and the format in words."""
    for signature, problem in _UNREAD.items():
        if data.startswith(signature):
            raise refuse(problem)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        sheets = workbook_sheets(data)
        if len(sheets) == 1 and soa.is_export(sheets[0][1]):
            return soa.soa_tables(soa.from_export(sheets[0][1])), "the SOA's export, in a workbook"
        return sheet_tables(sheets, name), "an .xlsx workbook"
    text, encoding = decode(data)
    if not text.strip():
        raise refuse("the file is empty; choose one that holds a life table.")
    start = text.lstrip()[:2]
    if start[0] == "<" and (start[1:].isalpha() or start[1:] in "?!"):
        if (
            "<html" in text[:2000].lower()
            or "<table" in text[:2000]
            or (root := parse_xml(text.lstrip())).tag != "XTbML"
        ):
            raise refuse(
                "this is a web page, or XML that is not XTbML; copy the table and paste it, or "
                "save it as CSV."
            )
        return soa.soa_tables(soa.from_xtbml(root)), "XTbML"
    rows, separator = text_rows(text)
    if soa.is_export(rows):
        return soa.soa_tables(soa.from_export(rows)), f"the SOA's CSV export ({encoding})"
    return sheet_tables(
        [("", rows)], name, separator == "commas"
    ), f"text ({encoding}) with {separator} between the columns"


def read_tables(path_or_bytes: str | os.PathLike[str] | bytes, name: str = "") -> list[LifeTable]:
    """Every life table in a file, each named by its sheet, year, sex or column.

    It reads CSV, TSV, space-aligned text, .xlsx, and the SOA's XTbML and CSV export, up to 20 MB.
    Each table's `notes` say how it was read. `name` stands in for a title that the file lacks.

    Raises:
        InputError: If there is no usable table. The message gives the cause and the remedy.

    Examples:
        >>> men, women = read_tables(b"Age;qx male;qx female\\n60;0,012;0,007\\n61;0,013;0,008")
        >>> women.name, women.q(61)
        ('qx female', 0.008)
    """
    if isinstance(path_or_bytes, bytes | bytearray | memoryview):
        data = bytes(path_or_bytes)
    elif isinstance(path_or_bytes, str | os.PathLike):
        data, name = _contents(Path(path_or_bytes)), name or Path(path_or_bytes).stem
    else:
        raise refusal("file", path_or_bytes, "a path, or the file's bytes")
    check_size(len(data))
    try:
        tables, form = _read(data, name)
    except InputError as error:
        raise refuse(error.problem) from None
    return [replace(table, notes=(f"Read as {form}.", *table.notes)) for table in tables]
