"""The notation page's tables of standard symbols, made from the evaluator's own."""

import re

from calc_core.formulas.symbols.table import TABLE, Row


def _line(row: Row) -> str:
    meaning = re.sub(r"\$(.+?)\$", r"$`\1`$", row.meaning)
    python = f"`{row.python}`" if row.python else ""
    return f"| $`{row.tex}`$ | `{row.typed}` | {meaning} | {python} |"


def symbol_table(group: str, modal: bool | None = None) -> str:
    """A group's rows, in Markdown. `modal` keeps only those with an m, or only those without."""
    rows = [row for entry in TABLE if entry.group == group for row in entry.rows]
    lines = [_line(row) for row in rows if modal in (None, "m" in row.typed)]
    table = "\n".join(["| Symbol | Typed | Meaning | Python |", "|---|---|---|---|", *lines])
    return f'<div class="pp-notation" markdown>\n\n{table}\n\n</div>\n'
