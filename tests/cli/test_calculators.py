import codecs
import csv
import io
import json
import re
import subprocess
import sys

import pytest

from calc_core import Basis, LifeTable, Policy, life_table, read_tables
from calc_core.calculators import IDS, calculator
from tests.table_files.samples import FILES


@pytest.mark.parametrize("id", IDS)
def test_every_calculator_in_every_format(run, id):
    figures = calculator(id).run().figures()
    name, first = next(iter(figures.items()))
    assert json.loads(run(id, "--format", "json")[1])["results"] == {
        key: f.value for key, f in figures.items()
    }
    assert f"{first.value:,.5f}" in run(id, "--decimals", 5)[1]
    rows = list(csv.reader(io.StringIO(run(id, "--format", "csv", "--decimals", 5)[1])))
    assert next(row for row in rows[1:] if row[0])[:3] == [name, first.label, f"{first.value:.5f}"]
    latex = run(id, "--format", "latex")[1]
    assert latex.isascii() and "U+" not in latex and "\\adue" not in latex
    status, shown, _ = run(id, "--help")
    assert status == 0 and all(
        f"--{field.name.replace('_', '-')} " in shown for field in calculator(id).fields
    )


@pytest.mark.parametrize("rate", ["-1.5", "-1,5", "-1.5%", "−1.5 %"])
def test_flags_take_what_forms_take(run, rate):
    results = json.loads(
        run(
            "installment",
            "--interest",
            rate,
            "--sum_insured",
            "1 000",
            "--m",
            12,
            "--format",
            "json",
        )[1]
    )["results"]
    assert (
        results["premium"]
        == Policy(
            Basis(life_table("sult"), -0.015), 40, scheme="installment", m=12, sum_insured=1000
        ).premium
    )


@pytest.mark.parametrize("pick", ["1", "males"])
def test_table_from_a_file(run, pick):
    path = FILES / "stacked.csv"
    reply = json.loads(
        run("life-functions", "--table", path, "--pick", pick, "--age", 60, "--format", "json")[1]
    )
    assert reply["results"]["annuity"] == Basis(read_tables(path)[0]).annuity(60)
    assert "Rates q from column B" in reply["notes"][0]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ((), "required"),
        (("nothing",), "invalid choice"),
        (("installment", "--age", "7"), "--age: 7 is not allowed"),
        (("installment", "--age", "4\n0"), "--age"),
        (("installment", "--agee", "40"), "unrecognized"),
        (("installment", "--term", "10"), "add --cover term or endowment"),
        (("installment", "--format", "xml"), "invalid choice"),
        (("installment", "--show", "x"), "one of all, deduction"),
        (("installment", "--table", "nowhere.csv"), "not a file or a table"),
        (("installment", "--table", FILES), "--table: .* cannot be opened"),
        (("installment", "--table", FILES / "stacked.csv"), "1 = Males; 2 = Females"),
        (("installment", "--unit", "percent"), "--unit: this is for a file"),
        (("installment", "--table", FILES / "plain.csv", "--unit", "x"), "--unit: .*per-mille"),
        (("installment", "--table", FILES / "plain.csv", "--first-age", "x"), "--first-age: "),
        (("installment", "--output", FILES), "--output: .* cannot be written"),
    ],
)
def test_bad_input_is_one_line_and_status_2(run, words, said):
    status, out, error = run(*words)
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert re.search(said, error)


def test_a_doubt_goes_to_standard_error_and_an_override_ends_it(run, tmp_path):
    path = tmp_path / "small.csv"
    path.write_text("Age,qx (%)\n60,0.011\n61,0.013\n62,0.016\n")
    words = ("life-functions", "--table", path, "--age", 60, "--format", "json")
    status, out, error = run(*words)
    assert status == 0 and re.search("warning: .*Check the unit", error)
    assert json.loads(out)["doubts"] and "in doubt" in json.loads(out)["basis"]
    status, out, error = run(*words, "--unit", "fraction")
    assert (status, error) == (0, "")
    expected = Basis(LifeTable.from_q([0.011, 0.013, 0.016], 60)).annuity(60)
    assert json.loads(out)["results"]["annuity"] == expected


def test_csv_is_marked_for_excel_in_a_file_and_not_in_a_pipe(tmp_path):
    command = [sys.executable, "-m", "calc_core", "life-functions", "--format", "csv"]
    piped = subprocess.check_output(command)
    assert piped.startswith(b"name,") and "ä".encode() in piped
    with (tmp_path / "redirected.csv").open("wb") as file:
        subprocess.check_call(command, stdout=file)
    subprocess.check_call([*command, "--output", tmp_path / "named.csv"])
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [codecs.BOM_UTF8 + piped] * 2
