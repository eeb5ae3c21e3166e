"""markdown-katex's syntax, with the rendering left to one batch at the end of the build.

Inline: $`x`$. Displayed: a fence that opens with "math eq-<name> | <where it stands in the paper>".
"""

import re
import textwrap
from html import escape
from typing import Any

from markdown import Extension, Markdown
from markdown_katex.extension import KatexPreprocessor

from .equations import equation_html
from .errors import BuildError

_HEADER = re.compile(r"\s*`+math +(eq-[a-z0-9-]+)(?: *\| *(.+))?")


class Formulas(KatexPreprocessor):  # type: ignore[misc]
    def run(self, lines: list[str]) -> list[str]:
        self._equations = 0
        return list(self._iter_out_lines(lines))

    def _make_tag_for_inline(self, inline_text: str) -> str:
        tex = escape(inline_text.strip("$").strip("`"))
        return str(self.md.htmlStash.store(f"<pp-tex data-search-exclude>{tex}</pp-tex>"))

    def _make_tag_for_block(self, block_lines: list[str]) -> str:
        opening, *body, _ = block_lines
        header = _HEADER.fullmatch(opening)
        if not header:
            raise BuildError(f"A displayed formula needs an anchor, as in ```math eq-name: {body}")
        self._equations += 1
        tex = textwrap.dedent("\n".join(body))
        html = equation_html(header[1], self._equations, tex, header[2] or "")
        return opening[: opening.index("`")] + str(self.md.htmlStash.store(html))


class FormulasExtension(Extension):
    def extendMarkdown(self, md: Markdown) -> None:
        # After whitespace is normalised, which would strip the placeholders; before code fences.
        md.preprocessors.register(Formulas(md, self), "formulas", 28)


def makeExtension(**settings: Any) -> Extension:
    return FormulasExtension(**settings)
