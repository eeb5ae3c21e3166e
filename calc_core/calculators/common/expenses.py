"""Expenses: their fields, their description, and the working of the gross premium."""

from collections.abc import Sequence

from ...gross import GrossPolicy
from .fields import Number
from .notation import num
from .report import Working

EXPENSES = (
    Number(
        "initial_expense",
        "Per policy, at issue",
        "0",
        "Spent once, at issue.",
        "Expenses",
        low=0,
        high=1e12,
    ),
    Number(
        "renewal_expense",
        "Per policy, renewal",
        "0",
        "At the start of each later year of cover.",
        "Expenses",
        low=0,
        high=1e12,
    ),
    Number(
        "initial_share",
        "Year 1 premium",
        "0",
        "Of each premium in the first year.",
        "Expenses",
        low=0,
        high=1000,
        unit="%",
    ),
    Number(
        "renewal_share",
        "Later premiums",
        "0",
        "Of each later premium.",
        "Expenses",
        low=0,
        high=99,
        unit="%",
    ),
)


def describe_expenses(gross: GrossPolicy) -> str:
    return (
        f" Expenses: {gross.initial_expense:,.14g} and {gross.initial_share * 100:.14g}% of "
        f"premiums in the first year, then {gross.renewal_expense:,.14g} and "
        f"{gross.renewal_share * 100:.14g}% a year. Only the figures marked gross count them."
    )


def gross_working(gross: GrossPolicy) -> Working:
    policy = gross.policy
    values, first = policy.values(), policy.values_in_year(1).income
    renewals = policy.basis.annuity(policy.age, policy.years) - 1
    renewal = gross.renewal_expense
    assert not isinstance(renewal, Sequence)
    return Working(
        r"G = \frac{B + e_1 + e_2\,a}{(1-r_1)\,Y_1 + (1-r_2)\,Y_2}",
        rf"\frac{{{num(values.outgo)} + {num(gross.initial_expense)} "
        rf"+ {num(renewal)} \times {num(renewals)}}}"
        rf"{{{num(1 - gross.initial_share)} \times {num(first)} "
        rf"+ {num(1 - gross.renewal_share)} \times {num(values.income - first)}}}",
        "B values the benefits, a values 1 at each renewal, and Y a premium of 1 a year after any "
        "deduction or refund. e is the expense per policy and r the share of premium, in the first "
        "year (1) and later (2).",
    )
