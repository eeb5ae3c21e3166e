"""Installment dates: their names, and a chart with a row for each."""

import math

from ..common.report import Block, Chart

_MOST_POINTS = 480
_PERIODS = {1: "year", 2: "half-year", 4: "quarter", 12: "month", 26: "fortnight", 52: "week"}


def period_name(m: float) -> str:
    return _PERIODS.get(int(m), "period")


def thinned(chart: Chart) -> list[Block]:
    """A long chart draws fewer rows, with each series' extremes, and the whole table follows it."""
    table, rows = chart.table, chart.table.rows
    if (stride := math.ceil((len(rows) - 1) / _MOST_POINTS)) <= 1:
        return [chart]
    kept = {*range(0, len(rows), stride), len(rows) - 1}
    for column in chart.series:
        points = [(y, k) for k, row in enumerate(rows) if isinstance(y := row[column], float)]
        if points:
            kept |= {min(points)[1], max(points)[1], points[-1][1]}
    drawn = table._replace(
        name=f"{table.name}-drawn", title=chart.title, rows=[rows[k] for k in sorted(kept)]
    )
    return [chart._replace(table=drawn), table]
