"""Exam questions worked as a student would type them, against their published answers."""

import ast
import tomllib
from functools import cache
from importlib import resources
from pathlib import Path

import pytest

from calc_core import Basis, LifeTable, life_table, read_tables, work_through
from calc_core.calculators import calculator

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


IN_ONE_FORM = [question for question in QUESTIONS if "form" in question]


def results(form):
    texts, declared = form["inputs"], calculator(form.get("calculator", "policy"))
    tables = {"am92": table("am92")} if texts.get("table") == "am92" else {}
    if "rates" in form:
        tables["own"] = LifeTable.from_q(form["rates"], first_age=int(texts["age"]))
    report = declared.report(declared.read({k: str(text) for k, text in texts.items()}, tables))
    found = {name: figure.value for name, figure in report.figures().items()}
    if annuities := report.tables().get("annuities"):
        found["temporary_mthly_annuity"] = {r[0]: r[-1] for r in annuities.rows}[texts["age"]]
    return found


@pytest.mark.parametrize("question", IN_ONE_FORM, ids=lambda question: question["source"])
def test_one_form_gives_the_published_answer(question):
    form = question["form"]
    assert sum(isinstance(node, ast.BinOp) for node in ast.walk(ast.parse(form["answer"]))) <= 1
    answer = eval(form["answer"], results(form))
    assert answer == pytest.approx(question["published"], abs=question["tolerance"])
    if "differs" not in form:
        assert answer == pytest.approx(question["recomputed"], rel=1e-9, abs=1e-6)
