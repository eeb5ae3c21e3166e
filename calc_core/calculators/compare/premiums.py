"""Net and gross premiums under each scheme, and as m grows."""

import math
from collections.abc import Sequence

from ...gross import GrossPolicy
from ...policy import Policy
from ..common.charting import scheme_column
from ..common.expenses import gross_working
from ..common.policy_form import CHARTED_FREQUENCIES, frequency_label, premium_with
from ..common.premium_working import payment_figures, premium_symbol, premium_working
from ..common.report import (
    FACTOR,
    TEXT,
    Cell,
    Chart,
    Column,
    Figure,
    Section,
    Table,
    money,
)
from .schemes import Schemes


def _payment(premium: float, m: float) -> float | None:
    return None if m == math.inf else premium / m


def net_section(policy: Policy, schemes: Schemes) -> Section:
    style, annual = money(policy.sum_insured), schemes["Annual"].premium
    label = f"Net {policy.scheme} premium a year"
    columns = [
        Column("Scheme", TEXT),
        Column("Net, a year", style),
        Column("Each net payment", style),
        Column("Ratio to annual", FACTOR),
        Column("Modal factor", FACTOR),
    ]
    rows = []
    for name, each in schemes.items():
        ratio = each.premium / annual if annual else None
        rows.append(
            (
                name,
                each.premium,
                _payment(each.premium, each.m),
                ratio,
                ratio and _payment(ratio, each.m),
            )
        )
    return Section(
        "Net premiums",
        [
            Figure("premium", label, policy.premium, style, premium_working(policy)),
            *payment_figures("payment", premium_symbol(policy), policy.premium, policy.m, style),
        ],
        "In the table, a modal factor is one payment as a share of the annual premium.",
        [Table("premiums", "Net premiums under the five schemes", columns, rows)],
    )


def frequency_section(policy: Policy, schemes: Schemes) -> Section:
    style, limit = money(policy.sum_insured), schemes["Continuous"].premium
    rows: list[Sequence[Cell]] = [
        (
            frequency_label(m),
            limit,
            *(
                premium_with(policy, scheme=scheme, m=m)
                for scheme in ("apportionable", "true", "installment")
            ),
        )
        for m in CHARTED_FREQUENCIES
    ]
    columns = [
        scheme_column(label, style)
        for label in ("Continuous", "Apportionable", "True m-thly", "Installment")
    ]
    table = Table(
        "frequency",
        "Net premium a year, against m",
        [Column("Payments a year", TEXT), *columns],
        rows,
        folded=True,
    )
    return Section(
        "Paying more often",
        text="True and apportionable premiums tend to the continuous premium. Installments have a "
        "limit of their own, since none of them is lost at death.",
        blocks=[Chart(table.title, table, (1, 2, 3, 4), "Net premium")],
    )


def gross_section(gross: GrossPolicy, schemes: dict[str, GrossPolicy]) -> Section:
    policy = gross.policy
    style = money(policy.sum_insured)
    rows = [
        (name, each.premium, _payment(each.premium, each.policy.m))
        for name, each in schemes.items()
    ]
    columns = [
        Column("Scheme", TEXT),
        Column("Gross, a year", style),
        Column("Each gross payment", style),
    ]
    return Section(
        "Gross premiums",
        [
            Figure(
                "gross_premium",
                f"Gross {policy.scheme} premium a year",
                gross.premium,
                style,
                gross_working(gross),
            ),
            *payment_figures(
                "gross_payment", "G", gross.premium, policy.m, style, "Each gross payment"
            ),
        ],
        ""
        if gross.initial_expense
        or gross.renewal_expense
        or gross.initial_share
        or gross.renewal_share
        else "With no expenses, these are the net premiums.",
        [Table("gross", "Gross premiums under the five schemes", columns, rows, folded=True)],
    )
