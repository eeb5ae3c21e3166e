"""What the reader says about a file stands above what is inferred."""

import pytest

from calc_core import InputError, read_tables
from calc_core.table_files.formats.delimited import text_rows
from calc_core.table_files.tables import columns_offered
from tests.table_files.outcomes import EXPECTED, FOLDER, holds
from tests.table_files.samples import FILES

FULL = b"age,mx,qx,lx\n60,0.0111,0.011,1000\n61,0.0131,0.013,989\n62,0.0161,0.016,976.1430\n"


@pytest.mark.parametrize("column", ["B", "b", "mx", "MX"])
def test_column_by_letter_or_heading(column):
    (table,) = read_tables(FULL, column=column, quantity="q")
    assert table.rates == (0.0111, 0.0131, 0.0161)
    assert "You chose column B (mx)." in table.notes


def test_chosen_column_keeps_its_headings_quantity():
    for overrides in ({"column": "D"}, {"quantity": "l"}):
        assert read_tables(FULL, **overrides)[0].rates == pytest.approx((0.011, 0.013))


@pytest.mark.parametrize(
    ("values", "overrides"),
    [
        ("0.989 0.987", {"quantity": "p", "unit": "fraction"}),
        ("98.9 98.7", {"quantity": "p", "unit": "percent"}),
        ("500 494.5 488.0715", {"quantity": "l"}),
        ("11 13", {"unit": "per-mille"}),
        ("1100 1300", {"unit": "per-100000"}),
        ("0.011 0.013", {"unit": "fraction"}),
        ("1.1% 1.3%", {"unit": "percent"}),
    ],
)
def test_override_outranks_the_heading_without_a_doubt(values, overrides):
    rows = "".join(f"{age};{value}\n" for age, value in enumerate(values.split(), 60))
    (table,) = read_tables(f"age;qx per 10,000\n{rows}".encode(), **overrides)
    assert table.rates == pytest.approx((0.011, 0.013))
    assert not table.reading_doubts
    assert "as you chose" in " ".join(table.notes)


def test_unit_of_a_select_table():
    (table,) = read_tables(FILES / "select-by-issue-age.csv", unit="percent")
    assert table.select[60] == pytest.approx((0.00005, 0.00015))


def test_deaths_are_doubted_unless_all_have_died():
    (whole,) = read_tables(b"age,T\n97,500\n98,300\n99,200\n", quantity="d")
    assert (whole.rates, whole.reading_doubts) == ((0.5, 0.6, 1), ())
    (cut,) = read_tables(b"age,T\n60,110\n61,128\n62,156\n", quantity="d")
    assert "until all have died" in cut.reading_doubts[0]


def test_first_age():
    name = "no_age_column.csv"
    (table,) = read_tables(FOLDER / name, first_age=0, column="T2")
    assert holds(table, EXPECTED[name]["check"])
    for text in (
        b"0.011\n0.013\n",
        b"lx\n1000\n989\n976.1430\n",
        b'"","qx"\n"1",0.011\n"2",0.013\n',
    ):
        (table,) = read_tables(text, first_age=60)
        assert (table.first_age, table.rates) == (60, pytest.approx((0.011, 0.013)))


def test_empty_row_among_counted_ages_is_doubted():
    (table,) = read_tables(b"qx\n0.011\n\n0.016\n0.02\n", first_age=60)
    assert "Row 3 is empty" in table.reading_doubts[0]


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"column": "Z"}, r"'Z'; choose from B \(mx\), C \(qx\), D \(lx\)"),
        ({"column": " "}, "^column: "),
        ({"quantity": "m"}, "^quantity: .*q, p, l, d"),
        ({"unit": "%"}, "^unit: .*percent"),
        ({"first_age": -1}, "^first_age: "),
        ({"first_age": 20}, "column A gives the ages, from 60"),
    ],
)
def test_bad_override(overrides, message):
    with pytest.raises(InputError, match=message):
        read_tables(FULL, **overrides)


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("age,sex,mx\n60,m,0.01\n61,m,0.02\n", [("C", "mx")]),
        ("T1;T2\n0.1;0.2\n0.3;0.4\n", [("A", "T1"), ("B", "T2")]),
        ("Dear all,\nthe table follows.\n", []),
    ],
)
def test_the_columns_offered(text, columns):
    assert columns_offered([("", text_rows(text)[0])]) == columns
