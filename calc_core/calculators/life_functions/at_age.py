"""The values that are looked up most, at the chosen age."""

from ..common.notation import num
from ..common.report import (
    FACTOR,
    Figure,
    Section,
    Working,
)
from .subject import ANNUITY, Subject


def at_age(subject: Subject, n: int) -> Section:
    basis, life, age, x = subject.basis, subject.life, subject.age, subject.symbol()
    annuity, insurance = basis.annuity(age), basis.insurance(age)
    expectation = subject.entry(life.expectation(complete=True))
    discounted, living, _, dying = subject.commutation

    def ratio(column: list[float], later: int, value: float) -> str:
        return subject.over_d(subject.entry(column, later), value)

    alive = subject.entry(life.alive) or 1.0
    return Section(
        f"At age {age:.10g}",
        [
            Figure(
                "annuity",
                "Whole life annuity-due",
                annuity,
                ANNUITY,
                Working(
                    rf"\adue_{{{x}}} = \frac{{N_{{{x}}}}}{{D_{{{x}}}}}", ratio(living, 0, annuity)
                ),
            ),
            Figure(
                "insurance",
                "Whole life insurance",
                insurance,
                FACTOR,
                Working(
                    rf"A_{{{x}}} = \frac{{M_{{{x}}}}}{{D_{{{x}}}}}", ratio(dying, 0, insurance)
                ),
            ),
            Figure(
                "premium",
                "Net annual premium for 1",
                insurance / annuity,
                FACTOR,
                Working(
                    rf"P_{{{x}}} = \frac{{A_{{{x}}}}}{{\adue_{{{x}}}}}",
                    rf"\frac{{{num(insurance)}}}{{{num(annuity)}}}",
                ),
            ),
            Figure(
                "pure_endowment",
                f"{n}-year pure endowment",
                value := basis.pure_endowment(age, n),
                FACTOR,
                Working(
                    rf"\pre{{{n}}}E_{{{x}}} = \frac{{D_{{{subject.symbol(n)}}}}}{{D_{{{x}}}}}",
                    ratio(discounted, n, value),
                ),
            ),
            Figure(
                "expectation",
                "Complete life expectancy",
                expectation,
                ANNUITY,
                Working(
                    rf"\mathring{{e}}_{{{x}}} = \frac{{1}}{{l_{{{x}}}}} \int_0^\infty l_{{{x}+t}} \dd t",
                    rf"\frac{{{num(expectation * alive)}}}{{{num(alive)}}}",
                ),
            ),
        ],
    )
