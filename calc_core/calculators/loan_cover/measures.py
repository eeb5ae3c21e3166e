"""The figures that the calculator draws from a cover, as plain numbers."""

from collections.abc import Sequence
from dataclasses import replace

from ...credit_life import CreditLife
from ...lives import JointLife


def each_alone(cover: CreditLife) -> list[CreditLife]:
    """The same loan insured on each borrower alone."""
    if not isinstance(cover.age, JointLife):
        return [cover]
    return [replace(cover, age=life) for life in (cover.age.first, cover.age.second)]


def joint_multiple(cover: CreditLife) -> float | None:
    """The premium over that for the first borrower alone, unless that is next to nothing."""
    single = each_alone(cover)[0].premium
    return cover.premium / single if single > 1e-100 else None


def refund_cost(cover: CreditLife, time: float, rule: str) -> float:
    """What the borrower loses by `rule`, against a refund of the reserve. A gain is negative."""
    return cover.reserve(time) - cover.refund(time, rule)


def as_lived(cover: CreditLife, inflation: float | Sequence[float]) -> CreditLife:
    """The same cover, with the debt following another path of inflation."""
    return replace(cover, loan=replace(cover.loan, inflation=inflation))


def shortfall(cover: CreditLife, inflation: float | Sequence[float]) -> float:
    """The expected value at issue of the claims under `inflation`, less the premium as priced."""
    return as_lived(cover, inflation).premium - cover.premium


def reserves_held(cover: CreditLife, on: str | None = None) -> list[float]:
    """The reserve at each installment date, as far as the loan's end or the table's last life."""
    reserves = cover.reserves(on)
    return reserves if len(reserves) > round(cover.loan.years * cover.loan.m) else reserves[:-1]
