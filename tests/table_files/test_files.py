"""The entry point: telling formats apart, the limits, progress, and the SOA's two formats."""

import csv
import io

import pytest

from calc_core import InputError, read_tables
from calc_core.table_files.progress import reporting
from tests.table_files.samples import FILES
from tests.table_files.workbooks import TWO_YEARS

XTBML = (FILES / "soa.xml").read_text()
EXPORT = (FILES / "soa-export.csv").read_text()
SELECT = {60: (0.005, 0.015), 61: (0.006, 0.04)}


@pytest.mark.parametrize(
    "text", ['{"60": 0.01}', ' [\n {"age": 60}\n]', "[[60, 0.01],\n[61, 0.02]]", "[0.01, 0.02]"]
)
def test_json_is_refused_by_name(text):
    with pytest.raises(InputError, match=r"^file: this is JSON"):
        read_tables(text.encode())


def test_a_title_in_brackets_is_not_json():
    assert read_tables(b"[2020] Males\nage,qx\n60,0.01\n61,0.02\n")[0].q(61) == 0.02


@pytest.mark.parametrize(
    ("line", "times", "limit"),
    [
        (b"60,0.01\n", 2_400_000, "200,000 rows"),
        (b"60,0.01\r", 200_001, "200,000 rows"),
        (b"60 0.1 " * 50 + b"\n", 20_001, "2,000,000 cells"),
    ],
    ids=["rows", "old Mac rows", "cells"],
)
def test_a_limit_is_stated(line, times, limit):
    with pytest.raises(InputError, match=limit):
        read_tables(line * times)


def test_progress_rises_to_the_end_and_stops_with_its_block():
    shares = []
    with reporting(shares.append):
        read_tables(TWO_YEARS)
    read_tables(TWO_YEARS)
    assert shares == sorted(set(shares))
    assert len(shares) > 3 and shares[-1] == 1


@pytest.mark.parametrize(
    ("field", "value"), [("column", "B"), ("quantity", "q"), ("unit", "percent"), ("first_age", 0)]
)
def test_an_override_that_cannot_apply_is_refused(field, value):
    with pytest.raises(InputError, match=f"^{field}: the SOA's formats"):
        read_tables(XTBML.encode(), **{field: value})


def select_rates(*rows):
    """Read the sample with select rows from age 58 before it, each as durations and rates."""
    axes = "".join(
        f'<Axis t="{age}"><Axis>'
        + "".join(f'<Y t="{t}">{q}</Y>' for t, q in row)
        + "</Axis></Axis>"
        for age, row in enumerate(rows, 58)
    )
    text = XTBML.replace("<Table>", f"<Table><Values>{axes}</Values></Table><Table>")
    return read_tables(text.encode())[0].select


def test_xtbml_select_rates_go_by_their_own_duration():
    whole = [(2, 0.009), (1, 0.005)]
    assert select_rates(whole) == {58: (0.005, 0.009)}
    assert select_rates([(2, 0.008)], whole) == {59: (0.005, 0.009)}
    with pytest.raises(InputError, match="one duration twice"):
        select_rates(whole, [(1, 0.005), (1, 0.009)])


@pytest.mark.parametrize("order", ["210", "102", "021", "x012", "0x12", "01x2", "012x"])
def test_the_exports_columns_may_be_moved_or_added_to(order):
    file = io.StringIO()
    for row in filter(None, csv.reader(io.StringIO(EXPORT))):
        cells = dict(zip("012", row, strict=False), x="checked")
        csv.writer(file).writerow(cells.get(place, "") for place in order)
    (table,) = read_tables(file.getvalue().encode())
    assert (table.name, table.rates, table.select) == ("A small select table", (0.05, 0.1), SELECT)
    assert ("is left out" in " ".join(table.notes)) == ("x" in order)
