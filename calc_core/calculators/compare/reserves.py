"""Reserves under each scheme: at one duration, through that year, and at every year's end."""

import math
from collections.abc import Sequence

from ...gross import GrossPolicy, PreliminaryTerm
from ...policy import Policy
from ..common.charting import differences, lifetime_stop, scheme_column
from ..common.contract_results import within_year_chart
from ..common.negative_reserves import by_duration, negative_reserve_notes
from ..common.notation import num
from ..common.report import (
    EXACT,
    TEXT,
    Block,
    Cell,
    Chart,
    Column,
    Figure,
    Section,
    Table,
    Working,
    money,
)
from .schemes import Schemes, moments_in_year

Funded = Policy | GrossPolicy | PreliminaryTerm
_KINDS = {"reserve": "Net", "gross_reserve": "Gross", "fpt_reserve": "Full preliminary term"}


def _fundings(gross: GrossPolicy) -> list[Funded]:
    policy = gross.policy
    return [
        policy,
        gross,
        *([PreliminaryTerm(policy)] if policy.paying_years > 1 else []),
    ]


def reserve_notes(gross: GrossPolicy, duration: float, has_expenses: bool) -> list[str]:
    """Where the headline scheme's reserves are negative. With no expenses, gross repeats net."""
    policy = gross.policy
    held = {
        f"{kind.lower()} reserve with {policy.scheme} premiums": by_duration(
            funded.reserves(), funded.reserve, duration
        )
        for kind, funded in zip(_KINDS.values(), _fundings(gross), strict=False)
        if has_expenses or funded is not gross
    }
    return negative_reserve_notes(policy, held)


def _working(policy: Policy, funded: Funded, duration: float) -> Working:
    values, symbol = funded.values(duration), rf"\pre{{{duration:.6g}}}V"
    benefits, premiums = policy.values(duration).outgo, values.income
    if funded is policy and policy.premium:
        return Working(
            rf"{symbol} = S\,B - P\,Y",
            rf"{num(policy.sum_insured, 14)} \times {num(benefits / policy.sum_insured, 11)} "
            rf"- {num(policy.premium, 11)} \times {num(premiums, 11)}",
            "B values the future benefit of 1, and Y the future premiums of 1 a year, after any "
            "deduction or refund.",
        )
    if isinstance(funded, PreliminaryTerm):
        income = r"\text{modified premiums}"
        remark = (
            f"The modified premium is {funded.first_year_premium:.8g} in the first year, and "
            f"{funded.renewal_premium:.8g} after."
        )
    else:
        premiums = funded.premium * premiums - values.fixed.get("expense", 0.0)
        income, remark = (
            r"(\text{premiums} - \text{expenses})",
            "Each is the value of what is still to come.",
        )
    return Working(
        rf"{symbol} = \text{{benefits}} - {income}",
        f"{num(benefits, 13)} - {num(premiums, 13)}",
        remark,
    )


def _through_year(policy: Policy, schemes: Schemes, t: int) -> Chart:
    moments = [(0.0, False), *moments_in_year(policy.m)]
    lines = {scheme_column(name, money(policy.sum_insured)): each for name, each in schemes.items()}
    title = f"Net reserves through policy year {t + 1}"
    return within_year_chart("in-year", title, lines, t, moments)


def _kind_charts(policy: Policy, by_kind: Table) -> list[Block]:
    """The three kinds lie too close together to draw, so the others are set against the net."""
    stop, title = lifetime_stop(policy), f"Net terminal reserve with {policy.scheme} premiums"
    charts: list[Block] = [Chart(title, by_kind, (1,), "Net reserve", stop=stop)]
    gaps = differences(by_kind, 1, "Other terminal reserves, less the net reserve")
    if any(any(row[1:]) for row in gaps.rows):
        series = range(1, len(gaps.columns))
        charts.append(Chart(gaps.title, gaps, series, "Difference", stop=stop))
    return charts


def reserve_section(
    gross: GrossPolicy, schemes: dict[str, GrossPolicy], duration: float
) -> Section:
    policy, fundings = gross.policy, _fundings(gross)
    style, net = money(policy.sum_insured), {name: each.policy for name, each in schemes.items()}
    kinds = [Column(label, style) for label in _KINDS.values()][: len(fundings)]
    figures = [
        Figure(
            name,
            f"{label} reserve",
            funded.reserve(duration),
            style,
            _working(policy, funded, duration),
        )
        for (name, label), funded in zip(_KINDS.items(), fundings, strict=False)
    ]
    at_duration: list[Sequence[Cell]] = [
        (name, *(funded.reserve(duration) for funded in _fundings(each)))
        for name, each in schemes.items()
    ]
    durations, first = range(policy.years + 1), Column("Duration", EXACT)
    by_kind = Table(
        "reserve-kinds",
        f"Terminal reserves with {policy.scheme} premiums",
        [first, kinds[0]._replace(line=policy.scheme), *kinds[1:]],
        list(zip(durations, *(funded.reserves() for funded in fundings), strict=True)),
        folded=True,
    )
    by_scheme = Table(
        "reserves",
        "Net terminal reserves under the five schemes",
        [first, *(Column(name, style) for name in net)],
        list(zip(durations, *(each.reserves() for each in net.values()), strict=True)),
        folded=True,
    )
    return Section(
        f"Reserves at duration {duration:.6g}",
        figures,
        ""
        if len(fundings) == 3
        else "A full preliminary term reserve needs two years of premiums or more.",
        [
            Table(
                "at-duration",
                f"Reserves at duration {duration:.6g} under the five schemes",
                [Column("Scheme", TEXT), *kinds],
                at_duration,
            ),
            _through_year(policy, net, min(math.floor(duration), policy.years - 1)),
            *_kind_charts(policy, by_kind),
            by_scheme,
        ],
    )
