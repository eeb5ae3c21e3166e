"""Everything that the medved-table calculator shows, against a fit made with NumPy."""

from functools import cache

import numpy as np
import pytest

from tests.calculators.displayed.hand_sums import debts, integral
from tests.calculators.displayed.labelled import (
    assert_draws,
    assert_figures,
    assert_table,
    chart_of,
    numbers_in,
    run,
    section_of,
)

# Medved (1997), section 6: terms of 1 to 4 years without inflation, and then with it.
PRINTED = {
    22: (1.16, 2.21, 3.24, 4.26, 1.25, 3.58, 5.86, 8.09),
    30: (1.46, 2.78, 4.10, 5.42, 1.57, 4.52, 7.46, 10.38),
    37: (1.98, 3.81, 5.64, 7.49, 2.14, 6.22, 10.33, 14.47),
    45: (3.24, 6.24, 9.29, 12.38, 3.49, 10.22, 17.09, 24.12),
    50: (4.68, 9.03, 13.46, 17.97, 5.04, 14.80, 24.83, 35.11),
    60: (10.77, 20.78, 30.94, 41.24, 11.60, 34.05, 56.99, 80.38),
}
CELLS = [(age, n) for age in PRINTED for n in (1, 2, 3, 4)]


@cache
def claims(rate, inflation):
    """By term and year of death, the value at issue of the debt repaid."""
    matrix = np.zeros((4, 4))
    for n in range(4):
        for k, debt in enumerate(debts(1000, 12 * (n + 1), 12, rate, [inflation])[:-1]):
            matrix[n, k // 12] += debt * integral(lambda t: 1.045**-t, k / 12, (k + 1) / 12)
    return matrix


PLAIN, MODEL = claims(0, 0), claims(0.12, 0.2)
FIRST_YEAR = np.tril(np.outer(MODEL[:, 0], 1.045 ** -np.arange(4)))
FIT = {age: np.linalg.solve(PLAIN, row[:4]) for age, row in PRINTED.items()}


def death_rate(chances, n):
    return chances[n - 1] / (1 - chances[: n - 1].sum())


def right_half(age, n):
    printed, model = PRINTED[age][3 + n], MODEL[n - 1] @ FIT[age]
    return printed, model, printed / model - 1, FIRST_YEAR[n - 1] @ FIT[age]


@pytest.mark.parametrize(("age", "n"), [(22, 1), (45, 4), (60, 3)])
def test_chosen_cell(age, n):
    report = run("medved-table", age=age, years=n)
    printed, model, excess, first_year = right_half(age, n)
    assert_figures(
        report,
        premium=(f"age {age}, term {n}", model),
        excess=(f"{printed:.2f}", excess),
        first_year=("first-year", first_year),
        both_rates=("together", model / PRINTED[age][n - 1]),
        inflation_alone=("alone", model / (claims(0.12, 0)[n - 1] @ FIT[age])),
    )
    working = report.figures()["premium"].working
    assert numbers_in(working.formula) == [0, n - 1, age]
    assert len(numbers_in(working.numbers)) == 2 * n
    chart = chart_of(report, "terms")
    rows = [(t, *(right_half(age, t)[k] for k in (3, 1, 0))) for t in (1, 2, 3, 4)]
    assert_table(chart.table, ["years", "first-year", "model", "printed"], rows)
    assert_draws(chart, "first-year", "model", "printed")
    assert tuple(chart.dotted) == (3,)


def test_right_half_and_what_is_said_of_it():
    report, rows = run("medved-table"), [(*cell, *right_half(*cell)) for cell in CELLS]
    table = report.tables()["right"]
    assert_table(table, ["age", "years", "printed", "model", "above", "first-year"], rows)
    later = [k for k, (_, n) in enumerate(CELLS) if n > 1]
    assert table.marked == {(k, 4) for k in later}
    section, excesses = section_of(report, "above"), [round(100 * rows[k][4]) for k in later]
    assert numbers_in(section.title) == [2, 4, min(excesses), max(excesses)]
    assert numbers_in(section.text) == [24, round(max(abs(r[5] - r[2]) for r in rows), 3)]


def test_left_half():
    rows = [(x, n, *[PRINTED[x][n - 1]] * 2, death_rate(FIT[x], n)) for x, n in CELLS]
    table = run("medved-table").tables()["left"]
    assert_table(table, ["age", "years", "printed", "fitted", "q"], rows)


def test_joint_fit():
    report, both, rows, misses = run("medved-table"), np.vstack([PLAIN, FIRST_YEAR]), [], []
    for age, n in CELLS:
        printed = PRINTED[age]
        chances = np.linalg.lstsq(both, printed, rcond=None)[0]
        fitted = both @ chances
        left, right = ((printed[k], fitted[k]) for k in (n - 1, n + 3))
        rows.append((age, n, *left, *right, death_rate(chances, n)))
        misses.append(abs(fitted - printed).max())
    words = ["age", "years", "left", "fitted", "right", "first-year", "q"]
    assert_table(report.tables()["joint"], words, rows)
    assert_figures(report, joint_miss=("miss", max(misses)))
