"""Install what the commands need, inside the checkout. Standard library only: this runs first."""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from ..paths import BUILD, NODE_MODULES, ROOT, SCRIPTS, VENV, fingerprint, venv_program

RUNTIME_PYTHON = "3.13"


def run(*command: str | Path, env: dict[str, str] | None = None) -> None:
    """Run a command from the project's root, and stop with its status if it fails."""
    status = subprocess.call(
        [str(part) for part in command], cwd=ROOT, env=os.environ | (env or {})
    )
    if status:
        raise SystemExit(status)


def _once(stamp: Path, inputs: list[Path], install: Callable[[], None]) -> None:
    wanted = fingerprint(inputs)
    if not stamp.exists() or stamp.read_text() != wanted:
        install()
        stamp.write_text(wanted)


def _install_python(venv: Path, python: str | Path, group: str) -> None:
    lock = SCRIPTS / "requirements" / f"{group}.txt"

    def install() -> None:
        print(f"Installing the Python packages in {lock.name}…", flush=True)
        if not venv_program(venv, "pip").exists():
            run(python, "-m", "venv", venv)
        run(venv_program(venv, "python"), "-m", "pip", "install", "-q", "--no-deps", "-r", lock)

    _once(venv / f"{group}.installed", [lock], install)


def node_program(name: str) -> str:
    found = shutil.which(name, path=f"{NODE_MODULES / '.bin'}{os.pathsep}{os.environ['PATH']}")
    if not found:
        raise SystemExit(f"{name} was not found. Install Node 20 or later, then try again.")
    return found


def prepare(*groups: str) -> Path:
    """Install the locked Python and npm packages, and return the Python that has them."""
    npm = node_program("npm")
    for group in groups:
        _install_python(VENV, sys.executable, group)
    _once(NODE_MODULES / ".installed", [ROOT / "package-lock.json"], lambda: run(npm, "ci"))
    return venv_program(VENV, "python")


def find_python(version: str) -> Path | None:
    """An interpreter of a minor version such as 3.13, on the PATH or kept by pyenv or uv."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    candidates: list[str | Path | None] = [
        sys.executable,
        shutil.which(f"python{version}"),
        *pyenv.glob(f"versions/{version}.*/bin/python"),
        *Path.home().glob(f".local/share/uv/python/cpython-{version}.*/bin/python"),
    ]
    for candidate in [found for found in candidates if found]:
        answer = subprocess.run([candidate, "-V"], capture_output=True, text=True, check=False)
        if answer.stdout.startswith(f"Python {version}."):
            return Path(candidate)
    return None


def bytecode_compiler() -> Path | None:
    """pyodide-build's command, or None without a Python of the runtime's version to run it."""
    venv = BUILD / "compiler"
    installed = venv_program(venv, "python")
    python = installed if installed.exists() else find_python(RUNTIME_PYTHON)
    if python is None:
        return None
    _install_python(venv, python, "compiler")
    return venv_program(venv, "pyodide")
