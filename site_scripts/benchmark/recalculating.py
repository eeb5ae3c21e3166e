"""What it costs to change an input: time to the repainted result, and the worker's memory."""

import math
from statistics import median
from typing import Any
from urllib.parse import urlencode

from playwright.sync_api import Browser, Page, ViewportSize

from calc_core.calculators import IDS, calculator

from ..build.assets import ADDRESS
from .largest import Texts, largest_inputs
from .loading import READY

CHANGES = 40
# The window decides how much of a result is visible.
WINDOW: ViewportSize = {"width": 1366, "height": 768}
# At age 40 the loss has no digits left at this rate, and is left out. At 90 it is worked out.
_NEGATIVE: list[Texts] = [
    {"interest": -50},
    {"interest": -50, "age": 90, "m": 52, "fractional": "balducci"},
]

_CHANGE_INPUT = """async (count) => {
  const root = document.querySelector("[data-calculator]");
  const result = root.querySelector(".pp-result");
  root.scrollIntoView();
  const field = root.querySelector("[name=interest], [name=rate]") ?? root.querySelector("select");
  const rate = Number(field.value);
  const headline = () => result.querySelector("[data-result]");
  const onScreen = (part) => {
    const { top, bottom } = part.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  };
  const until = (isSo) => new Promise((resolve, reject) => {
    const look = () => {
      if (root.dataset.state === "error") reject(new Error(root.querySelector(".pp-status").innerText));
      else if (isSo()) resolve();
      else return;
      watcher.disconnect();
    };
    const watcher = new MutationObserver(look);
    watcher.observe(root, { subtree: true, attributeFilter: ["data-value", "data-state", "data-pending"] });
    look();
  });
  const times = { headline: [], visible: [], ready: [] };
  for (let k = 1; k <= count; k++) {
    const [before, start] = [headline().dataset.value, performance.now()];
    const note = (name) => times[name].push(performance.now() - start);
    if (field.options) field.selectedIndex = (field.selectedIndex + 1) % field.options.length;
    else field.value = (rate + k / 1000).toFixed(4);
    field.dispatchEvent(new Event("input", { bubbles: true }));
    const ready = until(() => root.dataset.state === "ready").then(() => note("ready"));
    await until(() => root.dataset.state === "ready" || headline().dataset.value !== before);
    headline().getBoundingClientRect();
    note("headline");
    await until(() => ![...result.querySelectorAll("[data-pending]")].some(onScreen));
    // A task posted from an animation frame runs once that frame has been laid out and painted.
    await new Promise((done) => requestAnimationFrame(() => scheduler.postTask(done, { priority: "user-blocking" })));
    note("visible");
    await ready;
    await new Promise((done) => setTimeout(done, count > 100 ? 0 : 40 + (k % 17)));
  }
  return times;
}"""

Timings = dict[str, float]


def _percentile_95(times: list[float]) -> float:
    return sorted(times)[math.ceil(0.95 * len(times)) - 1]


def timings(page: Page, address: str, id: str, inputs: Texts) -> Timings:
    """Milliseconds from an input to each stage of its answer.

    `headline` is the median to the first figure, laid out. `visible` is the 95th percentile to
    the painting of all that is on screen, and `ready` to the last figure's arrival in the page.
    """
    page.goto(f"{address}calculators/{id}/?{urlencode(inputs)}")
    page.wait_for_selector(READY)
    times = page.evaluate(_CHANGE_INPUT, CHANGES)
    return {
        "headline": median(times["headline"]),
        "visible": _percentile_95(times["visible"]),
        "ready": _percentile_95(times["ready"]),
    }


def cases(id: str) -> dict[str, list[Texts]]:
    found: dict[str, list[Texts]] = {"defaults": [{}], "largest": largest_inputs(calculator(id))}
    return found | {"negative_interest": _NEGATIVE} if id == "compare" else found


def repaint_times(browser: Browser, address: str) -> dict[str, dict[str, Timings]]:
    """By calculator, then by kind of input. Where a kind has several cases, the worst counts."""
    with browser.new_context(service_workers="block", viewport=WINDOW) as reader:
        page = reader.new_page()

        def worst(id: str, several: list[Texts]) -> Timings:
            measured = [timings(page, address, id, inputs) for inputs in several]
            return {stage: max(each[stage] for each in measured) for stage in measured[0]}

        return {id: {kind: worst(id, each) for kind, each in cases(id).items()} for id in IDS}


_MEMORY = """() => ({
  heap: pyodide._module.HEAPU8.length,
  objects: pyodide.runPython("import gc; gc.collect(); len(gc.get_objects())"),
})"""


def worker_memory(browser: Browser, address: str) -> dict[str, Any]:
    """WebAssembly's memory grows in large steps, so Python's live objects are counted too."""
    with browser.new_context(service_workers="block") as reader:
        page = reader.new_page()
        page.goto(f"{address}calculators/installment/")
        page.wait_for_selector(READY)
        worker = next(worker for worker in page.workers if ADDRESS in worker.url)
        page.evaluate(_CHANGE_INPUT, 1)
        # Counting makes a few objects of its own, the first time.
        worker.evaluate(_MEMORY)
        before = worker.evaluate(_MEMORY)
        page.evaluate(_CHANGE_INPUT, 1000)
        return {"before": before, "after": worker.evaluate(_MEMORY)}
