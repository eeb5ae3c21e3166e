import json
from importlib import resources
from xml.etree import ElementTree

import pytest

from calc_core import Basis, InputError, Policy, read_tables
from site_scripts.soa_sweep import COUNTS, count, sweep


def soa_table(id):
    return read_tables((resources.files("pymort") / f"table_xml/t{id}.xml").read_bytes())[0]


def test_am92_against_its_published_annuities():
    table = soa_table(2360)
    assert round(Basis(table, 0.04).annuity(40), 3) == 20.009
    assert round(Basis(table.ultimate(), 0.04).annuity(40), 3) == 20.005


def test_tables_indexed_by_age_at_selection_are_left_so():
    assert soa_table(258).select[60] == (0.00669904, 0.00970168)


def assert_own_rates(path, tables):
    parts = ElementTree.parse(path).findall("Table")
    for table, part in zip(tables, parts[-len(tables) :], strict=True):
        axes = part.findall("Values/Axis")
        given = [
            (axis.get("t") or y.get("t"), y.text) for axis in axes for y in axis.iter("Y") if y.text
        ]
        values = {int(age): float(text) for age, text in given}
        if max(values.values()) > 1:
            values = {
                age: 1 - values[age + 1] / alive
                for age, alive in values.items()
                if alive and age + 1 in values
            }
        assert dict(enumerate(table.rates, table.first_age)) == pytest.approx(values, abs=1e-15), (
            path.name
        )
    table = tables[0]
    shift = "attained age" in " ".join(table.notes)
    rows = {
        int(axis.get("t")): [y.text for y in axis.iter("Y")]
        for part in parts[:-1]
        for axis in part.findall("Values/Axis[@t]")
    }
    for age, rates in table.select.items() if rows else ():
        assert rates == tuple(float(rows[age + t * shift][t]) for t in range(len(rates))), path.name
    assert Policy(Basis(table), table.issue_ages[0], m=12, scheme="installment").premium > 0


@pytest.mark.slow
def test_every_file_loads_with_its_own_rates_or_is_refused_by_name():
    outcomes = []
    for path, outcome in sweep():
        outcomes.append(outcome)
        if isinstance(outcome, InputError):
            assert outcome.problem.startswith("this is a"), path.name
        else:
            assert_own_rates(path, outcome)
    assert len(outcomes) == 3012
    assert count(outcomes) == json.loads(COUNTS.read_bytes())
