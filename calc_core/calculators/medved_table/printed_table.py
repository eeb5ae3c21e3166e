"""The table of premiums in Medved (1997), section 6, and the death rates that it implies.

His life table, SLO 54–55, is not printed. But each cell is linear in the chances of dying in
years one to four, so those can be solved for.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...basis import Basis
from ...credit_life import credit_life_premium
from ...loan import Loan
from ...medved import first_year_factor
from ...mortality import LifeTable
from ...support.sums import dot

INTEREST = 0.045
TERMS = (1, 2, 3, 4)
# For each age, the premiums for a debt of 1,000 over 1 to 4 years.
LEFT_HALF = {
    22: (1.16, 2.21, 3.24, 4.26),
    30: (1.46, 2.78, 4.10, 5.42),
    37: (1.98, 3.81, 5.64, 7.49),
    45: (3.24, 6.24, 9.29, 12.38),
    50: (4.68, 9.03, 13.46, 17.97),
    60: (10.77, 20.78, 30.94, 41.24),
}
RIGHT_HALF = {
    22: (1.25, 3.58, 5.86, 8.09),
    30: (1.57, 4.52, 7.46, 10.38),
    37: (2.14, 6.22, 10.33, 14.47),
    45: (3.49, 10.22, 17.09, 24.12),
    50: (5.04, 14.80, 24.83, 35.11),
    60: (11.60, 34.05, 56.99, 80.38),
}

Matrix = list[list[float]]


def plain_loan(years: int) -> Loan:
    return Loan(1000, years)


def indexed_loan(years: int) -> Loan:
    return Loan(1000, years, rate=0.12, inflation=0.20)


class Weights(NamedTuple):
    """For each term, a row of what a death in each year adds to the premium."""

    plain: Matrix
    model: Matrix
    first_year: Matrix


def weights() -> Weights:
    # On each of these tables, death is certain to come in one of the four years.
    certain = [Basis(LifeTable.from_q([0.0] * t + [1.0]), INTEREST) for t in range(4)]

    def row(loan: Loan) -> list[float]:
        return [credit_life_premium(basis, 0, loan) for basis in certain]

    def first_year_row(loan: Loan) -> list[float]:
        cover = loan.amount * first_year_factor(INTEREST, loan)
        return [cover / (1 + INTEREST) ** (t + 1) if t < loan.years else 0.0 for t in range(4)]

    return Weights(
        [row(plain_loan(n)) for n in TERMS],
        [row(indexed_loan(n)) for n in TERMS],
        [first_year_row(indexed_loan(n)) for n in TERMS],
    )


def _solve(matrix: Matrix, targets: Sequence[float]) -> list[float]:
    """Gauss–Jordan elimination. Both systems here have positive pivots."""
    rows = [[*row, target] for row, target in zip(matrix, targets, strict=True)]
    for k in range(len(rows)):
        pivot = [value / rows[k][k] for value in rows[k]]
        rows = [[a - row[k] * b for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[k] = pivot
    return [row[-1] for row in rows]


def left_fit(age: int, given: Weights) -> list[float]:
    """The chances of dying in each of the four years that give the left half exactly."""
    return _solve(given.plain, LEFT_HALF[age])


def joint_fit(age: int, given: Weights) -> list[float]:
    """The least-squares chances for all eight cells, with the first-year formula on the right."""
    columns = list(zip(*given.plain, *given.first_year, strict=True))
    printed = LEFT_HALF[age] + RIGHT_HALF[age]
    return _solve(
        [[dot(a, b) for b in columns] for a in columns], [dot(a, printed) for a in columns]
    )


def death_rates(chances: Sequence[float]) -> list[float]:
    return [chance / (1 - sum(chances[:t])) for t, chance in enumerate(chances)]
