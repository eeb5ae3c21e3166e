"""A life table as a chart, a preview and a file."""

from collections.abc import Sequence
from html import escape

from ..calculators.common.report import EXACT, Chart, Column, Style, Table
from ..mortality import LifeTable
from .html import block_html
from .spreadsheet import BYTE_ORDER_MARK, csv_text, inert

_RATE = Style("significant", 6)


def rates_chart(tables: Sequence[LifeTable]) -> Chart:
    curves = []
    for table in tables:
        curves.append(
            (
                "Ultimate" if table.select else table.name if len(tables) > 1 else "q",
                dict(enumerate(table.rates, table.first_age)),
            )
        )
        if table.select:
            curves.append(
                ("First select year", {age: rates[0] for age, rates in table.select.items()})
            )
    ages = sorted({age for _, rates in curves for age in rates})
    columns = [Column("Age", EXACT), *(Column(label, _RATE) for label, _ in curves)]
    rows = [(age, *(rates.get(age) for _, rates in curves)) for age in ages]
    data = Table("rates", "Death rates by age", columns, rows, folded=True)
    return Chart(
        data.title, data, range(1, len(columns)), "q, on a logarithmic scale", logarithmic=True
    )


def preview_html(table: LifeTable, notes: Sequence[str]) -> str:
    ages = f"Ages {table.first_age} to {table.last_age}"
    if table.select:
        ages += f", with selection at {min(table.select)} to {max(table.select)}"
    if table.rates[-1] < 1:
        notes = [
            *notes,
            f"The last rate is below 1, so the table will be closed at age {table.last_age + 1}.",
        ]
    items = "".join(f"<li>{escape(note)}</li>" for note in notes)
    return f"<p><b>{ages}.</b></p><ul>{items}</ul>{block_html(rates_chart([table]), None)}"


def table_file(table: LifeTable) -> str:
    """CSV that `read_tables` reads back. A select table takes the layout of the SOA's export."""
    ultimate = list(enumerate(table.rates, table.first_age))
    rows: list[Sequence[object]]
    if table.select:
        durations = range(1, max(map(len, table.select.values())) + 1)
        rows = [
            ["Table Name:", inert(table.name)],
            *(["Table #", 1], ["Table Description:", "Select rates by age at selection"]),
            ["Row\\Column", *durations],
            *([age, *rates] for age, rates in table.select.items()),
            *(["Table #", 2], ["Table Description:", "Rates by ultimate age"]),
            ["Row\\Column", 1],
            *ultimate,
        ]
    else:
        rows = [[inert(f"Life table: {table.name}")], ["age", "qx"], *ultimate]
    return BYTE_ORDER_MARK + csv_text(rows)
