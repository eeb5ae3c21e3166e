"""How soon the scratchpad answers a keystroke."""

from statistics import median, quantiles
from urllib.parse import urlencode

from playwright.sync_api import Browser

from .loading import READY
from .recalculating import CHANGES, WINDOW

# Every line but one depends on the first, so a keystroke there changes nearly every value.
TEN_LINES = """\
S = 100000
G * adue:40:<20> = S * A:40 + 200 + 0.04 * G * adue:40:<20>
V = S * A:50 - 0.96 * G * adue:50:<10>
P = S * EA:40:<25> / adue(12):40:<25>
S * TA:40:<25> + S * PE:40:<25> = S * EA:40:<25>
A:40 = 1 - d * adue:40
B * 25|adue:40 = P * adue:40:<25>
S * Abar:40 / abar:40
S * sum(k=0,19): v^(k+1) * k|q40
20p40 * (V + 1000)"""

_TYPE = """async (count) => {
  const root = document.querySelector("[data-calculator]");
  const box = root.querySelector("[name=text]");
  root.scrollIntoView();
  box.focus();
  const end = box.value.indexOf("\\n");
  const times = [];
  for (let k = 1; k <= count; k++) {
    // A new figure each time, so that no line is one that has been typeset before.
    const digits = String(k).padStart(2, "0");
    box.setSelectionRange(end - 2, end);
    const start = performance.now();
    document.execCommand("insertText", false, digits);
    while (root.dataset.state === "busy")
      await new Promise((done) => root.addEventListener("statechange", done, { once: true }));
    await new Promise((done) => requestAnimationFrame(() => scheduler.postTask(done, { priority: "user-blocking" })));
    times.push(performance.now() - start);
    const values = root.querySelectorAll("[data-result]");
    if (values.length !== 10 || Number(values[0].dataset.value) !== 100000 + k)
      throw new Error("The sheet was not worked.");
    await new Promise((done) => setTimeout(done, 100 + (k % 17)));
  }
  return times;
}"""


def keystroke_times(browser: Browser, address: str) -> dict[str, float]:
    """Milliseconds from an edit to the end of the frame that shows all ten lines' values."""
    with browser.new_context(service_workers="block", viewport=WINDOW) as reader:
        page = reader.new_page()
        page.goto(f"{address}calculators/scratchpad/?{urlencode({'text': TEN_LINES})}")
        page.wait_for_selector(READY)
        times = page.evaluate(_TYPE, CHANGES)
    return {"median": median(times), "slow": quantiles(times, n=20, method="inclusive")[-1]}
