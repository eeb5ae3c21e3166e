"""Credit life on any loan: one borrower or two, refunds, periodic rates and unforeseen inflation."""

from functools import partial

from ..common.calculator import DECIMALS, Calculator, Inputs
from ..common.loan_form import describe_rate
from ..common.report import OnDemand, Report
from ..common.snippets import program
from .charges import charge_section
from .form import COVER_FIELDS, chosen_cover
from .premium import couple_section, premium_section, shortfall_section
from .refunds import refund_section, within_reach
from .reserve import reserve_section
from .schedule import schedule_section


def compute(inputs: Inputs) -> Report:
    cover, description, python, notes = chosen_cover(inputs)
    sections = [partial(premium_section, cover)]
    if inputs["lives"] == "joint":
        sections.append(partial(couple_section, cover))
    if inputs["lived_inflation"] is not None:
        sections.append(partial(shortfall_section, cover, inputs["lived_inflation"]))
        description += f" Inflation as it turns out: {describe_rate(inputs, 'lived_inflation')}."
    if inputs["schedule"] != "hide":
        sections.append(partial(schedule_section, cover.loan, inputs["schedule"] == "rounded"))
    time, moved = within_reach(cover, inputs["time"])
    sections += [
        partial(reserve_section, cover, time),
        partial(refund_section, cover, time),
        partial(charge_section, cover),
    ]
    return Report(
        OnDemand(*sections), description, program(python, "print(cover.premium)"), notes + moved
    )


CALCULATOR = Calculator(
    "loan-cover",
    "Loan cover",
    "The premium, reserve, refunds and monthly rates for life cover on a loan.",
    (*COVER_FIELDS, DECIMALS),
    compute,
    long=True,
)
