"""Any policy: one life or two, at any age, with amounts and interest that may vary."""

from functools import partial

from ...gross import GrossPolicy
from ..common.calculator import DECIMALS, Calculator, Inputs
from ..common.expenses import describe_expenses
from ..common.fields import Choice, Number
from ..common.negative_reserves import by_duration, negative_reserve_notes
from ..common.report import OnDemand, Report
from ..common.second_life import GROUP
from ..common.snippets import program
from .extras import EXPENSE_FIELDS, LOSS, gross_section, loss_section
from .form import WIDER_FIELDS, chosen_policy
from .premium import premium_section
from .reserves import reserve_section
from .roll_forward import roll_section
from .states import STATE_LABELS, STATE_WORDS

DURATION = Number(
    "duration",
    "Reserve at duration",
    "10",
    "Years after issue, whole or not.",
    low=0,
    high=200,
    unit="years",
    slider=True,
)
ALIVE = Choice(
    "alive",
    "Reserve with",
    "both",
    "Who is alive, for the reserve at a duration and the year-by-year table.",
    GROUP,
    ("lives", ("last-survivor",)),
    options=STATE_LABELS,
)


def _kind(funding: str, alive: str | None) -> str:
    return f"{funding} reserve{STATE_WORDS[alive]}{',' if alive else ''}"


def compute(inputs: Inputs) -> Report:
    chosen = chosen_policy(inputs)
    policy, description, notes = chosen.policy, chosen.description, chosen.notes
    alive, duration = inputs["alive"], inputs["duration"]
    if duration > policy.years:
        duration = len(policy.reserves(alive)) - 1
        notes.append(
            f"Cover ends at duration {policy.years}, so the reserve is shown at {duration}."
        )
    sections = [
        partial(premium_section, policy),
        partial(reserve_section, policy, alive, duration),
        partial(roll_section, policy, alive),
    ]
    expenses = {field.name: inputs[field.name] for field in EXPENSE_FIELDS}
    held = {
        _kind("net", key): by_duration(
            policy.reserves(key),
            partial(policy.reserve, alive=key),
            duration if key == alive else 0,
        )
        for key in policy.states
    }
    if any(expenses.values()):
        gross = GrossPolicy(policy, **expenses)
        sections.insert(1, partial(gross_section, gross, alive))
        description += describe_expenses(gross)
        held[_kind("gross", alive)] = dict(enumerate(gross.reserves(alive)))
    notes += negative_reserve_notes(policy, held)
    if inputs["loss"] == "show":
        sections.append(partial(loss_section, policy))
    return Report(
        OnDemand(*sections), description, program(chosen.python, "print(policy.premium)"), notes
    )


CALCULATOR = Calculator(
    "policy",
    "Any policy",
    "Net and gross premiums and reserves on one life or two, with expenses, and with amounts and "
    "interest that may vary.",
    (*WIDER_FIELDS, DURATION, ALIVE, *EXPENSE_FIELDS, LOSS, DECIMALS),
    compute,
    long=True,
)
