"""The core's speed outside the browser. Every run starts from nothing but the rates."""

import math
import statistics
import time
from collections.abc import Callable

import pyliferisk

from calc_core import Basis, LifeTable, Policy, life_table

AGES = range(20, 81)
ROUNDS = 400


def _ours() -> list[list[float]]:
    basis = Basis(life_table("sult"), 0.05)
    return [Policy(basis, age).reserves() for age in AGES]


def _theirs() -> list[list[float]]:
    a, b, c = 0.00022, 2.7e-6, 1.124
    rates = [-math.expm1(-a - b * c**x * (c - 1) / math.log(c)) for x in range(20, 130)]
    table = pyliferisk.Actuarial(nt=[20, *(1000 * q for q in rates), 1000], i=0.05)
    insurance, annuity = pyliferisk.Ax, pyliferisk.aax
    reserves = []
    for age in AGES:
        premium = insurance(table, age) / annuity(table, age)
        reserves.append(
            [insurance(table, x) - premium * annuity(table, x) for x in range(age, 131)]
        )
    return reserves


def _medians(**jobs: Callable[[], object]) -> dict[str, float]:
    """Seconds for each job. They take turns, so that a busy machine slows them alike."""
    times: dict[str, list[float]] = {name: [] for name in jobs}
    for _ in range(ROUNDS):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            times[name].append(time.perf_counter() - start)
    return {name: statistics.median(each) for name, each in times.items()}


def against_pyliferisk() -> dict[str, float]:
    # The race counts only if both reach the same figures. Its columns lose digits at great ages.
    for ours, theirs in zip(_ours(), _theirs(), strict=True):
        if max(abs(a - b) for a, b in zip(ours[:30], theirs[:30], strict=True)) > 1e-9:
            raise SystemExit("The core and pyliferisk disagree.")
    return {name: 1e3 * s for name, s in _medians(ours=_ours, pyliferisk=_theirs).items()}


def reserve_table_costs() -> dict[str, float]:
    """Microseconds for a table, a policy and its reserves, by the table's length in years."""

    def job(years: int) -> Callable[[], object]:
        rates = [0.01] * (years - 1) + [1.0]
        return lambda: Policy(Basis(LifeTable.from_q(rates)), 0).reserves()

    jobs = {str(years): job(years) for years in (50, 100, 200)}
    return {years: 1e6 * seconds for years, seconds in _medians(**jobs).items()}
