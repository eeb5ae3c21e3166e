"""Medved's printed table of premiums, beside what his model and one other formula give."""

from ...medved import hatted_factors
from ...support.sums import dot
from ..common.calculator import DECIMALS, Calculator, Inputs
from ..common.fields import Choice
from ..common.loan_form import loan_code
from ..common.notation import num
from ..common.report import (
    EXACT,
    FACTOR,
    Chart,
    Column,
    Figure,
    OnDemand,
    Report,
    Section,
    Style,
    Table,
    Working,
)
from ..common.snippets import program
from .multiples import multiples_section
from .printed_table import (
    INTEREST,
    LEFT_HALF,
    RIGHT_HALF,
    TERMS,
    Matrix,
    Weights,
    death_rates,
    indexed_loan,
    joint_fit,
    left_fit,
    weights,
)

CENTS, FINE, EXCESS = Style("fixed", 2), Style("fixed", 3), Style("percent", 0)
KEYS = (Column("Age", EXACT), Column("Years", EXACT))
CELLS = [(age, n) for age in LEFT_HALF for n in TERMS]

Fit = dict[int, list[float]]


def _cell(matrix: Matrix, fit: Fit, age: int, n: int) -> float:
    return dot(matrix[n - 1], fit[age])


def _chosen_cell(given: Weights, fit: Fit, age: int, n: int) -> list[Figure]:
    printed, model = RIGHT_HALF[age][n - 1], _cell(given.model, fit, age, n)
    first, second = hatted_factors(INTEREST, indexed_loan(n))
    term_cover = sum(chance / (1 + INTEREST) ** (t + 1) for t, chance in enumerate(fit[age][:n]))
    products = zip(given.model[n - 1][:n], fit[age], strict=False)
    return [
        Figure(
            "premium",
            f"His model at age {age}, term {n}",
            model,
            CENTS,
            Working(
                rf"A = \sum_{{k=0}}^{{{n - 1}}} W_k\;\pre{{k|}}q_{{{age}}}",
                " + ".join(rf"{num(w, 6)} \times {num(q, 6)}" for w, q in products),
                "W is the value at issue of the claim for a death in each year. The chances of "
                "those deaths are solved from the left half of his table.",
            ),
        ),
        Figure(
            "excess",
            f"His printed {printed:.2f} is above that by",
            printed / model - 1,
            EXCESS,
            Working(
                r"\text{excess} = \frac{\text{printed}}{A} - 1",
                rf"\frac{{{printed}}}{{{num(model)}}} - 1",
            ),
        ),
        Figure(
            "first_year",
            "The first-year formula gives",
            _cell(given.first_year, fit, age, n),
            CENTS,
            Working(
                rf"A' = 1000\,(1+j)\left(\hat F_1 - \hat F_2\,(1+o)\right) A^{{1}}_{{{age}:\ang{{{n}}}}}",
                rf"1000 \times 1.2 \times ({num(first, 7)} - {num(second, 7)} \times 1.12) \times {num(term_cover, 7)}",
            ),
        ),
    ]


def _finding(given: Weights, fit: Fit, age: int, n: int) -> Section:
    rows = [
        (
            x,
            t,
            printed := RIGHT_HALF[x][t - 1],
            model := _cell(given.model, fit, x, t),
            printed / model - 1,
            _cell(given.first_year, fit, x, t),
        )
        for x, t in CELLS
    ]
    excesses = [row[4] for row in rows if row[1] > 1]
    columns = [
        *KEYS,
        Column("Printed", CENTS),
        Column("His model", CENTS),
        Column("Printed is above by", EXCESS),
        Column("First-year formula", CENTS),
    ]
    marked = frozenset((k, 4) for k, (_, t) in enumerate(CELLS) if t > 1)
    chart_rows = [
        (t, first_year, model, printed) for x, t, printed, model, _, first_year in rows if x == age
    ]
    chart = Table(
        "terms",
        f"Premium with inflation at age {age}",
        [KEYS[1], columns[5], columns[3], columns[2]],
        chart_rows,
        folded=True,
    )
    return Section(
        f"For 2 to 4 years, the printed premiums are {min(excesses):.0%} to {max(excesses):.0%} "
        "above his model",
        _chosen_cell(given, fit, age, n),
        "The printed figures are consistent with a formula that insures the first year's debt in "
        "every year. It predicts all 24 right-hand cells to within "
        f"{max(abs(row[5] - row[2]) for row in rows):.3f}.",
        [
            Chart(chart.title, chart, (1, 2, 3), "Premium for 1,000", dotted=(3,)),
            Table("right", "The right half: j = 20%, o = 12%", columns, rows, marked=marked),
        ],
    )


def _left_half(given: Weights, fit: Fit) -> Section:
    columns = [
        *KEYS,
        Column("Printed", CENTS),
        Column("Fitted", CENTS),
        Column("Implied q in the last year", FACTOR),
    ]
    rows = [
        (x, t, LEFT_HALF[x][t - 1], _cell(given.plain, fit, x, t), death_rates(fit[x])[t - 1])
        for x, t in CELLS
    ]
    return Section(
        "The left half is a fit, not evidence",
        text="His life table is not printed. At each age, four death rates are solved from these four "
        "cells, so they must agree. The right half above is then a prediction.",
        blocks=[Table("left", "The left half: j = o = 0", columns, rows)],
    )


def _joint(given: Weights) -> Section:
    fit = {age: joint_fit(age, given) for age in LEFT_HALF}
    rows = [
        (
            x,
            t,
            LEFT_HALF[x][t - 1],
            _cell(given.plain, fit, x, t),
            RIGHT_HALF[x][t - 1],
            _cell(given.first_year, fit, x, t),
            death_rates(fit[x])[t - 1],
        )
        for x, t in CELLS
    ]
    printed, fitted = max(
        (row[k : k + 2] for row in rows for k in (2, 4)), key=lambda pair: abs(pair[0] - pair[1])
    )
    working = Working(
        r"\text{miss} = \left|\text{printed} - \text{fitted}\right|",
        rf"\left|{printed} - {num(fitted)}\right|",
    )
    columns = [
        *KEYS,
        Column("Left, printed", CENTS),
        Column("Fitted", FINE),
        Column("Right, printed", CENTS),
        Column("First-year formula", FINE),
        Column("q", FACTOR),
    ]
    return Section(
        "Both halves fitted together",
        [
            Figure(
                "joint_miss",
                "Largest miss in the 48 cells",
                abs(printed - fitted),
                Style("fixed", 4),
                working,
            )
        ],
        "Here the four rates at each age are fitted to all eight cells by least squares, with the "
        "first-year formula on the right. Rounding for print alone can account for 0.005.",
        [Table("joint", "The joint fit", columns, rows)],
    )


def compute(inputs: Inputs) -> Report:
    age, n, given = int(inputs["age"]), int(inputs["years"]), weights()
    fit = {x: left_fit(x, given) for x in LEFT_HALF}
    python = program(
        "# Death rates solved from the left half of Medved's table.",
        f"table = LifeTable.from_q({death_rates(fit[age])}, first_age={age})",
        loan_code(indexed_loan(n)),
        f"print(credit_life_premium(Basis(table, interest={INTEREST}), age={age}, loan=loan))",
    )
    return Report(
        OnDemand(
            lambda: _finding(given, fit, age, n),
            lambda: multiples_section(death_rates(fit[age]), age, n),
            lambda: _left_half(given, fit),
            lambda: _joint(given),
        ),
        "A debt of 1,000 repaid monthly; technical interest 4.5%, loan interest 12%, inflation 20%; "
        "uniform deaths; death rates fitted to the left half of the table in Medved (1997), section 6.",
        python,
    )


CALCULATOR = Calculator(
    "medved-table",
    "Medved's table",
    "His 48 printed premiums beside the recomputed ones.",
    (
        Choice(
            "age",
            "Age",
            "45",
            "The row to look at.",
            "Cell",
            options={str(x): str(x) for x in LEFT_HALF},
        ),
        Choice(
            "years",
            "Term in years",
            "4",
            "The column to look at.",
            "Cell",
            options={str(n): str(n) for n in TERMS},
        ),
        DECIMALS,
    ),
    compute,
)
