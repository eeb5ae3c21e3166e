"""The reserve under a single premium: through the term, and at one time."""

from itertools import zip_longest

from ...credit_life import CreditLife
from ..common.notation import num
from ..common.report import EXACT, PERCENT, Chart, Column, Figure, Section, Table, Working, money
from .measures import reserves_held
from .periods import thinned


def reserve_figure(cover: CreditLife, time: float) -> Figure:
    basis, loan = cover.basis, cover.loan
    working = Working("V = 0", "0", "The loan has ended, so no cover is left.")
    if time < loan.years:
        working = Working(
            r"V = \frac{\int_t^n B(s)\,v^s f(s) \dd s}{v^t\,\pre{t}p}",
            rf"\frac{{{num(cover.premium_after(time))}}}"
            rf"{{{num(basis.discount(time))} \times {num(basis.survival(cover.age, time))}}}",
            "The integral is the part of the premium that pays for deaths after t, and p is the "
            "chance that no borrower has died by then.",
        )
    return Figure("reserve", "The reserve", cover.reserve(time), money(loan.amount), working)


def reserve_section(cover: CreditLife, time: float) -> Section:
    loan, premium, style = cover.loan, cover.premium, money(cover.loan.amount)
    debts = [loan.debt(k / loan.m) for k in range(round(loan.years * loan.m) + 1)]
    rows = [
        (
            k / loan.m,
            debt,
            reserve,
            debt / loan.amount,
            None if reserve is None or premium < 1e-100 else reserve / premium,
        )
        for k, (debt, reserve) in enumerate(zip_longest(debts, reserves_held(cover)))
    ]
    columns = [
        Column("Years", EXACT),
        Column("Debt", style),
        Column("Reserve", style),
        Column("Debt, % of amount lent", PERCENT),
        Column("Reserve, % of premium", PERCENT),
    ]
    table = Table("reserves", "The debt and the reserve at each installment", columns, rows, True)
    chart = Chart(
        "The debt and the reserve, each as a share of its start",
        table,
        (3, 4),
        "Share of starting value",
        rule=(time, "repaid early"),
    )
    return Section(
        "The reserve",
        text="The reserve is the value of the cover still to come. It starts at the premium, "
        f"which is {100 * premium / loan.amount:.3g}% of the amount lent. So the chart compares "
        "shapes, not sizes, and the table gives the amounts.",
        blocks=thinned(chart),
    )
