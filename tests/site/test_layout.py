"""Imports point one way, and the names that were released stay where they were."""

import ast
import subprocess
import sys
from importlib import import_module
from importlib.util import resolve_name
from pathlib import Path

import pytest

import calc_core

CORE = Path(calc_core.__file__).parent
# A part may import its own rank and those below. What is not named here is a public module.
RANKS = {"errors": 0, "version": 0, "engine": 1, "support": 1, "table_files": 2}
RANKS |= {"calculators": 3, "equations": 3, "practice": 3, "output": 4}
RANKS |= {"cli": 5, "browser": 5, "__main__": 5}
RELEASED = {
    "basis": ["Basis"],
    "bundled": ["life_table"],
    "credit_life": ["credit_life_premium"],
    "errors": ["InputError"],
    "gross": ["GrossPolicy", "PreliminaryTerm"],
    "loan": ["Loan"],
    "mortality": ["LifeTable"],
    "policy": ["Policy"],
    "readers.files": ["read_tables"],
    "version": ["__version__"],
}


def rank(module):
    return RANKS.get([*module.split("."), ""][1], 2)


def test_imports_point_one_way():
    upwards = set()
    for file in CORE.rglob("*.py"):
        module = ".".join(file.relative_to(CORE.parent).with_suffix("").parts)
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.level:
                name = "." * node.level + (node.module or "")
                target = resolve_name(name, module.rpartition(".")[0])
                if rank(target) > rank(module):
                    upwards.add((module, target))
    assert upwards == {("calc_core.output.cli", "calc_core.cli")}


@pytest.mark.parametrize("module", RELEASED)
def test_released_names_stay_in_their_modules(module):
    for name in RELEASED[module]:
        assert getattr(import_module(f"calc_core.{module}"), name) is getattr(calc_core, name)


def test_a_command_installed_from_the_first_release_still_starts():
    assert import_module("calc_core.output.cli").main is import_module("calc_core.cli").main


@pytest.mark.parametrize("module", ["approximations", "credit_life", "gross", "loan", "medved"])
def test_a_module_that_loads_late_needs_no_import_of_its_own(module):
    program = f"import calc_core; calc_core.{module}"
    assert subprocess.call([sys.executable, "-c", program], cwd=CORE.parent) == 0
