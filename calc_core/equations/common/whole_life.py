"""The whole life insurance of 1 that London's equations describe, fitted to a reader's inputs."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import NamedTuple

from ... import interest
from ...basis import Basis
from ...calculators.common.basis_form import chosen_basis
from ...calculators.common.calculator import Inputs
from ...calculators.common.policy_form import within_cover
from ...crosscheck.years import Year
from ...mortality import LifeTable
from ...policy import Policy
from .declaring import Remark
from .fitting import Fitted
from .lives import Life, life_at

YEAR_END, AT_DEATH = "year-end", "moment-of-death"
# Past these, so much of a side cancels that what is left is mostly rounding.
SMALLEST_DIVISOR, LARGEST_TERM = 1e-4, 1e4
STAND_IN_RATE = 0.05


class Values(NamedTuple):
    """The standard symbols at one age, from the public interface."""

    basis: Basis
    age: int

    def insurance(self, m: float = 1, term: int | None = None) -> float:
        return self.basis.insurance(self.age, term, m)

    def annuity(self, m: float = 1, term: int | None = None) -> float:
        return self.basis.annuity(self.age, term, m)


@dataclass(frozen=True)
class Case(Fitted):
    basis: Basis
    age: int
    scheme: str
    m: float
    benefit: str
    time: float

    @classmethod
    def of(cls, inputs: Inputs, scheme: str) -> "Case":
        basis = chosen_basis(inputs).basis
        case = cls(basis, inputs["age"], scheme, inputs["m"], inputs["benefit"], inputs["time"])
        if inputs["cover"] != "whole-life" or inputs["premium_years"]:
            return case.noting("Whole life insurance of 1 is used, with premiums for life.")
        return (
            case
            if inputs["sum_insured"] == 1
            else case.noting(Remark("The sum insured is 1 here."))
        )

    def paying(self, m: int) -> "Case":
        return self if self.m == m else replace(self, m=m).noting(f"m = {m} is used.")

    def periodic(self) -> "Case":
        return self.paying(4) if self.m == math.inf else self

    def paid(self, benefit: str) -> "Case":
        if benefit == self.benefit:
            return self
        when = "the end of the year" if benefit == YEAR_END else "the moment of death"
        return replace(self, benefit=benefit).noting(f"The benefit is paid at {when} here.")

    def at_stand_in_rate(self, reason: str) -> "Case":
        case = replace(self, basis=replace(self.basis, interest=STAND_IN_RATE))
        return case.noting(f"{reason}, so interest of {STAND_IN_RATE:.0%} is used.")

    def dividing_by_delta(self) -> "Case":
        if abs(self.i) >= SMALLEST_DIVISOR:
            return self
        return self.at_stand_in_rate("This divides by δ, which is zero or nearly so")

    def dated(self) -> "Case":
        """With the time of death inside the table."""
        time, notes = within_cover(self.time, len(self.life.years))
        return replace(self, time=time).noting(*notes) if notes else self

    def in_year(self) -> "Case":
        case = self.dated()
        return case.noting(Remark(f"t = {case.t}, the whole years in the time of death."))

    def reserving(self) -> "Case":
        """For a reserve written as future benefits less future premiums."""
        case = self.in_year()
        if case.later.insurance() <= LARGEST_TERM:
            return case
        return case.at_stand_in_rate("At this rate the terms are too large to subtract accurately")

    def in_first_quarter(self) -> "Case":
        case = self.paying(4).dated()
        if case.k == 0:
            return case
        time = case.t + 0.1
        return replace(case, time=time).noting(f"A death in the first quarter is used: {time:g}.")

    @property
    def i(self) -> float:
        return self.basis.level_interest

    @property
    def v(self) -> float:
        return 1 / (1 + self.i)

    @property
    def delta(self) -> float:
        return interest.force(self.i)

    @property
    def t(self) -> int:
        return min(math.floor(self.time + 1e-12), len(self.life.years) - 1)

    @property
    def k(self) -> int:
        """The whole periods of the year before the death. One missed by rounding counts."""
        return min(math.floor((self.time - self.t) * self.m + 1e-9), int(self.m) - 1)

    @property
    def since_payment(self) -> float:
        return min(max(0.0, self.time - self.t - self.k / self.m), 1 / self.m)

    @cached_property
    def life(self) -> Life:
        return life_at(self.basis, self.age)

    @property
    def year(self) -> Year:
        return self.life.years[self.t]

    @property
    def now(self) -> Values:
        return Values(self.basis, self.age)

    @cached_property
    def later(self) -> Values:
        return self.after(self.t)

    def after(self, years: int) -> Values:
        """At age x + `years`, for the life selected at x."""
        if not self.basis.table.select:
            return Values(self.basis, self.age + years)
        rates = [year.q for year in self.life.years[years:-1]] or [1.0]
        return Values(replace(self.basis, table=LifeTable.from_q(rates)), 0)

    @cached_property
    def policy(self) -> Policy:
        return Policy(self.basis, self.age, scheme=self.scheme, m=self.m, benefit=self.benefit)

    @cached_property
    def twin(self) -> Policy:
        return self.policy.twin()

    def over_years(self, value: Callable[[Year], float]) -> float:
        """Σ vᵗ ₜpₓ · value(year t)."""
        reached = zip(self.life.alive, self.life.years, strict=False)
        return math.fsum(self.v**t * alive * value(year) for t, (alive, year) in enumerate(reached))

    def over_periods(self, function: Callable[[int, float], float]) -> Callable[[Year], float]:
        """For any year, Σₖ ∫ function(k, s) ₛp μ ds over its k-th period, with s from its start."""
        known, m = cache(function), int(self.m)

        def value(year: Year) -> float:
            return sum(year.over_deaths(partial(known, k), k / m, (k + 1) / m) for k in range(m))

        return value
