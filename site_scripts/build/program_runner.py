"""Runs a reader's program in the editor's worker, and words whatever ends it. Shipped as source."""

import ast
import builtins
import linecache
import sys
from traceback import TracebackException
from types import ModuleType
from typing import NoReturn

from calc_core import InputError

FILE = "program.py"


def _no_input(prompt: object = "") -> NoReturn:
    raise RuntimeError("input() cannot ask for anything here. Put the value in the program.")


def _advice(error: BaseException) -> str:
    if isinstance(error, ModuleNotFoundError) and error.name:
        package = error.name.partition(".")[0]
        if package in sys.stdlib_module_names and package not in sys.modules:
            return f"Python in a browser lacks {package}. Run this program on your own computer."
        if package not in sys.modules:
            return (
                f"There is no {package} here: only calc_core and the standard library. "
                "To use another package, run this program on your own computer."
            )
    if isinstance(error, FileNotFoundError) or isinstance(error.__context__, FileNotFoundError):
        return (
            "A program here cannot see the files on your computer. "
            "Put the contents in the program: read_tables takes bytes."
        )
    return ""


def _keep_own_frames(report: TracebackException) -> None:
    """Drop every frame but the program's, and each earlier error that the program never saw."""
    report.stack[:] = [frame for frame in report.stack if frame.filename == FILE]
    for link in ("__cause__", "__context__"):
        if earlier := getattr(report, link):
            _keep_own_frames(earlier)
            if not earlier.stack:
                setattr(report, link, None)
    for member in report.exceptions or ():
        _keep_own_frames(member)


def _explain(error: BaseException) -> str:
    advice = _advice(error)
    if advice and isinstance(error, ModuleNotFoundError):
        # Pyodide adds notes on an installer that the site does not ship.
        error.__notes__ = []
    report = TracebackException.from_exception(error)
    _keep_own_frames(report)
    text = "".join(report.format())
    return text.replace(f"{InputError.__module__}.InputError: ", "InputError: ") + advice


def _exit_message(code: object) -> str:
    if code is None or code == 0:
        return "The program ended itself with sys.exit()."
    return f"The program ended itself with sys.exit({code!r})."


def run(source: str, echo: bool) -> tuple[str, str]:
    """How the program ended, `finished` or `failed`, and what there is to say about that.

    With `echo`, the value of each expression is shown, as at the prompt. The interpreter is
    left as the program leaves it, so it serves for one run.
    """
    linecache.cache[FILE] = (len(source), None, [f"{line}\n" for line in source.split("\n")], FILE)
    main = sys.modules["__main__"] = ModuleType("__main__")
    sys.argv = [FILE]
    builtins.input = _no_input
    streams = (sys.stdout, sys.stderr)
    try:
        tree = ast.parse(source, FILE)
        if echo and tree.body:
            exec(compile(ast.Interactive(tree.body), FILE, "single"), vars(main))
        else:
            exec(compile(tree, FILE, "exec"), vars(main))
    except SystemExit as stop:
        return "failed" if stop.code else "finished", _exit_message(stop.code)
    except BaseException as error:
        return "failed", _explain(error).rstrip()
    finally:
        for stream in streams:
            if not stream.closed:
                stream.flush()
    return "finished", ""
