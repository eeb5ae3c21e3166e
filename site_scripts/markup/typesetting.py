"""Typeset every formula on the site with one run of the pinned KaTeX."""

import os
import pickle
import re
from collections.abc import Collection
from contextlib import suppress
from html import unescape

from calc_core.support.macros import ON_SCREEN

from ..build.node_task import node_task
from ..paths import BUILD, ROOT, SCRIPTS, fingerprint
from .errors import BuildError

_FORMULA = re.compile(r"<pp-tex([^>]*)>([^<]*)</pp-tex>([.,;:)]*)")
_RECIPE = (ROOT / "package-lock.json", SCRIPTS / "build" / "node" / "render-tex.js")
_SAVED = BUILD / "typeset.pickle"

# The TeX, and whether it is displayed.
Formula = tuple[str, bool]


def _formula(element: re.Match[str]) -> Formula:
    return unescape(element[2]), " display" in element[1]


def _rendered(formulas: Collection[Formula]) -> dict[Formula, dict[str, str]]:
    """KaTeX's reply for each. It is asked only about those that the last run did not have."""
    recipe = fingerprint(_RECIPE) + repr(ON_SCREEN)
    known = pickle.loads(_SAVED.read_bytes()).get(recipe, {}) if _SAVED.exists() else {}
    replies = {formula: known[formula] for formula in formulas if formula in known}
    if new := [formula for formula in formulas if formula not in known]:
        request = {"macros": ON_SCREEN, "formulas": new}
        replies.update(zip(new, node_task("render-tex.js", request), strict=True))
        # Tests typeset side by side, so the file is replaced whole, or else left as it is.
        with suppress(OSError):
            unfinished = _SAVED.with_suffix(f".{os.getpid()}")
            unfinished.write_bytes(pickle.dumps({recipe: replies}))
            unfinished.replace(_SAVED)
    return replies


def typeset_pages(pages: dict[str, str]) -> dict[str, str]:
    found = {
        _formula(element): name
        for name, html in pages.items()
        for element in _FORMULA.finditer(html)
    }
    rendered = _rendered(found)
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
