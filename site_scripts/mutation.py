"""Change one arithmetic sign in the calculators at a time, and count the changes that tests catch.

Each change is made in memory, in a forked process, so the checkout is never touched. Only the test
files that reach the changed function are run. General mutation tools do neither for a seeded
sample of arithmetic alone, and would take hours.
"""

import argparse
import ast
import multiprocessing
import os
import random
import signal
import sys
import time
from collections.abc import Iterator
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FrameType
from typing import Any, NamedTuple

import pytest

from .paths import ROOT

SOURCE = ROOT / "calc_core" / "calculators"
TESTS = ROOT / "tests" / "calculators"
SWAPS: dict[type[ast.AST], type[ast.AST]] = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.Pow: ast.Mult,
    ast.USub: ast.UAdd,
}
Sum = ast.BinOp | ast.AugAssign | ast.UnaryOp
MOST_SECONDS = 240


class Mutant(NamedTuple):
    file: Path
    # Its place among the file's signs.
    place: int
    line: int
    text: str


class Reach(NamedTuple):
    """The lines of every function that a test file calls, and how long the file takes."""

    tests: Path
    lines: set[tuple[str, int | None]]
    seconds: float


def _signs(tree: ast.AST) -> list[Sum]:
    return [node for node in ast.walk(tree) if isinstance(node, Sum) and type(node.op) in SWAPS]


def _mutants() -> Iterator[Mutant]:
    for file in sorted(SOURCE.rglob("*.py")):
        for place, node in enumerate(_signs(ast.parse(file.read_bytes()))):
            yield Mutant(file, place, node.lineno, ast.unparse(node))


class _FirstError:
    kind: type[BaseException] | None = None

    def pytest_exception_interact(self, call: pytest.CallInfo[Any]) -> None:
        self.kind = self.kind or (call.excinfo and call.excinfo.type)


def _run(tests: list[Path]) -> type[BaseException] | None:
    """What stopped the tests, if anything did."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    first = _FirstError()
    pytest.main(["-xq", "--tb=no", "-p", "no:cacheprovider", *map(str, tests)], [first])
    return first.kind


def _reach(tests: Path) -> Reach:
    called: set[CodeType] = set()

    def note(frame: FrameType, event: str, argument: object) -> None:
        called.add(frame.f_code)

    start = time.perf_counter()
    sys.settrace(note)
    failure = _run([tests])
    sys.settrace(None)
    if failure:
        raise RuntimeError(f"{tests.name} fails before anything is changed.")
    ours = [code for code in called if code.co_filename.startswith(str(SOURCE))]
    lines = {(code.co_filename, line) for code in ours for *_, line in code.co_lines()}
    return Reach(tests, lines, time.perf_counter() - start)


def _time_out(*_: object) -> None:
    pytest.fail("The change made the tests run without end.")


def _try(job: tuple[Mutant, list[Path]]) -> str:
    mutant, tests = job
    unchanged = SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        if Path(loader.path) != mutant.file:
            return unchanged(loader, name)
        tree = ast.parse(mutant.file.read_bytes())
        node = _signs(tree)[mutant.place]
        vars(node)["op"] = SWAPS[type(node.op)]()
        return compile(tree, loader.path, "exec")

    SourceFileLoader.get_code = get_code  # type: ignore[method-assign,assignment]
    # Processor time, so that a busy machine cannot make a change look caught.
    signal.signal(signal.SIGPROF, _time_out)
    signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
    failure = _run(tests) if tests else None
    # A sign that joins text or lists cannot be swapped at all, and would flatter the count.
    return "missed" if failure is None else "not arithmetic" if failure is TypeError else "caught"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m site_scripts.mutation", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=200, help="how many changes to count")
    arguments = parser.parse_args()
    mutants = list(_mutants())
    random.Random(arguments.seed).shuffle(mutants)
    counts = {"caught": 0, "missed": 0, "not arithmetic": 0}
    with multiprocessing.get_context("fork").Pool(maxtasksperchild=1) as pool:
        reaches = pool.map(_reach, sorted(TESTS.rglob("test_*.py")), chunksize=1)
        reaches.sort(key=lambda reach: (reach.tests.parent == TESTS, reach.seconds))
        jobs = [
            (mutant, [r.tests for r in reaches if (str(mutant.file), mutant.line) in r.lines])
            for mutant in mutants
        ]
        for mutant, outcome in zip(mutants, pool.imap(_try, jobs), strict=True):
            counts[outcome] += 1
            if outcome == "missed":
                place = f"{mutant.file.relative_to(ROOT)}:{mutant.line}"
                print(f"Missed {place}: {mutant.text}", flush=True)
            if counts["caught"] + counts["missed"] == arguments.count:
                break
    print(f"Caught {counts['caught']} of {counts['caught'] + counts['missed']}.")


if __name__ == "__main__":
    main()
