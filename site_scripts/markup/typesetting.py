"""Typeset every formula on the site with one run of the pinned KaTeX."""

import re
from html import unescape

from calc_core.support.macros import ON_SCREEN

from ..build.node_task import node_task
from .errors import BuildError

_FORMULA = re.compile(r"<pp-tex([^>]*)>([^<]*)</pp-tex>([.,;:)]*)")


def _formula(element: re.Match[str]) -> tuple[str, bool]:
    return unescape(element[2]), " display" in element[1]


def typeset_pages(pages: dict[str, str]) -> dict[str, str]:
    found = {
        _formula(element): name
        for name, html in pages.items()
        for element in _FORMULA.finditer(html)
    }
    replies = node_task("render-tex.js", {"macros": ON_SCREEN, "formulas": list(found)})
    rendered = dict(zip(found, replies, strict=True))
    faults = [
        f"{found[key]}: {reply['error']}" for key, reply in rendered.items() if "error" in reply
    ]
    # What is left of a formula whose delimiters were mistyped, or that runs over two lines.
    faults += [
        f"{name}: a formula was not recognised"
        for name, html in pages.items()
        if re.search(r"\$<code>|</code>\$", html)
    ]
    if faults:
        raise BuildError("\n".join(faults))

    def typeset(element: re.Match[str]) -> str:
        # Punctuation goes inside, so that a line never starts with it.
        return f"<pp-tex{element[1]}>{rendered[_formula(element)]['html']}{element[3]}</pp-tex>"

    return {name: _FORMULA.sub(typeset, html) for name, html in pages.items()}
