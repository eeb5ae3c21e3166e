"""Credit life from first principles, and fits to Medved's table."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from calc_core import Basis, LifeTable, Loan
from calc_core.calculators.medved_table.printed_table import (
    INTEREST,
    LEFT_HALF,
    RIGHT_HALF,
    TERMS,
    indexed_loan,
    plain_loan,
)

from .cash_flows import discount
from .lives import Array, Deaths, quadrature, unit_rule


def debts(loan: Loan, times: Array) -> Array:
    """The debt at each time: the installments still to come, at the loan's rate, then indexed."""
    force = np.log1p(loan.rate)
    if np.isfinite(loan.m):
        count = round(loan.years * loan.m)
        paid = np.minimum(np.floor(times * loan.m + 1e-9), count).astype(int)
        annuities = np.concatenate(
            [[0.0], np.cumsum(np.exp(-force * np.arange(1, count + 1) / loan.m))]
        )
        share, dated = annuities[count - paid] / annuities[count], paid / loan.m
    else:
        nodes, weights = unit_rule(24)
        dated = np.minimum(times, loan.years)
        left = np.append(loan.years - dated, loan.years)
        annuities = left * (np.exp(-force * np.outer(left, nodes)) @ weights)
        share = annuities[:-1] / annuities[-1]
    return np.asarray(loan.amount * share * (1 + loan.level_inflation) ** dated)


def claims(basis: Basis, loan: Loan, deaths: Deaths) -> Array:
    return debts(loan, deaths.time) * discount(basis, deaths.time)


def credit_life_premium(basis: Basis, age: int, loan: Loan) -> float:
    deaths = quadrature(basis, age, loan.m, cut=loan.years)
    return deaths.mean(claims(basis, loan, deaths))


def _weights(loans: list[Loan], first_year_debt: bool = False) -> Array:
    """For each loan, the premium if death were certain in year 1, 2, 3 or 4."""
    basis = Basis(LifeTable.from_q([1.0]), INTEREST)
    year = quadrature(basis, 0, 12)

    def premium(loan: Loan, k: int) -> float:
        insured = debts(loan, year.s if first_year_debt else k + year.s)
        return year.mean(insured * discount(basis, k + year.s)) * (k < loan.years)

    return np.array([[premium(loan, k) for k in range(4)] for loan in loans])


class TableFits:
    """Each method gives one age's cells, for terms of 1 to 4 years."""

    def __init__(self) -> None:
        indexed = [indexed_loan(n) for n in TERMS]
        self._plain = _weights([plain_loan(n) for n in TERMS])
        self._model, self._first_year = _weights(indexed), _weights(indexed, first_year_debt=True)

    def model(self, age: int) -> Array:
        return self._model @ np.linalg.solve(self._plain, LEFT_HALF[age])

    def without_inflation(self, age: int) -> Array:
        weights = _weights([replace(indexed_loan(n), inflation=0.0) for n in TERMS])
        return weights @ np.linalg.solve(self._plain, LEFT_HALF[age])

    def first_year(self, age: int) -> Array:
        return self._first_year @ np.linalg.solve(self._plain, LEFT_HALF[age])

    def joint(self, age: int) -> Array:
        """The left four and the right four, fitted together by least squares."""
        both = np.vstack([self._plain, self._first_year])
        return np.asarray(both @ np.linalg.lstsq(both, LEFT_HALF[age] + RIGHT_HALF[age])[0])

    def least_worst_miss(self, age: int) -> float:
        """The smallest worst miss in the eight cells that any death rates give under his model.

        With four unknowns, the minimax error of all the cells is the largest of any five.
        """
        both, printed = (
            np.vstack([self._plain, self._model]),
            np.array(LEFT_HALF[age] + RIGHT_HALF[age]),
        )
        misses = []
        for five in map(list, combinations(range(8), 5)):
            balance = np.linalg.svd(both[five].T)[2][-1]
            misses.append(abs(balance @ printed[five]) / np.abs(balance).sum())
        return float(max(misses))
