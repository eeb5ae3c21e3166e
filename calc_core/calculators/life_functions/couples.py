"""Joint-life, last-survivor and reversionary values."""

import math
from collections.abc import Callable
from functools import partial

from ... import interest
from ...basis import Basis
from ...lives import Age, JointLife, LastSurvivor, Life
from ..common.notation import annuity_symbol, num
from ..common.report import (
    FACTOR,
    TEXT,
    Column,
    Figure,
    Section,
    Style,
    Table,
    Working,
)
from .subject import (
    ANNUITY,
    Subject,
    age_symbol,
    frequency_label,
    years,
)


def _table(basis: Basis, first: float, second: Life, n: int, m: float) -> Table:
    lives: list[Age] = [first, second, JointLife(first, second), LastSurvivor(first, second)]
    often, term, inf = frequency_label(m), years(n), math.inf
    values: dict[str, Callable[[Age], float]] = {
        "ä": basis.annuity,
        f"ä, {often}": partial(basis.annuity, m=m),
        "ā": partial(basis.annuity, m=inf),
        f"ä, {term}": partial(basis.annuity, term=n),
        f"ä, {term}, {often}": partial(basis.annuity, term=n, m=m),
        "A": basis.insurance,
        "²A": partial(basis.insurance, moment=2),
        f"A, {often}": partial(basis.insurance, m=m),
        "Ā": partial(basis.insurance, m=inf),
        f"Term, {term}": partial(basis.insurance, term=n),
        "Pure endowment": partial(basis.pure_endowment, term=n),
        "Endowment": partial(basis.insurance, term=n, endowment=True),
        f"Survival, {term}": partial(basis.survival, term=n),
    }
    if m in (1, inf):
        # These would repeat the annual or the continuous rows.
        del values[f"ä, {often}"], values[f"A, {often}"]
    if m == 1:
        del values[f"ä, {term}, {often}"]
    headings = ("First life", "Second life", "Joint life", "Last survivor")
    return Table(
        "two-lives",
        "Each life, the joint life and the last survivor",
        [Column("Value", TEXT), *(Column(heading, Style("fixed", 7)) for heading in headings)],
        [(label, *map(value, lives)) for label, value in values.items()],
    )


def two_lives(subject: Subject, second: Life, n: int, m: float) -> Section:
    basis, first, i = subject.basis, subject.age, subject.basis.level_interest
    selected = bool((second.table or basis.table).select)
    x, y = subject.symbol(), age_symbol(second.age, selected)
    xy, joint, last = f"{x}:{y}", JointLife(first, second), LastSurvivor(first, second)

    def last_survivor(
        kind: str, letter: str, value: Callable[[Age], float], style: Style
    ) -> Figure:
        working = Working(
            rf"{letter}_{{\overline{{{xy}}}}} = {letter}_{{{x}}} + {letter}_{{{y}}} - {letter}_{{{xy}}}",
            f"{num(value(first))} + {num(value(second))} - {num(value(joint))}",
        )
        label = (
            "Last-survivor annuity-due" if kind == "annuity" else "Insurance at the second death"
        )
        return Figure(f"last_survivor_{kind}", label, value(last), style, working)

    def reversionary(name: str, label: str, often: float) -> Figure:
        due = annuity_symbol(often)
        immediate = due.replace(r"\adue", "a")
        working = Working(
            rf"{immediate}_{{{x}|{y}}} = {due}_{{{y}}} - {due}_{{{xy}}}",
            f"{num(basis.annuity(second, m=often))} - {num(basis.annuity(joint, m=often))}",
            "It is paid to the second life while that life alone is alive.",
        )
        return Figure(
            name, label, basis.reversionary_annuity(first, second, often), ANNUITY, working
        )

    annuity, reach = basis.annuity(joint), basis.pure_endowment(joint, 1)
    next_year = basis.annuity(joint, defer=1) / reach if reach else 0.0
    recursion = Working(
        rf"\adue_{{{xy}}} = 1 + v\,p_{{{x}}}\,p_{{{y}}}\,"
        rf"\adue_{{{subject.symbol(1)}:{age_symbol(second.age, selected, 1)}}}",
        rf"1 + \frac{{{num(basis.survival(first, 1))} \times {num(basis.survival(second, 1))}}}"
        rf"{{{num(1 + i)}}} \times {num(next_year)}",
        "The same step gives each year's value from the next, back from the end of the tables.",
    )
    from_annuity = Working(
        rf"A_{{{xy}}} = 1 - d\,\adue_{{{xy}}}",
        rf"1 - {num(interest.nominal_discount(i))} \times {num(annuity)}",
    )
    mthly = f"Reversionary annuity, {frequency_label(m)}"
    return Section(
        f"Two lives, aged {first:.10g} and {second.age:.10g}",
        [
            Figure("joint_annuity", "Joint-life annuity-due", annuity, ANNUITY, recursion),
            Figure(
                "joint_insurance",
                "Insurance at the first death",
                basis.insurance(joint),
                FACTOR,
                from_annuity,
            ),
            last_survivor("annuity", r"\adue", basis.annuity, ANNUITY),
            last_survivor("insurance", "A", basis.insurance, FACTOR),
            reversionary("reversionary_annuity", "Reversionary annuity to the second life", 1),
            *([reversionary("reversionary_mthly_annuity", mthly, m)] if m != 1 else []),
        ],
        "The lives are independent. Other sections are for the first life, unless they say not.",
        [_table(basis, first, second, n, m)],
    )
