"""What a column's heading says that it holds."""

import re
import unicodedata
from typing import Literal

# q, l and p make a table. L is a capital Lx: survivors in France, person-years elsewhere.
Kind = Literal["q", "l", "L", "p", "m", "other", "unknown"]

_LONGEST = 300
_AGE = re.compile(
    r"^\W*(x|y|\[x\])\W*$|(?<![a-z])(ages?|alter|altersjahre?|eta|edad|idade|leeftijd|alder|wiek|vek|ika|"
    r"agex|возраст|年齢|年龄)(?![a-z])"
)
_LABEL = re.compile(
    r"\W*(year|years|jahr|annee|anno|ano|period|time|cohort|sex|gender|geschlecht|sexe|sesso|sexo|country|region|"
    r"state|geo|location|variant|smoker|class|table)(\W*(id|code|name))?\W*"
)
_SYMBOL = re.compile(
    r"(?<![A-Za-z])n?(?P<letter>[A-Za-z]|mu)[_ ]?[({]?_?[xXyY](?:,[n1])?[)}]?(?![a-z])"
    r"|^(?P<bare>[qlLpmdeT])(?![\w'’.-])|^(?P<stem>[qlL])_(?=[A-Za-z])"
)
# The first match wins, so what a column is not comes before what it may be.
_WORDS: tuple[tuple[Kind, str], ...] = (
    (
        "other",
        r"margin|standard (error|dev)|\b[sm]\.?e\b|confidence|\bci\b|lower|upper|prospettiv|survival ratio",
    ),
    (
        "other",
        r"expect|erwartung|esperan|speranza|person.?years|years lived|durchleb|vissuti|stationary|exposure|improvement",
    ),
    ("m", r"central|force of|hazard|sterbeziffer|sterberate"),
    (
        "q",
        r"probab.*(dying|death|mort|deces|muerte)|(death|mortality).?(probab|quotient)|sterbewahrsch|quotient|sterftekans",
    ),
    ("p", r"probab.*(surviv|sopravv|superviv)|survival.?probab|berlebenswahrsch"),
    ("l", r"surviv|sopravv|superviv|sobreviv|berlebende|\blives\b|living|\balive\b|\blevenden"),
    ("q", r"(mortality|death).?rates?|rates? of mortality|^rates?$|^mortality$|taux de mortalit"),
    ("other", r"deaths|dying|gestorben|deces|defunc|^population$|^(mm|dd)x$"),
)
_SEX = re.compile(
    r"(?<![a-z])(males?|females?|men|women|total|both|m|f|mannlich|weiblich|hommes?|femmes?|maschi|femmine|"
    r"(non.?)?smokers?|(19|20)\d\d)(?![a-z\d])"
)
_SCALES = (
    (100_000, r"(per|pour|je|por|/|x|×|\*) ?100[ ,.']?000|100[ ,.']?000 ?[*×·]? ?q"),
    (10_000, r"(per|pour|je|por|/|x|×|\*) ?10[ ,.']?000|10[ ,.']?000 ?[*×·]? ?q"),
    (
        1000,
        r"‰|(per|pour|pro|por) ?(mil|thousand)|(per|pour|je|por|/|x|×|\*) ?1[ ,.']?000|1[ ,.']?000 ?[*×·]? ?q",
    ),
    (100, r"%|per ?cent|prozent|per 100\b"),
)


def folded(text: str) -> str:
    """Lower case, without accents or underscores."""
    decomposed = unicodedata.normalize("NFKD", text[:_LONGEST].lower().replace("_", " "))
    return " ".join("".join(c for c in decomposed if not unicodedata.combining(c)).split())


def names_age(heading: str) -> bool:
    return (
        len(heading) <= 45 and bool(_AGE.search(folded(heading))) and kind_of(heading) == "unknown"
    )


def names_label(heading: str) -> bool:
    """Whether the column tells tables apart, as Year and Sex do."""
    return bool(_LABEL.fullmatch(folded(heading)))


def kind_of(heading: str) -> Kind:
    words = folded(heading)
    named = next((kind for kind, pattern in _WORDS if re.search(pattern, words)), None)
    if named in ("other", "m") and re.search(f"{_WORDS[0][1]}|{_WORDS[2][1]}", words):
        return named
    symbol = _SYMBOL.search(unicodedata.normalize("NFKC", heading[:_LONGEST]).replace("μ", "mu"))
    if not symbol:
        return named or "unknown"
    letter = symbol["letter"] or symbol["bare"] or symbol["stem"]
    if letter == "L":
        return named if named in ("l", "other") else "L"
    letters: dict[str, Kind] = {
        "q": "q",
        "Q": "q",
        "l": "l",
        "p": "p",
        "P": "p",
        "m": "m",
        "M": "m",
        "mu": "m",
    }
    return letters.get(letter, "other")


def has_symbol(heading: str) -> bool:
    return bool(_SYMBOL.search(heading[:_LONGEST]))


def group_words(heading: str) -> str:
    """The part of a heading such as qx_male that says whose rates they are."""
    without_symbol = _SYMBOL.sub(" ", heading[:_LONGEST], count=1)
    return " ".join(match[0] for match in _SEX.finditer(folded(without_symbol)))


def scale_of(text: str) -> int:
    """What the rates must be divided by: 1000 for per mille."""
    words = folded(text)
    return next((scale for scale, pattern in _SCALES if re.search(pattern, words)), 1)
