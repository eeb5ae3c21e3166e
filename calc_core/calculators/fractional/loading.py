"""The two loadings in a true m-thly premium, each valued from the cash flows that it replaces."""

from dataclasses import replace

from ... import approximations
from ...interest import annuity_certain, nominal_discount
from ...policy import Policy
from ..common.notation import annuity_symbol, num
from ..common.premium_working import premium_symbol, premium_working
from ..common.report import (
    RESIDUAL,
    TEXT,
    Column,
    Figure,
    Section,
    Style,
    Table,
    Timeline,
    Working,
)


def loadings(policy: Policy, style: Style) -> tuple[Figure, Figure]:
    """The loss of interest, then the loss at death. Neither uses the annual or the true premium."""
    basis, age, m = policy.basis, policy.age, policy.m
    spread = replace(policy, scheme="installment")
    one_year = annuity_certain(basis.level_interest, 1, m)
    years_begun, paid = basis.annuity(age), basis.annuity(age, m=m)
    premium, annuity = premium_symbol(spread), annuity_symbol(m)
    interest = Working(
        rf"\text{{interest}} = {premium}\left(1 - {annuity}_{{\ang{{1}}}}\right)",
        rf"{num(spread.premium)} \times (1 - {num(one_year, 14)})",
        "A year's installments at face value, less their value at the start of the year.",
    )
    death = Working(
        rf"\text{{lost at death}} = {premium}\,"
        rf"\frac{{{annuity}_{{\ang{{1}}}}\,\adue_x - {annuity}_x}}{{{annuity}_x}}",
        rf"{num(spread.premium)} \times \frac{{{num(one_year, 14)} \times {num(years_begun, 14)}"
        rf" - {num(paid, 14)}}}{{{num(paid, 14)}}}",
        "The numerator values the installments that death cuts off: those of every year begun, "
        "less those paid. The denominator spreads their cost over the premiums.",
    )
    return (
        Figure(
            "interest_loss", "Loss of interest", spread.premium * (1 - one_year), style, interest
        ),
        Figure(
            "premium_loss",
            "Loss of premium in the year of death",
            spread.premium * (one_year * years_begun - paid) / paid,
            style,
            death,
        ),
    )


def _estimates(policy: Policy, annual: Policy, parts: tuple[Figure, Figure], style: Style) -> Table:
    interest, m = policy.basis.level_interest, policy.m
    unit, c = annual.premium / annual.sum_insured, approximations.mean_delay(m)
    standard = policy.sum_insured * approximations.standard(unit, interest, m)
    rows = [
        (parts[0].label, parts[0].value, c * nominal_discount(interest) * standard),
        (parts[1].label, parts[1].value, c * unit * standard),
        ("Whole loading", policy.premium - annual.premium, standard - annual.premium),
    ]
    columns = [Column("Part", TEXT), Column("Exact", style), Column("By (1)", style)]
    return Table("loading", "The loading, exact and approximate", columns, rows)


def _check(policy: Policy, annual: Policy, parts: tuple[Figure, Figure]) -> Table:
    spread = replace(policy, scheme="installment").premium
    gaps = {
        "Installment premium less annual": spread - annual.premium,
        "True premium less installment": policy.premium - spread,
    }
    rows = [
        (part.label, name, (part.value - gap) / policy.premium)
        for part, (name, gap) in zip(parts, gaps.items(), strict=True)
    ]
    columns = [
        Column("Part", TEXT),
        Column("Should equal", TEXT),
        Column("Miss, over the premium", RESIDUAL),
    ]
    return Table("loading-check", "Each loss against a gap between premiums", columns, rows, True)


def _taken_back(policy: Policy, annual: Policy, style: Style) -> Figure:
    interest, m, unit = policy.basis.level_interest, policy.m, annual.premium / annual.sum_insured
    c, d = num(approximations.mean_delay(m)), num(nominal_discount(interest))
    working = Working(
        r"S\,P \doteq P^{(m)}\,(1 - c\,d - c\,P)",
        rf"{num(policy.premium)} \times (1 - {c} \times {d} - {c} \times {num(unit)})",
        "The right side of (3), at the exact m-thly premium. P is the annual "
        "premium for a sum insured of 1.",
    )
    value = approximations.less_overpayments(policy.premium, unit, interest, m)
    return Figure("annual_by_3", "Annual premium by (3)", value, style, working)


def loading_section(policy: Policy, annual: Policy, time: float, style: Style) -> Section:
    parts = loadings(policy, style)
    year, s, paid_to, *_ = policy.death(time)
    caption = (
        f"Death is at {time:.6g}, in policy year {year + 1}. The rest of that year's premium is "
        "never paid."
    )
    lost = (paid_to, 1.0)
    return Section(
        "The loading over the annual premium",
        [
            Figure(
                "annual_premium", "Annual premium", annual.premium, style, premium_working(annual)
            ),
            _taken_back(policy, annual, style),
            *parts,
        ],
        blocks=[
            Timeline(year, policy.m, s, 1.0, paid_to, lost, "lost to the insurer", caption),
            _estimates(policy, annual, parts, style),
            _check(policy, annual, parts),
        ],
    )
