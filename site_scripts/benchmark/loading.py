"""What a first visit costs, in time and in bytes."""

import gzip
import statistics
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Page

from calc_core.calculators import IDS

from ..assets import ADDRESS
from ..paths import SITE
from ..runtime import PYODIDE
from ..server import serving

VISITS = 7
READY = "[data-calculator][data-state=ready]"
_RUNTIME = ("pyodide.asm-*", "library-*", "core-*", "worker-*")
_STOCK = ("pyodide.mjs", "pyodide.asm.*", "python_stdlib.zip", "pyodide-lock.json")

# Both clocks start when the browser is given the page's address.
_NOTE_RESULT = """window.finished = new Promise((resolve) => addEventListener("statechange", (event) => {
  if (event.target.dataset.state === "ready") requestAnimationFrame(() => resolve(performance.now()));
}, true));"""
_START_STOCK = """window.finished = new Promise((resolve) => {
  const code = `import { loadPyodide } from "${location.origin}/pyodide.mjs";
    await loadPyodide(); postMessage(0);`;
  const script = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  new Worker(script, { type: "module" }).onmessage = () => resolve(performance.now());
});"""


def _visit(browser: Browser, address: str, script: str) -> float:
    with browser.new_context() as newcomer:
        page = newcomer.new_page()
        page.add_init_script(script)
        # A new window is busy with itself for a moment.
        page.wait_for_timeout(1500)
        page.goto(address, wait_until="commit")
        return float(page.evaluate("finished"))


def first_result(browser: Browser, address: str) -> dict[str, float]:
    with serving(PYODIDE) as stock:
        visits = {
            "stock": (stock, _START_STOCK),
            "paper": (f"{address}papers/installment-premiums/?age=50", _NOTE_RESULT),
            "calculator": (f"{address}calculators/installment/?age=50", _NOTE_RESULT),
        }
        rounds = [[_visit(browser, *visit) for visit in visits.values()] for _ in range(VISITS)]
    return dict(zip(visits, map(statistics.median, zip(*rounds, strict=True)), strict=True))


def _gzipped(files: Iterable[Path]) -> int:
    return sum(len(gzip.compress(path.read_bytes(), 6)) for path in files)


def _matching(folder: Path, patterns: Iterable[str]) -> set[Path]:
    return {path for pattern in patterns for path in folder.glob(pattern)}


def runtime_weights() -> dict[str, int]:
    return {
        "ours": _gzipped(_matching(SITE / ADDRESS, _RUNTIME)),
        "stock": _gzipped(_matching(PYODIDE, _STOCK)),
        "whole_site": _gzipped(path for path in SITE.rglob("*") if path.is_file()),
    }


def _paper_weight(browser: Browser, address: str) -> int:
    with browser.new_context(service_workers="block") as newcomer:
        asked: set[str] = set()
        newcomer.on("request", lambda request: asked.add(request.url))
        page = newcomer.new_page()
        page.goto(address)
        page.wait_for_selector(READY)
        page.keyboard.press("End")
        page.wait_for_load_state("networkidle")
    files = {SITE / urlsplit(url).path[1:] for url in asked if url.startswith("http")}
    files = {path / "index.html" if path.is_dir() else path for path in files}
    return _gzipped(files - _matching(SITE / ADDRESS, _RUNTIME))


def paper_weights(browser: Browser, address: str) -> dict[str, int]:
    """Everything that the browser asks for, apart from the runtime."""
    names = sorted(folder.name for folder in (SITE / "papers").iterdir())
    return {name: _paper_weight(browser, f"{address}papers/{name}/") for name in names}


def _follow_link(page: Page, id: str) -> None:
    page.locator(f'.md-nav a[href$="/{id}/"]:visible').first.click()
    page.wait_for_selector(f'[data-calculator="{id}"][data-state=ready]')


def python_starts(browser: Browser, address: str) -> int:
    """How often Python starts for a reader who opens every calculator in turn."""
    with browser.new_context(service_workers="block") as reader:
        page = reader.new_page()
        workers: list[str] = []
        page.on("worker", lambda worker: workers.append(worker.url))
        page.goto(f"{address}calculators/{IDS[-1]}/")
        for id in IDS:
            _follow_link(page, id)
    return sum(ADDRESS in url for url in workers)
