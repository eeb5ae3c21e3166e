"""Tables and text as LaTeX that pdflatex compiles."""

import unicodedata

from ..calculators.common.report import Table
from .numbers import as_tex, cell_texts

_SPECIAL = {
    **{mark: "\\" + mark for mark in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    # A row that starts with [ or * would be read as an option of the line break before it.
    **{mark: f"{{{mark}}}" for mark in "[]*"},
    **{mark: f"${mark}$" for mark in "<>|"},
    **dict(
        zip(
            "–—‘’“”…−ß",
            ("--", "---", "`", "'", "``", "''", r"\ldots{}", "$-$", r"\ss{}"),
            strict=True,
        )
    ),
    **{
        mark: f"$\\{name}$"
        for mark, name in zip(
            "×·∞αβδλμστω",
            (
                "times",
                "cdot",
                "infty",
                "alpha",
                "beta",
                "delta",
                "lambda",
                "mu",
                "sigma",
                "tau",
                "omega",
            ),
            strict=True,
        )
    },
}
_ACCENTS = {
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0304": "=",
    "\u0308": '"',
    "\u030a": "r",
    "\u030c": "v",
    "\u0327": "c",
}
_LONG_TABLE = 40


def escaped(text: str) -> str:
    """Text that LaTeX prints as it stands. What it has no glyph for shows as a code point."""
    pieces: list[str] = []
    for character in unicodedata.normalize("NFD", " ".join(text.split())):
        shift, _, _ = unicodedata.decomposition(character).partition(" ")
        if character in _SPECIAL or (character.isascii() and character.isprintable()):
            pieces.append(_SPECIAL.get(character, character))
        elif character in _ACCENTS and pieces and pieces[-1].isalpha():
            pieces[-1] = f"\\{_ACCENTS[character]}{{{pieces[-1]}}}"
        elif shift in ("<sub>", "<super>"):
            pieces.append(
                f"\\text{shift[1:-1]}script{{{escaped(unicodedata.normalize('NFKC', character))}}}"
            )
        else:
            pieces.append(f"{{[}}U+{ord(character):04X}{{]}}")
    return "".join(pieces)


def latex_table(table: Table, decimals: int | None, basis: str) -> str:
    def number(text: str) -> str:
        return f"${as_tex(text)}$" if text else ""

    columns = "".join("l" if column.style.kind == "text" else "r" for column in table.columns)
    head = " & ".join(escaped(column.label) for column in table.columns) + r" \\"
    body = [" & ".join(row) + r" \\" for row in cell_texts(table, decimals, number, escaped)]
    caption = rf"\caption{{{escaped(f'{table.title}. {basis}'.strip())}}}"
    if len(body) > _LONG_TABLE:
        start = [
            r"% Needs \usepackage{longtable}",
            rf"\begin{{longtable}}{{{columns}}}",
            caption + r" \\",
        ]
        heading = [r"\hline", head, r"\hline"]
        lines = [
            *start,
            *heading,
            r"\endfirsthead",
            *heading,
            r"\endhead",
            *body,
            r"\hline",
            r"\end{longtable}",
        ]
    else:
        start = [r"\begin{table}[htbp]", r"\centering", caption, rf"\begin{{tabular}}{{{columns}}}"]
        lines = [
            *start,
            r"\hline",
            head,
            r"\hline",
            *body,
            r"\hline",
            r"\end{tabular}",
            r"\end{table}",
        ]
    return "\n".join(lines) + "\n"
