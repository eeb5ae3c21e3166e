"""What a policy's result shows only when asked: the gross premium, and the net loss at issue."""

import math
from collections.abc import Mapping
from dataclasses import replace

from ...errors import InputError
from ...gross import GrossPolicy
from ...policy import Policy
from ..common.fields import Choice
from ..common.notation import num
from ..common.report import EXACT, PERCENT, Column, Figure, Section, Table, Working, money
from ..compare import EXPENSES, NET_MEANS
from ..compare.losses import NET_LOSS
from .premium import premium_label
from .states import STATE_WORDS

EXPENSE_FIELDS = tuple(replace(field, group="Add expenses") for field in EXPENSES)
LOSS = Choice(
    "loss",
    "Net loss at issue",
    "hide",
    "Its standard deviation, and the chance of a loss. It leaves expenses out.",
    "More options",
    options={"hide": "Leave out", "show": "Show"},
)


def describe_expenses(expenses: Mapping[str, float]) -> str:
    first, later = (
        f"{expenses[f'{when}_expense']:,.14g} and {expenses[f'{when}_share'] * 100:.10g}%"
        for when in ("initial", "renewal")
    )
    return f" Expenses: {first} of premiums in the first year, then {later} a year. {NET_MEANS}"


def gross_section(gross: GrossPolicy, alive: str | None) -> Section:
    policy, values = gross.policy, gross.policy.values()
    style, first = money(policy.sum_insured), policy.values_in_year(1).income
    renewals = policy.basis.annuity(policy.age, policy.years) - 1
    working = Working(
        r"G = \frac{B + e_1 + e_2\,a}{(1-r_1)\,Y_1 + (1-r_2)\,Y_2}",
        rf"\frac{{{num(values.outgo)} + {num(gross.initial_expense)} "
        rf"+ {num(gross.renewal_expense)} \times {num(renewals)}}}"
        rf"{{{num(1 - gross.initial_share)} \times {num(first)} "
        rf"+ {num(1 - gross.renewal_share)} \times {num(values.income - first)}}}",
        "B values the benefits, a values 1 at each renewal, and Y a premium of 1 a year. e is the "
        "expense per policy and r the share of premium, in the first year (1) and later (2).",
    )
    label = premium_label("Gross", policy)
    table = Table(
        "gross-reserves",
        f"Gross reserves by year{STATE_WORDS[alive]}",
        [Column("Duration", EXACT), Column("Gross reserve", style)],
        list(enumerate(gross.reserves(alive))),
        folded=True,
    )
    figure = Figure("gross_premium", label, gross.premium, style, working)
    return Section("Gross premium and reserves", [figure], blocks=[table])


def loss_section(policy: Policy) -> Section:
    if policy.adjustment != "with-interest":
        raise InputError(
            "loss",
            "the loss is worked out only for a deduction or refund with interest; choose that, "
            "or leave the loss out.",
        )
    loss = policy.loss()
    square, chance = loss.variance, loss.chance_above(0)
    spread = Working(
        r"\sigma = \sqrt{\E[L^2]}",
        rf"\sqrt{{{num(square)}}}",
        "L is the value at issue of the benefit paid, less the net premiums received.",
    )
    odds = Working(r"\Pr[L > 0] = 1 - \Pr[L \le 0]", f"1 - {num(1 - chance)}")
    style = money(policy.sum_insured)
    return Section(
        "The net loss at issue",
        [
            Figure(
                "loss_deviation",
                "Standard deviation of the net loss",
                math.sqrt(square),
                style,
                spread,
            ),
            Figure("loss_chance", "Chance of a net loss", chance, PERCENT, odds),
        ],
        NET_LOSS,
    )
