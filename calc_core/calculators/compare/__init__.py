"""One policy under annual, true m-thly, installment, apportionable and continuous premiums."""

from dataclasses import replace

from ...gross import GrossPolicy
from ...policy import Policy
from ..common.basis_form import basis_fields, chosen_basis
from ..common.calculator import DECIMALS, Calculator, Inputs
from ..common.fields import Choice, Number
from ..common.policy_form import (
    PAYMENTS,
    POLICY_FIELDS,
    UP_TO_WEEKLY,
    describe_policy,
    policy_arguments,
    policy_code,
)
from ..common.report import OnDemand, Report
from ..common.snippets import program
from .losses import loss_section
from .premiums import frequency_section, gross_section, net_section
from .reserves import reserve_notes, reserve_section
from .schemes import five_schemes

NET_MEANS = "Only the figures marked gross count them."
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


def compute(inputs: Inputs) -> Report:
    chosen, arguments = chosen_basis(inputs), policy_arguments(inputs, inputs["scheme"])
    policy = Policy(chosen.basis, **arguments)
    schemes = five_schemes(policy)
    expenses = {field.name: inputs[field.name] for field in EXPENSES}
    gross = GrossPolicy(policy, **expenses)
    gross_schemes = {name: GrossPolicy(each, **expenses) for name, each in schemes.items()}
    duration = inputs["duration"]
    notes = chosen.closure_notes(inputs["age"], policy.years, duration)
    if duration > policy.years:
        duration = policy.years
        notes.append(f"Cover ends at duration {duration}, so the reserves are shown there.")
    notes += reserve_notes(gross, duration, any(expenses.values()))
    spent = (
        f" Expenses: {gross.initial_expense:,.14g} and {inputs.spelled['initial_share']}% of "
        "premiums in the first year, "
        f"then {gross.renewal_expense:,.14g} and {inputs.spelled['renewal_share']}% a year. "
        f"{NET_MEANS}"
    )
    return Report(
        OnDemand(
            lambda: net_section(policy, schemes),
            lambda: frequency_section(policy, schemes),
            lambda: gross_section(gross, gross_schemes),
            lambda: reserve_section(gross, gross_schemes, duration),
            lambda: loss_section(policy, schemes, duration),
        ),
        describe_policy(policy, chosen) + (spent if any(expenses.values()) else " No expenses."),
        program(chosen.python, policy_code(arguments), "print(policy.premium)"),
        notes,
    )


CALCULATOR = Calculator(
    "compare",
    "Compare the schemes",
    "Net and gross premiums and reserves, and the net loss, under five ways of paying.",
    (
        *(
            replace(PAYMENTS, options=UP_TO_WEEKLY) if field is PAYMENTS else field
            for field in POLICY_FIELDS
        ),
        Choice(
            "scheme",
            "Headline scheme",
            "true",
            "The scheme of the headline figures.",
            options={
                "true": "True m-thly",
                "installment": "Installment",
                "apportionable": "Apportionable",
            },
        ),
        Number(
            "duration",
            "Reserve at duration",
            "10",
            "Years after issue.",
            low=0,
            high=200,
            unit="years",
        ),
        *EXPENSES,
        *basis_fields(),
        DECIMALS,
    ),
    compute,
    long=True,
)
