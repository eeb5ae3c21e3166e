"""Check every link and anchor in the built pages, those in generated HTML too."""

import re
from collections import Counter
from html import unescape
from pathlib import Path
from urllib.parse import parse_qsl, unquote, urljoin, urlsplit

from calc_core.calculators import calculator
from calc_core.calculators.common.calculator import Calculator
from calc_core.practice import PRACTICE

from .errors import BuildError

_ID = re.compile(r' id="([^"]+)"')
_LINK = re.compile(r' (?:href|src)="([^"]*)"')
_CALCULATOR = re.compile(r"(?:calculators/([a-z-]+)|practice)/index\.html")


def anchors(html: str) -> list[str]:
    return _ID.findall(html)


def resolve(page: str, link: str) -> tuple[str, str]:
    """The file and the anchor that a link on `page` leads to."""
    target = urlsplit(urljoin(f"file:///{page}", link))
    path = unquote(target.path)
    return (path + "index.html" if path.endswith("/") else path).lstrip("/"), unquote(
        target.fragment
    )


def links(html: str) -> set[str]:
    return {unescape(link) for link in _LINK.findall(html)}


def calculator_state(page: str, link: str) -> tuple[Calculator, dict[str, str]] | None:
    """The calculator and the inputs that a link opens, if it sets any."""
    query, found = urlsplit(link).query, _CALCULATOR.fullmatch(resolve(page, link)[0])
    if not (query and found):
        return None
    return calculator(found[1]) if found[1] else PRACTICE, dict(
        parse_qsl(query, keep_blank_values=True)
    )


def _fault(page: str, link: str, ids: dict[str, list[str]], site: Path) -> str:
    target, anchor = resolve(page, link)
    if link.startswith("/"):
        return "would not work under a sub-path"
    if target not in ids and not (site / target).is_file():
        return "leads nowhere"
    if anchor and anchor not in ids.get(target, ()):
        return "names an anchor that does not exist"
    if state := calculator_state(page, link):
        errors = state[0].read(state[1]).errors
        return f"is refused by the calculator ({errors[0]})" if errors else ""
    return ""


def check_links(pages: dict[str, str], site: Path) -> None:
    ids = {name: anchors(html) for name, html in pages.items()}
    faults = []
    # A host serves the not-found page at any depth, so its links start from the root.
    for name in pages.keys() - {"404.html"}:
        faults += [
            f"{name}: the id {id} is used twice"
            for id, uses in Counter(ids[name]).items()
            if uses > 1
        ]
        for link in links(pages[name]):
            if not urlsplit(link).scheme and (fault := _fault(name, link, ids, site)):
                faults.append(f"{name}: {link} {fault}")
    if faults:
        raise BuildError("\n".join(sorted(faults)))
