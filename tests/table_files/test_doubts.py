import json

import pytest

from calc_core import LifeTable, life_table
from calc_core.bundled import BUNDLED
from calc_core.calculators import IDS, calculator
from calc_core.output.html import report_html
from calc_core.table_files.records import from_record, to_record

CSO = life_table("cso-1980-male").rates


def stored(table):
    return from_record(json.loads(json.dumps(to_record(table))))


@pytest.mark.parametrize("id", BUNDLED)
@pytest.mark.parametrize("ages", [range(20, 99), range(25, 28), range(40, 52), range(80, 81)])
def test_a_hundred_times_off_is_doubted_even_after_saving(id, ages):
    rates = [life_table(id).q(age) for age in ages]
    assert not LifeTable.from_q(rates, ages[0]).doubts
    for factor in (100, 0.01):
        assert stored(LifeTable.from_q([min(1, q * factor) for q in rates], ages[0])).doubts


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (LifeTable.from_q([0, 0, 0, 1], 40), "zero"),
        (LifeTable.from_q([0.03] * 40, 50), "do not rise"),
        (LifeTable.from_q([*CSO[:57], CSO[57] / 10, *CSO[58:]]), "age 57"),
        (LifeTable.from_q([*CSO[:57], 1, *CSO[58:]]), "nobody lives on"),
        (LifeTable.from_q(CSO, select={40: [CSO[40] / 100, CSO[41] / 100]}), "select rates"),
    ],
)
def test_shapes_that_are_not_human(table, said):
    assert said in " ".join(table.doubts)


def test_scaling_on_purpose_neither_raises_a_doubt_nor_hides_one():
    assert not life_table("cso-1980-male").adjusted(multiple=50).doubts
    assert LifeTable.from_q([q / 100 for q in CSO]).adjusted(multiple=100).doubts


def test_a_files_own_doubt_is_stored():
    table = LifeTable(CSO, reading_doubts=("Row 2 is left out.",))
    assert stored(table).doubts == ("Row 2 is left out.",)


@pytest.mark.parametrize("id", [id for id in IDS if "table" in calculator(id).read({})])
def test_a_doubt_stands_beside_every_result(id):
    declared = calculator(id)
    for rates, doubted in ((CSO, False), ([q / 100 for q in CSO], True)):
        inputs = declared.read({"table": "own"}, {"own": LifeTable.from_q(rates)})
        report = declared.report(inputs).brief()
        assert ("pp-doubt" in report_html(declared, inputs, report)) == doubted
        assert ("in doubt" in report.basis) == doubted


def test_a_toy_table_is_doubted_and_still_priced():
    toy = LifeTable.from_q([0.1, 0.2, 0.5, 1])
    declared = calculator("life-functions")
    report = declared.report(
        declared.read({"table": "toy", "age": "0", "interest": "0"}, {"toy": toy})
    )
    assert report.doubts
    assert report.figures()["annuity"].value == pytest.approx(1 + 0.9 + 0.72 + 0.36)
