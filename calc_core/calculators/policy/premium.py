"""The premium of any policy, with its working."""

import math

from ...policy import Policy
from ..common.notation import annuity_symbol, num
from ..common.premium_working import payment_figures, premium_symbol
from ..common.report import Figure, Section, Working, money

ADJUSTMENT_NOUNS = {"installment": "deduction", "apportionable": "refund"}


def _working(policy: Policy) -> Working:
    values, at_death = policy.values(), policy.benefit != "year-end"
    benefit, annuity = r"\Abar" if at_death else "A", annuity_symbol(policy.m)
    numbers = num(values.per_premium["premium"])
    remark = (
        f"S is the sum insured. {'Ā' if at_death else 'A'} values the benefits for S = 1, and the "
        "annuity values premiums of 1 a year, each on these lives and with its pattern, if any."
    )
    if noun := ADJUSTMENT_NOUNS.get(policy.scheme):
        sign, letter = ("+", "D") if policy.scheme == "installment" else ("-", "R")
        value = abs(values.per_premium["adjustment"])
        annuity, numbers = f"{annuity} {sign} {letter}", f"{numbers} {sign} {num(value)}"
        remark += f" {letter} values the {noun} at death for that premium."
    return Working(
        rf"{premium_symbol(policy)} = \frac{{S\,{benefit}}}{{{annuity}}}",
        rf"\frac{{{num(policy.sum_insured, 14)} \times {num(values.outgo / policy.sum_insured)}}}{{{numbers}}}",
        remark,
    )


def _which_year(policy: Policy) -> str:
    """To follow a premium's name, where factors make one year's differ from another's."""
    if not policy.premium_pattern:
        return ""
    return " in year 1" if policy.premium_pattern[0] == 1 else " for a factor of 1"


def premium_label(kind: str, policy: Policy) -> str:
    """`kind` is Net or Gross."""
    return f"{kind} premium{_which_year(policy) or ' a year'}"


def _first_payment(policy: Policy, factor: float) -> Figure:
    working = Working(
        rf"\text{{first payment}} = \frac{{g\,{premium_symbol(policy)}}}{{m}}",
        rf"\frac{{{num(factor)} \times {num(policy.premium)}}}{{{policy.m:g}}}",
        "g is the premium factor of year 1.",
    )
    value = factor * policy.premium / policy.m
    return Figure("first_payment", "First net payment", value, money(policy.sum_insured), working)


def premium_section(policy: Policy) -> Section:
    style, label = money(policy.sum_insured), premium_label("Net", policy)
    figures = [Figure("premium", label, policy.premium, style, _working(policy))]
    if policy.m != 1:
        figures += payment_figures(
            "payment",
            premium_symbol(policy),
            policy.premium,
            policy.m,
            style,
            f"Each net payment{_which_year(policy)}",
        )
    factor = (policy.premium_pattern or (1.0,))[0]
    if factor not in (0, 1) and policy.m != math.inf:
        figures.append(_first_payment(policy, factor))
    return Section("Net premium", figures)
