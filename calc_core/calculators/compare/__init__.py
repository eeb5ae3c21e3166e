"""One policy under annual, true m-thly, installment, apportionable and continuous premiums."""

from dataclasses import replace

from ...gross import GrossPolicy
from ...policy import Policy
from ..common.basis_form import basis_fields, chosen_basis
from ..common.calculator import DECIMALS, Calculator, Inputs
from ..common.expenses import EXPENSES, describe_expenses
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
    spent = describe_expenses(gross) if any(expenses.values()) else " No expenses."
    return Report(
        OnDemand(
            lambda: net_section(policy, schemes),
            lambda: frequency_section(policy, schemes),
            lambda: gross_section(gross, gross_schemes),
            lambda: reserve_section(gross, gross_schemes, duration),
            lambda: loss_section(policy, schemes, duration),
        ),
        describe_policy(policy, chosen) + spent,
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
