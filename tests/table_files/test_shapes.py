"""One small file for each kind of shape. All hold the same one or two tables."""

import unicodedata

import pytest

from calc_core import read_tables
from tests.table_files.samples import FILES, FIRST, SECOND
from tests.table_files.workbooks import TWO_YEARS

TWO_TABLES = {
    "aligned.txt": ("2020", "2021"),
    "interleaved.csv": ("Male", "Female"),
    "missing-at-end.csv": ("qx_male", "qx_female"),
    "row-numbers.csv": ("Males", "Females"),
    "side-by-side.csv": ("Males", "Females"),
    "stacked.csv": ("Males", "Females"),
    "two-age-columns.csv": ("Males", "Females"),
    "years-across.csv": ("2020", "2021"),
}
SELECT = {
    "select-by-issue-age.csv",
    "select-by-attained-age.csv",
    "select-survivors.csv",
    "select-beside-ultimate.csv",
    "soa-export.csv",
}
ONE_TABLE = sorted({path.name for path in FILES.iterdir()} - TWO_TABLES.keys() - SELECT)


def assert_rates(table, rates):
    assert table.first_age == 60
    assert table.rates[:4] == pytest.approx(rates, rel=1e-12)


@pytest.mark.parametrize("name", ONE_TABLE)
def test_one_table(name):
    (table,) = read_tables(FILES / name)
    assert_rates(table, FIRST)


@pytest.mark.parametrize("name", TWO_TABLES)
def test_two_tables_are_named(name):
    first, second = read_tables(FILES / name)
    assert_rates(first, FIRST)
    assert_rates(second, SECOND)
    assert [table.name.split(" · ")[-1] for table in (first, second)] == list(TWO_TABLES[name])


@pytest.mark.parametrize("name", sorted(SELECT))
def test_select_table(name):
    (table,) = read_tables(FILES / name)
    assert table.select[60] == pytest.approx((0.005, 0.015))
    assert table.select[61] == pytest.approx((0.006, 0.04))
    assert (table.first_age, table.q(63)) == (62, pytest.approx(0.1))


def test_workbook_sheets():
    first, second = read_tables(TWO_YEARS)
    assert (first.name, second.name) == ("2020", "2021")
    assert_rates(first, FIRST)
    assert_rates(second, SECOND)


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252", "mac-roman"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(encoding, ending):
    for name in ("title-and-footer.csv", "german.csv"):
        text = (FILES / name).read_text(encoding="utf-8").replace("\n", ending)
        (table,) = read_tables(text.encode(encoding))
        assert_rates(table, FIRST)


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("no-header.tsv", "No heading says what column B holds"),
        ("capital-l.csv", "A capital L often means person-years"),
        ("per-mille.csv", "divided by 1,000"),
        ("select-by-attained-age.csv", "by attained age"),
    ],
)
def test_judgements_are_reported(name, said):
    assert said in " ".join(read_tables(FILES / name)[0].notes)


def test_rounded_rates_give_way_to_survivors():
    (table,) = read_tables(b"x,qx,lx\n0,0.00,100000\n1,0.00,99900\n2,0.00,99800\n3,0.00,99700\n")
    assert table.q(0) == 0.001
    assert "rounded too far" in table.notes[-1]


@pytest.mark.parametrize(("last", "rates"), [(92169, [0.05]), (87318, [0.05, 0.1])])
def test_survivors_are_a_second_table_only_if_they_differ_from_the_rates(last, rates):
    rows = f"60,0.01,100000\n61,0.02,99000\n62,0.05,97020\n63,0.1,{last}\n"
    tables = read_tables(f"age,qx male,lx\n{rows}".encode())
    assert [table.q(62) for table in tables] == pytest.approx(rates)


@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_person_years_are_told_from_survivors_under_the_same_heading(case):
    (table,) = read_tables(case((FILES / "both-ls.csv").read_text()).encode())
    assert_rates(table, FIRST)


def test_a_lone_capital_l_without_a_radix_is_doubted():
    data = b"x,Lx\n60,99500\n61,98010\n62,94594\n"
    assert "person-years" in read_tables(data)[0].doubts[0]
    assert not read_tables(data, quantity="l")[0].doubts


@pytest.mark.parametrize(
    "name", ["select-by-attained-age.csv", "years-across.csv", "measure-in-rows.csv", "folded.csv"]
)
def test_ages_to_the_right_of_their_rates(name):
    def contents(data):
        tables = read_tables(data)
        rates = sorted(pair for t in tables for pair in enumerate(t.rates, t.first_age))
        return rates, tables[0].select

    lines = (FILES / name).read_bytes().splitlines()
    mirrored = b"\n".join(b",".join(line.split(b",")[::-1]) for line in lines)
    assert contents(mirrored) == contents(FILES / name)


def test_full_width_decimal_point_in_survivors():
    (table,) = read_tables("x,lx\n60,1000\n61,９８０．０７５\n62,954.24\n".encode())
    assert table.q(60) == pytest.approx(0.019925)


def test_unreadable_table_is_reported_beside_the_readable():
    (table,) = read_tables(b"age,qx male,qx female\n60,0.01,0.02\n61,0.02,-0.04\n")
    assert "Not read: qx female" in table.notes[-1]


def test_row_with_an_unreadable_age_is_reported():
    (table,) = read_tables(b"age,qx\n60,0.01\n61,0.02\nthe rest,0.5\n")
    assert "Row 4 has figures but no age" in " ".join(table.doubts)


def test_select_columns_in_any_order_under_a_row_of_units():
    (table,) = read_tables(
        b"x,qx+2,q[x]+1,q[x]\nyears,rate,rate,rate\n60,0.05,0.015,0.005\n61,0.1,0.04,0.006\n"
    )
    assert table.select[60] == (0.005, 0.015)


def test_unusual_spaces_and_accents():
    aligned = (FILES / "aligned.txt").read_text(encoding="utf-8").replace(" ", "\xa0")
    assert_rates(read_tables(aligned.encode())[0], FIRST)
    decomposed = unicodedata.normalize("NFD", (FILES / "german.csv").read_text(encoding="utf-8"))
    assert_rates(read_tables(decomposed.encode())[0], FIRST)
