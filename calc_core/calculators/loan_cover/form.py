"""The fields that describe a loan and its borrowers, and the cover that they describe."""

import math
from dataclasses import replace
from typing import NamedTuple

from ...credit_life import CreditLife
from ...loan import Loan
from ..common.basis_form import basis_fields, chosen_basis
from ..common.by_year import ByYear
from ..common.calculator import Inputs
from ..common.fields import Choice, Number
from ..common.loan_form import describe_loan, effective_rate, loan_code, loan_fields
from ..common.second_life import ANY_AGE, chosen_lives, second_life_fields

_VARY = "Vary the inflation"
_LOAN = {f.name: f for f in loan_fields("200000", "20", "6", "0", "effective", continuous=False)}
_LIVES, *_SECOND = second_life_fields({"one": "One borrower", "joint": "Two borrowers"}, age="38")

COVER_FIELDS = (
    _LOAN["amount"],
    _LOAN["years"],
    _LOAN["rate"],
    replace(
        _LOAN["rate_quoted"],
        help="Lenders often quote a nominal rate, which is m times the rate for one period.",
    ),
    _LOAN["m"],
    Choice(
        "repayment",
        "Repayment",
        "level",
        "A bullet loan pays only interest until its last installment.",
        "Loan",
        options={"level": "Level", "equal-principal": "Equal principal", "bullet": "Bullet"},
    ),
    ByYear(
        "inflation",
        "Inflation",
        "0",
        "The debt rises with it. Effective: one rate, or one for each year. 0 if not indexed.",
        "Loan",
        low=-50,
        high=1000,
        unit="%",
        fold=_VARY,
    ),
    replace(ANY_AGE, group="Borrower"),
    Number(
        "time",
        "Repaid after (years)",
        "5",
        "For the refund on early repayment. Such as 5, or 30 months.",
        "Borrower",
        low=0,
        high=40,
        unit="years",
    ),
    replace(_LIVES, label="Borrowers", help="With two, the debt is repaid at the first death."),
    *_SECOND,
    ByYear(
        "lived_inflation",
        "Inflation as it turns out",
        "",
        "One rate, or one for each year. Shows the insurer's shortfall on the premium as priced.",
        _VARY,
        low=-50,
        high=1000,
        unit="%",
        blank="as priced",
    ),
    *basis_fields("4.5", "Technical interest"),
    Choice(
        "schedule",
        "Loan schedule",
        "hide",
        "A bank rounds each row to cents. The cover is priced on the unrounded debt.",
        "More options",
        options={"hide": "Leave out", "exact": "Unrounded", "rounded": "In cents"},
    ),
)


class ChosenCover(NamedTuple):
    cover: CreditLife
    description: str
    # Python that binds `basis`, `loan` and `cover` to the same values.
    python: str
    notes: list[str]


def _list_notes(inputs: Inputs, loan: Loan) -> list[str]:
    years = math.ceil(loan.years)
    return [
        f"There are {len(rates)} rates of {noun}; those after year {years} are not used."
        for name, noun in (("inflation", "inflation"), ("lived_inflation", "lived inflation"))
        if isinstance(rates := inputs[name], tuple) and len(rates) > years
    ]


def chosen_cover(inputs: Inputs) -> ChosenCover:
    chosen = chosen_basis(inputs)
    lives = chosen_lives(inputs, chosen)
    loan = Loan(
        inputs["amount"],
        inputs["years"],
        effective_rate(inputs, "rate"),
        inputs["inflation"],
        inputs["m"],
        inputs["repayment"],
    )
    death = "the moment of death" if lives.second is None else "the first death"
    notes = lives.closure_notes(chosen, loan.years) + _list_notes(inputs, loan)
    if (length := len(chosen.basis.death_rates(lives.age))) < loan.years:
        notes.append(
            f"The loan outlasts the table, on which a borrower is certain to die by the end of "
            f"year {length}. The cover ends there."
        )
    return ChosenCover(
        CreditLife(chosen.basis, lives.age, loan),
        f"{describe_loan(loan, inputs)} Insured at {lives.describe()}; the debt is repaid at "
        f"{death}. {chosen.describe()}.",
        f"{chosen.python}\n{loan_code(loan)}\ncover = CreditLife(basis, {lives.python}, loan)",
        notes,
    )
