"""London's apportionable premiums: the unearned part of the last payment goes back at death."""

import math

from ..interest import accumulation, annuity_certain, force
from ..policy import Death, Policy
from .common.calculator import Calculator
from .common.london.report import FIELDS, Itemised, Wording, london_report
from .common.notation import num
from .common.report import TEXT, Column, Table, Working, money

WORDS = Wording("apportionable", "refund", "continuous", "unearned: refunded")


def _itemise(policy: Policy, death: Death) -> Itemised:
    interest, continuous = policy.basis.level_interest, policy.twin().premium
    unearned_years = max(0.0, death.paid_to - death.s)
    certain = annuity_certain(interest, unearned_years, math.inf)
    wait = death.benefit_date - death.s
    rows = []
    if policy.m != math.inf:
        payment, unearned = policy.premium / policy.m, continuous * certain
        last_due = death.paid_to - 1 / policy.m
        since, delta = max(0.0, death.s - last_due), force(interest)
        earned = continuous * accumulation(interest, since, math.inf)
        # Each row has its own formula, so they add up only if the premium and the refund are right.
        rows = [
            (f"Last payment, at {death.year + last_due:.6g}", payment),
            ("Interest on it up to the death", payment * math.expm1(delta * since)),
            ("Continuous premium earned since, with interest", -earned),
            ("Interest until the benefit is paid", unearned * math.expm1(delta * wait)),
            ("Refund", death.adjustment),
        ]
    columns = [Column("Item", TEXT), Column("Amount", money(policy.sum_insured))]
    working = Working(
        r"\text{refund} = \Pbar\,\abar_{\ang{u-s}}\,(1+i)^{\tau-s}",
        rf"{num(continuous)} \times {num(certain)} \times {num(1 + interest, 14)}^{{{num(wait)}}}",
        f"Within the year, death is at s = {death.s:.6g}, premiums are paid up to "
        f"u = {death.paid_to:.6g}, and the benefit is paid at τ = {death.benefit_date:.6g}.",
    )
    return Itemised(
        working, Table("refund", "The refund, itemised", columns, rows), (death.s, death.paid_to)
    )


CALCULATOR = Calculator(
    "apportionable",
    "Apportionable premiums",
    "The premium, the refund at death, and the reserves beside the continuous policy's.",
    FIELDS,
    lambda inputs: london_report(inputs, WORDS, _itemise),
)
