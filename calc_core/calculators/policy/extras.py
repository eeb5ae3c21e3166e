"""What a policy's result shows only when asked: the gross premium, and the net loss at issue."""

from dataclasses import replace

from ...errors import InputError
from ...gross import GrossPolicy
from ...policy import Policy
from ..common.contract_results import NET_LOSS, loss_figures
from ..common.expenses import EXPENSES, gross_working
from ..common.fields import Choice
from ..common.report import EXACT, Column, Figure, Section, Table, money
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


def gross_section(gross: GrossPolicy, alive: str | None) -> Section:
    policy, style = gross.policy, money(gross.policy.sum_insured)
    label = premium_label("Gross", policy)
    table = Table(
        "gross-reserves",
        f"Gross reserves by year{STATE_WORDS[alive]}",
        [Column("Duration", EXACT), Column("Gross reserve", style)],
        list(enumerate(gross.reserves(alive))),
        folded=True,
    )
    figure = Figure("gross_premium", label, gross.premium, style, gross_working(gross))
    return Section("Gross premium and reserves", [figure], blocks=[table])


def loss_section(policy: Policy) -> Section:
    if policy.adjustment != "with-interest":
        raise InputError(
            "loss",
            "the loss is worked out only for a deduction or refund with interest; choose that, "
            "or leave the loss out.",
        )
    figures = loss_figures(policy.loss(), money(policy.sum_insured))
    return Section("The net loss at issue", figures, NET_LOSS)
