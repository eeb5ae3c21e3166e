"""The fields that describe any policy, and the policy that they describe."""

from typing import Any, NamedTuple

from ...policy import Policy
from ..common.basis_form import ChosenBasis, basis_fields, chosen_basis
from ..common.calculator import Inputs
from ..common.fields import Choice
from ..common.policy_form import POLICY_FIELDS, describe_cover, policy_arguments, policy_code
from ..common.second_life import ANY_AGE, ChosenLives, chosen_lives, second_life_fields
from ..common.snippets import Code
from .patterns import chosen_pattern, pattern_fields

SCHEME = Choice(
    "scheme",
    "Scheme",
    "true",
    "What happens to the year's premium at death.",
    options={"true": "True", "installment": "Installment", "apportionable": "Apportionable"},
)
ADJUSTMENT = Choice(
    "adjustment",
    "Deduction or refund",
    "with-interest",
    "London's carries interest, and Jordan's does not.",
    when=("scheme", ("installment", "apportionable")),
    options={"with-interest": "With interest", "no-interest": "No interest"},
)
WIDER_FIELDS = (
    ANY_AGE,
    *POLICY_FIELDS[1:],
    SCHEME,
    ADJUSTMENT,
    *second_life_fields(),
    *pattern_fields("benefit", "sum insured"),
    *pattern_fields("premium", "premium"),
    *basis_fields(by_year=True),
)
_NOUNS = {"benefit": "sum insured", "premium": "premium"}


class ChosenPolicy(NamedTuple):
    policy: Policy
    basis: ChosenBasis
    lives: ChosenLives
    description: str
    # Python that binds `basis` and `policy` to the same values.
    python: str
    notes: list[str]


def _scheme_words(policy: Policy) -> str:
    if policy.scheme == "true":
        return ""
    what = "Installment premiums: those unpaid at death are deducted"
    if policy.scheme == "apportionable":
        what = "Apportionable premiums: the unearned part is refunded at death"
    return f" {what}, {'with' if policy.adjustment == 'with-interest' else 'without'} interest."


def _list_notes(inputs: Inputs, policy: Policy) -> list[str]:
    """What a list does that its writer may not have meant."""
    notes = []
    for name, noun, years in (
        ("benefit_pattern", "benefit factors", policy.years),
        ("premium_pattern", "premium factors", policy.paying_years),
        ("interest", "rates of interest", policy.years),
    ):
        if isinstance(values := inputs[name], tuple) and len(values) > years:
            notes.append(f"There are {len(values)} {noun}; those after year {years} are not used.")
    if (largest := max(inputs["benefit_pattern"] or [0])) >= 1000 and policy.sum_insured != 1:
        notes.append(
            "The benefit factors multiply the sum insured, which so reaches "
            f"{largest * policy.sum_insured:,.14g}. If they are amounts, set the sum insured to 1."
        )
    return notes


def chosen_policy(inputs: Inputs) -> ChosenPolicy:
    chosen = chosen_basis(inputs)
    lives = chosen_lives(inputs, chosen)
    arguments: dict[str, Any] = policy_arguments(inputs, inputs["scheme"]) | {"age": lives.age}
    if inputs["adjustment"]:
        arguments["adjustment"] = inputs["adjustment"]
    # A preset runs over the term as written, even if the table ends first.
    years = inputs["term"] or len(chosen.basis.death_rates(lives.age))
    spans = {"benefit": years, "premium": inputs["premium_years"] or years}
    code, varying = arguments | {"age": Code(lives.python)}, ""
    for name, span in spans.items():
        pattern = chosen_pattern(inputs, name, span)
        if pattern.values:
            arguments[f"{name}_pattern"] = pattern.values
            code[f"{name}_pattern"] = Code(pattern.python)
            varying += f" The {_NOUNS[name]} {pattern.words}."
    policy = Policy(chosen.basis, **arguments)
    cover = describe_cover(policy, lives.describe())
    return ChosenPolicy(
        policy,
        chosen,
        lives,
        f"{cover}{_scheme_words(policy)}{varying} {chosen.describe()}.",
        f"{chosen.python}\n{policy_code(code)}",
        lives.closure_notes(chosen, policy.years, inputs.get("duration") or 0)
        + _list_notes(inputs, policy),
    )
