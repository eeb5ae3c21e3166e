"""The formulas of Medved (1997), for comparison with `credit_life_premium`.

They assume uniform deaths, whatever the basis says, and a term of whole years. Most lose digits
near a 0/0 point, so price with `credit_life_premium` instead.
"""

import math

from .basis import Basis
from .engine.exponentials import exprel
from .errors import refusal, whole
from .interest import force, nominal_discount, nominal_interest
from .loan import Loan
from .mortality import OLDEST_AGE

__all__ = [
    "closed_form",
    "commutation_formula",
    "decreasing_term",
    "factors",
    "factors_at_equal_rates",
    "first_year_formula",
]


def _yearly_cover(basis: Basis, age: int) -> list[float]:
    """Cₓ₊ₖ/Dₓ = vᵏ⁺¹·ₖpₓ·qₓ₊ₖ, for each k to the end of the table."""
    values, reached = [], 1.0
    for q in basis.death_rates(whole("age", age, 0, OLDEST_AGE + 1)):
        values.append(reached * q / (1 + basis.level_interest))
        reached *= (1 - q) / (1 + basis.level_interest)
    return values


def _grown(cover: list[float], growth: float) -> float:
    return math.fsum(growth ** (k + 1) * value for k, value in enumerate(cover))


def _level(loan: Loan) -> Loan:
    if loan.repayment != "level":
        raise refusal("repayment", loan.repayment, "level, as Medved's formulas assume")
    return loan


def _term(loan: Loan) -> int:
    return whole("years", _level(loan).years, 1, 100)


def factors(interest: float, loan: Loan) -> tuple[float, float]:
    """F₁ and F₂ of section 3, written so that they hold at their 0/0 points too.

    Examples:
        >>> [round(f, 6) for f in medved.factors(0.045, Loan(1, 4, rate=0.12, inflation=0.2))]
        [0.941046, 0.895047]
    """
    delta, m = force(interest), _level(loan).m
    first = delta - math.log1p(loan.level_inflation)
    second = first - math.log1p(loan.rate)
    spread = exprel(delta / m)
    return spread * exprel(first) / exprel(first / m), spread * exprel(second) / exprel(second / m)


def factors_at_equal_rates(interest: float, rate: float, m: float) -> tuple[float, float]:
    """F₁ and F₂ of section 4b, where inflation equals `interest`. Neither rate may be 0."""
    for name, value in (("interest", interest), ("rate", rate)):
        if not value:
            raise refusal(name, value, "a rate other than 0, or `factors`")
    first = nominal_interest(interest, m) / force(interest)
    return first, first * nominal_discount(rate) / nominal_discount(rate, m)


def hatted_factors(interest: float, loan: Loan) -> tuple[float, float]:
    """F̂₁ and F̂₂ of section 5."""
    w, n = 1 / (1 + loan.rate), _term(loan)
    if w == 1:
        raise refusal("rate", loan.rate, "a rate other than 0, where this formula is 0/0")
    first, second = factors(interest, loan)
    scale = 1 / ((1 - w**n) * (1 + loan.level_inflation) ** (1 / loan.m))
    return scale * first, scale * w ** (n + 1 / loan.m) * second


def closed_form(basis: Basis, age: int, loan: Loan) -> float:
    """The premium A of section 3, or Ā if repayment is continuous. The loan's rate may not be 0."""
    first, second = hatted_factors(basis.level_interest, loan)
    cover, index = _yearly_cover(basis, age)[: _term(loan)], 1 + loan.level_inflation
    return loan.amount * (
        first * _grown(cover, index) - second * _grown(cover, index * (1 + loan.rate))
    )


def decreasing_term(basis: Basis, age: int, loan: Loan) -> float:
    """The premium of section 4a, which takes the loan's rate and inflation as 0."""
    i, m, n = basis.level_interest, loan.m, _term(loan)
    if not i:
        raise refusal("interest", i, "a rate other than 0, where this formula is 0/0")
    cover = _yearly_cover(basis, age)[:n]
    level, increasing = sum(cover), sum((k + 1) * value for k, value in enumerate(cover))
    delta, d_m = force(i), nominal_discount(i, m)
    bracket = i / delta * ((n + 1 / m + 1) * level - increasing) - (i - d_m) / (d_m * delta) * level
    return loan.amount * bracket / n


def commutation_formula(basis: Basis, age: int, loan: Loan, mended: bool = True) -> float:
    """The formula of section 5: as printed, or `mended` with the growth of the first n years.

    Even mended, it subtracts two huge sums, and loses digits when the debt grows quickly.
    """
    first, second = hatted_factors(basis.level_interest, loan)
    cover, n = _yearly_cover(basis, age), _term(loan)

    def difference(growth: float) -> float:
        return _grown(cover, growth) - (growth**n if mended else 1) * _grown(cover[n:], growth)

    index = 1 + loan.level_inflation
    return loan.amount * (first * difference(index) - second * difference(index * (1 + loan.rate)))


def first_year_factor(interest: float, loan: Loan) -> float:
    first, second = hatted_factors(interest, loan)
    return (1 + loan.level_inflation) * (first - second * (1 + loan.rate))


def first_year_formula(basis: Basis, age: int, loan: Loan) -> float:
    """(F̂₁(1 + j) − F̂₂(1 + j)(1 + o))·A¹, which insures the first year's debt in every year.

    It is not Medved's model, but the right half of his table is consistent with it.
    """
    cover = sum(_yearly_cover(basis, age)[: _term(loan)])
    return loan.amount * first_year_factor(basis.level_interest, loan) * cover
