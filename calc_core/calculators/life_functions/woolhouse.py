"""The m-thly annuity against its approximations."""

import math

from ... import approximations, interest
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
from .subject import ANNUITY, Columns, Subject


def _conversion_figures(i: float, m: float) -> list[Figure]:
    alpha, beta = interest.alpha(i, m), interest.beta(i, m)
    i_m, d_m = num(interest.nominal_interest(i, m), 13), num(interest.nominal_discount(i, m))
    if abs(i) < 1e-6:
        remark = "The usual quotient is 0/0 at zero interest, and this is its limit."
        first, second = (
            Working(r"\alpha(m) = 1", "1", remark),
            Working(r"\beta(m) = \frac{1 - 1/m}{2}", rf"\frac{{1 - {num(1 / m)}}}{{2}}", remark),
        )
    else:
        first = Working(
            r"\alpha(m) = \frac{i\,d}{i^{(m)}\,d^{(m)}}",
            rf"\frac{{{num(i)} \times {num(interest.nominal_discount(i))}}}{{{i_m} \times {d_m}}}",
        )
        second = Working(
            r"\beta(m) = \frac{i - i^{(m)}}{i^{(m)}\,d^{(m)}}",
            rf"\frac{{{num(i)} - {i_m}}}{{{i_m} \times {d_m}}}",
        )
    return [
        Figure("alpha", "α(m)", alpha, FACTOR, first),
        Figure("beta", "β(m)", beta, FACTOR, second),
    ]


def woolhouse(subject: Subject, m: float) -> Section:
    basis, life, age, x = subject.basis, subject.life, subject.age, subject.symbol()
    i, k = basis.level_interest, life.row
    annual, exact, forces = life.annuity(1), life.annuity(m), life.force()
    alpha, beta = conversion = _conversion_figures(i, m)
    uniform = [alpha.value * value - beta.value for value in annual]
    two = [approximations.woolhouse(value, m) for value in annual]
    three = [
        None
        if mu is None
        else approximations.woolhouse(value, m, math.log1p(basis.level_interest) + mu)
        for value, mu in zip(annual, forces, strict=True)
    ]
    columns: Columns = [
        ("Exact", ANNUITY, exact),
        ("α(m) ä − β(m)", ANNUITY, uniform),
        ("Woolhouse, two terms", ANNUITY, two),
        ("Woolhouse, three terms", ANNUITY, three),
    ]
    rows = [
        (label, value, value - exact[k])
        for label, _, cells in columns
        if isinstance(value := cells[k], float)
    ]
    first_year = basis.annuity(age, 1, m)
    working = Working(
        rf"{annuity_symbol(m)}_{{{x}}} = {annuity_symbol(m)}_{{{x}:\ang{{1}}}} + \pre{{1|}}{annuity_symbol(m)}_{{{x}}}",
        f"{num(first_year)} + {num(basis.annuity(age, m=m, defer=1))}",
        "Each year's payments are summed exactly, under the chosen assumption within a year.",
    )
    source = (
        "the table's law" if basis.table.law else "the mean of −ln p in the years on either side"
    )
    proviso = " at whole ages only" if age % 1 else ""
    return Section(
        "The m-thly annuity and its approximations",
        [
            Figure("mthly_annuity", "Exact m-thly annuity-due", exact[k], ANNUITY, working),
            *conversion,
        ],
        f"α and β are exact under uniform deaths{proviso}. Woolhouse's third term takes μ from "
        f"{source}, and does best against a smooth law.",
        [
            Table(
                "approximations",
                f"At age {age:.10g}",
                [
                    Column("Method", TEXT),
                    Column("Value", ANNUITY),
                    Column("Error", Style("scientific", 2)),
                ],
                rows,
            ),
            subject.by_age("woolhouse", "The approximations at every age", columns),
        ],
    )
