"""Workbooks are edited, recalculated by LibreOffice in one batch, and compared with the core."""

import subprocess
from dataclasses import replace

import pytest

from calc_core import Policy, life_table
from calc_core.calculators.common.basis_form import chosen_basis
from calc_core.calculators.common.report import RESIDUAL
from site_scripts.installing.programs import find_libreoffice
from tests.output.policy_edits import POLICIES
from tests.output.workbooks import SELECT, cells, column, made, named, opened, rate_cell, result

pytestmark = pytest.mark.slow

OWN = {"table": "own", "age": 60}
AT_DEATH = {"benefit": "moment-of-death"}
# A calculator, its inputs, and the edits. `q` is an age and its new death rate.
CASES = [
    ("installment", {}, {"interest": 3.7, "sum_insured": 2500, "time": 7.8, "q": (45, 0.02)}),
    ("installment", {"cover": "endowment", "premium_years": 3, **AT_DEATH}, {"interest": 0}),
    ("installment", {"m": "inf", "cover": "term", **AT_DEATH}, {"interest": -2, "time": 30.4}),
    ("installment", {"m": "inf", **OWN}, {"interest": 0.0001, "q": (61, 0.3)}),
    ("installment", {"m": 1, "age": 70}, {"interest": -40}),
    ("apportionable", {"m": 12, "multiple": 150, "setback": 3, "age": 70}, {"interest": 3.7}),
    ("apportionable", {"m": 52, **OWN, **AT_DEATH}, {"interest": 0, "q": (65, 0.2)}),
    ("apportionable", {"cover": "endowment", **OWN, **AT_DEATH, "interest": 0}, {"interest": 9}),
    ("apportionable", {"m": "inf", "cover": "term", "premium_years": 5}, {"interest": 0}),
    ("fractional", {"age": 70}, {"interest": 3.7, "sum_insured": 10, "q": (71, 0.1)}),
    ("fractional", {"m": "inf", **OWN}, {"interest": 0}),
    ("life-functions", {"table": "cso-1980-male"}, {"interest": 3.7, "q": (50, 0.1)}),
    ("life-functions", {"m": "inf", "term": 5, **OWN}, {"interest": 0}),
    ("life-functions", {"table": "de-moivre", "omega": 50, "m": 4}, {"interest": -3}),
    ("amortization", {}, {"rate": 3.7, "amount": 500, "inflation": -1}),
    ("amortization", {"rate_quoted": "nominal", "years": "7/12"}, {"rate": 0, "inflation": 0}),
    ("credit-life", {}, {"interest": 3.7, "amount": 50, "time": 2.6, "q": (46, 0.05)}),
    ("credit-life", {"years": 1.5}, {"interest": 0, "rate": 0, "inflation": 0}),
    ("credit-life", {"years": 15, "m": 2, **OWN}, {"interest": 20, "inflation": 20}),
    ("credit-life", {"m": "inf", "years": 2.3}, {"interest": 34.4, "rate": 12}),
    ("credit-life", {"m": "inf", "rate_quoted": "nominal"}, {"rate": 0, "inflation": 900}),
    *(("policy", {"m": 1} | texts, edits) for texts, edits in POLICIES),
]
PER_CENT = ("interest", "rate", "inflation", "multiple", "premiums", "_share", "_growth", "_step")
# The heading of each list's column, and the row of its first value.
LISTS = {
    "interest": ("Effective interest\ni", 0),
    "multiple": ("Share of the table's rate", 0),
    "benefit_pattern": ("Benefit factor", 0),
    "premium_pattern": ("Premium factor", 0),
    "renewal_expense": ("Renewal expense", 1),
}
SPOILT = {
    "age": lambda book: setattr(named(book, "age"), "value", 71),
    "cover": lambda book: setattr(named(book, "cover"), "value", "Term"),
    "interest": lambda book: setattr(named(book, "interest"), "value", 5),
    "last-rate": lambda book: setattr(rate_cell(book, 130), "value", 0.5),
    "blank-rate": lambda book: setattr(rate_cell(book, 80), "value", None),
}


def edit(book, edits):
    for name, value in edits.items():
        scale = 100 if name.endswith(PER_CENT) else 1
        if name == "q":
            rate_cell(book, value[0]).value = value[1]
        elif isinstance(value, str):
            heading, first = LISTS[name]
            [found] = [c for c in book["By year"].iter_cols(min_row=4) if c[0].value == heading]
            listed = value.split(";")
            for t, cell in enumerate(c for c in found[1 + first :] if c.value is not None):
                cell.value = float(listed[min(t, len(listed) - 1)]) / scale
        else:
            named(book, name).value = value / scale


def edited_result(id, texts, edits):
    texts, table = texts | edits, SELECT
    if "q" in texts:
        age, q = texts.pop("q")
        table = SELECT if texts.get("table") == "own" else life_table(texts.get("table", "sult"))
        rates, select = list(table.rates), {x: list(row) for x, row in table.select.items()}
        if select and age - 60 < len(select[60]):
            select[60][age - 60] = q
        else:
            rates[age - table.first_age] = q
        table = replace(table, rates=rates, select=select, law=None)
        texts["table"] = "own"
    return result(id, texts, table)


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """openpyxl saves no values, so LibreOffice has to calculate every formula."""
    program = find_libreoffice() or pytest.skip("LibreOffice Calc is not on this machine")
    folder = tmp_path_factory.mktemp("workbooks")
    for k, (id, texts, edits) in enumerate(CASES):
        book = opened(made(id, texts), values=False)
        book.save(folder / f"{k}-untouched.xlsx")
        edit(book, edits)
        book.save(folder / f"{k}.xlsx")
    for name, spoil in SPOILT.items():
        book = opened(made("installment", {"age": 70}), values=False)
        spoil(book)
        book.save(folder / f"{name}.xlsx")
    book = opened(made("life-functions", {"defer": 2, **OWN}), values=False)
    edit(book, {"q": (63, 0.02)})
    book.save(folder / "mixed.xlsx")
    book = opened(made("policy", {"m": 1, "interest": "3; 4"}), values=False)
    edit(book, {"interest": "3; 400; 4"})
    book.save(folder / "list.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *folder.glob("*.xlsx")], check=True, capture_output=True, timeout=600)
    return lambda name: opened((folder / "out" / f"{name}.xlsx").read_bytes())


# The report's table and its columns, by the sheet's name and headings.
COLUMNS = {
    "installment": [("reserves", "Reserves", {1: "Reserve", 2: "Reserve of the annual twin"})],
    "apportionable": [
        ("reserves", "Reserves", {1: "Reserve", 2: "Reserve of the continuous twin"})
    ],
    "fractional": [("extensions", "Extensions", {1: "Exact", 2: "By his argument"})],
    "amortization": [
        ("schedule", "Schedule", {1: "Interest", 2: "Installment", 3: "Debt outstanding"}),
        ("debt", "Schedule", {2: "Debt without inflation"}),
    ],
}
# The report's table, the sheet, and the sheet's columns in the table's order.
BY_AGE = [
    ("survival", "Survival", "ADEBFG"),
    ("annuities", "Annuities", "ABCDEF"),
    ("insurances", "Insurances", "ABCDEFGH"),
    ("commutation", "Commutation", "ABCDE"),
    ("continuous-commutation", "Commutation", "AFGHI"),
    ("woolhouse", "Woolhouse", "ABBCE"),
]


def assert_close(found, expected, share, floor):
    number = isinstance(expected, int | float)
    assert found == (pytest.approx(expected, rel=share, abs=floor) if number else expected)


def assert_matches_core(book, id, inputs, report):
    size = inputs.get("sum_insured") or inputs.get("amount") or 1
    for name, figure in report.figures().items():
        floor = size * (1e-8 if figure.style == RESIDUAL else 1e-12)
        cell = named(book, name + "_result" * bool(inputs.spelled.get(name)))
        if id == "policy" and cell.offset(column=2).value == "Value: out of date":
            at_death = inputs["benefit"] == "moment-of-death"
            assert name.endswith(("closing_gap", "percentile", *["chance"] * at_death))
        else:
            assert cell.value == pytest.approx(figure.value, rel=1e-8, abs=floor), name
    tables, pairs = report.tables(), []
    for table, sheet, headings in COLUMNS.get(id, []):
        for k, heading in headings.items():
            pairs.append((column(book[sheet], heading), [row[k] for row in tables[table].rows]))
    if id == "policy":
        gross = "Gross reserve" + ", at the given premium" * (inputs["premium"] is not None)
        headings = {"": "Net reserve", "gross-": gross, "fpt-": "Full preliminary term reserve"}
        for kind, heading in headings.items():
            if table := tables.get(f"{kind}reserves"):
                # Multiplied rates that reach 1 end the page's table early, with a limit.
                found = column(book["Reserves"], heading)
                rows = table.rows if len(found) == len(table.rows) else table.rows[:-1]
                pairs.append((found[: len(rows)], [row[1] for row in rows]))
    if id == "fractional":
        policy = Policy(chosen_basis(inputs).basis, inputs["age"], m=inputs["m"], sum_insured=size)
        pairs.append((column(book["Reserves"], "Reserve"), policy.reserves()))
    for table, sheet, letters in BY_AGE if id == "life-functions" else ():
        for letter, expected in zip(letters, zip(*tables[table].rows, strict=True), strict=True):
            pairs.append(([cell.value for cell in book[sheet][letter][4:]], list(expected)))
    for found, expected in pairs:
        for one, other in zip(found, expected, strict=True):
            assert_close(one, other, 1e-8, size * 1e-11)


def test_workbooks_recalculate(recalculated, subtests):
    """One test, so that parallel workers do not each run the batch."""
    for k, (id, texts, edits) in enumerate(CASES):
        with subtests.test("edits follow the core", id=id, case=k):
            book = recalculated(k)
            assert_matches_core(book, id, *edited_result(id, texts, edits)[1:])
            assert not [cell for cell in cells(book) if cell.data_type == "e"]
            assert book["Summary"]["A2"].value.startswith("Changed")
        with subtests.test("saved values are right", id=id, case=k):
            fresh, saved = recalculated(f"{k}-untouched"), opened(made(id, texts))
            for cell in cells(saved):
                again = fresh[cell.parent.title][cell.coordinate].value
                floor = 1e-6 if cell.number_format == "0.0E+00" else 1e-9
                assert_close(cell.value, again, 1e-9, floor)
    for name in SPOILT:
        with subtests.test("a bad edit is flagged", edit=name):
            book = recalculated(name)
            assert named(book, "premium").value == "#N/A"
            assert all(sheet["A2"].value.startswith("Do not use") for sheet in book)
    with subtests.test("a bad edit of a list is flagged"):
        assert named(recalculated("list"), "premium").value == "#N/A"
    with subtests.test("a value among formulas goes out of date"):
        status = named(recalculated("mixed"), "deferred_annuity").offset(column=2)
        assert status.value == "Value: out of date"
