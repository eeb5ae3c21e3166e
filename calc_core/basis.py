"""A life table, a rate of interest and a fractional-age assumption, and values on them."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field

from .errors import InputError, annual_rate, frequency, one_of, refusal, whole
from .fractional import ASSUMPTIONS
from .interest import continuous_annuity, exprel
from .lifetime import Lifetime
from .mortality import LifeTable
from .payoff import Payoff
from .schemes import Scheme

LONGEST_TERM = 1000


def annuity_year(delta: float, m: float, due: bool) -> Payoff:
    """One year of an annuity of 1 a year."""
    scale = 1 / exprel((-delta if due else delta) / m)

    def paid(k: int, s: float) -> float:
        return scale * continuous_annuity(delta, s if m == math.inf else (k + due) / m)

    return Payoff(paid, m, scale * continuous_annuity(delta, 1.0), math.exp(-delta))


def insurance_year(delta: float, m: float) -> Payoff:
    """One year's insurance of 1, paid at the end of the m-th of death."""

    def paid(k: int, s: float) -> float:
        return math.exp(-delta * (s if m == math.inf else (k + 1) / m))

    return Payoff(paid, m, 0.0, math.exp(-delta))


@dataclass(frozen=True)
class Basis:
    """The assumptions of a calculation. On a select table, a life is selected at `age`.

    Args:
        table: The life table.
        interest: The effective annual rate as a fraction, from −0.5 to 10. Zero works.
        fractional: How deaths fall within a year of age: `"udd"`, `"constant-force"`,
            `"balducci"`, or `"exact"` for a table made from a law. A year with q = 1 is uniform
            under all four.
    """

    table: LifeTable
    interest: float = 0.05
    fractional: str = "udd"
    _delta: float = field(init=False, repr=False, compare=False)
    _lifetimes: dict[int, Lifetime] = field(init=False, repr=False, compare=False)
    _payoffs: dict[Hashable, Payoff] = field(init=False, repr=False, compare=False)
    _policy_years: dict[Hashable, tuple[Scheme, Payoff, Payoff]] = field(
        init=False, repr=False, compare=False
    )

    def __post_init__(self) -> None:
        if not isinstance(self.table, LifeTable):
            raise refusal("table", self.table, 'a LifeTable, such as life_table("sult")')
        interest = annual_rate("interest", self.interest, -0.5, 10)
        if one_of("fractional", self.fractional, ASSUMPTIONS) == "exact" and not self.table.law:
            raise InputError(
                "fractional",
                "'exact' needs a law of mortality, and this table has rates at whole ages only; "
                "use udd, constant-force or balducci.",
            )
        vars(self).update(
            interest=interest,
            _delta=math.log1p(interest),
            _lifetimes={},
            _payoffs={},
            _policy_years={},
        )

    def annuity(
        self, age: int, term: int | None = None, m: float = 1, due: bool = True, defer: int = 0
    ) -> float:
        """The value of 1 a year, paid in m parts while the life survives: ä⁽ᵐ⁾, or a⁽ᵐ⁾.

        Payments start after `defer` whole years and run for `term` whole years, or for life. They
        fall at the start of each m-th if `due`, and at its end otherwise. `m=math.inf` gives ā.

        Examples:
            >>> basis = Basis(life_table("sult"), interest=0.05)
            >>> round(basis.annuity(45), 4), round(basis.annuity(45, term=20, m=12), 4)
            (17.8162, 12.6431)
        """
        payoff = self._payoff(annuity_year, self._delta, frequency(m), bool(due))
        return self._value(payoff, age, term, defer, 0.0)

    def insurance(
        self,
        age: int,
        term: int | None = None,
        m: float = 1,
        defer: int = 0,
        endowment: bool = False,
        moment: int = 1,
    ) -> float:
        """The value of 1 paid at the end of the m-th of a year in which the life dies: A⁽ᵐ⁾.

        Cover starts after `defer` whole years and runs for `term` whole years, or for life. An
        `endowment` also pays on survival to the end. `m=math.inf` gives Ā, and `moment=2` the
        second moment ²A, which is the same value at twice the force of interest.

        Examples:
            >>> basis = Basis(life_table("sult"), interest=0.05)
            >>> round(basis.insurance(50), 5), round(basis.insurance(50, moment=2), 5)
            (0.18931, 0.05108)
        """
        if endowment and term is None:
            raise refusal("term", term, "a whole number of years for an endowment")
        delta = self._delta * whole("moment", moment, 1, 2)
        payoff = self._payoff(insurance_year, delta, frequency(m))
        return self._value(payoff, age, term, defer, float(bool(endowment)))

    def pure_endowment(self, age: int, term: int) -> float:
        """The value of 1 paid after `term` whole years if the life survives: ₙEₓ = vⁿ·ₙpₓ.

        Examples:
            >>> round(Basis(life_table("sult"), 0.05).pure_endowment(55, term=10), 5)
            0.59342
        """
        alive = self.survival(age, term)
        return alive * math.exp(-self._delta * int(term)) if alive else 0.0

    def survival(self, age: int, term: int) -> float:
        """The chance of surviving `term` whole years: ₙpₓ.

        Examples:
            >>> round(Basis(life_table("sult")).survival(40, 25), 5)
            0.9521
        """
        return self._lifetime(age).survival(int(age), whole("term", term, 0, LONGEST_TERM))

    def _payoff(self, make: Callable[..., Payoff], *arguments: Hashable) -> Payoff:
        payoff = self._payoffs.get((make, arguments))
        if payoff is None:
            payoff = self._payoffs[make, arguments] = make(*arguments)
        return payoff

    def _lifetime(self, age: int) -> Lifetime:
        """The years ahead of a life that enters at `age`, which is checked here."""
        if type(age) is int and age in self._lifetimes:
            return self._lifetimes[age]
        table = self.table
        ages = table.issue_ages
        age = whole("age", age, ages[0], ages[-1])
        if table.select:
            if age not in table.select:
                raise refusal("age", age, "an age at selection: " + ", ".join(map(str, ages)))
            row = table.select[age]
            rates = row + table.rates[max(0, age + len(row) - table.first_age) :]
            self._lifetimes[age] = Lifetime(rates, age, self.fractional, None)
        elif age not in self._lifetimes:
            # All the ages since the last rate of 1 share one lifetime, and so its recursions.
            earlier = table.rates[: age - table.first_age]
            start = age - earlier[::-1].index(1) if 1 in earlier else table.first_age
            rates = table.rates[start - table.first_age :]
            life = Lifetime(rates, start, self.fractional, table.law)
            self._lifetimes.update(dict.fromkeys(range(start, life.end), life))
        return self._lifetimes[age]

    def _value(self, payoff: Payoff, age: int, term: int | None, defer: int, final: float) -> float:
        life = self._lifetime(age)
        age, defer = int(age), whole("defer", defer, 0, LONGEST_TERM)
        years = LONGEST_TERM if term is None else whole("term", term, 0, LONGEST_TERM)
        start = age + defer
        if start >= life.end:
            return 0.0
        value = life.values(payoff, start, min(start + years, life.end), final)[0]
        return value * life.survival(age, defer) * payoff.discount**defer
