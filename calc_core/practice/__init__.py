"""Practice problems. A kind and a seed make one problem, and always the same one.

Each module here holds the `KINDS` for the page that has its name, and may say their `PLACE` in the
menu, their `TITLE` there, and what a sheet `ASSUMES` for them.

A seed never chooses the kind, so a new kind changes no problem that was handed out.
"""

import math
import pkgutil
from importlib import import_module

from ..calculators.common.calculator import Calculator, Inputs
from ..calculators.common.fields import Choice, Number
from ..calculators.common.report import Exercise, Report, Section
from .common.problem import TOLERANCE, Dice, Kinds, Problem, Topic


def _topics() -> list[Topic]:
    names = [found.name for found in pkgutil.iter_modules(__path__) if not found.ispkg]
    pages = {name: import_module(f".{name}", __name__) for name in names}
    return [
        Topic(
            getattr(page, "TITLE", name.replace("_", " ").capitalize()),
            getattr(page, "ASSUMES", ()),
            page.KINDS,
        )
        for name, page in sorted(pages.items(), key=lambda it: getattr(it[1], "PLACE", math.inf))
    ]


def _every_kind() -> Kinds:
    kinds: Kinds = {}
    for topic in TOPICS:
        if taken := kinds.keys() & topic.kinds.keys():
            raise ValueError(f"{topic.title} must rename {sorted(taken)}, which another page has")
        kinds |= topic.kinds
    return kinds


TOPICS = _topics()
KINDS = _every_kind()


def problem(kind: str, seed: int) -> Problem:
    return KINDS[kind][1](Dice(seed))


def allowance(posed: Problem) -> str:
    """The tolerance in words, where it is wider than rounding to the cent."""
    if posed.tolerance == TOLERANCE:
        return ""
    return f"An answer within {posed.tolerance:g} is right, to allow for the table's rounding."


def _verdict(posed: Problem, answer: float | None) -> str:
    if answer is None:
        return "Enter your answer, to the nearest cent."
    if abs(answer - posed.answer) <= posed.tolerance:
        return "Correct."
    slips = [said for value, said in posed.mistakes if abs(answer - value) <= posed.tolerance]
    if len(slips) > 1:
        listed = " ".join(f"({number}) {said}" for number, said in enumerate(slips, 1))
        return f"Not quite. Any one of these slips gives your figure. {listed}"
    if slips:
        return f"Not quite. {slips[0]}"
    if abs(answer / posed.answer - 1) < 1e-4:
        return "Very close. Keep more digits on the way, and give the answer to the cent."
    return "Not yet. Try the hint."


def _rules(kind: str, posed: Problem) -> list[str]:
    """A sheet states London's rule once, at its head. A problem on its own has to state it."""
    assumed = [line for topic in TOPICS if kind in topic.kinds for line in topic.assumes]
    return [line for line in assumed if all("London's rule" in it for it in (line, posed.question))]


def _compute(inputs: Inputs) -> Report:
    kind, seed = inputs["problem"], inputs["seed"]
    posed = problem(kind, seed)
    conventions = " ".join([*_rules(kind, posed), allowance(posed)]).strip()
    exercise = Exercise(
        f"{kind}-{seed}", posed.question, posed.given, posed.hint, posed.steps, conventions
    )
    section = Section(f"{KINDS[kind][0]} (no. {seed})", blocks=[exercise])
    return Report([section], basis="", python="", verdict=_verdict(posed, inputs["answer"]))


PRACTICE = Calculator(
    "practice",
    "Practice",
    "Problems with hints and worked solutions.",
    (
        Choice(
            "problem",
            "Kind of problem",
            "installment-deduction",
            "What to practise.",
            "Problem",
            options={kind: title for kind, (title, _) in KINDS.items()},
        ),
        Number(
            "seed",
            "Problem number",
            "1",
            "The same number always gives the same problem.",
            "Problem",
            low=0,
            high=999_999_999,
            whole=True,
        ),
        Number(
            "answer",
            "Your answer",
            "",
            "To the nearest cent.",
            "Problem",
            linked=False,
            low=-1e12,
            high=1e12,
            blank="0.00",
        ),
    ),
    _compute,
)
