import json

import pytest

from calc_core import InputError, LifeTable, read_tables
from calc_core.output.life_tables import preview_html, table_file
from calc_core.table_files.records import from_record, to_record
from tests.table_files.samples import FORMAT_1


def test_format_1_opens_whole():
    table = from_record(json.loads(FORMAT_1))
    assert table == LifeTable.from_q([0.05, 0.1], 62, name="Mine", select={60: [0.005, 0.015]})
    assert json.loads(json.dumps(to_record(table))) == json.loads(FORMAT_1)


@pytest.mark.parametrize(
    "change",
    [{"version": 2}, {"q": [2]}, {"q": "0.1"}, {"select": []}, {"name": 5}, {"first_age": None}],
)
def test_damaged_or_newer_record_is_refused(change):
    with pytest.raises(InputError, match=r"^table: this table cannot be used"):
        from_record(json.loads(FORMAT_1) | change)


@pytest.mark.parametrize("select", [{}, {60: [0.005, 0.015], 62: [0.01, 0.07]}, {61: [0.01]}])
def test_exported_table_reads_back(select):
    table = LifeTable.from_q([1 / 30, 0.1, 1e-7, 0.5], 62, name='=cmd|"x", per 1000', select=select)
    text = table_file(table)
    (back,) = read_tables(text.encode())
    assert (back.first_age, back.rates, back.select) == (62, table.rates, table.select)
    assert ',"=' not in text and not text[1:].startswith(("=", '"='))


def test_preview_keeps_text_as_text():
    assert "<img" not in preview_html(LifeTable.from_q([0, 0.1], name="<img>"), ["<img src=x>"])
