"""A table as Markdown."""

import re

from ..calculators.common.report import Table
from .numbers import cell_texts


def escaped(text: str) -> str:
    return (
        re.sub(r"([\\`*_\[\]|$~#!])", r"\\\1", " ".join(text.split()))
        .replace("&", "&amp;")
        .replace("<", "&lt;")
    )


def markdown_table(table: Table, decimals: int | None, basis: str) -> str:
    rows = [
        [escaped(column.label) for column in table.columns],
        [":--" if column.style.kind == "text" else "--:" for column in table.columns],
        *cell_texts(table, decimals, words=escaped),
    ]
    lines = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    return f"**{escaped(table.title)}**\n\n{lines}\nBasis: {escaped(basis)}\n"
