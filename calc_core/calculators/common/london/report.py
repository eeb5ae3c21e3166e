"""What London's two calculators share: a premium, one death, the identity and Jordan's gap."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ....errors import InputError
from ....policy import Death, Policy
from ..basis_form import basis_fields, chosen_basis
from ..calculator import DECIMALS, Inputs
from ..charting import differences, last_duration, lifetime_stop
from ..negative_reserves import negative_reserve_notes
from ..notation import Term, num, premium_annuity, ratio
from ..policy_form import (
    POLICY_FIELDS,
    describe_policy,
    policy_arguments,
    policy_code,
    time_of_death,
    within_cover,
)
from ..premium_working import payment_figures, premium_symbol, premium_working
from ..report import (
    EXACT,
    SMALL,
    Chart,
    Column,
    Figure,
    OnDemand,
    Report,
    Section,
    Table,
    Timeline,
    Working,
    money,
)
from ..snippets import program
from .identities import identity_section

FIELDS = (
    *POLICY_FIELDS,
    time_of_death("3.1"),
    *basis_fields(),
    DECIMALS,
)


class Itemised(NamedTuple):
    working: Working
    table: Table
    span: tuple[float, float]


class Wording(NamedTuple):
    scheme: str
    adjustment: str
    twin: str
    span_label: str


def london_report(
    inputs: Inputs, words: Wording, itemise: Callable[[Policy, Death], Itemised]
) -> Report:
    chosen = chosen_basis(inputs)
    arguments = policy_arguments(inputs, words.scheme)
    policy = Policy(chosen.basis, **arguments)
    time, notes = within_cover(inputs["time"], policy.years)
    notes += chosen.closure_notes(inputs["age"], policy.years)
    notes += negative_reserve_notes(policy, {"net reserve": dict(enumerate(policy.reserves()))})
    sections = [
        partial(_premium_section, policy, words),
        partial(_death_section, policy, time, words, itemise),
        partial(identity_section, policy, time, words.twin),
    ]
    try:
        jordan = replace(policy, adjustment="no-interest")
    except InputError as error:
        notes.append(f"Jordan's version is left out: {error.problem}")
    else:
        sections.append(partial(_jordan_section, policy, jordan, words))
    python = program(chosen.python, policy_code(arguments), "print(policy.premium)")
    return Report(OnDemand(*sections), describe_policy(policy, chosen), python, notes)


def _premium_section(policy: Policy, words: Wording) -> Section:
    style, twin, m = money(policy.sum_insured), policy.twin(), policy.m
    figures = [
        Figure("premium", "Net premium a year", policy.premium, style, premium_working(policy))
    ]
    figures += payment_figures("payment", premium_symbol(policy), policy.premium, m, style)
    label = f"Premium of the {words.twin} twin"
    figures.append(Figure("twin_premium", label, twin.premium, style, premium_working(twin)))
    return Section("Premium", figures)


def _death_section(
    policy: Policy, time: float, words: Wording, itemise: Callable[[Policy, Death], Itemised]
) -> Section:
    style, death = money(policy.sum_insured), policy.death(time)
    year, s, paid, amount = death.year, death.s, policy.death_benefit(time), abs(death.adjustment)
    paying = year < policy.paying_years
    items = itemise(policy, death)
    noun, sign = words.adjustment, "-" if words.scheme == "installment" else "+"
    none_due = Working(rf"\text{{{noun}}} = 0", "0", "No premium falls due in this policy year.")
    total = Working(
        rf"\text{{benefit paid}} = S {sign} \text{{{noun}}}",
        f"{num(policy.sum_insured, 14)} {sign} {num(amount)}",
    )
    figures = [
        Figure(noun, noun.capitalize(), amount, style, items.working if paying else none_due),
        Figure("death_benefit", "Benefit paid", paid, style, total),
    ]
    when = "then" if policy.benefit != "year-end" else "at the end of that year"
    caption = f"Death is at {time:.6g}, in policy year {year + 1}, and the benefit is paid {when}."
    if not paying:
        caption += f" Premiums have ended, so there is no {noun}."
    timeline = Timeline(
        year,
        policy.m,
        s,
        death.benefit_date,
        death.paid_to if paying else None,
        items.span if paying else (s, s),
        words.span_label,
        caption,
    )
    tables = [items.table] if paying and items.table.rows else []
    return Section(
        "At death", figures, blocks=[timeline, *tables, *_benefit_charts(policy, year, time)]
    )


def _benefit_charts(policy: Policy, year: int, time: float) -> list[Chart]:
    """The benefit through the year. Each premium date comes twice, for each side of its jump."""
    periods = 1 if policy.m == math.inf else int(policy.m)
    steps = max(1, 12 // periods)
    rows = []
    for k in range(periods):
        for step in range(steps + 1):
            at, before = year + (k + step / steps) / periods, step > 0
            paid = policy.death(at, before=before).benefit
            rows.append((at, paid, policy.benefit_at_face(at, before=before)))
    style = money(policy.sum_insured)
    columns = [
        Column("Time of death", EXACT),
        Column("With interest (London)", style, policy.scheme),
        Column("Same payments, no interest", style, "background"),
    ]
    title = f"Benefit paid for a death in policy year {year + 1}"
    table = Table("benefit", title, columns, rows, folded=True)
    charts = [Chart(title, table, (1, 2), "Benefit paid", rule=(time, "death"))]
    gaps = differences(table, 2, "That benefit with interest, less the same without", SMALL)
    if any(row[1] for row in gaps.rows):
        gaps = gaps._replace(columns=[columns[0], Column("Difference", SMALL, policy.scheme)])
        charts.append(Chart(gaps.title, gaps, (1,), "Difference", rule=(time, "death")))
    return charts


def _jordan_section(policy: Policy, jordan: Policy, words: Wording) -> Section:
    style, noun = money(policy.sum_insured), words.adjustment
    annuity = premium_annuity(policy, policy.m)
    kept = jordan.values().income
    sign = "+" if words.scheme == "installment" else "-"
    net = f"{annuity.number} {sign} {num(abs(kept - annuity.value))}"
    formula, numbers = ratio(policy, Term(f"{annuity.symbol} {sign} J", kept))
    premium = Working(
        rf"P^{{\text{{Jordan}}}} = {formula}",
        numbers.removesuffix(f"{{{num(kept)}}}") + f"{{{net}}}",
        f"J is the value at issue of the {noun} without interest, for a premium of 1 a year.",
    )
    own, twin = jordan.reserves(), policy.twin().reserves()
    last = last_duration(policy)
    # At zero interest the two agree, and an axis would magnify their rounding.
    rounding = 1e-14 * policy.sum_insured
    gaps = [a - b if abs(a - b) > rounding else 0.0 for a, b in zip(own, twin, strict=True)]
    worst = max(range(last + 1), key=lambda t: abs(gaps[t]))
    label = f"Largest reserve gap, at duration {worst}"
    if last < policy.years:
        label = f"Largest reserve gap charted, at duration {worst}"
    gap = Working(
        rf"\text{{gap}} = \pre{{{worst}}}V^{{\text{{Jordan}}}} - \pre{{{worst}}}V^{{\text{{twin}}}}",
        f"{num(own[worst], 15)} - {num(twin[worst], 15)}",
    )
    columns = [
        Column("Duration", EXACT),
        Column("Jordan's reserve", style),
        Column("Less the twin's", SMALL),
    ]
    rows = [(t, *pair) for t, pair in enumerate(zip(own, gaps, strict=True))]
    title = f"Jordan's reserve less the {words.twin} policy's"
    table = Table("jordan", title, columns, rows, folded=True)
    return Section(
        f"Jordan's {noun}, without interest",
        [
            Figure("jordan_premium", "Jordan's net premium a year", jordan.premium, style, premium),
            Figure("jordan_gap", label, gaps[worst], SMALL, gap),
        ],
        blocks=[Chart(title, table, (2,), "Gap", stop=lifetime_stop(policy))],
    )
