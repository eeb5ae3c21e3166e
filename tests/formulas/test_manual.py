"""The page on writing formulas says what the evaluator does."""

import doctest
import re

import pytest

from calc_core import InputError, evaluate, work_through
from site_scripts.paths import DOCS
from tests.formulas.examples import SULT

PAGE = DOCS / "reference" / "formulas.md"
LETTERS = {"x": 40, "y": 45, "n": 20}


def rows(heading):
    """The pieces of code in each row of the table whose first column has this heading."""
    table = re.search(rf"^\| {heading} \|.*?\n\n", PAGE.read_text("utf-8"), re.S | re.M)[0]
    return [re.findall(r"`(.+?)`", line) for line in table.strip().splitlines()[2:]]


def test_the_examples_run():
    failed, tried = doctest.testfile(str(PAGE), module_relative=False)
    assert tried and not failed


def test_each_kind_of_statement_does_what_is_said():
    lines = [work_through(text, SULT)[0] for (text,) in rows("Statement")]
    assert [line.name for line in lines] == [None, "n", None, None, "i"]
    assert [line.holds for line in lines] == [None, None, True, None, None]


@pytest.mark.parametrize("text", [text for row in rows("For") for text in row])
def test_each_typed_form_has_a_value(text):
    assert evaluate(text, SULT, **LETTERS) > 0


@pytest.mark.parametrize("row", rows("Refused"), ids=lambda row: row[0])
def test_a_doubtful_spelling_is_refused_and_its_remedies_differ(row):
    with pytest.raises(InputError):
        evaluate(row[0], SULT, **LETTERS)
    assert len({evaluate(text, SULT, **LETTERS) for text in row[1:]}) == len(row) - 1


@pytest.mark.parametrize("row", rows("Written"), ids=lambda row: row[0])
def test_a_chosen_reading_is_noted(row):
    assert work_through(row[0], SULT)[0].notes
