import json

import pytest

BOTH = "Age,qx male,qx female\n60,0.012,0.007\n61,0.013,0.008\n62,0.014,0.009\n"


@pytest.fixture
def damaged(tmp_path):
    path = tmp_path / "both.csv"
    path.write_text(BOTH.replace("0.013", "oops"))
    return ["life-functions", "--age", 60, "--table", path]


def test_a_table_that_was_not_read_still_needs_a_pick(run, damaged):
    status, out, error = run(*damaged)
    assert (status, out) == (2, "")
    assert "holds 2 tables" in error
    assert "1 = qx male (not read: row 3 has 'oops'" in error
    assert "2 = qx female" in error


@pytest.mark.parametrize("pick", [1, "male"])
def test_no_table_stands_in_for_the_one_picked(run, damaged, pick):
    status, out, error = run(*damaged, "--pick", pick)
    assert (status, out) == (2, "")
    assert "qx male could not be read, as row 3" in error


@pytest.mark.parametrize("words", [("--pick", "female"), ("--pick", 2), ("--values", "C")])
def test_the_sound_table_can_be_chosen(run, damaged, words):
    status, out, error = run(*damaged, *words, "--format", "json")
    assert status == 0
    assert bool(error) == (2 in words)
    assert "ages in A2:A4; values in C2:C4" in " ".join(json.loads(out)["notes"])


def test_each_life_has_its_own_cells(run, tmp_path):
    path = tmp_path / "both.csv"
    path.write_text(BOTH)
    words = [
        "policy",
        "--lives",
        "joint",
        "--age",
        60,
        "--second-age",
        60,
        "--duration",
        0,
        "--format",
        "json",
    ]
    words += ["--table", path, "--values", "B", "--second-table", path, "--second-ages", "A2:A4"]
    status, out, error = run(*words, "--second-values", "C2:C4")
    assert status == 0, error
    first, second = (note for note in json.loads(out)["notes"] if "Cells read" in note)
    assert "values in B2:B4" in first
    assert "second life" in second
    assert "values in C2:C4" in second
    assert "--second-values: 'C2:C3' does not line up" in run(*words, "--second-values", "C2:C3")[2]
