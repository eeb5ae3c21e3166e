import os
import zipfile

import pytest

from site_scripts import runtime
from site_scripts.environment import RUNTIME_PYTHON, find_python


def test_runtime_ships_as_bytecode(site):
    if not os.environ.get("CI") and not find_python(RUNTIME_PYTHON):
        pytest.skip(f"compiling the runtime needs Python {RUNTIME_PYTHON}")
    for role in ("library", "core"):
        names = zipfile.ZipFile(next(site.glob(f"assets/app/{role}-*.zip"))).namelist()
        assert any(name.endswith(".pyc") for name in names)
        assert not any(name.endswith(".py") for name in names)


def test_without_the_right_python_source_ships_and_the_build_says_so(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(runtime, "bytecode_compiler", lambda: None)
    monkeypatch.setattr(runtime, "BUILD", tmp_path)
    with caplog.at_level("INFO"):
        files = runtime.prepare_runtime()
    assert "ships as source" in caplog.text
    assert "calc_core/policy.py" in zipfile.ZipFile(files["core"]).namelist()
    assert "json/decoder.py" in zipfile.ZipFile(files["library"]).namelist()
