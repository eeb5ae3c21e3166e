"""A whole report as text, CSV, JSON or LaTeX."""

import json
import textwrap
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..calculators.common.calculator import Calculator, Inputs
from ..calculators.common.report import TEXT, Chart, Report, Table
from ..support.macros import expand
from ..version import __version__
from .html import working_tex
from .latex import escaped, latex_table
from .numbers import cell_texts, formatter
from .scratchpad.documents import as_data
from .spreadsheet import csv_text, inert, table_rows


class Document(NamedTuple):
    declared: Calculator
    inputs: Inputs
    report: Report
    # The tables to include.
    tables: Sequence[Table]

    @property
    def decimals(self) -> int | None:
        decimals: int | None = self.inputs["decimals"]
        return decimals


def _aligned(table: Table, decimals: int | None) -> list[str]:
    rows = [[column.label for column in table.columns], *cell_texts(table, decimals)]
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    sides = ["<" if column.style == TEXT else ">" for column in table.columns]
    return [
        "  "
        + "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True)
        ).rstrip()
        for row in rows
    ]


def as_text(document: Document) -> str:
    report, included = document.report, {table.name for table in document.tables}
    lines = [document.declared.title, *textwrap.wrap(f"Basis: {report.basis}", 88)]
    lines += [line for note in report.notes for line in textwrap.wrap(f"Note: {note}", 88)]
    width = max([46, *(len(figure.label) for figure in report.figures().values())])
    for section in report.sections:
        body = [
            f"  {figure.label:<{width}} {formatter(figure.style, document.decimals)(figure.value):>16}"
            for figure in section.figures
        ]
        for block in section.blocks:
            table = block.table if isinstance(block, Chart) else block
            if isinstance(table, Table) and table.name in included:
                body += ["", f"  {table.title}", *_aligned(table, document.decimals)]
        if body:
            lines += ["", section.title, *body]
    if left_out := [name for name in report.tables() if name not in included]:
        lines += [
            "",
            *textwrap.wrap(
                f"More tables, with --show: all, {', '.join(left_out)}", 88, break_on_hyphens=False
            ),
        ]
    return "\n".join(lines) + "\n"


def as_csv(document: Document) -> str:
    rows = [["name", "label", "value"]]
    for name, figure in document.report.figures().items():
        rows.append(
            [
                name,
                inert(figure.label),
                formatter(figure.style, document.decimals, grouped=False)(figure.value),
            ]
        )
    for table in document.tables:
        rows += [[], [inert(table.title)], *table_rows(table, document.decimals)]
    notes = [[inert(f"Note: {note}")] for note in document.report.notes]
    return csv_text([*rows, [], [inert(f"Basis: {document.report.basis}")], *notes])


def as_json(document: Document) -> str:
    report = document.report
    tables = {
        table.name: {
            "title": table.title,
            "columns": [column.label for column in table.columns],
            "rows": table.rows,
        }
        for table in document.tables
    }
    whole: dict[str, object] = {
        "calculator": document.declared.id,
        "version": __version__,
        "inputs": document.inputs.spelled,
        "basis": report.basis,
        "notes": report.notes,
        "doubts": report.doubts,
        "results": {name: figure.value for name, figure in report.figures().items()},
        "tables": tables,
    }
    if document.declared.takes_text:
        whole["lines"] = list(map(as_data, report.lines()))
    return json.dumps(whole, indent=2, allow_nan=False) + "\n"


def as_latex(document: Document) -> str:
    report = document.report
    parts = [
        "% Needs \\usepackage{amsmath}",
        escaped(" ".join([f"Basis: {report.basis}", *report.notes])),
    ]
    for figure in report.figures().values():
        tex = working_tex(figure.working, formatter(figure.style, document.decimals)(figure.value))
        parts.append(
            f"{escaped(figure.label)}:\n\\[ {expand(tex)} \\]\n{escaped(figure.working.remark)}".strip()
        )
    parts += [latex_table(table, document.decimals, "").strip() for table in document.tables]
    return "\n\n".join(parts) + "\n"


FORMATS: dict[str, Callable[[Document], str]] = {
    "text": as_text,
    "csv": as_csv,
    "json": as_json,
    "latex": as_latex,
}
