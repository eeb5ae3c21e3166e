"""The same four visits in Firefox and in WebKitGTK, each held to native Python."""

import base64
import json
import zlib
from functools import partial

import pytest

from calc_core import LifeTable
from calc_core.browser.bridge import handle
from calc_core.calculators import calculator
from tests.browser.own_tables import premium
from tests.browser.panels import left_in, request
from tests.browser.stock_browsers import firefox, visit, webkit
from tests.table_files.samples import FORMAT_1


@pytest.fixture(params=[firefox, webkit])
def read(request, site, tmp_path):
    return partial(visit, request.param, site, tmp_path)


def test_a_calculator_follows_its_input(read):
    steps = """
      const root = await ready("[data-calculator]");
      enter(root.querySelector("[name=age]"), "55");
      await ready("[data-calculator]");
      find("[data-key=figure-premium]").open = true;
      await until("[data-key=figure-premium] math");
      return figures(root);"""
    native = calculator("installment").run(age=55, m=12).figures()
    assert read("calculators/installment/?m=12", steps) == pytest.approx(
        {name: figure.value for name, figure in native.items()}, rel=1e-12, abs=1e-9
    )


def test_a_link_brings_its_table_and_passes_it_on(read):
    steps = """
      const root = await ready("[data-calculator]");
      // Drop the fragment, so that the one read below is of this browser's own making.
      const link = frames[0].location;
      frames[0].history.replaceState(null, "", link.pathname + link.search);
      enter(root.querySelector("[name=interest]"), "5");
      await ready("[data-calculator]");
      await until("the table in the address", () => link.hash);
      return [figures(root).premium, link.hash];"""
    packed = base64.urlsafe_b64encode(zlib.compress(FORMAT_1.encode())).decode().rstrip("=")
    shown, fragment = read(
        f"calculators/installment/?age=60&interest=3&table=own-x#table={packed}", steps
    )
    assert shown == premium(LifeTable.from_q([0.05, 0.1], 62, select={60: [0.005, 0.015]}))
    passed_on = zlib.decompress(base64.urlsafe_b64decode(fragment.removeprefix("#table=") + "=="))
    assert json.loads(passed_on) == json.loads(FORMAT_1)


def test_an_equation_takes_the_readers_numbers(read):
    steps = """
      await ready("[data-calculator]");
      const opener = await until("#eq-premium [data-numbers]");
      opener.scrollIntoView();
      opener.click();
      const panel = await ready("#numbers-eq-premium");
      const before = panel.querySelector("[data-left]").dataset.left;
      const labels = [...panel.querySelectorAll("label")];
      enter(labels.find((label) => label.textContent.includes("Age at issue")).control, "57");
      await until(`#numbers-eq-premium [data-left]:not([data-left="${before}"])`);
      await until("#numbers-eq-premium .pp-sides math");
      return { ...panel.querySelector("[data-left]").dataset };"""
    paper = "installment-premiums"
    verdict = read(f"papers/{paper}/?interest=3.7", steps)
    asked = request(paper, "eq-premium", interest="3.7", age="57")
    native = left_in(json.loads(handle(json.dumps(asked)))["html"])
    assert float(verdict["left"]) == pytest.approx(native, rel=1e-11)
    assert verdict["holds"] == "true"


def test_the_scratchpad_takes_a_symbol_and_keeps_its_draft(read):
    steps = """
      const box = (await ready("[data-calculator]")).querySelector("[name=text]");
      enter(box, "P = 1000 *");
      box.setSelectionRange(10, 10);
      find("[data-insert='A:40']").click();
      const selected = box.value.slice(box.selectionStart, box.selectionEnd);
      await ready("[data-calculator]");
      frames[0].location.search = "";
      await until("a new page", () => find("[name=text]") !== box);
      const root = await ready("[data-calculator]");
      await until(".pp-line math");
      return [selected, find("[name=text]").value, figures(root)];"""
    selected, text, shown = read("calculators/scratchpad/?text=1", steps)
    assert (selected, text) == ("40", "P = 1000 * A:40")
    native = calculator("scratchpad").run(text=text).figures()["P"].value
    assert shown == {"P": pytest.approx(native, rel=1e-12)}
