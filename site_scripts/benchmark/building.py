"""How long the site takes to build."""

import os
import shutil
import sys
import time

from ..installing.packages import bytecode_compiler, run
from ..paths import BUILD, DOCS, ROOT, SITE


def _timed_build() -> float:
    start = time.perf_counter()
    run(sys.executable, "-m", "site_scripts", "build")
    return time.perf_counter() - start


def build_times() -> dict[str, float]:
    """Cold is with the tools installed, and nothing kept from an earlier build."""
    bytecode_compiler()
    made = [SITE, *BUILD.iterdir(), *(ROOT / "calc_core").rglob("__pycache__")]
    for path in made:
        if path.name != "compiler" and path.exists():
            (shutil.rmtree if path.is_dir() else os.unlink)(path)
    cold = _timed_build()

    page = DOCS / "papers" / "installment-premiums.md"
    text = page.read_bytes()
    try:
        page.write_bytes(text + b"\nAn edit, with a new formula: $`x + 1`$.\n")
        edited = _timed_build()
    finally:
        page.write_bytes(text)
    # Putting the page back is an edit too.
    return {"cold": cold, "edited": max(edited, _timed_build())}
