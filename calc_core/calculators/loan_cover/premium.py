"""The single premium: as priced, on each borrower alone, and as inflation turns out."""

from collections.abc import Sequence

from ...credit_life import CreditLife
from ..common.loan_working import single_premium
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


def premium_section(cover: CreditLife) -> Section:
    return Section(
        "Single premium",
        [single_premium("premium", "Net single premium", cover)],
        "This is a net premium, with no expenses, tax or profit. It is no quotation or advice.",
    )


def couple_section(cover: CreditLife) -> Section:
    first, second = each_alone(cover)
    figures = [
        single_premium("first_alone", "First borrower alone", first, "A_1"),
        single_premium("second_alone", "Second borrower alone", second, "A_2"),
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
    years = cover.premium_by_year(), lived.premium_by_year()
    table = Table(
        "claims",
        "Each year's expected claims, valued at issue",
        [Column("Year", EXACT), Column("As priced", style), Column("As it turns out", style)],
        [(t, *pair) for t, pair in enumerate(zip(*years, strict=True), 1)],
        folded=True,
    )
    return Section(
        "Inflation that was not foreseen",
        [
            single_premium(
                "lived_claims", "Value of claims as inflation turns out", lived, "A^{*}"
            ),
            Figure("shortfall", "Insurer's expected shortfall", gap, style, working),
        ],
        f"{verdict} Both are valued at issue. The cover follows the actual debt, while mortality "
        "and both rates of interest stay as priced.",
        [Chart(table.title, table, (1, 2), "Value of claims")],
    )
