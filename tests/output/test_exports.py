import csv
import io
import json
from xml.etree import ElementTree

import markdown
import pytest

from calc_core.browser.bridge import handle
from calc_core.output.latex import escaped
from calc_core.output.spreadsheet import inert
from calc_core.support.macros import expand

NAME = "=SUM(A1);@x <b>&</b> | $5 _\\input{x} 50% [a](b) é表"
RECORD = {
    "version": 1,
    "name": NAME,
    "source": "",
    "first_age": 40,
    "q": [0.1, 0.2, 1],
    "select": {},
}


def export(format, name="reserves", **inputs):
    request = {
        "calculator": "installment",
        "inputs": {"table": "own", **inputs},
        "tables": {"own": RECORD},
    }
    return json.loads(
        handle(json.dumps({"action": "export", "format": format, "name": name, **request}))
    )["text"]


def test_csv_is_plain_numbers_with_the_chosen_decimals():
    text = export("csv", decimals="4")
    assert text.startswith("\ufeffDuration,") and "\r\n" in text
    rows = list(csv.reader(io.StringIO(text)))
    assert rows[4][:3] == ["3", "100000.0000", "100000.0000"]
    assert rows[-1][0].startswith("Basis: ") and ";'@x" in rows[-1][0]


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@a", "\t=1", ' "=1'])
def test_no_text_starts_a_formula(text):
    assert inert(text).startswith("'")


def test_markdown_keeps_a_name_as_text():
    html = markdown.markdown(export("markdown"), extensions=["tables"])
    assert html.count("<tr>") == 5
    assert "<b>" not in html and "<a " not in html and "&lt;b&gt;" in html


def test_latex_keeps_a_name_as_text():
    text = export("latex")
    assert r"\$5 \_\textbackslash{}input\{x\} 50\%" in text
    assert r"$3$ & $100\,000.00$ & $100\,000.00$" in text
    assert text.isascii()
    assert escaped("ä N̄ F₁ 表") == r"\"{a} \={N} F\textsubscript{1} {[}U+8868{]}"


def test_svg_stands_alone():
    text = export("svg")
    root = ElementTree.fromstring(text)
    assert "<b>&</b>" in "".join(root.itertext())
    assert "class=" not in text and '%"' not in text


def test_macros_expand_to_plain_latex():
    assert (
        expand(r"\pre{t}\Vbar \adue_{\ang{n-\pre{1}q}} \\ \Ex")
        == r"{}_{t}\bar{V} \ddot{a}_{\overline{n-{}_{1}q}|} \\ \Ex"
    )
