"""The fields that describe a loan, with rates as people quote them."""

import math
from collections.abc import Sequence

from ...errors import InputError
from ...loan import Loan
from .calculator import Inputs
from .fields import Choice, Field, Frequency, Number
from .policy_form import UP_TO_WEEKLY
from .snippets import keywords

QUOTES = {"effective": "a year, effective", "nominal": "a year, nominal", "monthly": "a month"}


def loan_fields(
    amount: str, years: str, rate: str, inflation: str, inflation_quoted: str, continuous: bool
) -> Sequence[Field]:
    frequencies = {m: label for m, label in UP_TO_WEEKLY.items() if continuous or m != "inf"}
    quoted = "A nominal rate is convertible m times a year."
    return (
        Number(
            "amount", "Amount lent", amount, "The debt at the start.", "Loan", low=0.01, high=1e12
        ),
        Number(
            "years",
            "Term in years",
            years,
            "Such as 1.5, 7/12 or 18 months.",
            "Loan",
            low=0.01,
            high=40,
            unit="years",
        ),
        Number(
            "rate",
            "Loan interest",
            rate,
            "The rate charged on the loan.",
            "Loan",
            low=-50,
            high=1000,
            unit="%",
        ),
        Choice("rate_quoted", "Interest is for", "effective", quoted, "Loan", options=QUOTES),
        Number(
            "inflation",
            "Inflation",
            inflation,
            "Negative for deflation.",
            "Loan",
            low=-50,
            high=1000,
            unit="%",
        ),
        Choice(
            "inflation_quoted", "Inflation is for", inflation_quoted, quoted, "Loan", options=QUOTES
        ),
        Frequency(
            "m", "Payments a year, m", "12", "Installments a year.", "Loan", options=frequencies
        ),
    )


def _effective(inputs: Inputs, name: str) -> float:
    rate: float = inputs[name]
    quote, m = inputs[f"{name}_quoted"], inputs["m"]
    if quote == "monthly":
        rate = math.expm1(12 * math.log1p(rate))
    elif quote == "nominal":
        rate = math.expm1(rate if m == math.inf else m * math.log1p(rate / m))
    if not -0.9 <= rate <= 100:
        raise InputError(
            name,
            f"{inputs.spelled[name]}% {QUOTES[quote]} comes to {rate:,.1%} effective a year; enter "
            "a rate that comes to between -90% and 10,000%.",
        )
    return rate


def chosen_loan(inputs: Inputs) -> Loan:
    rate, inflation = _effective(inputs, "rate"), _effective(inputs, "inflation")
    return Loan(inputs["amount"], inputs["years"], rate, inflation, inputs["m"])


def loan_code(loan: Loan) -> str:
    return f"loan = Loan(\n{keywords(**vars(loan))})"


def describe_loan(loan: Loan, inputs: Inputs) -> str:
    def rate(name: str) -> str:
        quote = inputs[f"{name}_quoted"]
        effective = "" if quote == "effective" else f" ({getattr(loan, name):.4%} effective a year)"
        return f"{inputs.spelled[name]}% {QUOTES[quote]}{effective}"

    repaid = (
        "continuously" if loan.m == math.inf else f"in {round(loan.years * loan.m)} installments"
    )
    years = "1 year" if loan.years == 1 else f"{inputs.spelled['years']} years"
    return (
        f"A loan of {loan.amount:,.14g} over {years}, repaid {repaid}. "
        f"Loan interest {rate('rate')}; inflation {rate('inflation')}."
    )
