"""The single premium of cover on a loan, with its working."""

import math

from ...credit_life import CreditLife
from .notation import num
from .report import Figure, Working, money


def single_premium(name: str, label: str, cover: CreditLife, symbol: str = "A") -> Figure:
    years = cover.premium_by_year()
    shown = years if len(years) <= 4 else [*years[:3], math.fsum(years[3:])]
    working = Working(
        rf"{symbol} = \sum_k \int_k^{{k+1}} B(t)\,v^t f(t) \dd t",
        " + ".join(num(part, 8) for part in shown),
        "B(t) is the debt repaid for a death at t, and f(t) the density of that death. Each year "
        + ("has a term." if shown is years else "has a term, and the last gathers years 4 on."),
    )
    return Figure(name, label, cover.premium, money(cover.loan.amount), working)
