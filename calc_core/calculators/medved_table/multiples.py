"""What inflation multiplies a premium by: as Medved compares them, and with nothing else changed."""

from collections.abc import Sequence
from dataclasses import replace

from ...basis import Basis
from ...credit_life import credit_life_premium
from ...mortality import LifeTable
from ..common.notation import num
from ..common.report import Figure, Section, Style, Working
from .printed_table import INTEREST, indexed_loan, plain_loan


def multiples_section(rates: Sequence[float], age: int, n: int) -> Section:
    basis, loan = Basis(LifeTable.from_q(rates, age), INTEREST), indexed_loan(n)
    indexed = credit_life_premium(basis, age, loan)
    comparisons = (
        ("both_rates", "Inflation and loan interest together", plain_loan(n), "0"),
        ("inflation_alone", "Inflation alone", replace(loan, inflation=0.0), r"12\%"),
    )
    figures = []
    for name, label, other, rate in comparisons:
        without = credit_life_premium(basis, age, other)
        working = Working(
            rf"\text{{multiple}} = \frac{{A(j = 20\%,\ o = 12\%)}}{{A(j = 0,\ o = {rate})}}",
            rf"\frac{{{num(indexed)}}}{{{num(without)}}}",
        )
        figures.append(Figure(name, label, indexed / without, Style("fixed", 3), working))
    return Section(
        f"What multiplies the premium at age {age}, term {n}",
        figures,
        "From the left half of his table to the right, loan interest also rises from 0 to 12%. "
        "The second multiple holds it at 12%. Both are under his model.",
    )
