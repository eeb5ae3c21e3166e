"""When a life dies: as quadrature nodes with weights, or as a simulated crowd."""

from dataclasses import dataclass, replace
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import NDArray

from calc_core import Basis, JointLife, LastSurvivor, Life
from calc_core.lives import Age
from calc_core.mortality import Makeham

Array = NDArray[np.float64]


@cache
def unit_rule(points: int = 12) -> tuple[Array, Array]:
    nodes, weights = leggauss(points)
    return (nodes + 1) / 2, weights / 2


@dataclass
class Deaths:
    """Possible deaths, at `year` + `s` after issue, and their probabilities."""

    year: Array
    s: Array
    weight: Array

    @property
    def time(self) -> Array:
        return self.year + self.s

    def mean(self, values: Array) -> float:
        return float(np.sum(self.weight * values))


def rates_from(basis: Basis, age: int) -> list[float]:
    rates = list(basis.table.select.get(age, ()))
    while 1 not in rates:
        index = age + len(rates) - basis.table.first_age
        rates.append(basis.table.rates[index] if index < len(basis.table.rates) else 1.0)
    return rates[: rates.index(1) + 1]


def _density(basis: Basis, age: int, q: float, s: Array) -> Array:
    law = basis.table.law
    if q < 1 and basis.fractional == "constant-force":
        return np.asarray(-np.log1p(-q) * (1 - q) ** s)
    if q < 1 and basis.fractional == "balducci":
        return q * (1 - q) / ((1 - q) + s * q) ** 2
    if q < 1 and basis.fractional == "exact" and isinstance(law, Makeham):
        nodes, weights = unit_rule()
        hazard = s * ((law.a + law.b * law.c ** (age + np.outer(s, nodes))) @ weights)
        return np.asarray((law.a + law.b * law.c ** (age + s)) * np.exp(-hazard))
    return np.full_like(s, q)


def _alive(basis: Basis, age: int, q: float, s: Array) -> Array:
    law = basis.table.law
    if q < 1 and basis.fractional == "constant-force":
        return np.asarray((1 - q) ** s)
    if q < 1 and basis.fractional == "balducci":
        return (1 - q) / ((1 - q) + s * q)
    if q < 1 and basis.fractional == "exact" and isinstance(law, Makeham):
        return np.asarray(np.exp(-law.a * s - law.b * law.c**age * (law.c**s - 1) / np.log(law.c)))
    return 1 - s * q


class _Person:
    """One life, on a clock that starts at issue."""

    def __init__(self, basis: Basis, life: float | Life) -> None:
        life = life if isinstance(life, Life) else Life(life)
        self._basis = replace(basis, table=life.table) if life.table else basis
        self._age, self._fraction = int(life.age), life.age % 1
        self._rates = rates_from(self._basis, self._age)
        if life.multiple is not None:
            factors = np.atleast_1d(life.multiple)
            rated = [
                q if q == 1 else min(1.0, q * float(factors[min(year, len(factors) - 1)]))
                for year, q in enumerate(self._rates)
            ]
            self._rates = rated[: rated.index(1) + 1]
        self._reached = np.cumprod([1.0, *(1 - q for q in self._rates)])
        self.years = len(self._rates)

    def _ages_in(self, year: int) -> list[tuple[int, float]]:
        """The years of age that a policy year touches, each with the time at which it starts."""
        both = [(year, -self._fraction), (year + 1, 1 - self._fraction)]
        return [(index, start) for index, start in both if index < self.years and start < 1]

    def edges(self, year: int) -> Array:
        """The birthday, and the times soon after a birthday at which deaths crowd."""
        edges = [np.array([1 - self._fraction])]
        for index, start in self._ages_in(year):
            if 0.3 < (q := self._rates[index]) < 1:
                edges.append(start + 0.5 ** np.arange(1, 8 - np.log2(1 - q)))
        return np.concatenate(edges)

    def curves(self, year: int, s: Array) -> Array:
        """Survival and the density of death within a policy year, from the birthday before issue."""
        curves = np.zeros((2, len(s)))
        for index, start in self._ages_in(year):
            within = (s >= start) & (s < start + 1)
            terms = (self._basis, self._age + index, self._rates[index], s[within] - start)
            curves[:, within] = self._reached[index] * np.array([_alive(*terms), _density(*terms)])
        return curves


@lru_cache(maxsize=16)
def quadrature(
    basis: Basis,
    age: Age,
    m: float,
    after: float = 0,
    cut: float | tuple[float, ...] = 0,
    alive: str = "both",
) -> Deaths:
    """The deaths that end a policy, given who is `alive` `after` years on.

    No span crosses an m-th, a birthday or `cut`.
    """
    couple = isinstance(age, JointLife | LastSurvivor)
    lives = [age.first, age.second] if isinstance(age, JointLife | LastSurvivor) else [age]
    if couple and alive != "both":
        lives = [lives[alive == "second"]]
    people = [_Person(basis, life) for life in lives]
    years = (min if isinstance(age, JointLife) else max)(person.years for person in people)
    reached = [person.curves(int(after), np.array([after % 1]))[0] for person in people]
    nodes, weights = unit_rule()
    dates = np.append(
        np.arange(m) / m if np.isfinite(m) else [0.0], [0.5, 1.0, *np.atleast_1d(cut) % 1]
    )
    parts = []
    for year in range(int(after), years):
        start = max(0.0, after - year)
        edges = np.unique(np.concatenate([dates, [start], *(p.edges(year) for p in people)]))
        edges = edges[(edges >= start) & (edges <= 1)]
        s = (edges[:-1, None] + np.outer(np.diff(edges), nodes)).ravel()
        curves = [p.curves(year, s) / chance for p, chance in zip(people, reached, strict=True)]
        density = curves[0][1]
        if len(curves) == 2:
            (first, first_dies), (second, second_dies) = curves
            if isinstance(age, LastSurvivor):
                first, second = 1 - first, 1 - second
            density = first_dies * second + second_dies * first
        weight = np.outer(np.diff(edges), weights).ravel() * density
        parts.append((np.full_like(s, year), s, weight))
    in_years, times, chances = (np.concatenate(column) for column in zip(*parts, strict=True))
    return Deaths(in_years, times, chances / chances.sum())


def simulation(basis: Basis, age: int, lives: int, seed: int) -> Deaths:
    """Random deaths, uniform within each year of age."""
    assert basis.fractional == "udd"
    generator = np.random.default_rng(seed)
    dead_by = 1 - np.cumprod(1 - np.array(rates_from(basis, age)))
    years = np.searchsorted(dead_by, generator.random(lives), side="right").astype(float)
    return Deaths(years, generator.random(lives), np.full(lives, 1 / lives))
