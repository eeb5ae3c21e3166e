"""Paying by the period: the two rates, and the reserve that each leaves."""

import math
from collections.abc import Sequence

from ...credit_life import CreditLife
from ..common.negative_reserves import cost_of_leaving, negative_spans, spans_in_words
from ..common.notation import num
from ..common.report import (
    EXACT,
    TEXT,
    Chart,
    Column,
    Figure,
    Section,
    Style,
    Table,
    Working,
    money,
)
from .measures import reserves_held
from .periods import period_name, thinned

_BASES = {"initial": "amount lent", "outstanding": "debt outstanding"}


def _rate_figures(cover: CreditLife) -> list[Figure]:
    loan, basis = cover.loan, cover.basis
    dates = [k / loan.m for k in range(round(loan.years * loan.m))]
    weights = [basis.pure_endowment(cover.age, t) for t in dates]
    on_debt = math.fsum(weight * loan.debt(t) for t, weight in zip(dates, weights, strict=True))
    summed = "A is the premium. The sum is over the start t of each period"
    workings = {
        "initial": Working(
            r"\rho = \frac{A}{L \sum_t v^t\,\pre{t}p}",
            rf"\frac{{{num(cover.premium)}}}"
            rf"{{{num(loan.amount, 14)} \times {num(math.fsum(weights))}}}",
            f"{summed}, and L is the amount lent.",
        ),
        "outstanding": Working(
            r"\rho = \frac{A}{\sum_t B(t)\,v^t\,\pre{t}p}",
            rf"\frac{{{num(cover.premium)}}}{{{num(on_debt)}}}",
            f"{summed}, and B(t) is the debt then.",
        ),
    }
    return [
        Figure(
            f"rate_{on}",
            f"Rate a {period_name(loan.m)} on the {base}",
            cover.periodic_rate(on),
            Style("percent", 6),
            workings[on],
        )
        for on, base in _BASES.items()
    ]


def _where_negative(on: str, spans: Sequence[tuple[int, int]], m: float) -> str:
    opening = f"Charged on the {_BASES[on]}, the reserve is"
    if not spans:
        return f"{opening} negative at no installment date."
    return f"{opening} negative at the end of {spans_in_words(period_name(m), spans)}."


def charge_section(cover: CreditLife) -> Section:
    loan, style, period = cover.loan, money(cover.loan.amount), period_name(cover.loan.m)
    figures = _rate_figures(cover)
    reserves = {on: reserves_held(cover, on) for on in _BASES}
    spans = {on: negative_spans(reserves[on], cover.premium) for on in _BASES}
    text = [
        "Either rate, charged in advance, can replace the single premium.",
        *(_where_negative(on, spans[on], loan.m) for on in _BASES),
    ]
    if any(spans.values()):
        text.append(cost_of_leaving("borrower", "charges"))
    rows = []
    for (on, base), rate in zip(_BASES.items(), figures, strict=True):
        lowest, k = min((reserve, k) for k, reserve in enumerate(reserves[on]))
        low = (lowest, k) if spans[on] else ("none", None)
        rows.append((base.capitalize(), rate.value * loan.amount, *low))
    columns = [
        Column("Charged on", TEXT),
        Column("First charge", style),
        Column("Most negative reserve", style),
        Column(f"After {period}", EXACT),
    ]
    table = Table(
        "charge-reserves",
        "The reserve just before each charge",
        [Column("Years", EXACT), *(Column(f"On the {base}", style) for base in _BASES.values())],
        [(k / loan.m, *pair) for k, pair in enumerate(zip(*reserves.values(), strict=True))],
        folded=True,
    )
    return Section(
        f"Paying by the {period}",
        figures,
        " ".join(text),
        [
            *thinned(Chart("The reserve under each rate", table, (1, 2), "Reserve")),
            Table("charges", "The two charges", columns, rows),
        ],
    )
