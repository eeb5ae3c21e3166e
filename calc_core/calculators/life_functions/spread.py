"""Second moments and variances of the present values of insurances and annuities."""

import math
from collections.abc import Mapping

from ...basis import Basis
from ...life_functions import Moments, annuity_moments, insurance_moments
from ...lives import Age
from ..common.notation import num
from ..common.report import FACTOR, TEXT, Column, Figure, Section, Style, Table, Working
from .subject import ANNUITY, Subject, frequency_label, years

_HEADINGS = ("Mean", "Second moment", "Variance", "Standard deviation")


def _moments(basis: Basis, lives: Age, n: int, m: float) -> dict[str, Moments]:
    term, rows = years(n), {}
    oftens = {each: "" if each == 1 else f", {frequency_label(each)}" for each in (1, m, math.inf)}
    for label, length, dies, survives in (
        ("Whole life insurance", None, True, False),
        (f"Term insurance, {term}", n, True, False),
        (f"Endowment, {term}", n, True, True),
    ):
        for often, words in oftens.items():
            rows[label + words] = insurance_moments(basis, lives, length, often, dies, survives)
    rows[f"Pure endowment, {term}"] = insurance_moments(basis, lives, n, 1, False, True)
    for label, length in (("Whole life annuity", None), (f"Annuity, {term}", n)):
        for often, words in oftens.items():
            rows[label + words] = annuity_moments(basis, lives, length, often)
    return rows


def _table(name: str, title: str, rows: Mapping[str, Moments], folded: bool) -> Table:
    return Table(
        name,
        title,
        [Column("Present value", TEXT), *(Column(h, Style("fixed", 7)) for h in _HEADINGS)],
        [
            (label, each.mean, each.second, each.variance, math.sqrt(each.variance))
            for label, each in rows.items()
        ],
        folded,
    )


def _less_squared_mean(each: Moments) -> str:
    return f"{num(each.second, 14)} - {num(each.mean, 14)}^2"


def variances(subject: Subject, n: int, m: float, couples: Mapping[str, Age]) -> Section:
    """`couples` has each status of two lives, under its name in words."""
    basis, x = subject.basis, subject.symbol()
    rows = _moments(basis, subject.age, n, m)
    insurance, annuity = rows["Whole life insurance"], rows["Whole life annuity"]
    of_insurance = Working(
        rf"\operatorname{{Var}}[Z] = {{}}^{{2}}A_{{{x}}} - (A_{{{x}}})^2",
        _less_squared_mean(insurance),
        "Z is the present value of the insurance. ²A is A at twice the force of interest.",
    )
    of_annuity = Working(
        rf"\operatorname{{Var}}[Y] = \E[Y^2] - (\adue_{{{x}}})^2",
        _less_squared_mean(annuity),
        "Y is the present value of the annuity. Unless interest is 0, this is Var[Z] over d².",
    )
    tables = [_table("variances", f"At age {subject.age:.10g}", rows, False)]
    for status, lives in couples.items():
        name = f"{status.lower().replace(' ', '-')}-variances"
        tables.append(_table(name, status, _moments(basis, lives, n, m), True))
    return Section(
        "Second moments and variances",
        [
            Figure(
                "insurance_variance",
                "Variance, whole life insurance",
                insurance.variance,
                FACTOR,
                of_insurance,
            ),
            Figure(
                "annuity_variance",
                "Variance, whole life annuity-due",
                annuity.variance,
                ANNUITY,
                of_annuity,
            ),
        ],
        "Each is for an amount of 1. For an amount S, multiply a second moment or a variance by S². "
        "Annuities are paid in advance, and insurances at the end of the period of death.",
        tables,
    )
