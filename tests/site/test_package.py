"""The wheel, installed alone in a new environment, away from the checkout."""

import json
import subprocess
import sys
import zipfile

import pytest

from calc_core.calculators import calculator
from site_scripts.build.runtime import build_wheel
from site_scripts.installing.packages import find_python
from site_scripts.paths import ROOT, venv_program


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return build_wheel(tmp_path_factory.mktemp("wheel"))


def test_wheel_holds_the_core_and_needs_nothing(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        metadata = archive.read(next(name for name in names if name.endswith("METADATA")))
    assert "calc_core/py.typed" in names
    assert all(name.startswith(("calc_core/", "premium_papers-")) for name in names)
    required = [line for line in metadata.splitlines() if line.startswith(b"Requires-Dist")]
    assert [line.split()[1].partition(b">")[0] for line in required] == [b"xlrd", b"xlsxwriter"]
    assert all(line.endswith(b"; extra == 'spreadsheets'") for line in required)


@pytest.mark.parametrize("version", ["3.11", "3.12", "3.13"])
@pytest.mark.slow
def test_installed_command(wheel, version, tmp_path):
    python = find_python(version) or pytest.skip(f"Python {version} is not on this machine")
    venv = tmp_path / "venv"
    subprocess.run([python, "-m", "venv", "--without-pip", venv], check=True)
    installed = venv_program(venv, "python")
    subprocess.run(
        [sys.executable, "-m", "pip", "--python", installed, "install", "-q", "--no-index", wheel],
        check=True,
    )
    expected = calculator("compare").run(table="cso-1980-male").figures()["premium"].value
    for command in ([venv_program(venv, "premium-papers")], [installed, "-m", "calc_core"]):
        printed = subprocess.check_output(
            [*command, "compare", "--table", "cso-1980-male", "--format", "json"], cwd=tmp_path
        )
        assert json.loads(printed)["results"]["premium"] == pytest.approx(expected, rel=1e-13)
    assert_equations_hold([venv_program(venv, "premium-papers")], tmp_path)


def assert_equations_hold(command, folder):
    for paper in ("fractional-premiums", "loans"):
        arguments = ["equations", "--paper", paper, "--format", "json"]
        printed = subprocess.check_output([*command, *arguments], cwd=folder)
        assert {each["holds"] for each in json.loads(printed)["equations"]} == {True}


@pytest.mark.slow
def test_a_wheel_made_from_the_sdist_carries_the_pages(tmp_path):
    build = [sys.executable, "-m", "build", "-qq", "--no-isolation", "--outdir", tmp_path]
    # With no format named, the wheel is built from the sdist.
    subprocess.run(build, cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as archive:
        archive.extractall(tmp_path / "unpacked")
    assert_equations_hold([sys.executable, "-S", "-m", "calc_core"], tmp_path / "unpacked")
