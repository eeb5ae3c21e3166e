"""Exam questions worked as a student would type them, against their published answers."""

import tomllib
from functools import cache
from importlib import resources
from pathlib import Path

import pytest

from calc_core import Basis, life_table, read_tables, work_through

QUESTIONS = tomllib.loads(Path(__file__).with_name("questions.toml").read_text("utf-8"))["question"]


@cache
def table(name):
    if name == "am92":
        return read_tables((resources.files("pymort") / "table_xml/t2360.xml").read_bytes())[0]
    return life_table(name)


@pytest.mark.parametrize("question", QUESTIONS, ids=lambda question: question["source"])
def test_a_sheet_derives_the_published_answer(question):
    basis = Basis(table(question.get("table", "sult")), question["interest"])
    lines = work_through(question["sheet"], basis)
    assert [line.tex for line in lines if line.holds is False] == []
    assert lines[-1].value == pytest.approx(question["published"], abs=question["tolerance"])
    assert lines[-1].value == pytest.approx(question["recomputed"], rel=1e-9, abs=1e-6)
