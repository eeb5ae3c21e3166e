"""Medved's claims and printed tables."""

import math
from dataclasses import replace
from itertools import product

import numpy as np

from calc_core import Basis, LifeTable, Loan, credit_life_premium, medved
from calc_core.calculators import calculator
from calc_core.calculators.medved_table import printed_table as table
from calc_core.support.sums import dot

from ..independent import loans
from ..independent.lives import quadrature
from ..independent.published import PRINTED_SCHEDULE
from .check import SULT, Check, Section, link

BASIS, LOAN = replace(SULT, interest=0.045), Loan(1000, 4, rate=0.12, inflation=0.2)


def _expected_factors(loan: Loan) -> list[float]:
    """F₁ and F₂ as the means that he defines."""
    year = quadrature(Basis(LifeTable.from_q([1.0])), 0, loan.m)
    rounded = np.ceil(year.s * loan.m) / loan.m if loan.m != math.inf else year.s
    first = (1 + loan.level_inflation) ** (rounded - 1) * 1.045 ** (1 - year.s)
    return [year.mean(first), year.mean(first * (1 + loan.rate) ** (rounded - 1))]


def _hatted_factors(loan: Loan) -> tuple[float, float]:
    """F̂₁ and F̂₂ of section 5, from those means."""
    (first, second), w = _expected_factors(loan), 1 / (1 + loan.rate)
    divisor = (1 - w**loan.years) * (1 + loan.level_inflation) ** (1 / loan.m)
    return first / divisor, second * w ** (loan.years + 1 / loan.m) / divisor


def claims() -> list[Check]:
    checks = []
    for m, name in ((12, "monthly"), (math.inf, "continuous")):
        loan = replace(LOAN, m=m)
        ours, theirs = (
            price(BASIS, 45, loan) for price in (credit_life_premium, loans.credit_life_premium)
        )
        checks.append(Check(f"The premium, {name}", ours, theirs, link("credit-life", m=m)))
    limits = zip(
        "₁₂",
        medved.factors_at_equal_rates(0.045, 0.12, math.inf),
        _expected_factors(replace(LOAN, m=math.inf, inflation=0.045)),
        strict=True,
    )
    checks += [
        Check(
            f"Section 4b: F{k} when i = j, continuous",
            ours,
            theirs,
            link("credit-life", m=math.inf, inflation=4.5),
        )
        for k, ours, theirs in limits
    ]
    gentle = Loan(1000, 4, rate=0.02, inflation=0.01)
    given, fits, where = table.weights(), loans.TableFits(), link("medved-table")
    model = {age: dot(given.model[3], table.left_fit(age, given)) for age in table.LEFT_HALF}
    multiples = calculator("medved-table").run(age=45, years=4).figures()
    deaths = quadrature(BASIS, 45, 1)
    first, second = _hatted_factors(gentle)

    def unmended(growth: float) -> float:
        grown = growth ** (deaths.year + 1) - (deaths.year >= 4) * growth ** (deaths.year - 3)
        return deaths.mean(grown / 1.045 ** (deaths.year + 1))

    return [
        *checks,
        Check(
            "Section 5 as printed is wrong: it gives this instead",
            medved.commutation_formula(BASIS, 45, gentle, mended=False),
            1000 * (first * unmended(1.01) - second * unmended(1.01 * 1.02)),
            link("credit-life", rate=2, inflation=1),
        ),
        *(
            Check(
                f"Section 6: his model for 4 years at age {age}, printed as {table.RIGHT_HALF[age][3]}",
                value,
                fits.model(age)[3],
                link("medved-table", age=age),
            )
            for age, value in model.items()
        ),
        Check(
            "Section 7: inflation and loan interest multiply the 4-year premium at 45 by this, not by 2",
            multiples["both_rates"].value,
            fits.model(45)[3] / table.LEFT_HALF[45][3],
            where,
        ),
        Check(
            "Section 7: inflation alone multiplies it by this",
            multiples["inflation_alone"].value,
            fits.model(45)[3] / fits.without_inflation(45)[3],
            where,
        ),
    ]


def schedule() -> list[Check]:
    """Our closed form against his recursion, run forwards."""
    rows, rate = Loan(10_000, 1, rate=0.15, inflation=1.03**12 - 1).schedule(), 1.15 ** (1 / 12) - 1
    debt, installment = 10_000.0, float(10_000 / np.sum((1 + rate) ** -np.arange(1.0, 13)))
    checks = []
    for month in range(1, 13):
        interest, debt = rate * debt, 1.03 * ((1 + rate) * debt - installment)
        cells = zip(
            ("interest", "installment", "debt"),
            rows[month][1:],
            (interest, installment, debt),
            PRINTED_SCHEDULE[month],
            strict=True,
        )
        checks += [
            Check(
                f"Month {month}, {name}",
                ours,
                theirs,
                link("amortization"),
                scale=1,
                printed=f"{printed:.2f}",
            )
            for name, ours, theirs, printed in cells
        ]
        installment *= 1.03
    return checks


def premium_table() -> list[Check]:
    given, fits = table.weights(), loans.TableFits()
    checks = []
    for age in table.LEFT_HALF:
        chances, theirs, printed = (
            table.joint_fit(age, given),
            fits.joint(age),
            table.LEFT_HALF[age] + table.RIGHT_HALF[age],
        )
        for k, (half, n) in enumerate(product(("left", "right"), table.TERMS)):
            ours = dot((given.plain + given.first_year)[k], chances)
            checks.append(
                Check(
                    f"Age {age}, term {n}, {half} half",
                    ours,
                    theirs[k],
                    link("medved-table", age=age, years=n),
                    printed=f"{printed[k]:.2f}",
                )
            )
    return checks


def sections() -> list[Section]:
    return [
        Section(
            "Medved",
            claims(),
            r"The loan is 1,000 over 4 years at age 45, with $`i = 4.5\%`$, $`o = 12\%`$ and "
            r"$`j = 20\%`$. The rows for sections 6 and 7 use death rates fitted to his table. "
            "The [errata](errata.md#medved) discuss the claims that do not hold.",
        ),
        Section("Medved's loan schedule", schedule()),
        Section(
            "Medved's premium table",
            premium_table(),
            "This is a **fit**, and the right half is **not his model**. Death rates are fitted to "
            "each age's eight cells, with [](../papers/credit-life.md#eq-first-year) on the right.",
        ),
    ]
