"""The Python runtime that the site ships: Pyodide, its standard library and the core's wheel."""

import io
import json
import logging
import shutil
import sys
import tempfile
import zipfile
import zlib
from importlib import metadata
from pathlib import Path
from typing import Any

from calc_core.support.optional import LIBRARIES

from ..installing.packages import RUNTIME_PYTHON, bytecode_compiler, run
from ..paths import BUILD, NODE_MODULES, ROOT, SCRIPTS, files_under, fingerprint
from .node_task import node_task

PYODIDE = NODE_MODULES / "pyodide"
TRACER = SCRIPTS / "build" / "node" / "trace-imports.js"
RUNNER = SCRIPTS / "build" / "program_runner.py"
# Folders or modules of the core that the browser fetches when a request first imports them. What
# the rest of the core imports from one at the top of a module stays in the first download.
ON_DEMAND = (
    "calc_core.calculators.scratchpad",
    "calc_core.equations",
    "calc_core.formulas",
    "calc_core.output.workbook",
    "calc_core.output.sheets",
    "calc_core.practice",
    "calc_core.table_files",
)
# Modules from other folders that are of no use without an archive, and so come in it.
_FETCHED_WITH = {
    "calc_core.calculators.scratchpad": ("calc_core.output.scratchpad",),
    "calc_core.equations": ("calc_core.output.equations",),
    "calc_core.table_files": ("calc_core.browser.dialog",),
}
# The archives that every first result waits for.
FIRST = ("library", "core")
# Former names, which only a reader's own program could import.
_EDITOR_ONLY = ("calc_core.readers",)
# The command line, which is not shipped.
_NATIVE_ONLY = (
    "calc_core.equations.pages",
    "calc_core.__main__",
    "calc_core.cli",
    "calc_core.output.cli",
    "calc_core.output.documents",
    "calc_core.output.equations.documents",
)
log = logging.getLogger("mkdocs.runtime")


Contents = dict[str, bytes]


def build_wheel(folder: Path) -> Path:
    run(sys.executable, "-m", "build", "-qq", "--wheel", "--no-isolation", "--outdir", folder)
    return next(folder.glob("*.whl"))


def _unpack(archive: Path) -> Contents:
    with zipfile.ZipFile(archive) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def _zipped(contents: Contents, method: int) -> bytes:
    """Dates are fixed, so that the same contents keep the same address."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as opened:
        for name in sorted(contents):
            opened.writestr(zipfile.ZipInfo(name), contents[name], method, 9)
    return archive.getvalue()


def _pack(archive: Path, contents: Contents) -> Path:
    """A `.bin` is a zip compressed as a whole by zlib. That is smaller, and the browser inflates
    it sooner than Python could. Some hosts would refuse a `.zlib`, or inflate a `.gz` on the way.
    """
    if archive.suffix == ".bin":
        archive.write_bytes(zlib.compress(_zipped(contents, zipfile.ZIP_STORED), 9))
    else:
        archive.write_bytes(_zipped(contents, zipfile.ZIP_DEFLATED))
    return archive


def _file_name(archive: str) -> str:
    return f"{archive}.bin" if archive in FIRST else f"{archive}.zip"


def _package(library: str) -> Contents:
    """An installed library's Python files and licence. One from the standard library has none."""
    if library.partition(".")[0] in sys.stdlib_module_names:
        return {}
    return {
        file.as_posix(): file.read_binary()
        for file in metadata.files(library) or ()
        if (file.parts[0] == library and file.suffix == ".py") or file.name.startswith("LICENSE")
    }


def _module(file: str) -> str:
    return file.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def _within(file: str, *parts: str) -> bool:
    return any(f"{_module(file)}.".startswith(f"{part}.") for part in parts)


def _importable(files: set[str]) -> list[str]:
    return sorted(_module(file) for file in files if file.endswith(".py"))


def _divide(core: Contents, standard: Contents, work: Path) -> dict[str, Contents]:
    """What each archive holds: the two of the first download, and those fetched on demand."""
    packages = {library: _package(library) for library in LIBRARIES}
    sources = core | {name: data for files in packages.values() for name, data in files.items()}
    parts = {
        part: {file for file in core if _within(file, part, *_FETCHED_WITH.get(part, ()))}
        for part in ON_DEMAND
    }
    first = set(core).difference(*parts.values())
    request = {
        "sources": str(_pack(work / "sources.zip", sources)),
        "start": _importable(first),
        "later": {part: _importable(files) for part, files in parts.items()}
        | {library: [library, *modules] for library, modules in LIBRARIES.items()},
    }
    imported = node_task(TRACER.name, request)
    start = set(imported["start"])
    names = {"library": start & set(standard), "core": first | (start & set(core))}
    for name, files in imported["later"].items():
        own = parts[name] - start if name in parts else set(packages[name])
        names[name] = own | (set(files) & set(standard))
    everything = standard | sources
    return {name: {file: everything[file] for file in files} for name, files in names.items()}


def _compile(archives: dict[str, Contents], compiler: Path, work: Path) -> dict[str, Contents]:
    together = _pack(
        work / "together.zip",
        {file: data for contents in archives.values() for file, data in contents.items()},
    )
    # With a source date set, bytecode is stamped with a hash rather than the time.
    # Optimising leaves out the docstrings. Column numbers go too: without the source, a traceback
    # has no line to mark.
    settings = {"SOURCE_DATE_EPOCH": "0", "PYTHONOPTIMIZE": "2", "PYTHONNODEBUGRANGES": "1"}
    run(compiler, "py-compile", "--silent", together, env=settings)
    compiled = _unpack(together)
    return {
        name: {
            file: data
            for file, data in compiled.items()
            if file in contents or file.removesuffix("c") in contents
        }
        for name, contents in archives.items()
    }


def _assemble(folder: Path, compiler: Path | None) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        wheel = _unpack(build_wheel(work))
        core = {
            file: data
            for file, data in wheel.items()
            if _within(file, "calc_core") and not _within(file, *_NATIVE_ONLY)
        }
        for_pages = {file: data for file, data in core.items() if not _within(file, *_EDITOR_ONLY)}
        archives = _divide(for_pages, _unpack(PYODIDE / "python_stdlib.zip"), work)
        if compiler:
            archives = _compile(archives, compiler, work)
        # The editor's core is source, which keeps the docstrings for `help`.
        archives["sources"] = core | {RUNNER.name: RUNNER.read_bytes()}
    folder.mkdir(parents=True, exist_ok=True)
    # The core goes last, since it marks the folder as complete.
    for name in sorted(archives, key=lambda name: name == "core"):
        _pack(folder / _file_name(name), archives[name])


def prepare_runtime() -> dict[str, Path]:
    """The runtime's files, rebuilt only when the core or the recipe has changed.

    An archive that is fetched on demand goes under the name by which it is imported.
    """
    compiler = bytecode_compiler()
    if not compiler:
        log.info(
            f"No Python {RUNTIME_PYTHON} was found, so the runtime ships as source. "
            "The site works, but its calculators start more slowly."
        )
    recipe = [*files_under(ROOT / "calc_core"), Path(__file__), TRACER, ROOT / "package-lock.json"]
    recipe += [RUNNER, *files_under(SCRIPTS / "requirements")]
    folder = BUILD / "runtime" / f"{fingerprint(recipe)}-{'bytecode' if compiler else 'source'}"
    if not (folder / _file_name("core")).exists():
        shutil.rmtree(folder.parent, ignore_errors=True)
        _assemble(folder, compiler)
    return {
        "script": PYODIDE / "pyodide.asm.js",
        "wasm": PYODIDE / "pyodide.asm.wasm",
        "standard": PYODIDE / "python_stdlib.zip",
        "sources": folder / "sources.zip",
        **{name: folder / _file_name(name) for name in (*FIRST, *ON_DEMAND, *LIBRARIES)},
    }


def lock_file() -> dict[str, Any]:
    """Pyodide's lock file without its list of packages, none of which is shipped."""
    lock = json.loads((PYODIDE / "pyodide-lock.json").read_bytes())
    return {"info": lock["info"], "packages": {}}
