"""Take every measurement, print it, and save it for the performance page."""

import json
import os
import platform
import re
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from ..installing.programs import find_chromium
from ..paths import SCRIPTS, SITE
from ..server import serving
from . import building, loading, native, panels, recalculating, scratchpad


def _processor() -> str:
    details = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", details.read_text() if details.exists() else "")
    return named[1] if named else platform.machine()


def main() -> None:
    figures: dict[str, Any] = {}

    def record(name: str, measured: object) -> None:
        # Three decimals are more than any of these timings can claim.
        figures[name] = json.loads(json.dumps(measured), parse_float=lambda x: round(float(x), 3))
        print(f"{name}: {figures[name]}", flush=True)

    record("build_seconds", building.build_times())
    record("native_ms", native.against_pyliferisk())
    record("two_lives_ms", native.against_lifeactuary())
    record("reserve_table_us", native.reserve_table_costs())
    with sync_playwright() as playwright, serving(SITE) as address:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        record("first_result_ms", loading.first_result(browser, address))
        record("slow_line_ms", loading.first_result_on_slow_line(browser))
        record("second_visit_ms", loading.second_visit(playwright.chromium, address))
        record("heaviest_page", loading.heaviest_page(browser))
        record("runtime_bytes", loading.runtime_weights())
        record("paper_bytes", loading.paper_weights(browser, address))
        record("python_starts", loading.python_starts(browser, address))
        record("repaint_ms", recalculating.repaint_times(browser, address))
        record("keystroke_ms", scratchpad.keystroke_times(browser, address))
        record("panel_ms", panels.opening_times(browser, address))
        record("worker_bytes", recalculating.worker_memory(browser, address))
        record(
            "machine",
            f"{os.cpu_count()} cores of {_processor()}, {platform.system()}, "
            f"Chromium {browser.version.split('.')[0]} and Python {platform.python_version()}",
        )
    saved = SCRIPTS / "measured" / "benchmark.json"
    saved.write_text(json.dumps(figures, indent=2) + "\n", encoding="utf-8")


main()
