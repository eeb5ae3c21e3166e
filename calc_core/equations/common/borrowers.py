"""A borrower with a debt of 1, and the nearest values that fit each of Medved's assumptions."""

import math
from dataclasses import dataclass, replace
from typing import Any

from ...basis import Basis
from ...calculators.common.basis_form import chosen_basis
from ...calculators.common.calculator import Inputs
from ...calculators.common.loan_form import chosen_loan
from ...calculators.common.policy_form import within_cover
from ...loan import Loan

# Closer than this to a 0/0 point counts as being on it, and a rate then moves by the step.
NEAR, STEP = 1e-12, 1e-4


def off_zero(letter: str) -> str:
    """What to say when a rate within half a step of 0 is moved."""
    return (
        f"The formula is 0/0 at {letter} = 0, and loses digits near it, so {letter} = {STEP:.2%} "
        "is used."
    )


@dataclass(frozen=True)
class Borrower:
    basis: Basis
    age: int
    loan: Loan
    time: float
    used: tuple[str, ...] = ()

    def with_loan(self, why: str, **changes: Any) -> "Borrower":
        loan = replace(self.loan, **changes)
        return self if loan == self.loan else replace(self, loan=loan, used=(*self.used, why))

    def whole_years(self) -> "Borrower":
        n = math.ceil(self.loan.years)
        return self.with_loan(f"The formula needs whole years, so n = {n} is used.", years=n)

    def uniform(self) -> "Borrower":
        if self.basis.fractional == "udd":
            return self
        why = "The formula assumes uniform deaths within each year, so they are used."
        return replace(self, basis=replace(self.basis, fractional="udd"), used=(*self.used, why))

    def finite(self) -> "Borrower":
        if self.loan.m != math.inf:
            return self
        months = max(1, round(12 * self.loan.years))
        term = "" if months / 12 == self.loan.years else f", with n = {months}/12"
        why = f"The formula counts installments, so m = 12 is used{term}."
        return self.with_loan(why, m=12, years=months / 12)

    def straight_line(self) -> "Borrower":
        return self.with_loan("This case has j = o = 0, so those are used.", rate=0, inflation=0)

    def with_interest(self) -> "Borrower":
        if abs(self.basis.level_interest) > STEP / 2:
            return self
        why = off_zero("i")
        return replace(self, basis=replace(self.basis, interest=STEP), used=(*self.used, why))

    def with_loan_interest(self) -> "Borrower":
        return self if abs(self.loan.rate) > STEP / 2 else self.with_loan(off_zero("o"), rate=STEP)

    def apart(self, first: bool = True, second: bool = True) -> "Borrower":
        """Inflation moved off the 0/0 points of the `first` factor, F₁, and of the `second`."""
        i, o, j = self.basis.level_interest, self.loan.rate, self.loan.level_inflation
        points = {"i = j": i} if first else {}
        if second:
            points["1 + i = (1 + j)(1 + o)"] = (i - o) / (1 + o)
        met = [name for name, point in points.items() if abs(j - point) <= NEAR]
        if not met:
            return self
        while any(abs(j - point) <= NEAR for point in points.values()):
            j += STEP if self.loan.level_inflation < 1 else -STEP
        why = f"The formula is 0/0 at {met[0]}, so j = {100 * j:.6g}% is used."
        return self.with_loan(why, inflation=j)

    def dying_in_term(self) -> "Borrower":
        if self.time < self.loan.years - 1e-6:
            return self
        time = within_cover(self.time, self.loan.years)[0]
        time = time if time < self.loan.years - 1e-6 else self.loan.years / 2
        why = f"Nothing is owed once the loan has ended, so T = {time:.6g} is used."
        return replace(self, time=time, used=(*self.used, why))

    def priced(self) -> "Borrower":
        """What Medved's premium formulas assume."""
        return self.whole_years().uniform().with_loan_interest()


def borrower(inputs: Inputs) -> Borrower:
    loan = replace(chosen_loan(inputs), amount=1)
    return Borrower(chosen_basis(inputs).basis, inputs["age"], loan, inputs["time"])
