"""How long an equation's panel takes to open, once Python has started."""

from statistics import median

from playwright.sync_api import Browser

from calc_core.equations import PAPERS

from ..paths import SITE
from .loading import READY
from .recalculating import WINDOW

_OPEN_EACH = """async () => {
  const times = {};
  for (const button of document.querySelectorAll("[data-numbers]")) {
    const { id } = button.closest(".pp-equation");
    button.scrollIntoView({ block: "center" });
    await new Promise((done) => setTimeout(done, 300));
    const start = performance.now();
    button.click();
    for (let state; state !== "ready"; ) {
      await new Promise(requestAnimationFrame);
      state = document.getElementById(`numbers-${id}`)?.dataset.state;
      if (state === "error") throw new Error(`The panel of ${id} gave no figures.`);
    }
    times[id] = performance.now() - start;
    button.click();
  }
  return times;
}"""


def _page_times(browser: Browser, address: str) -> dict[str, float | str]:
    with browser.new_context(service_workers="block", viewport=WINDOW) as reader:
        page = reader.new_page()
        # A link with inputs starts Python at once.
        page.goto(f"{address}?age=40")
        page.wait_for_selector(READY, state="attached")
        page.wait_for_timeout(1500)
        (_, first), *later = page.evaluate(_OPEN_EACH).items()
    anchor, slowest = max(later, key=lambda pair: pair[1])
    usual = median(time for _, time in later)
    return {"first": first, "median": usual, "slowest": slowest, "anchor": anchor}


def opening_times(browser: Browser, address: str) -> dict[str, dict[str, float | str]]:
    """Milliseconds, by page. The first panel also fetches and imports the evaluator."""
    folders = {
        paper: "papers" if (SITE / "papers" / paper).exists() else "beyond" for paper in PAPERS
    }
    return {
        paper: _page_times(browser, f"{address}{folder}/{paper}/")
        for paper, folder in folders.items()
    }
