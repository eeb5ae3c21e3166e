"""London's installment premiums: the year's unpaid installments come out of the benefit."""

import math

from ..interest import annuity_certain, discount_factor
from ..policy import Death, Policy
from .common.calculator import Calculator
from .common.london.report import FIELDS, Itemised, Wording, london_report
from .common.notation import annuity_symbol, num
from .common.premium_working import premium_symbol
from .common.report import EXACT, FACTOR, Cell, Column, Table, Working, money

WORDS = Wording("installment", "deduction", "annual", "unpaid: deducted")


def _itemise(policy: Policy, death: Death) -> Itemised:
    interest, m, premium = policy.basis.level_interest, policy.m, policy.premium
    unpaid_years = 1 - death.paid_to
    certain = annuity_certain(interest, unpaid_years, m)
    shift = death.benefit_date - death.paid_to
    rows: list[tuple[Cell, ...]] = []
    if m == math.inf:
        if unpaid_years:
            face, value = (
                premium * unpaid_years,
                premium * certain / discount_factor(interest, shift),
            )
            rows.append(
                (f"{death.year + death.s:.6g} to {death.year + 1}", face, value / face, value)
            )
    else:
        for j in range(round(death.paid_to * m), int(m)):
            factor = discount_factor(interest, j / m - death.benefit_date)
            rows.append((death.year + j / m, premium / m, factor, factor * premium / m))
    style = money(policy.sum_insured)
    columns = [
        Column("Due at", EXACT),
        Column("Unpaid", style),
        Column("Interest factor", FACTOR),
        Column("Deducted", style),
    ]
    working = Working(
        rf"\text{{deduction}} = {premium_symbol(policy)}\,{annuity_symbol(m)}_{{\ang{{1-u}}}}\,(1+i)^{{\tau-u}}",
        rf"{num(premium)} \times {num(certain)} \times {num(1 + interest, 14)}^{{{num(shift)}}}",
        f"Within the year, premiums are paid up to u = {death.paid_to:.6g} and the benefit is paid "
        f"at τ = {death.benefit_date:.6g}.",
    )
    return Itemised(
        working, Table("deduction", "The deduction, itemised", columns, rows), (death.paid_to, 1.0)
    )


CALCULATOR = Calculator(
    "installment",
    "Installment premiums",
    "The premium, the deduction at death, and the reserves beside the annual policy's.",
    FIELDS,
    lambda inputs: london_report(inputs, WORDS, _itemise),
)
