"""The cut standard library has all that the core needs, on every path that a page can take."""

import base64
import json
import re

import pytest

from calc_core.browser.bridge import handle
from calc_core.calculators import IDS, calculator
from calc_core.calculators.common.report import Chart
from calc_core.practice import KINDS
from calc_core.table_files.formats import decoding
from tests.browser.driving import Driver, python_worker
from tests.table_files.refused import REFUSED, SAMPLES
from tests.table_files.samples import FILES

ENCODINGS = ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252", "mac-roman")


def calculator_requests():
    for id in IDS:
        declared = calculator(id)
        asking = {"action": "calculate", "calculator": id, "inputs": {}}
        yield asking
        for field in declared.fields:
            for text in getattr(field, "options", ["４,５ é"]):
                yield asking | {"inputs": {field.name: text}}
        report = declared.run()
        charts = [block.table.name for block in report.blocks() if isinstance(block, Chart)]
        exports = [("python", ""), *(("svg", name) for name in charts)]
        exports += [(to, name) for to in ("csv", "latex", "markdown") for name in report.tables()]
        for format, name in exports:
            yield asking | {"action": "export", "format": format, "name": name}
    for kind in KINDS:
        yield {"action": "calculate", "calculator": "practice", "inputs": {"problem": kind}}


def file_requests():
    german = (FILES / "german.csv").read_text(encoding="utf-8")
    files = [*SAMPLES, *(german.encode(encoding) for encoding in ENCODINGS)]
    files += [data for data, _ in REFUSED.values() if type(data) is bytes and len(data) < 1e6]
    files.append((FILES / "soa.xml").read_bytes().replace(b"utf-8", b"iso-8859-15"))
    yield from encoding_requests()
    for data in files:
        reading = {"action": "read", "name": "Tábla 表", "base64": base64.b64encode(data).decode()}
        yield reading
        yield reading | {
            "action": "cells",
            "sheet": "",
            "top": 1,
            "left": 1,
            "bottom": 3,
            "right": 3,
        }
        for table in json.loads(handle(json.dumps(reading))).get("tables", [])[:1]:
            yield {"action": "preview", **table}
            yield {"action": "export-table", **table}
            yield {
                "action": "export",
                "calculator": "installment",
                "inputs": {"table": "own", "age": "60"},
                "tables": {"own": table["record"]},
                "format": "latex",
                "name": "benefit",
            }


def encoding_requests():
    for encoding in decoding.ENCODINGS:
        data = base64.b64encode("age,qx\n60,0.01\n61,0.02".encode(encoding)).decode()
        yield {"action": "read", "name": "", "base64": data, "overrides": {"encoding": encoding}}


def wording(reply):
    """Last digits vary with the C library, so figures are compared in the other tests."""
    return re.findall(r"[A-Za-z]{4,}", re.sub(r"\\u[0-9a-f]{4}|<svg.*?</svg>", " ", reply))


@pytest.mark.parametrize("requests", [calculator_requests, file_requests])
def test_runtime_answers_as_native_python_does(page, requests):
    Driver.open(page, "installment")
    texts = [json.dumps(request) for request in requests()]
    replies = python_worker(page).evaluate(
        """async (texts) => {
          const replies = [];
          for (const text of texts) replies.push((await answer(text)).reply);
          return replies;
        }""",
        texts,
    )
    assert len(replies) > 100
    for text, reply in zip(texts, replies, strict=True):
        assert wording(reply) == wording(handle(text)), text[:300]


def test_webassembly_is_compiled_from_the_hosts_own_response(page):
    """A browser keeps no compiled code for a response that a script has made."""

    def listen(route):
        listener = """const { instantiateStreaming } = WebAssembly;
        WebAssembly.instantiateStreaming = async (response, imports) => {
          self.compiledFrom = (await response).url;
          return instantiateStreaming(response, imports);
        };"""
        script = route.fetch()
        route.fulfill(response=script, body=f"{{{listener}}}{script.text()}")

    page.context.route("**/app/worker-*", listen)
    Driver.open(page, "installment")
    assert python_worker(page).evaluate("compiledFrom").endswith(".wasm")
