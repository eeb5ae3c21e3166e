"""The fields that describe a loan, with rates as people quote them."""

import math
from collections.abc import Sequence

from ...errors import InputError
from ...loan import Loan
from .basis_form import effective_from_nominal
from .by_year import summary
from .calculator import Inputs
from .fields import Choice, Field, Frequency, Number
from .policy_form import UP_TO_WEEKLY
from .snippets import keywords

QUOTES = {"effective": "a year, effective", "nominal": "a year, nominal", "monthly": "a month"}
_REPAID_IN = {
    "equal-principal": " of equal principal, with the interest on top",
    "bullet": " of interest, with all the principal in the last",
}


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


def effective_rate(inputs: Inputs, name: str) -> float:
    rate: float = inputs[name]
    quote, m = inputs[f"{name}_quoted"], inputs["m"]
    if quote == "monthly":
        rate = math.expm1(12 * math.log1p(rate))
    elif quote == "nominal":
        rate = effective_from_nominal(rate, m)
    if not -0.9 <= rate <= 100:
        raise InputError(
            name,
            f"{inputs.spelled[name]}% {QUOTES[quote]} comes to {rate:,.1%} effective a year; enter "
            "a rate that comes to between -90% and 10,000%.",
        )
    return rate


def chosen_loan(inputs: Inputs) -> Loan:
    rate, inflation = effective_rate(inputs, "rate"), effective_rate(inputs, "inflation")
    return Loan(inputs["amount"], inputs["years"], rate, inflation, inputs["m"])


def loan_code(loan: Loan) -> str:
    repayment = None if loan.repayment == "level" else loan.repayment
    inflation = list(loan.inflation) if isinstance(loan.inflation, Sequence) else loan.inflation
    arguments = vars(loan) | {"inflation": inflation, "repayment": repayment}
    return f"loan = Loan(\n{keywords(**arguments)})"


def describe_rate(inputs: Inputs, name: str) -> str:
    """A rate as it was quoted. One with no choice of quotation is effective."""
    if isinstance(inputs[name], tuple):
        return f"by year ({summary([f'{rate * 100:.10g}%' for rate in inputs[name]])})"
    quote = inputs.get(f"{name}_quoted", "effective")
    words = f"{inputs.spelled[name]}% {QUOTES[quote]}"
    if quote == "effective":
        return words
    return f"{words} ({effective_rate(inputs, name):.4%} effective a year)"


def describe_loan(loan: Loan, inputs: Inputs) -> str:
    repaid = (
        "continuously" if loan.m == math.inf else f"in {round(loan.years * loan.m)} installments"
    )
    years = "1 year" if loan.years == 1 else f"{inputs.spelled['years']} years"
    return (
        f"A loan of {loan.amount:,.14g} over {years}, repaid {repaid}"
        f"{_REPAID_IN.get(loan.repayment, '')}. Loan interest {describe_rate(inputs, 'rate')}; "
        f"inflation {describe_rate(inputs, 'inflation')}."
    )
