"""Survival, annuities, insurances and commutation columns at every age."""

import math

from ...life_functions import RADIX
from ..common.charting import RARELY, years_lived
from ..common.report import (
    FACTOR,
    Chart,
    Section,
    Stop,
)
from .subject import ANNUITY, COMMUTATION, COUNT, Subject, frequency_label


def _stop(subject: Subject) -> Stop | None:
    life = subject.life
    last = life.row + years_lived(life.q[life.row :])
    # Survivors show nothing of a table's closing, so only a long tail of zeros is cut.
    if last + 2 >= len(life.q):
        return None
    return Stop(
        [last + 1],
        f"The chart stops at age {life.ages[last]:.10g}, which {RARELY} of those aged "
        f"{subject.age:.10g} will reach.",
    )


def tables(subject: Subject, n: int, m: float) -> Section:
    life, x, inf, often = subject.life, subject.age, math.inf, frequency_label(m)
    survival = subject.by_age(
        "survival",
        "Survival: l, d, q and life expectancy",
        [
            ("l", COUNT, life.alive),
            ("d", COUNT, [alive * q for alive, q in zip(life.alive, life.q, strict=True)]),
            ("q", FACTOR, life.q),
            ("e, curtate", ANNUITY, life.expectation(complete=False)),
            ("e, complete", ANNUITY, life.expectation(complete=True)),
        ],
    )
    annuities = subject.by_age(
        "annuities",
        "Annuities",
        [
            ("ä", ANNUITY, life.annuity(1)),
            (f"ä, {often}", ANNUITY, life.annuity(m)),
            ("ā", ANNUITY, life.annuity(inf)),
            (f"ä, {n} years", ANNUITY, life.annuity(1, n)),
            (f"ä, {n} years, {often}", ANNUITY, life.annuity(m, n)),
        ],
    )
    term, endowment = life.insurance(1, n), life.pure_endowment(n)
    insurances = subject.by_age(
        "insurances",
        "Insurances and pure endowments",
        [
            ("A", FACTOR, life.insurance(1)),
            ("²A", FACTOR, life.insurance(1, moment=2)),
            (f"A, {often}", FACTOR, life.insurance(m)),
            ("Ā", FACTOR, life.insurance(inf)),
            (f"Term, {n} years", FACTOR, term),
            ("Pure endowment", FACTOR, endowment),
            ("Endowment", FACTOR, [a + b for a, b in zip(term, endowment, strict=True)]),
        ],
    )
    commutation = [
        subject.by_age(
            name,
            title,
            [
                (letter + bar, COMMUTATION, column)
                for letter, column in zip("DNCM", life.commutation(frequency), strict=True)
            ],
        )
        for name, title, bar, frequency in (
            ("commutation", "Commutation columns", "", 1),
            ("continuous-commutation", "Continuous commutation columns", "\u0304", inf),
        )
    ]
    return Section(
        "By age",
        text=f"The columns start from {RADIX:,} lives at age {life.first_age}.",
        blocks=[
            Chart(
                "Survivors",
                survival,
                (1,),
                "Number alive, l",
                rule=(x, f"age {x:.10g}"),
                stop=_stop(subject),
            ),
            annuities,
            insurances,
            *commutation,
        ],
    )
