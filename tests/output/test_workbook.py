"""What a workbook holds as it is downloaded. `test_workbook_recalculated` puts it to work."""

import re
import sys
from dataclasses import replace

import pytest

from calc_core import InputError, LifeTable
from calc_core.calculators import IDS, calculator
from calc_core.cli import main
from calc_core.output.workbook import workbook
from calc_core.output.workbook.contents import MODELS
from tests.output.workbooks import SELECT, cells, made, named, opened, result

IN_EXCEL_2010 = {"ABS", "AND", "AVERAGE", "COUNT", "EXP", "IF", "INT", "ISNUMBER", "LN", "MAX"}
IN_EXCEL_2010 |= {"MIN", "MOD", "NA", "PRODUCT", "SUM", "SUMPRODUCT"}


def is_formula(data, name):
    return named(opened(data, values=False), name).data_type == "f"


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("id", [id for id in IDS if not calculator(id).takes_text])
def test_every_figure_is_named_and_saved(id):
    declared, inputs, report = result(id, {"m": 1, "loss": "show"} if id == "policy" else {})
    left = {"closing_gap", "loss_percentile"} if id == "policy" else set()
    data, _ = workbook(declared, inputs, report)
    saved, written = opened(data), opened(data, values=False)
    for name, figure in report.figures().items():
        defined = name + "_result" * bool(inputs.spelled.get(name))
        assert named(saved, defined).value == pytest.approx(figure.value, rel=1e-8, abs=1e-7)
        assert (named(written, defined).data_type == "f") == (id in MODELS and name not in left)
    assert all(sheet["A2"].value.startswith("Values only") == (id not in MODELS) for sheet in saved)
    formulas = " ".join(cell.value for cell in cells(written) if cell.data_type == "f")
    assert set(re.findall(r"([A-Z.]+)\(", formulas)) <= IN_EXCEL_2010


@pytest.mark.parametrize(
    ("id", "texts", "reason"),
    [
        ("installment", {"fractional": "balducci", "age": 100}, "uniform deaths"),
        ("life-functions", {"age": 40.25}, "whole age"),
    ],
)
def test_values_say_why(id, texts, reason):
    data = made(id, texts)
    assert reason in opened(data)["Summary"]["A2"].value
    assert not is_formula(data, "premium")


@pytest.mark.parametrize(
    ("texts", "reason"),
    [
        ({"m": 4}, "1 payment a year"),
        ({"lives": "joint", "multiple": "50; 100"}, "one life"),
        ({"scheme": "apportionable"}, "true premiums"),
        ({"cover": "deferred-annuity", "annuity_m": 12}, "once a year"),
    ],
)
def test_a_policy_without_formulas_says_what_to_change(texts, reason):
    data, [warning] = workbook(*result("policy", {"m": 1} | texts))
    assert reason in warning
    assert not is_formula(data, "premium")


def test_a_force_of_interest_is_given_as_its_effective_rate():
    data = made("policy", {"m": 1, "interest": 5, "interest_quoted": "force"})
    rate = named(opened(data), "interest")
    assert rate.value == pytest.approx(0.0512710964)
    assert rate.offset(column=-1).value == "Interest, effective"
    assert is_formula(data, "premium")


def test_formulas_that_miss_the_calculator_give_way_to_values():
    declared, inputs, report = result("amortization", {})
    inputs["inflation_quoted"], inputs["amount"] = "effective", 10_001
    assert not is_formula(workbook(declared, inputs, report)[0], "total")


@pytest.mark.parametrize("name", ["=cmd|'/c calc'!A1", "https://example.org", "<r>&</r>", "{=1}"])
def test_a_tables_name_stays_text(name):
    data = made("installment", {"table": "own", "age": 60}, replace(SELECT, name=name))
    book = opened(data, values=False)
    assert named(book, "table").value == name
    holding = [cell for cell in cells(book) if name in str(cell.value)]
    assert {(cell.data_type, cell.hyperlink) for cell in holding} == {("s", None)}


def test_doubt_basis_and_link_are_on_the_summary():
    table, texts = LifeTable.from_q([0.00011, 0.00013], 60), {"table": "own", "age": 60}
    report, link = result("installment", texts, table)[2], "https://example.org/?age=60#table=x"
    summary = opened(made("installment", texts, table, link))["Summary"]
    said = " ".join(str(cell.value) for cell in summary["A"])
    assert all(text in said for text in (report.doubts[0], report.basis, report.notes[-1], link))


def test_command_writes_a_workbook(tmp_path):
    path = tmp_path / "loan.xlsx"
    assert main(["amortization", "--rate", "3.7", "--format", "xlsx", "--output", str(path)]) == 0
    rate = named(opened(path.read_bytes()), "rate")
    assert (rate.value, rate.number_format[-1]) == (0.037, "%")


def test_command_gives_the_remedy(tmp_path, capsys, monkeypatch):
    words, path = ["amortization", "--format", "xlsx"], tmp_path / "loan.xlsx"
    assert main(words) == 2
    assert "add --output" in capsys.readouterr().err
    monkeypatch.setitem(sys.modules, "xlsxwriter", None)
    assert main([*words, "--output", str(path)]) == 2
    assert "premium-papers[spreadsheets]" in capsys.readouterr().err
    assert not path.exists()


def test_the_scratchpad_has_no_workbook():
    with pytest.raises(InputError, match="no workbook"):
        workbook(*result("scratchpad", {}))


def test_a_workbook_without_formulas_comes_with_a_warning():
    assert workbook(*result("installment", {}, None))[1] == []
    assert "values only" in workbook(*result("compare", {}, None))[1][0]
