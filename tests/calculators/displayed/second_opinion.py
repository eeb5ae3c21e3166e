"""Values that the NumPy side does not give directly, summed death by death on it."""

import numpy as np

from calc_core import Basis, LifeTable
from site_scripts.independent.cash_flows import discount
from site_scripts.independent.lives import Deaths, quadrature

# A table that ends soon keeps each sum short.
OMEGA = 77
SHORT_TABLE = {"table": "de-moivre", "omega": OMEGA}
EXPENSE_TEXTS = {
    "initial_expense": 700,
    "renewal_expense": 45,
    "initial_share": 35,
    "renewal_share": 6,
}
EXPENSES = EXPENSE_TEXTS | {"initial_share": 0.35, "renewal_share": 0.06}


def short_basis(interest=0.05, fractional="udd"):
    return Basis(LifeTable.from_de_moivre(OMEGA), interest, fractional)


def deaths_at(times):
    times = np.array(times, dtype=float)
    return Deaths(np.floor(times), times % 1, np.full(len(times), 1 / len(times)))


def even_deaths(age):
    """Equally likely deaths on the short table. None falls on a premium date."""
    a_year = 624
    return deaths_at((np.arange(round((OMEGA - age) * a_year)) + 0.5) / a_year)


def deviation(contract):
    deaths = quadrature(contract.basis, contract.age, contract.m)
    return deaths.mean(contract.loss(deaths) ** 2) ** 0.5


def benefits_ahead(contract, duration, alive="both"):
    deaths = quadrature(contract.basis, contract.age, contract.m, duration, alive=alive)
    return deaths.mean(contract.benefits(deaths)) / float(discount(contract.basis, duration))


def preliminary_term_premiums(contract):
    deaths = quadrature(contract.basis, contract.age, contract.m)
    benefits, first_year = contract.benefits(deaths), deaths.year == 0
    return (
        deaths.mean(benefits * first_year) / deaths.mean(contract.income(deaths, stop=1)),
        deaths.mean(benefits * ~first_year) / deaths.mean(contract.income(deaths, start=1)),
    )


def preliminary_term_reserve(contract, duration):
    alpha, beta = preliminary_term_premiums(contract)
    deaths = quadrature(contract.basis, contract.age, contract.m, duration)
    first, every = contract.income(deaths, duration, 1), contract.income(deaths, duration)
    income = deaths.mean(alpha * first + beta * (every - first))
    return benefits_ahead(contract, duration) - income / float(discount(contract.basis, duration))


def years_until_rare(table, age):
    """The first whole duration that fewer than 1 in 1,000 reach."""
    alive = np.cumprod(1 - np.array(table.rates[age - table.first_age :]))
    return int(np.argmax(alive < 0.001)) + 1
