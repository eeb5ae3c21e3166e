import math

import pytest

from calc_core import Basis, InputError, LifeTable
from calc_core.crosscheck.years import Year, years_ahead

A, B, C = 0.0007, 0.00005, 1.1
TABLE = LifeTable.from_makeham(A, B, C)
ASSUMPTIONS = ["udd", "constant-force", "balducci", "exact"]


def close(value, rel=1e-12):
    return pytest.approx(value, rel=rel, abs=0)


def year_of(fractional, q, age=60):
    return Year(Basis(TABLE, 0.05, fractional), age, q)


def survival_and_force(fractional, age, q, s):
    makeham = math.exp(-A * s - B * C**age * (C**s - 1) / math.log(C))
    return {
        "udd": (1 - s * q, q / (1 - s * q)),
        "constant-force": ((1 - q) ** s, -math.log(1 - q)),
        "balducci": (1 / (1 - s + s / (1 - q)), q / (1 - (1 - s) * q)),
        "exact": (makeham, A + B * C ** (age + s)),
    }[fractional]


@pytest.mark.parametrize("fractional", ASSUMPTIONS)
@pytest.mark.parametrize("age", [40, 90, 112])
@pytest.mark.parametrize("s", [0, 0.3, 0.75, 1])
def test_against_closed_forms(fractional, age, s):
    year = year_of(fractional, TABLE.q(age), age)
    alive, force = survival_and_force(fractional, age, year.q, s)
    assert year.survival(s) == close(alive)
    assert year.dead(s) == close(1 - alive)
    assert year.density(s) == close(alive * force)
    assert year.over_deaths(lambda _: 1, 0, s) == close(1 - alive)


@pytest.mark.parametrize("fractional", ASSUMPTIONS[:3])
def test_a_tiny_rate_keeps_its_digits(fractional):
    assert year_of(fractional, 1e-15).dead(0.3) == close(3e-16)


@pytest.mark.parametrize("fractional", ASSUMPTIONS[:3])
@pytest.mark.parametrize("q", [0.999, 1 - 1e-9, 1 - 1e-15])
def test_no_death_is_missed_where_they_crowd(fractional, q):
    assert year_of(fractional, q).over_deaths(lambda _: 1) == close(q, 1e-14)


@pytest.mark.parametrize("fractional", ASSUMPTIONS)
@pytest.mark.parametrize("q", [0, 1])
def test_a_certain_year_is_uniform(fractional, q):
    year = year_of(fractional, q)
    assert (year.survival(0.25), year.dead(0.25), year.density(0.25)) == (1 - q / 4, q / 4, q)


def test_a_payment_that_steps():
    value = year_of("constant-force", 0.75).over_deaths(lambda s: 3 if s < 0.5 else 8, breaks=[0.5])
    assert value == close(3 / 2 + 8 / 4, 1e-14)


def ahead(table, age):
    return [(year.age, year.q) for year in years_ahead(Basis(table), age)]


def test_select_rates_come_first_and_an_open_table_is_closed():
    table = LifeTable.from_q([0.1, 0.2, 0.3], 60, select={59: [0.01, 0.02]})
    assert ahead(table, 59) == [(59, 0.01), (60, 0.02), (61, 0.2), (62, 0.3), (63, 1)]


def test_the_years_end_with_certain_death():
    assert ahead(LifeTable.from_q([0.1, 0.2, 1], 60), 61) == [(61, 0.2), (62, 1)]


def test_an_age_outside_the_table_is_refused():
    with pytest.raises(InputError, match="age"):
        ahead(LifeTable.from_q([0.1, 1], 60), 59)
