"""The working of a premium under each scheme."""

import math

from ...interest import annuity_certain
from ...policy import Policy
from .notation import annuity_symbol, m_tex, num, premium_annuity, ratio
from .report import Figure, Style, Working


def premium_symbol(policy: Policy) -> str:
    m = m_tex(policy.m)
    if policy.scheme == "installment":
        return f"P^{{[{m}]}}"
    if policy.m == math.inf:
        return r"\Pbar"
    if policy.scheme == "apportionable":
        return rf"P^{{\{{{m}\}}}}"
    return "P" if policy.m == 1 else f"P^{{({m})}}"


def premium_working(policy: Policy) -> Working:
    """The textbook route to the premium, which for London's schemes is not the one computed."""
    symbol, m, interest = premium_symbol(policy), policy.m, policy.basis.level_interest
    twin = policy.twin()
    formula, numbers = ratio(policy, premium_annuity(policy, twin.m))
    if policy.scheme == "installment":
        return Working(
            rf"{symbol} = {formula} \cdot \frac{{1}}{{{annuity_symbol(m)}_{{\ang{{1}}}}}}",
            rf"{numbers} \times \frac{{1}}{{{num(annuity_certain(interest, 1, m))}}}",
            "The annual premium, spread over the year at interest alone. S is the sum insured.",
        )
    if policy.scheme == "apportionable" and m != math.inf:
        certain = annuity_certain(interest, 1 / m, math.inf)
        return Working(
            rf"{symbol} = {formula} \cdot {m:g}\,\abar_{{\ang{{1/{m:g}}}}}",
            rf"{numbers} \times {m:g} \times {num(certain)}",
            "The continuous premium, collected in advance for each period. S is the sum insured.",
        )
    return Working(
        f"{symbol} = {formula}",
        numbers,
        "The value of the benefit over the value of 1 a year in premiums. S is the sum insured.",
    )


def payment_figures(
    name: str, symbol: str, premium: float, m: float, style: Style, label: str = "Each net payment"
) -> list[Figure]:
    """The single payment of a year's premium. Continuous payment has none."""
    if m == math.inf:
        return []
    working = Working(
        rf"\text{{each payment}} = \frac{{{symbol}}}{{m}}", rf"\frac{{{num(premium)}}}{{{m:g}}}"
    )
    return [Figure(name, label, premium / m, style, working)]
