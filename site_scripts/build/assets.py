"""The site's scripts, styles, fonts and runtime, each under a name that hashes its contents."""

import inspect
import shutil

import calc_core
from calc_core.support.macros import ON_SCREEN

from ..paths import BUILD, DOCS, fingerprint
from .brotli import compress_ahead
from .node_task import node_task
from .runtime import lock_file, prepare_runtime

STAGE = BUILD / "assets"
ADDRESS = "assets/app"


def _homes() -> dict[str, str]:
    """The module to import each name from, for the examples that take their imports as read."""
    return {
        name: module.__name__
        for module in (calc_core.interest, calc_core.approximations, calc_core.medved)
        for name, function in inspect.getmembers(module, inspect.isfunction)
        if function.__module__ == module.__name__ and not name.startswith("_")
    } | dict.fromkeys(calc_core.__all__, "calc_core")


def build_assets() -> dict[str, str]:
    """Fill `STAGE`, and return the addresses of the script, the worker and the stylesheet."""
    shutil.rmtree(STAGE, ignore_errors=True)
    STAGE.mkdir(parents=True)
    files = {}
    for role, path in prepare_runtime().items():
        name = f"{path.stem}-{fingerprint([path])}{path.suffix}"
        shutil.copyfile(path, STAGE / name)
        files[role] = {"name": name, "size": path.stat().st_size}
    first = {role: files.pop(role) for role in ("script", "wasm", "library", "core")}
    editor = {role: files.pop(role) for role in ("standard", "sources")}
    runtime = {**first, "onDemand": files, "lock": lock_file()}
    request = {"outdir": str(STAGE), "runtime": runtime, "macros": ON_SCREEN}
    request |= {"editor": editor, "homes": _homes()}
    names = node_task("bundle.js", request)
    compress_ahead(STAGE)
    return {role: f"{ADDRESS}/{name}" for role, name in names.items()}


def inline_scripts() -> dict[str, str]:
    """Scripts that cannot wait for the bundle, each in a scope of its own."""
    return {
        path.stem: f"(() => {{\n{path.read_text(encoding='utf-8')}}})();"
        for path in (DOCS / "assets" / "js" / "inline").glob("*.js")
    }
