"""Values on one life that are deferred, that change each year, or that span part of a year."""

import math

from ...support.sums import tail_sums
from ..common.notation import annuity_symbol, num
from ..common.report import (
    FACTOR,
    Figure,
    Section,
    Working,
)
from .subject import (
    ANNUITY,
    COMMUTATION,
    Subject,
    frequency_label,
    years,
)


def over_duration(subject: Subject, t: float) -> Section:
    basis, x, time = subject.basis, subject.symbol(), f"{t:.10g}"
    p, alive = basis.survival(subject.age, t), subject.entry(subject.life.alive) or 1.0
    p_symbol = rf"\pre{{{time}}}p_{{{x}}}"
    survival = Working(
        rf"{p_symbol} = \frac{{l_{{{subject.symbol(t)}}}}}{{l_{{{x}}}}}",
        rf"\frac{{{num(alive * p)}}}{{{num(alive)}}}",
        "Between whole ages, l follows the chosen assumption within a year.",
    )
    death = Working(rf"\pre{{{time}}}q_{{{x}}} = 1 - {p_symbol}", f"1 - {num(p)}")
    endowment = Working(
        rf"\pre{{{time}}}E_{{{x}}} = v^{{{time}}}\,{p_symbol}",
        rf"{num(1 + basis.level_interest)}^{{-{time}}} \times {num(p)}",
    )
    value = basis.pure_endowment(subject.age, t)
    return Section(
        f"Over {years(t)}",
        [
            Figure("survival_probability", "Chance of surviving", p, FACTOR, survival),
            Figure("death_probability", "Chance of dying", 1 - p, FACTOR, death),
            Figure("survival_value", "Value of 1 on survival", value, FACTOR, endowment),
        ],
    )


def deferred(subject: Subject, u: int, n: int, m: float) -> Section:
    basis, life, age = subject.basis, subject.life, subject.age
    x, later, reach = subject.symbol(), subject.symbol(u), basis.pure_endowment(age, u)

    def working(symbol: str, column: list[float], term: int | None) -> Working:
        limit = rf":\ang{{{term}}}" if term else ""
        return Working(
            rf"\pre{{{u}|}}{symbol}_{{{x}{limit}}} = \pre{{{u}}}E_{{{x}}}\;{symbol}_{{{later}{limit}}}",
            rf"{num(reach)} \times {num(subject.entry(column, u))}",
        )

    def annuity(name: str, label: str, term: int | None, often: float) -> Figure:
        steps = working(annuity_symbol(often), life.annuity(often, term), term)
        return Figure(name, label, basis.annuity(age, term, often, defer=u), ANNUITY, steps)

    def insurance(name: str, label: str, term: int | None) -> Figure:
        steps = working("A^{1}" if term else "A", life.insurance(1, term), term)
        return Figure(name, label, basis.insurance(age, term, defer=u), FACTOR, steps)

    mthly = f"Deferred whole life annuity-due, {frequency_label(m)}"
    return Section(
        f"Deferred {years(u)}",
        [
            annuity("deferred_annuity", "Deferred whole life annuity-due", None, 1),
            *([annuity("deferred_mthly_annuity", mthly, None, m)] if m != 1 else []),
            annuity("deferred_temporary_annuity", f"Deferred {n}-year annuity-due", n, 1),
            insurance("deferred_insurance", "Deferred whole life insurance", None),
            insurance("deferred_term_insurance", f"Deferred {n}-year term insurance", n),
        ],
        "The term runs from the end of the deferment.",
    )


def increasing(subject: Subject, n: int) -> Section:
    basis, age, x = subject.basis, subject.age, subject.symbol()
    discounted, living, deaths, dying = subject.commutation
    s, r = tail_sums(living), tail_sums(dying)
    rising = range(1, len(subject.life.ages) + 1)

    def for_life(symbol: str, letter: str, column: list[float], value: float) -> Working:
        formula = rf"({symbol})_{{{x}}} = \frac{{{letter}_{{{x}}}}}{{D_{{{x}}}}}"
        return Working(formula, subject.over_d(subject.entry(column), value))

    def temporary(name: str, label: str, annuity: bool, rises: bool = True) -> Figure:
        pattern, weight = (range(1, n + 1), "k+1") if rises else (range(n, 0, -1), f"{n}-k")
        value = (basis.annuity if annuity else basis.insurance)(age, n, pattern=pattern)
        letter, column = ("D", discounted) if annuity else ("C", deaths)
        symbol = r"(I\adue)" if annuity else "(IA)^{1}" if rises else "(DA)^{1}"
        total = math.fsum(amount * subject.entry(column, k) for k, amount in enumerate(pattern))
        working = Working(
            rf"{symbol}_{{{x}:\ang{{{n}}}}} = \frac{{1}}{{D_{{{x}}}}} "
            rf"\sum_{{k=0}}^{{{n - 1}}} ({weight})\,{letter}_{{{x}+k}}",
            subject.over_d(total, value),
        )
        return Figure(name, label, value, ANNUITY, working)

    annuity, insurance = basis.annuity(age, pattern=rising), basis.insurance(age, pattern=rising)
    return Section(
        "Increasing and decreasing",
        [
            Figure(
                "increasing_annuity",
                "Increasing annuity-due",
                annuity,
                ANNUITY,
                for_life(r"I\adue", "S", s, annuity),
            ),
            Figure(
                "increasing_insurance",
                "Increasing whole life insurance",
                insurance,
                ANNUITY,
                for_life("IA", "R", r, insurance),
            ),
            temporary("increasing_temporary_annuity", f"Increasing {n}-year annuity-due", True),
            temporary("increasing_term_insurance", f"Increasing {n}-year insurance", False),
            temporary("decreasing_term_insurance", f"Decreasing {n}-year insurance", False, False),
        ],
        f"The amounts are 1, 2, 3, … by year, or fall from {n} to 1, with no deferment. "
        "S and R sum N and M from each age on.",
        [
            subject.by_age(
                "summed-commutation",
                "Commutation columns S and R",
                [("S", COMMUTATION, s), ("R", COMMUTATION, r)],
            )
        ],
    )
