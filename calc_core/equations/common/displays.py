"""The TeX of a page's numbered equations, read from the page itself."""

import re
import textwrap
from pathlib import Path

from ...errors import InputError

_DISPLAY = re.compile(
    r"^ *(`{3,})math +(eq-[a-z0-9-]+).*?\n(.*?)\n *\1 *$", re.MULTILINE | re.DOTALL
)
_EQUATIONS = Path(__file__).parents[1]
# A wheel carries a copy of the pages. A checkout has none, and reads those that it builds.
_FOLDERS = (_EQUATIONS / "pages", _EQUATIONS.parents[1] / "docs")


def displays_of(paper: str) -> dict[str, str]:
    """By anchor, in the page's order."""
    for folder in _FOLDERS:
        for page in (folder / part / f"{paper}.md" for part in ("papers", "beyond")):
            if page.exists():
                found = _DISPLAY.findall(page.read_text(encoding="utf-8"))
                return {anchor: textwrap.dedent(tex) for _, anchor, tex in found}
    raise InputError("paper", f"the page of {paper} was not found; install the package again.")
