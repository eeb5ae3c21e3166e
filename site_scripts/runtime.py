"""The Python runtime that the site ships: Pyodide, its standard library and the core's wheel."""

import json
import logging
import shutil
import sys
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .environment import RUNTIME_PYTHON, bytecode_compiler, run
from .node_task import node_task
from .paths import BUILD, NODE_MODULES, ROOT, SCRIPTS, files_under, fingerprint

PYODIDE = NODE_MODULES / "pyodide"
TRACER = SCRIPTS / "node" / "trace-imports.js"
log = logging.getLogger("mkdocs.runtime")


def build_wheel(folder: Path) -> Path:
    run(sys.executable, "-m", "build", "-qq", "--wheel", "--no-isolation", "--outdir", folder)
    return next(folder.glob("*.whl"))


def _repack(source: Path, target: Path, keep: Callable[[str], bool] = lambda name: True) -> None:
    """Copy an archive with fixed dates, so that the same contents keep the same address."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name in sorted(filter(keep, old.namelist())):
            new.writestr(zipfile.ZipInfo(name), old.read(name), zipfile.ZIP_DEFLATED, 9)


def _assemble(folder: Path, compiler: Path | None) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        wheel, library = build_wheel(work), work / "library.zip"
        imported = set(node_task(TRACER.name, str(wheel)))
        _repack(PYODIDE / "python_stdlib.zip", library, imported.__contains__)
        if compiler:
            for archive in (library, wheel):
                # With a source date set, bytecode is stamped with a hash rather than the time.
                # Optimising leaves out the docstrings.
                settings = {"SOURCE_DATE_EPOCH": "0", "PYTHONOPTIMIZE": "2"}
                run(compiler, "py-compile", "--silent", archive, env=settings)
        folder.mkdir(parents=True, exist_ok=True)
        _repack(library, folder / "library.zip")
        _repack(
            next(work.glob("*.whl")),
            folder / "core.zip",
            lambda name: name.startswith("calc_core/"),
        )


def prepare_runtime() -> dict[str, Path]:
    """The runtime's files, rebuilt only when the core or the recipe has changed."""
    compiler = bytecode_compiler()
    if not compiler:
        log.info(
            f"No Python {RUNTIME_PYTHON} was found, so the runtime ships as source. "
            "The site works, but its calculators start more slowly."
        )
    recipe = [*files_under(ROOT / "calc_core"), Path(__file__), TRACER, ROOT / "package-lock.json"]
    folder = BUILD / "runtime" / f"{fingerprint(recipe)}-{'bytecode' if compiler else 'source'}"
    if not (folder / "core.zip").exists():
        shutil.rmtree(folder.parent, ignore_errors=True)
        _assemble(folder, compiler)
    return {
        "script": PYODIDE / "pyodide.asm.js",
        "wasm": PYODIDE / "pyodide.asm.wasm",
        "library": folder / "library.zip",
        "core": folder / "core.zip",
    }


def lock_file() -> dict[str, Any]:
    """Pyodide's lock file without its list of packages, none of which is shipped."""
    lock = json.loads((PYODIDE / "pyodide-lock.json").read_bytes())
    return {"info": lock["info"], "packages": {}}
