"""Problem sheets: what a link gives, what each document holds, and how it prints."""

import json
import re
import subprocess
from html import escape

import pytest

from calc_core.browser.bridge import handle
from calc_core.practice import KINDS, TOPICS, problem
from calc_core.practice.sheet.drawing import draw
from site_scripts.markup.typesetting import typeset_pages
from tests.output.tex import needs_tex

TITLE = r"<b>Q&A</b> 50% -- $x_1^2$ #3 {\input} ~ Łódź"
# Lecturers have handed out links, so these numbers may never change.
PINNED = [[34731, 27295, 6554], [59987, 57467, 52037]]


def reply(format="html", **inputs):
    texts = {name: str(text) for name, text in inputs.items()}
    request = {"action": "calculate", "calculator": "sheet", "inputs": texts, "format": format}
    return json.loads(handle(json.dumps(request)))


def numbers(*choices):
    return [[drawn.number for drawn in version] for version in draw(*choices)]


def test_a_link_keeps_its_problems_whatever_kinds_are_added(monkeypatch):
    choices = (["table-gross-premium", "credit-life-installment"], 3, 2026, 2)
    assert numbers(*choices) == PINNED
    # By now some draws have been passed over as repeats.
    assert numbers(["credit-life-installment"], 30, 1, 1)[0][-1] == 36225
    monkeypatch.setitem(KINDS, "added", KINDS["installment-premium"])
    assert numbers(*choices) == PINNED


def test_another_version_leaves_the_earlier_ones_and_another_seed_does_not():
    kinds = ["installment-premium", "table-recursion"]
    assert numbers(kinds, 5, 9, 3)[:2] == numbers(kinds, 5, 9, 2) != numbers(kinds, 5, 10, 2)


def test_no_problem_comes_twice_even_from_a_kind_with_few():
    drawn = [each for version in draw(["credit-life-installment"], 10, 4, 3) for each in version]
    assert len({each.posed.question for each in drawn}) == 30
    assert all(problem(each.kind, each.number) == each.posed for each in drawn)


@pytest.mark.parametrize(
    ("inputs", "field", "remedy"),
    [
        ({"kinds": ""}, "kinds", "tick at least one"),
        ({"kinds": "installment-premium other"}, "kinds", "no kind"),
        ({"count": 0}, "count", "from 1 to 30"),
        ({"versions": 13}, "versions", "from 1 to 12"),
        ({"title": "x" * 101}, "title", "at most 100"),
        ({"kinds": "credit-life-installment", "count": 30, "versions": 2}, "count", "more kinds"),
    ],
)
def test_a_bad_choice_is_refused_with_its_remedy(inputs, field, remedy):
    assert remedy in reply(**inputs)["errors"][field]


def test_a_ticked_kind_with_no_room_is_mentioned():
    assert "leaves out 1 ticked kind" in reply(count=3)["headline"]


@pytest.mark.parametrize("topic", TOPICS, ids=lambda topic: topic.title)
def test_only_the_key_holds_answers_and_both_hold_all_that_is_needed(topic):
    choices = {"kinds": " ".join(topic.kinds), "count": len(topic.kinds)}
    sheet, key = (reply(**choices, document=name)["html"] for name in ("problems", "key"))
    sheet_tex, key_tex = (
        reply("latex", **choices, document=d)["text"] for d in ("problems", "key")
    )
    for _, number, posed in draw(list(topic.kinds), len(topic.kinds), 1, 1)[0]:
        for needed in (*re.split(r"(?<=[.?]) ", posed.question), *posed.given, *topic.assumes):
            assert escape(needed) in sheet and escape(needed) in key
        for secret in (f"{abs(posed.answer):,.2f}", f"no. {number}", "Answer"):
            assert secret in key and secret in key_tex
            assert secret not in sheet and secret not in sheet_tex
    assert "<math" in typeset_pages({"key": key})["key"]


def test_a_title_stays_text_in_the_page():
    assert f"<h3>{escape(TITLE)}</h3>" in reply(title=TITLE)["html"]


def pdf_pages(folder, tex):
    (folder / "a.tex").write_text(tex, encoding="ascii")
    run = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    log = subprocess.run(run, cwd=folder, capture_output=True, check=True).stdout.decode("latin-1")
    assert "Overfull" not in log
    return int(re.search(r"\((\d+) pages?", log)[1])


@needs_tex
@pytest.mark.slow
@pytest.mark.parametrize("document", ["problems", "key"])
def test_every_kind_compiles_within_the_margins(tmp_path, document):
    for start in range(0, len(KINDS), 30):
        kinds = " ".join(list(KINDS)[start : start + 30])
        inputs = {"kinds": kinds, "count": 30, "versions": 2, "title": f"{TITLE} {'W' * 50}"}
        assert pdf_pages(tmp_path, reply("latex", **inputs, document=document)["text"]) > 2


@needs_tex
@pytest.mark.slow
def test_each_version_starts_a_page(tmp_path):
    assert pdf_pages(tmp_path, reply("latex", count=1, versions=3)["text"]) == 3
