"""What a table is called, from the titles above it."""

import re
from collections.abc import Collection

from .heading_words import folded, group_words

_LINK = re.compile(
    r"\W*((go |click )?(back|return) to\b.{0,40}|(go|link) to .{0,30}|click here.{0,60}|"
    r"(table of )?contents|zuruck zu.{0,30}|zur inhalts\w*|zum inhalt\w*|retour (au|a la) .{0,25}|"
    r"volver al? .{0,20}|voltar .{0,20}|https?://\S+|www\.\S+)\W*"
)
_SUBJECT = re.compile(
    r"life tables?|mortality tables?|sterbetafel\b|tables? de mortalite|tavol[ae] di|ta[bv][lu]as? de|"
    r"生命表|생명표|^(region|state|country|area|province|geography)\b"
)


def is_link(cell: str) -> bool:
    return bool(_LINK.fullmatch(folded(cell)))


def short(text: str, most: int = 110) -> str:
    text = " ".join(text[: 4 * most].replace("_x000D_", " ").split()).strip("#,:; ")
    return text if len(text) <= most else text[: most - 1].rstrip() + "…"


def caption(titles: list[str], is_stacked: bool) -> str:
    """The last short line above the table, such as "Males"."""
    lines = [line for line in titles[1:] if len(line) <= 30]
    return next((line for line in reversed(lines) if is_stacked or group_words(line)), "")


def subtitle(titles: list[str], sheet: str, shared: Collection[str] | None) -> str:
    """The later title that says whose table it is. `shared` holds those that other sheets have too."""
    later = [line for line in titles[1:8] if line != caption(titles, False)]
    own = [] if shared is None else [line for line in later if line not in shared]
    if own and all(sheet in line for line in own) and re.search(r"\d{4}|^\D+$", sheet):
        return ""
    subjects = [line for line in own or later if _SUBJECT.search(folded(line)) and len(line) < 150]
    # A line of a word or two, with no figure, is most often a place.
    places = [line for line in later if re.fullmatch(r"[^\W\d]+([ -][^\W\d]+){0,2}", line)]
    return next(reversed(subjects or own[:1] or places), "")
