"""Write small .xlsx files for the tests."""

import io
import zipfile
from xml.sax.saxutils import escape


def workbook(sheets, **other_parts):
    """`sheets` maps a name to rows. Text goes in the shared strings, as Excel puts it."""
    strings, parts = [], {}

    def cell(reference, value):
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
            f"<worksheet><sheetData>{body}</sheetData></worksheet>"
        )
    names = "".join(f'<sheet name="{name}" r:id="s{k}"/>' for k, name in enumerate(sheets))
    links = "".join(
        f'<Relationship Id="s{k}" Target="worksheets/{k}.xml"/>' for k in range(len(sheets))
    )
    links += '<Relationship Id="t" Type="x/sharedStrings" Target="/xl/strings.xml"/>'
    parts["xl/workbook.xml"] = f'<workbook xmlns:r="r"><sheets>{names}</sheets></workbook>'
    parts["xl/_rels/workbook.xml.rels"] = f"<Relationships>{links}</Relationships>"
    parts["xl/strings.xml"] = f"<sst>{''.join(strings)}</sst>"
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in (parts | other_parts).items():
            archive.writestr(name, text)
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
