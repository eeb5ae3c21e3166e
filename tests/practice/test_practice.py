import hashlib
import re

import pytest

from calc_core.output.html import report_html
from calc_core.practice import KINDS, PRACTICE, problem
from site_scripts.markup.typesetting import typeset_pages
from tests.calculators.arithmetic import evaluate

# Lecturers have handed these out, so they may never change: the answer to no. 7, and a fingerprint.
RELEASED = {
    "installment-premium": (2033.11, "f04e6074"),
    "installment-deduction": (1035.35, "ecaf9ef4"),
    "installment-early-deduction": (1033.35, "260d6ba8"),
    "installment-reserve": (22701.97, "6bd5db38"),
    "apportionable-premium": (2043.74, "a16204e1"),
    "apportionable-refund": (441.2, "0a84eb7d"),
    "apportionable-reserve": (23386.47, "4b08c627"),
    "fractional-standard": (2040.51, "c6bae2dd"),
    "fractional-apportionable": (2043.12, "560da10a"),
    "fractional-limited-pay": (10522.65, "40ef114f"),
    "credit-life-installment": (935.75, "b538316f"),
    "credit-life-debt": (9258.63, "687f7e49"),
    "credit-life-premium": (505.82, "c638c603"),
    "table-term-insurance": (5114.79, "83d43d65"),
    "table-alpha-beta": (505329.75, "82c4ddaf"),
    "table-woolhouse-two": (328926.89, "e3277917"),
    "table-woolhouse-three": (422673.35, "4e72b75b"),
    "table-endowment-premium": (11457.24, "c8dcf4b4"),
    "table-gross-premium": (1203.18, "7595b50b"),
    "table-recursion": (19806.7, "230efd46"),
    "identities-joint-life": (359.51, "6825466e"),
    "identities-varying-interest": (93381.07, "6df6de7a"),
    "identities-recursion": (25455.69, "dd91048b"),
    "identities-thiele": (1144.65, "e75fa707"),
    "loans-debt": (17591.62, "c7797d7f"),
    "loans-couple": (5369.54, "ffaff71f"),
    "loans-refund": (751.13, "5af7e3e5"),
    "loans-level-charge": (-271.4, "c568a19c"),
}


def fingerprint(kind):
    """Of the figures that the first hundred problems state, and of their answers."""
    problems = [problem(kind, seed) for seed in range(100)]
    figures = [
        (re.findall(r"\d+", posed.question), posed.given, f"{posed.answer:.2f}")
        for posed in problems
    ]
    return hashlib.sha256(repr(figures).encode()).hexdigest()[:8]


def verdict(kind, seed, answer):
    return PRACTICE.run(problem=kind, seed=seed, answer=f"{answer:,.2f}").verdict


@pytest.mark.parametrize("kind", KINDS)
def test_hand_working_is_accepted(kind):
    for seed in range(40):
        posed = problem(kind, seed)
        for step in posed.steps:
            assert evaluate(step.working.numbers) == pytest.approx(step.value, rel=1e-6)
        assert verdict(kind, seed, evaluate(posed.steps[-1].working.numbers)) == "Correct."
        assert verdict(kind, seed, posed.answer + posed.tolerance + 0.03) != "Correct."


@pytest.mark.parametrize("seeds", [range(40), pytest.param(range(40, 400), marks=pytest.mark.slow)])
@pytest.mark.parametrize("kind", KINDS)
def test_each_mistake_is_named_with_no_other_unless_it_gives_the_same_figure(kind, seeds):
    for seed in seeds:
        posed = problem(kind, seed)
        for value, explanation in posed.mistakes:
            assert abs(value - posed.answer) > posed.tolerance + 0.035
            said = verdict(kind, seed, value)
            assert said.startswith("Not quite") and explanation in said, seed
            named = [other for other, why in posed.mistakes if why in said]
            assert all(abs(value - other) < posed.tolerance + 0.015 for other in named)


def test_every_kind_is_released():
    assert RELEASED.keys() == KINDS.keys()


@pytest.mark.parametrize("kind", RELEASED)
def test_a_released_seed_keeps_its_figures_and_answer(kind):
    assert (round(problem(kind, 7).answer, 2), fingerprint(kind)) == RELEASED[kind]


@pytest.mark.parametrize("kind", KINDS)
def test_the_seed_changes_the_problem(kind):
    assert len({problem(kind, seed).answer for seed in range(10)}) > 3


def test_every_problem_typesets():
    every = {kind: PRACTICE.read({"problem": kind}) for kind in KINDS}
    pages = typeset_pages(
        {
            kind: report_html(PRACTICE, inputs, PRACTICE.report(inputs))
            for kind, inputs in every.items()
        }
    )
    assert all("<math" in html for html in pages.values())


@pytest.mark.parametrize("kind", KINDS)
def test_the_ask_is_one_sentence_set_apart_and_no_word_is_lost(kind):
    for seed in range(5):
        setting, ask, after = next(PRACTICE.run(problem=kind, seed=seed).blocks()).parts()
        assert f"{setting} {ask}{after}" == problem(kind, seed).question
        assert re.fullmatch(r"[A-Z][^.?]+\?", ask) and "?" not in after
