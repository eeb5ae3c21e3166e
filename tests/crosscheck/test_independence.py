import ast
from importlib.util import resolve_name
from pathlib import Path

from calc_core import crosscheck


def imported_names(file):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), crosscheck.__name__)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def test_nothing_is_imported_from_the_engine():
    files = Path(crosscheck.__file__).parent.glob("*.py")
    names = {name for file in files for name in imported_names(file)}
    outside = {n for n in names if n.startswith("calc_core") and ".crosscheck." not in n}
    # Naming what is allowed also stops the engine coming in through another module.
    assert outside == {"calc_core.basis.Basis"}
