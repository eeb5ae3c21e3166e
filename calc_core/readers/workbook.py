"""The sheets of an .xlsx workbook, as rows of text."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator

# Zip names need this. Importing it keeps it in the browser's trimmed standard library.
from encodings import cp437  # noqa: F401
from xml.etree.ElementTree import Element

from ..errors import InputError
from .cells import Row
from .limits import MOST_BYTES, MOST_CELLS, MOST_COLUMNS, MOST_PARTS, check_size, refuse, too_large
from .xml_tree import parse_xml

_THREE_DECIMALS = re.compile(r"\d+\.\d{3}")


def _text(element: Element) -> str:
    # Skip <rPh>, which holds a pronunciation guide.
    runs = [element, *element.findall("r")]
    return "".join(run.findtext("t", "") for run in runs).strip()


def _column(reference: str) -> int:
    index = 0
    for letter in reference.rstrip("0123456789")[:4].upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._bytes_read = self._cells = 0
        self._strings: list[str] = []

    def _part(self, name: str) -> Element:
        # Count what is really unpacked: the directory can lie, and sheets can share a part.
        with self._archive.open(name) as part:
            data = part.read(MOST_BYTES + 1 - self._bytes_read)
        self._bytes_read += len(data)
        check_size(self._bytes_read, "the unpacked workbook")
        return parse_xml(data)

    def sheets(self) -> Iterator[tuple[str, list[Row]]]:
        targets = {}
        for link in self._part("xl/_rels/workbook.xml.rels"):
            path = posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")
            targets[link.attrib["Id"]] = path
            if link.get("Type", "").endswith("/sharedStrings"):
                self._strings = [_text(item) for item in self._part(path)]
        for sheet in self._part("xl/workbook.xml").iter("sheet"):
            key = next(value for name, value in sheet.attrib.items() if name.endswith(":id"))
            yield sheet.get("name", ""), self._rows(self._part(targets[key]))

    def _rows(self, sheet: Element) -> list[Row]:
        rows, number = [], 0
        for row in sheet.iterfind("sheetData/row"):
            number, column = int(row.get("r", number + 1)), -1
            cells: list[str] = []
            for cell in row.iterfind("c"):
                column = _column(cell.attrib["r"]) if "r" in cell.attrib else column + 1
                if text := self._value(cell):
                    if column >= MOST_COLUMNS:
                        raise too_large(f"row {number} has more than {MOST_COLUMNS:,} columns")
                    cells += [""] * (column - len(cells)) + [text]
            self._cells += len(cells)
            if self._cells > MOST_CELLS:
                raise too_large(f"the workbook has more than {MOST_CELLS:,} cells")
            if cells:
                rows.append(Row(number, cells))
        return rows

    def _value(self, cell: Element) -> str:
        kind, value = cell.get("t", "n"), cell.findtext("v", "").strip()
        if kind == "s":
            # One long string may be shared by every cell.
            return self._strings[int(value)][:500] if value else ""
        if kind == "inlineStr":
            return "".join(map(_text, cell.findall("is")))
        if not value and cell.find("f") is not None and kind != "str":
            return "(a formula with no saved value)"
        # A stored 99.662 is a decimal beyond doubt. A fourth place keeps it from reading as 99,662.
        return value + "0" if kind == "n" and _THREE_DECIMALS.fullmatch(value) else value


def workbook_sheets(data: bytes) -> list[tuple[str, list[Row]]]:
    if data.count(b"PK\x01\x02") > MOST_PARTS:
        raise too_large(f"the workbook has more than {MOST_PARTS:,} parts")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(sum(part.file_size for part in archive.infolist()), "the unpacked workbook")
            if "xl/workbook.xml" not in archive.namelist():
                raise refuse(
                    "this is a zip archive, or a document that is not an .xlsx workbook; unpack it, "
                    "or save the table as .xlsx or CSV."
                )
            if any(
                part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
                for part in archive.infolist()
            ):
                raise zipfile.BadZipFile
            return list(_Workbook(archive).sheets())
    except InputError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        LookupError,
        ValueError,
        RuntimeError,
        StopIteration,
    ):
        raise refuse(
            "the workbook is damaged or cut short; download it again, or save it as CSV."
        ) from None
