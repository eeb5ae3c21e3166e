"""The reserves of any policy: at a chosen duration, through its year, and year by year."""

import math
from collections.abc import Mapping, Sequence
from itertools import zip_longest

from ...engine.valuation import Funding, Valuation
from ...policy import Policy
from ..common.charting import RARELY, last_duration, lifetime_stop
from ..common.notation import num
from ..common.premium_working import premium_symbol
from ..common.report import (
    EXACT,
    Cell,
    Chart,
    Column,
    Figure,
    Section,
    Stop,
    Table,
    Working,
    money,
)
from .states import STATE_LABELS, STATE_WORDS, State

_STEPS = 12


def _values_ahead(flows: Valuation, duration: float) -> tuple[float, float]:
    """The value at `duration` of the benefits, and of premiums of 1 a year."""
    claims = [flows.sum_insured * value for value in flows.benefits]
    uninsured = Valuation(flows.life, flows.terms, flows.years, flows.paying_years, 0.0, 0.0)
    return (
        flows.reserve(duration, Funding(0, 0), claims),
        uninsured.reserve(duration, Funding(-1, -1), flows.premiums),
    )


def _figure(policy: Policy, state: State, duration: float) -> Figure:
    reserve = policy.reserve(duration, state.alive)
    values = [(sign, *_values_ahead(part, duration)) for sign, part in state.parts]
    benefits = sum(sign * value for sign, value, _ in values)
    premiums = sum(sign * value for sign, _, value in values)
    # A small difference of large values needs more of their digits.
    digits = 10 if abs(reserve) > 0.01 * benefits else 14
    working = Working(
        rf"\pre{{{duration:.6g}}}V = B - {premium_symbol(policy)}\,Y",
        rf"{num(benefits, digits)} - {num(policy.premium, digits)} \times {num(premiums, digits)}",
        "B values the benefits to come. Y values the premiums to come, for a premium of 1 a year, "
        "after any deduction or refund. The reserve is taken just before a premium then due.",
    )
    label = f"Net reserve at duration {duration:.6g}{STATE_WORDS[state.alive]}"
    return Figure("reserve", label, reserve, money(policy.sum_insured), working)


def _stop(policy: Policy, states: Mapping[str | None, State]) -> Stop | None:
    if None in states:
        return lifetime_stop(policy)
    lasts = [last_duration(state.parts[-1][1]) for state in states.values()]
    if min(lasts) >= policy.years:
        return None
    return Stop(
        [last + 1 for last in lasts],
        "The lines stop at durations {}, {} and {}: ".format(*lasts)
        + f"when {RARELY} of their lives is left, or before a life table or the cover ends.",
    )


def _by_year(policy: Policy, states: Mapping[str | None, State]) -> Chart:
    style, title = money(policy.sum_insured), "Net reserves by year"
    labels = [STATE_LABELS[alive] if alive else "Net reserve" for alive in states]
    columns = [Column("Duration", EXACT), *(Column(label, style) for label in labels)]
    by_state = zip_longest(*(state.reserves for state in states.values()))
    rows = [(t, *reserves) for t, reserves in enumerate(by_state)]
    table = Table("reserves", title, columns, rows, folded=True)
    return Chart(title, table, range(1, len(columns)), "Net reserve", stop=_stop(policy, states))


def _through_year(policy: Policy, state: State, duration: float) -> Chart:
    """Each premium date comes twice, for each side of its jump, unless there are very many."""
    funding, m = policy.funding, policy.m
    parts = [(sign, part, part.unbalanced_reserves(funding)) for sign, part in state.parts[:-1]]
    sign, own = state.parts[-1]
    parts.append((sign, own, own.unbalanced_reserves(funding) if state.alive else state.reserves))
    t = min(math.floor(duration), own.years - 1)
    premium = own.premium_in(t, funding)
    title = f"Net reserve through policy year {t + 1}{STATE_WORDS[state.alive]}"
    if not premium or m == math.inf:
        times = [(k / _STEPS, False) for k in range(_STEPS + 1)]
    elif m > _STEPS:
        times = [(round(k * m / _STEPS) / m, False) for k in range(_STEPS + 1)]
        title += ", just before a premium"
    else:
        steps = _STEPS // int(m)
        times = [
            (k / steps / m, k % steps == 0 and k < steps * m) for k in range(steps * int(m) + 1)
        ]
    rows: list[Sequence[Cell]] = []
    for s, is_due in times:
        if own.life.can_reach(t + s) or (s == 1 and t + 1 < len(state.reserves)):
            value = sum(sign * part.reserve(t + s, funding, ends) for sign, part, ends in parts)
            rows += [(t + s, value), (t + s, value + premium / m)][: 1 + is_due]
    columns = [Column("Duration", EXACT), Column("Net reserve", money(policy.sum_insured))]
    table = Table("within-year", title, columns, rows, folded=True)
    return Chart(title, table, (1,), "Net reserve", rule=(duration, f"{duration:.6g}"))


def reserve_section(
    policy: Policy, states: Mapping[str | None, State], alive: str | None, duration: float
) -> Section:
    state = states[alive]
    figure = _figure(policy, state, duration)
    charts = [_by_year(policy, states), _through_year(policy, state, duration)]
    return Section("Net reserves", [figure], blocks=charts)
