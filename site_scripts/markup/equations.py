"""Numbered equations, and references to them: an empty link, [](#eq-name), shows the number."""

import re
from html import escape

from calc_core.support.macros import expand

from .errors import BuildError
from .links import resolve

EQUATION = re.compile(r'id="(eq-[a-z0-9-]+)" data-number="(\d+)"')
_REFERENCE = re.compile(r'<a href="([^"]*#eq-[^"]*)"></a>')


def equation_html(anchor: str, number: int, tex: str, source: str) -> str:
    return (
        f'<div class="pp-equation" id="{anchor}" data-number="{number}" '
        f'data-tex="{escape(expand(tex))}" data-source="{escape(source)}" data-search-exclude>'
        f'<pp-tex display tabindex="0">{escape(tex)}</pp-tex>'
        f'<span class="pp-equation-tag"><a class="pp-equation-number" href="#{anchor}">({number})</a>'
        f'<button type="button" data-cite-equation aria-label="cite equation {number}">cite</button>'
        "</span></div>"
    )


def number_references(pages: dict[str, str]) -> dict[str, str]:
    numbers = {name: dict(EQUATION.findall(html)) for name, html in pages.items()}

    def numbered(name: str, html: str) -> str:
        def fill(reference: re.Match[str]) -> str:
            page, anchor = resolve(name, reference[1])
            if anchor not in numbers.get(page, {}):
                raise BuildError(f"{name} refers to {reference[1]}, which is not an equation.")
            return f'<a href="{reference[1]}">({numbers[page][anchor]})</a>'

        return _REFERENCE.sub(fill, html)

    return {name: numbered(name, html) for name, html in pages.items()}
