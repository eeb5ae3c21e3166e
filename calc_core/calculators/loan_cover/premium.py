"""The single premium: as priced, on each borrower alone, and as inflation turns out."""

import math
from collections.abc import Sequence

from ...credit_life import CreditLife, yearly_premiums
from ..common.notation import num
from ..common.report import (
    EXACT,
    FACTOR,
    Chart,
    Column,
    Figure,
    Section,
    Table,
    Working,
    money,
)
from .measures import as_lived, each_alone, joint_multiple, shortfall


def _by_year(cover: CreditLife) -> list[float]:
    return yearly_premiums(cover.basis, cover.age, cover.loan)


def _premium(name: str, label: str, cover: CreditLife, symbol: str = "A") -> Figure:
    years = _by_year(cover)
    shown = years if len(years) <= 4 else [*years[:3], math.fsum(years[3:])]
    working = Working(
        rf"{symbol} = \sum_k \int_k^{{k+1}} B(t)\,v^t f(t) \dd t",
        " + ".join(num(part, 8) for part in shown),
        "B(t) is the debt repaid for a death at t, and f(t) the density of that death. Each year "
        + ("has a term." if shown is years else "has a term, and the last gathers years 4 on."),
    )
    return Figure(name, label, cover.premium, money(cover.loan.amount), working)


def premium_section(cover: CreditLife) -> Section:
    return Section(
        "Single premium",
        [_premium("premium", "Net single premium", cover)],
        "This is a net premium, with no expenses, tax or profit. It is no quotation or advice.",
    )


def couple_section(cover: CreditLife) -> Section:
    first, second = each_alone(cover)
    figures = [
        _premium("first_alone", "First borrower alone", first, "A_1"),
        _premium("second_alone", "Second borrower alone", second, "A_2"),
    ]
    text = "The two lives are taken to be independent."
    if (multiple := joint_multiple(cover)) is None:
        text += " Cover on the first alone costs nothing, so there is no multiple."
    else:
        working = Working(
            r"\text{multiple} = \frac{A}{A_1}",
            rf"\frac{{{num(cover.premium)}}}{{{num(first.premium)}}}",
        )
        label = "Joint premium as a multiple of the first's"
        figures.append(Figure("joint_multiple", label, multiple, FACTOR, working))
    return Section("Two borrowers", figures, text)


def shortfall_section(cover: CreditLife, inflation: float | Sequence[float]) -> Section:
    lived, style = as_lived(cover, inflation), money(cover.loan.amount)
    gap = shortfall(cover, inflation)
    working = Working(
        r"\text{shortfall} = A^{*} - A", f"{num(lived.premium, 12)} - {num(cover.premium, 12)}"
    )
    verdict = "The premium meets the expected claims."
    if abs(gap) > 1e-12 * cover.premium:
        verdict = "The premium falls short of the expected claims."
        if gap < 0:
            verdict = "The shortfall is negative: the premium exceeds the expected claims."
    table = Table(
        "claims",
        "Each year's expected claims, valued at issue",
        [Column("Year", EXACT), Column("As priced", style), Column("As it turns out", style)],
        [(t, *pair) for t, pair in enumerate(zip(*map(_by_year, (cover, lived)), strict=True), 1)],
        folded=True,
    )
    return Section(
        "Inflation that was not foreseen",
        [
            _premium("lived_claims", "Value of claims as inflation turns out", lived, "A^{*}"),
            Figure("shortfall", "Insurer's expected shortfall", gap, style, working),
        ],
        f"{verdict} Both are valued at issue. The cover follows the actual debt, while mortality "
        "and both rates of interest stay as priced.",
        [Chart(table.title, table, (1, 2), "Value of claims")],
    )
