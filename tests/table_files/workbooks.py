"""Write small .xlsx and .xls files for the tests."""

import io
import zipfile
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

import xlwt


class Formatted(NamedTuple):
    value: float
    number_format: str


class Link(NamedTuple):
    text: str


def workbook(sheets, hidden=(), **other_parts):
    """`sheets` maps a name to rows. Text goes in the shared strings, as Excel puts it."""
    strings, parts, formats, linked = [], {}, [], []

    def cell(reference, value):
        if isinstance(value, Formatted):
            formats.append(value.number_format)
            return f'<c r="{reference}" s="{len(formats)}"><v>{value.value!r}</v></c>'
        if isinstance(value, Link):
            linked.append(f'<hyperlink ref="{reference}" location="A1"/>')
            value = value.text
        if not isinstance(value, str):
            return f'<c r="{reference}"><v>{value!r}</v></c>'
        strings.append(f"<si><t>{escape(value)}</t></si>")
        return f'<c r="{reference}" t="s"><v>{len(strings) - 1}</v></c>'

    for number, rows in enumerate(sheets.values()):
        body = "".join(
            f'<row r="{r}">'
            + "".join(
                cell(f"{chr(65 + c)}{r}", value) for c, value in enumerate(row) if value is not None
            )
            + "</row>"
            for r, row in enumerate(rows, 1)
        )
        parts[f"xl/worksheets/{number}.xml"] = (
            f"<worksheet><sheetData>{body}</sheetData>"
            f"<hyperlinks>{''.join(linked)}</hyperlinks></worksheet>"
        )
        linked.clear()
    states = dict.fromkeys(hidden, ' state="hidden"')
    names = "".join(
        f'<sheet name="{name}" r:id="s{k}"{states.get(name, "")}/>' for k, name in enumerate(sheets)
    )
    links = "".join(
        f'<Relationship Id="s{k}" Target="worksheets/{k}.xml"/>' for k in range(len(sheets))
    )
    links += '<Relationship Id="t" Type="x/sharedStrings" Target="/xl/strings.xml"/>'
    links += '<Relationship Id="f" Type="x/styles" Target="styles.xml"/>'
    # Excel leaves out the code of a built-in format.
    ids = [10 if code == "0.00%" else 164 + k for k, code in enumerate(formats)]
    codes = "".join(
        f'<numFmt numFmtId="{id}" formatCode={quoteattr(code)}/>'
        for id, code in zip(ids, formats, strict=True)
        if id >= 164
    )
    styles = "".join(f'<xf numFmtId="{id}"/>' for id in [0, *ids])
    parts["xl/styles.xml"] = (
        f"<styleSheet><numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs></styleSheet>"
    )
    parts["xl/workbook.xml"] = f'<workbook xmlns:r="r"><sheets>{names}</sheets></workbook>'
    parts["xl/_rels/workbook.xml.rels"] = f"<Relationships>{links}</Relationships>"
    parts["xl/strings.xml"] = f"<sst>{''.join(strings)}</sst>"
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in (parts | other_parts).items():
            archive.writestr(name, text)
    return file.getvalue()


def binary_workbook(sheets, hidden=()):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                if isinstance(value, Formatted):
                    sheet.write(r, c, value.value, xlwt.easyxf(num_format_str=value.number_format))
                elif value is not None:
                    sheet.write(r, c, value)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


TWO_YEARS = workbook(
    {
        "Notes": [["About these tables"], [1, "They are made up."], [2, "They are small."]],
        "2020": [["Age", "qx"], [60, 0.01], [61, 0.02], [62, 0.05], [63, 0.1]],
        "2021": [
            [],
            [None, "Age", "lx"],
            [None, 60, 100.0],
            [None, 61, 98.0],
            [None, 62, 94.08],
            [None, 63, 84.672],
            [None, 64, 67.7376],
        ],
    }
)
