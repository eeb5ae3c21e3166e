"""The Excel button, on the runtime that ships."""

import json

import pytest

from calc_core.calculators import IDS, calculator
from calc_core.output.workbook.contents import MODELS
from tests.browser.driving import Driver, python_worker
from tests.output.workbooks import named, opened


def test_excel_downloads_a_workbook_and_only_then_fetches_its_code(page):
    fetched = []
    page.context.on("request", lambda sent: fetched.append(sent.url))
    calculator = Driver.open(page, "installment", "?age=57&interest=3.7")
    assert not [url for url in fetched if "xlsxwriter" in url or "workbook-" in url]
    with page.expect_download() as download:
        calculator.root.get_by_role("button", name="Excel").click()
    assert download.value.suggested_filename == "installment.xlsx"
    assert [url for url in fetched if "xlsxwriter" in url]
    data = download.value.path().read_bytes()
    book = opened(data)
    assert named(book, "interest").value == 0.037
    assert named(book, "premium").value == pytest.approx(calculator.figures()["premium"], rel=1e-8)
    assert named(opened(data, values=False), "premium").data_type == "f"
    [link] = [cell.hyperlink.target for cell in book["Summary"]["A"] if cell.hyperlink]
    assert link.startswith(page.url.partition("?")[0] + "?age=57&")


def test_runtime_has_all_that_any_workbook_needs(page):
    Driver.open(page, "amortization")
    for id in (id for id in IDS if not calculator(id).takes_text):
        request = {"action": "export", "calculator": id, "format": "xlsx", "name": ""}
        request["inputs"] = {"m": "1"} if id == "policy" else {}
        reply = python_worker(page).evaluate("text => answer(text)", json.dumps(request))["reply"]
        status = opened(bytes.fromhex(json.loads(reply)["hex"]))["Summary"]["A2"].value
        assert status.startswith("Live" if id in MODELS else "Values")
