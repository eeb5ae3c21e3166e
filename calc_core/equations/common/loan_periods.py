"""A loan's cover period by period, in our chapter's letters, apart from the engine's integrals."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from operator import mul
from typing import Any

from ...basis import Basis
from ...calculators.common.calculator import Inputs
from ...calculators.loan_cover.form import chosen_cover
from ...credit_life import CreditLife
from ...crosscheck.quadrature import Function
from ...lives import Age, JointLife, LastSurvivor
from ...loan import Loan
from ...timing import in_year, period_of
from .declaring import Side, Sides
from .statuses import Status


@dataclass(frozen=True)
class Periods:
    """Each method that returns `Periods` meets one assumption, and adds to `used` if it had to."""

    basis: Basis
    age: Age
    loan: Loan
    time: float
    # The inflation that comes, where the loan's is what was priced.
    lived: float | Sequence[float] | None
    used: tuple[str, ...] = ()

    @classmethod
    def of(cls, inputs: Inputs) -> "Periods":
        cover = chosen_cover(inputs).cover
        return cls(cover.basis, cover.age, cover.loan, inputs["time"], inputs["lived_inflation"])

    def noting(self, sentence: str, **changes: Any) -> "Periods":
        return replace(self, used=(*self.used, sentence), **changes)

    def with_loan(self, **changes: Any) -> "Periods":
        return replace(self, loan=replace(self.loan, **changes))

    def dated(self, insured: bool = True) -> "Periods":
        """At a date with an installment to come and, if `insured`, somebody left to cover."""
        k = period_of(self.time, self.m)
        last = self.count - 1
        while insured and last and not self.endowments[last]:
            last -= 1
        if k > last:
            why = f"The last period {'of cover ' * insured}starts at k = {last}, so that is used."
            return self.noting(why, time=last / self.m)
        if abs(self.time - k / self.m) > 1e-9:
            return self.noting(f"The latest installment date is used, which is k = {k}.")
        return self

    def couple(self) -> "Periods":
        if isinstance(self.age, JointLife | LastSurvivor):
            return self
        why = "There is one borrower, so a second of the same age is added."
        return self.noting(why, age=JointLife(self.age, self.age))

    @cached_property
    def cover(self) -> CreditLife:
        return CreditLife(self.basis, self.age, self.loan)

    @cached_property
    def status(self) -> Status:
        return Status(self.basis, self.age)

    @property
    def m(self) -> int:
        return int(self.loan.m)

    @property
    def count(self) -> int:
        return round(self.loan.years * self.m)

    @property
    def k(self) -> int:
        return period_of(self.time, self.m)

    def inflation(self, k: int) -> float:
        """j, in the year of period k."""
        rates = self.loan.inflation
        return in_year(rates, k // self.m) if isinstance(rates, Sequence) else rates

    def rise(self, k: int) -> float:
        """J(k + 1)/J(k)."""
        return math.pow(1 + self.inflation(k), 1 / self.m)

    @cached_property
    def index(self) -> list[float]:
        """J, at every installment date."""
        return list(accumulate(map(self.rise, range(self.count)), mul, initial=1.0))

    @cached_property
    def debts(self) -> list[float]:
        """P, for every period."""
        return [self.loan.debt(k / self.m) for k in range(self.count)]

    def discount(self, time: float) -> float:
        return math.pow(1 + self.basis.level_interest, -time)

    def over_period(self, k: int, density: Function) -> float:
        """∫ vᵗ·density dt over period k, where `density` takes the time within the year."""
        t, h = divmod(k, self.m)
        return self.status.integral(
            t, lambda s: self.discount(t + s) * density(s), 1, h / self.m, (h + 1) / self.m
        )

    @cached_property
    def endowments(self) -> list[float]:
        """E, for every period."""
        dates = (divmod(k, self.m) for k in range(self.count))
        return [
            self.discount(t + h / self.m) * self.status.curves(t, h / self.m)[0] for t, h in dates
        ]

    def cost(self, k: int) -> float:
        """c: the cost, at the start of period k, of insuring 1 for that period."""
        if not self.endowments[k]:
            return 0.0
        claims = self.over_period(k, lambda s: self.status.curves(k // self.m, s)[1])
        return claims / self.endowments[k]

    @cached_property
    def claims(self) -> list[float]:
        """E·c·P, for every period."""
        return [self.endowments[k] * self.cost(k) * self.debts[k] for k in range(self.count)]

    def charges(self, on: str) -> list[float]:
        """E·G, for every period."""
        amounts = self.debts if on == "outstanding" else [self.loan.amount] * self.count
        return list(map(mul, self.endowments, amounts))

    def refund(self, rule: str) -> float:
        return self.cover.refund(self.k / self.m, rule)

    def sides(
        self, symbols: Mapping[str, float], *statements: Mapping[str, float], scale: float = 0.0
    ) -> Sides:
        """Each statement maps the TeX of its members, from left to right, to their values."""
        chains = [[Side(*member) for member in each.items()] for each in statements]
        return Sides(chains, symbols, self.used, scale)
