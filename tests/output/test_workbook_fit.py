"""Nothing in a workbook is too long for its place."""

import csv
import shutil
import subprocess
from urllib.parse import urlencode

import pytest

from tests.output.workbooks import cells, made, named, opened, result

EXTREME = [
    ("life-functions", {"interest": -10}),
    ("life-functions", {"interest": -50, "age": 20}),
    ("installment", {"interest": -30, "sum_insured": 1e9}),
    ("amortization", {"amount": 1e9, "inflation": 10, "years": 30}),
    ("policy", {"interest": -20, "sum_insured": 1e9}),
]


@pytest.mark.parametrize(("length", "links"), [(255, 1), (256, 0)])
def test_a_long_address_is_text_only(length, links):
    link = "https://example.org/?".ljust(length, "a")
    column = opened(made("amortization", {}, link=link))["Summary"]["A"]
    assert sum(bool(cell.hyperlink) for cell in column) == links
    assert link in [cell.value for cell in column]


def test_a_long_link_leaves_out_defaults_but_its_text_does_not():
    spelled = result("policy", {"m": 1, "interest": 3})[1].spelled
    link = f"https://example.org/?{urlencode(spelled)}"
    column = opened(made("policy", {"m": 1, "interest": 3}, link=link))["Summary"]["A"]
    targets = [cell.hyperlink.target for cell in column if cell.hyperlink]
    assert targets == ["https://example.org/?age=40&m=1&interest=3"]
    assert link in [cell.value for cell in column]


def test_numbers_shrink_if_an_edit_makes_them_too_wide():
    book = opened(made("life-functions", {}))
    numbers = [cell for cell in cells(book) if isinstance(cell.value, float)]
    assert named(book, "interest") in numbers
    assert all(cell.alignment.shrink_to_fit and not cell.alignment.wrap_text for cell in numbers)


@pytest.mark.slow
def test_columns_hold_extreme_figures_as_libreoffice_shows_them(tmp_path):
    office = shutil.which("soffice") or pytest.skip("this needs LibreOffice")
    books = [made(*case) for case in EXTREME]
    for k, data in enumerate(books):
        (tmp_path / f"{k}.xlsx").write_bytes(data)
    # Every sheet, tab-separated, with each cell as it is shown.
    shown = "csv:Text - txt - csv (StarCalc):9,34,76,1,,1033,false,true,true,false,false,-1"
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", shown, *tmp_path.glob("*.xlsx")]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    for k, data in enumerate(books):
        for sheet in opened(data):
            spans = sheet.column_dimensions.values()
            widths = {c: span.width for span in spans for c in range(span.min, span.max + 1)}
            with (tmp_path / f"{k}-{sheet.title}.csv").open(encoding="utf-8", newline="") as file:
                for row, texts in zip(sheet.rows, csv.reader(file, delimiter="\t"), strict=False):
                    for cell, text in zip(row, texts, strict=False):
                        if isinstance(cell.value, int | float) and cell.number_format != "General":
                            assert len(text) < widths[cell.column] < 35, (k, cell, text)
