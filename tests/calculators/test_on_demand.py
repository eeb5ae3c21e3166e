"""A report asked for a section at a time is the report asked for whole."""

import json
import re

import pytest

from calc_core import InputError
from calc_core.browser.bridge import handle
from calc_core.calculators import IDS, calculator
from calc_core.calculators.common.report import OnDemand, Section


def ask(id, inputs, **wanted):
    request = {"action": "calculate", "calculator": id, "inputs": inputs}
    return json.loads(handle(json.dumps(request | wanted)))


def sections_of(reply):
    return re.findall(r'<section data-key="[\w-]+">.*?</section>', reply["html"], re.DOTALL)


@pytest.mark.parametrize("id", IDS)
def test_sections_are_the_same_in_any_order(id):
    whole = sections_of(ask(id, {}))
    assert len(whole) == len(calculator(id).run().sections)
    assert not sections_of(ask(id, {}, sections=[]))
    for place in reversed(range(len(whole))):
        assert sections_of(ask(id, {}, sections=[place], resume=True)) == [whole[place]]


def test_only_the_same_inputs_resume_a_report():
    expected = ask("compare", {"age": "60"}, sections=[3])
    ask("compare", {"age": "30"}, sections=[0])
    assert ask("compare", {"age": "60"}, sections=[3], resume=True) == expected


def test_a_late_refusal_comes_with_its_section_and_from_a_whole_run():
    inputs = {"lives": "last-survivor", "age": "100", "duration": "40"}
    assert "errors" not in ask("policy", inputs, sections=[0])
    assert list(ask("policy", inputs, sections=[1], resume=True)["errors"]) == ["alive"]
    with pytest.raises(InputError, match="alive"):
        calculator("policy").run(**inputs)


def test_a_fault_in_a_section_does_not_cut_the_report_short():
    with pytest.raises(IndexError):
        list(OnDemand(lambda: Section("First"), [].pop))
