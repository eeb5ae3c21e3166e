"""The reserves of any policy: at a chosen duration, through its year, and year by year."""

import math
from itertools import zip_longest

from ...policy import Policy
from ..common.charting import RARELY, last_duration, lifetime_stop
from ..common.contract_results import within_year_chart
from ..common.notation import num
from ..common.premium_working import premium_symbol
from ..common.report import (
    EXACT,
    Chart,
    Column,
    Figure,
    Section,
    Stop,
    Table,
    Working,
    money,
)
from .states import STATE_LABELS, STATE_WORDS

_STEPS = 12


def _figure(policy: Policy, alive: str | None, duration: float) -> Figure:
    reserve, values = policy.reserve(duration, alive), policy.values(duration, alive)
    benefits, premiums = values.outgo, values.income
    # A small difference of large values needs more of their digits.
    digits = 10 if abs(reserve) > 0.01 * benefits else 14
    working = Working(
        rf"\pre{{{duration:.6g}}}V = B - {premium_symbol(policy)}\,Y",
        rf"{num(benefits, digits)} - {num(policy.premium, digits)} \times {num(premiums, digits)}",
        "B values the benefits to come. Y values the premiums to come, for a premium of 1 a year, "
        "after any deduction or refund. The reserve is taken just before a premium then due.",
    )
    label = f"Net reserve at duration {duration:.6g}{STATE_WORDS[alive]}"
    return Figure("reserve", label, reserve, money(policy.sum_insured), working)


def _stop(policy: Policy) -> Stop | None:
    if None in policy.states:
        return lifetime_stop(policy)
    lasts = [last_duration(policy, alive) for alive in policy.states]
    if min(lasts) >= policy.years:
        return None
    return Stop(
        [last + 1 for last in lasts],
        "The lines stop at durations {}, {} and {}: ".format(*lasts)
        + f"when {RARELY} of their lives is left, or before a life table or the cover ends.",
    )


def _by_year(policy: Policy) -> Chart:
    style, title = money(policy.sum_insured), "Net reserves by year"
    labels = [STATE_LABELS[alive] if alive else "Net reserve" for alive in policy.states]
    columns = [Column("Duration", EXACT), *(Column(label, style) for label in labels)]
    by_state = zip_longest(*map(policy.reserves, policy.states))
    rows = [(t, *reserves) for t, reserves in enumerate(by_state)]
    table = Table("reserves", title, columns, rows, folded=True)
    return Chart(title, table, range(1, len(columns)), "Net reserve", stop=_stop(policy))


def _through_year(policy: Policy, alive: str | None, duration: float) -> Chart:
    """Each premium date comes twice, for each side of its jump, unless there are very many."""
    t, m = min(math.floor(duration), len(policy.exit_rates(alive)) - 1), policy.m
    title = f"Net reserve through policy year {t + 1}{STATE_WORDS[alive]}"
    if not policy.premium_in(t + 1) or m == math.inf:
        times = [(k / _STEPS, False) for k in range(_STEPS + 1)]
    elif m > _STEPS:
        times = [(round(k * m / _STEPS) / m, False) for k in range(_STEPS + 1)]
        title += ", just before a premium"
    else:
        steps = _STEPS // int(m)
        times = [
            (k / steps / m, k % steps == 0 and k < steps * m) for k in range(steps * int(m) + 1)
        ]
    moments = [(s, after) for s, is_due in times for after in (False, True)[: 1 + is_due]]
    line = {Column("Net reserve", money(policy.sum_insured)): policy}
    chart = within_year_chart("within-year", title, line, t, moments, alive)
    return chart._replace(rule=(duration, f"{duration:.6g}"))


def reserve_section(policy: Policy, alive: str | None, duration: float) -> Section:
    figure = _figure(policy, alive, duration)
    charts = [_by_year(policy), _through_year(policy, alive, duration)]
    return Section("Net reserves", [figure], blocks=charts)
