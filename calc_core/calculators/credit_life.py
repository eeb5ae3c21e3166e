"""Medved's single premium for credit life insurance, with and without inflation."""

import math
from dataclasses import replace

from .. import medved
from ..basis import Basis
from ..credit_life import CreditLife, credit_life_premium
from ..loan import Loan
from ..timing import period_of
from .common.basis_form import basis_fields, chosen_basis
from .common.calculator import DECIMALS, Calculator, Inputs
from .common.loan_form import chosen_loan, describe_loan, loan_code, loan_fields
from .common.loan_working import single_premium
from .common.notation import num
from .common.policy_form import AGE, time_of_death, within_cover
from .common.report import (
    EXACT,
    FACTOR,
    RESIDUAL,
    TEXT,
    Chart,
    Column,
    Figure,
    OnDemand,
    Report,
    Section,
    Style,
    Table,
    Timeline,
    Working,
    money,
)
from .common.snippets import program

GRID_AGES = (22, 30, 37, 45, 50, 60, 70)
GRID_TERMS = (1, 2, 3, 4, 5, 10)


def _premium_section(basis: Basis, age: int, loan: Loan) -> Section:
    plain = replace(loan, inflation=0.0)
    figures = [
        single_premium(name, label, CreditLife(basis, age, each))
        for name, label, each in (
            ("premium", "Premium with inflation", loan),
            ("without_inflation", "Premium without inflation", plain),
            ("straight_line", "Straight-line cover (j = o = 0)", replace(plain, rate=0.0)),
        )
    ]
    return Section("Single premium", figures)


def _debt_section(loan: Loan, time: float) -> Section:
    style, n, m = money(loan.amount), loan.years, loan.m
    dated = time if m == math.inf else period_of(time, m) / m
    if abs(loan.rate) > 1e-6:
        w = num(1 + loan.rate, 15)
        share = (
            r"\frac{1-w^{n-t}}{1-w^n}",
            rf"\frac{{1 - {w}^{{{num(dated - n)}}}}}{{1 - {w}^{{{num(-n)}}}}}",
        )
    else:
        share = (r"\frac{n-t}{n}", rf"\frac{{{num(n - dated)}}}{{{num(n)}}}")
    working = Working(
        rf"B = L\,(1+j)^t\,{share[0]}",
        rf"{num(loan.amount, 14)} \times {num(1 + loan.level_inflation, 14)}^{{{num(dated)}}} \times {share[1]}",
        f"L is the amount lent, and t = {dated:.6g} is the date of the latest installment.",
    )
    year = min(math.floor(time), math.ceil(n) - 1)
    until = min(1.0, n - year)
    timeline = Timeline(
        year,
        m,
        time - year,
        time - year,
        dated - year,
        (dated - year, min(until, dated - year + 1 / m)),
        "debt unchanged",
        f"Death is at {time:.6g}, in year {year + 1} of the loan, and the debt is repaid then.",
        in_arrears=True,
        until=until,
    )
    straight = replace(loan, rate=0.0, inflation=0.0)
    periods = 60 if m == math.inf else round(n * m)
    # Draw the steps only while they are wide enough to see.
    stepped, stride = m != math.inf and periods <= 60, math.ceil(periods / 120)
    rows: list[tuple[float, ...]] = []
    for k in [*range(0, periods, stride), periods]:
        t = n * k / periods
        if stepped and k:
            rows.append((t, *rows[-1][1:]))
        rows.append((t, loan.debt(t), straight.debt(t)))
    columns = [
        Column("Years", EXACT),
        Column("Insured debt", style),
        Column("Straight-line cover", style),
    ]
    table = Table(
        "debt", "The insured debt against straight-line cover", columns, rows, folded=True
    )
    return Section(
        "The insured debt",
        [Figure("debt", f"Repaid for a death at {time:.6g}", loan.debt(time), style, working)],
        blocks=[timeline, Chart(table.title, table, (1, 2), "Sum insured", rule=(time, "death"))],
    )


def _factor(number: int, value: float, basis: Basis, loan: Loan) -> Figure:
    delta, m = math.log1p(basis.level_interest), loan.m
    net = delta - math.log1p(loan.level_inflation) - (math.log1p(loan.rate) if number == 2 else 0)

    def g(x: float) -> str:
        return rf"\frac{{{num(math.expm1(x))}}}{{{num(x)}}}" if x else "1"

    working = Working(
        rf"F_{number} = g(\delta/m)\,g(y)\,/\,g(y/m)",
        rf"{g(delta / m)} \times {g(net)} \,/\, {g(net / m)}",
        f"g(y) = (eʸ − 1)/y with g(0) = 1, and y = δ − λ{' − σ' if number == 2 else ''}.",
    )
    return Figure(f"f{number}", "F" + "₁₂"[number - 1], value, FACTOR, working)


def _formula_section(basis: Basis, age: int, loan: Loan) -> Section:
    factors = medved.factors(basis.level_interest, loan)
    figures = [_factor(number, value, basis, loan) for number, value in enumerate(factors, 1)]
    title, text = "Medved's formulas", "These assume uniform deaths within each year."
    uniform = basis if basis.fractional == "udd" else replace(basis, fractional="udd")
    direct = credit_life_premium(uniform, age, loan)
    if loan.years % 1 or 1 + loan.rate == 1 or not direct:
        return Section(
            title,
            figures,
            text + " His premium formulas need whole years, and interest on the loan.",
        )
    routes = {"Direct sum": direct, "Section 3": medved.closed_form(uniform, age, loan)}
    if (
        math.log(
            (1 + loan.level_inflation)
            * max(1.0, 1 + loan.rate)
            / (1 + min(0.0, basis.level_interest))
        )
        < 2
    ):
        routes["Section 5, mended"] = medved.commutation_formula(uniform, age, loan)
        routes["Section 5, as printed"] = medved.commutation_formula(
            uniform, age, loan, mended=False
        )
    else:
        text += " At these rates the sums of section 5 grow too large to compute."
    columns = [
        Column("Route", TEXT),
        Column("Premium", Style("significant", 10)),
        Column("Relative error", RESIDUAL),
    ]
    # An error relative to next to nothing would overflow.
    rows = [
        (route, value, value / direct - 1 if direct > 1e-100 else None)
        for route, value in routes.items()
    ]
    return Section(
        title, figures, text, [Table("routes", "The premium by each route", columns, rows)]
    )


def _grid_ages(basis: Basis, age: int) -> list[int]:
    return sorted({age, *GRID_AGES}.intersection(basis.table.issue_ages))


def _grid(basis: Basis, age: int, loan: Loan) -> Table:
    ages = _grid_ages(basis, age)
    terms = sorted({loan.years, *GRID_TERMS})
    loans = [replace(loan, years=years) for years in terms]
    columns = [Column(f"{years:.4g} yr", money(loan.amount)) for years in terms]
    return Table(
        "grid",
        "Single premium with inflation, by age and term",
        [Column("Age", EXACT), *columns],
        [(x, *(credit_life_premium(basis, x, each) for each in loans)) for x in ages],
        marked=frozenset({(ages.index(age), terms.index(loan.years) + 1)}),
    )


def compute(inputs: Inputs) -> Report:
    chosen, loan, age = chosen_basis(inputs), chosen_loan(inputs), inputs["age"]
    basis = chosen.basis
    time, notes = within_cover(inputs["time"], loan.years)
    notes += chosen.closure_notes(age, loan.years)
    premiums = _premium_section(basis, age, loan)
    longest = max(loan.years, *GRID_TERMS)
    closed = any(chosen.closure_notes(x, longest) for x in _grid_ages(basis, age))
    grid_note = (
        "Some cells reach the end of the table, and depend on closing it at q = 1."
        if closed
        else ""
    )
    return Report(
        OnDemand(
            lambda: premiums,
            lambda: _debt_section(loan, time),
            lambda: Section(
                "Other ages and terms", text=grid_note, blocks=[_grid(basis, age, loan)]
            ),
            lambda: _formula_section(basis, age, loan),
        ),
        f"{describe_loan(loan, inputs)} Borrower aged {age}; the debt is repaid at the "
        f"moment of death. {chosen.describe()}.",
        program(
            chosen.python,
            loan_code(loan),
            f"print(credit_life_premium(basis, age={age}, loan=loan))",
        ),
        notes,
    )


CALCULATOR = Calculator(
    "credit-life",
    "Credit life premium",
    "The single premium to insure a loan, with and without inflation.",
    (
        *loan_fields("1000", "4", "12", "20", "effective", continuous=True),
        replace(AGE, default="45", group="Borrower"),
        replace(time_of_death("0.3"), group="Borrower"),
        *basis_fields("4.5", "Technical interest"),
        DECIMALS,
    ),
    compute,
)
