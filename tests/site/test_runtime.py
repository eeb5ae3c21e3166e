import io
import os
import zipfile
import zlib

import pytest

from calc_core.support.optional import LIBRARIES
from site_scripts.build import runtime
from site_scripts.installing.packages import RUNTIME_PYTHON, find_python


def names_in(archive):
    data = archive.read_bytes()
    packed = archive.suffix == ".bin"
    return zipfile.ZipFile(io.BytesIO(zlib.decompress(data) if packed else data)).namelist()


def contents(site, role):
    return names_in(next(site.glob(f"assets/app/{role}-*")))


def test_runtime_ships_as_bytecode(site):
    if not os.environ.get("CI") and not find_python(RUNTIME_PYTHON):
        pytest.skip(f"compiling the runtime needs Python {RUNTIME_PYTHON}")
    for role in ("library", "core", *runtime.ON_DEMAND, *LIBRARIES):
        names = contents(site, role)
        assert any(name.endswith(".pyc") for name in names)
        assert not any(name.endswith(".py") for name in names)


def test_first_download_leaves_out_what_is_fetched_on_demand(site):
    first = {*contents(site, "core"), *contents(site, "library")}
    for role in (*runtime.ON_DEMAND, *LIBRARIES):
        assert first.isdisjoint(contents(site, role))
    modules = {name.partition(".")[0].replace("/", ".") for name in first}
    early = {name for name in modules if name.startswith((*runtime.ON_DEMAND, *LIBRARIES))}
    assert early == {"calc_core.table_files.__init__", "calc_core.table_files.records"}
    assert not [name for name in modules if name.startswith(("calc_core.readers", "calc_core.cli"))]
    assert "calc_core.browser.dialog" not in modules


def test_a_library_ships_with_its_licence(site):
    assert any("LICENSE" in name for name in contents(site, "xlrd"))


@pytest.mark.slow
def test_without_the_right_python_source_ships_and_the_build_says_so(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(runtime, "bytecode_compiler", lambda: None)
    monkeypatch.setattr(runtime, "BUILD", tmp_path)
    with caplog.at_level("INFO"):
        files = runtime.prepare_runtime()
    assert "ships as source" in caplog.text
    assert "calc_core/policy.py" in names_in(files["core"])
    assert "json/decoder.py" in names_in(files["library"])
