"""Files as their publishers issue them. They are not ours to distribute, so they may be absent."""

import csv
import json

import pytest

from calc_core import Basis, InputError, read_tables
from site_scripts.paths import ROOT

FOLDER = ROOT.parent / "shared" / "life-tables"
pytestmark = pytest.mark.skipif(
    not FOLDER.exists(), reason="the publishers' files are not beside this checkout"
)
NAMED = {
    "hmd": "2021",
    "ssa": "2017",
    "ons_uk_3": "2017-2019 · Males",
    "ons_uk_2": "Females",
    "destatis": "männlich",
    "lifecont": "SIM92",
}


def test_every_file_in_the_manifest():
    for entry in json.loads((FOLDER / "manifest.json").read_bytes()):
        path = FOLDER / entry["file"]
        if path.suffix == ".xls":
            continue
        if entry["expect"] == "refuse":
            with pytest.raises(InputError, match="improvement scale"):
                read_tables(path)
            continue
        tables = read_tables(path)
        assert (len(tables) > 1) == (entry["expect"] == "ask"), path.name
        wanted = next((name for start, name in NAMED.items() if path.name.startswith(start)), "")
        (table,) = (table for table in tables if table.name.endswith(wanted))
        assert not any("Not read" in note for note in table.notes)
        for age, value in entry["check"].items():
            ours = (
                table.q(int(age))
                if entry["check_kind"] == "qx"
                else 1e5 * Basis(table).survival(0, int(age))
            )
            assert ours == pytest.approx(value, rel=1e-12), path.name


def test_no_published_table_is_doubted():
    entries = json.loads((FOLDER / "manifest.json").read_bytes())
    tables = [
        table
        for entry in entries
        if entry["expect"] != "refuse" or entry["file"].endswith(".xls")
        for table in read_tables(FOLDER / entry["file"])
    ]
    assert {table.name: table.doubts for table in tables if table.doubts} == {}
    # The life-tables page quotes this count.
    assert len(tables) == 147


def test_the_french_workbook_agrees_with_the_same_table_as_csv():
    tables = read_tables(FOLDER / "fr_TH-TF-00-02.xls")
    (men,) = read_tables(FOLDER / "fr_TH0002_lx.csv")
    assert len(tables) == 4
    assert tables[2].rates[:110] == pytest.approx(men.rates[:110], rel=1e-12)
    assert 1e5 * Basis(tables[2]).survival(0, 80) == pytest.approx(47390)


def test_the_ssas_own_actuarial_functions():
    path = FOLDER / "ssa_PerLifeTables_M_Hist_TR2020.csv"
    basis = Basis(read_tables(path)[-1], 0.023)
    for row in csv.reader(path.read_text().splitlines()):
        if row[0] == "2017" and int(row[1]) <= 100:
            assert basis.insurance(int(row[1])) == pytest.approx(float(row[10]), abs=1e-4)
            assert basis.annuity(int(row[1])) == pytest.approx(float(row[12]), abs=1e-4)
