"""The unit of a column of rates. Its heading and titles propose one, and its values decide."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..layout.blocks import Block
from ..layout.cells import number_in
from ..overrides import UNITS
from .columns import Series, letter
from .evidence import CLEARLY, distance, mostly, power_above, strangeness
from .heading_words import folded, names_assumption

_NAMES = {
    1: "fractions",
    100: "per cent",
    1000: "per mille",
    10_000: "per 10,000",
    100_000: "per 100,000",
}
_SIGN = r"(?:%|‰|per ?cent\w*|pct\b|prozent|pour ?cent|por ?c(?:i?ento)|per ?mille?\b)"
# 90% and "% of base" measure something else. In "2020 %" and "AM92 %" the number is a name.
_AMOUNT = re.compile(rf"(?<![\w.,])(?!(?:19|20)\d\d )[\d.,]*\d[ -]?{_SIGN}|\d%|{_SIGN} of\b")
_PER = r"(?:\b(?:per|pour|je|pro|por|na|на|every|out of)|/|(?<![a-pr-z])x|×|\*) ?"
# Survivors and sums insured are also counted "per 1,000".
_OTHER_COUNT = re.compile(r"radix|surviv[oi][rn]|births|born|sum (in|as)sured|premium|\bl ?[x0]\b")


def _power(digits: str, exponent: int, words: str) -> re.Pattern[str]:
    number = rf"(?:{digits}|10(?:\^|\*\*)?{exponent})(?![ ,.']?\d)"
    return re.compile(rf"{_PER}{number}|(?<![\d.,]){number} ?[*×·x]? ?\(?[qp](?![a-w])|{words}")


_PATTERNS = {
    100_000: _power("100[ ,.']?000", 5, "per hundred thousand|10 ?[万萬만]|十[万萬]"),
    10_000: _power("10[ ,.']?000", 4, "per ten thousand|‱|[万萬]分"),
    1000: _power(
        "1[ ,.']?000",
        3,
        r"‰|\b[0o]/(00|oo)\b|\b(per|pour|pro|por) ?(mil(le|l|a)?|thousand|tausend)\b|промилле|千分|千人|천 ?명|천분",
    ),
    100: _power("100", 2, rf"{_SIGN}|per hundred|процент|百分|백분"),
}


class Unit(NamedTuple):
    scale: int
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()


def scale_of(text: str) -> int:
    """What the text says that rates must be divided by: 1000 for per mille, and 1 if nothing."""
    for clause in re.split(r";|[,.] | - | – ", folded(text)):
        if names_assumption(clause) and not re.search(r"\bq|death|mortal", clause):
            continue
        words = _AMOUNT.sub(" ", clause)
        for scale, pattern in _PATTERNS.items():
            if pattern.search(words):
                return scale
    return 1


def proposals(heading: Iterable[str], titles: Iterable[str]) -> tuple[list[int], list[int]]:
    """The scales that a column's heading names, lowest row first, and those that titles name."""
    own = [scale_of(cell) for cell in heading][::-1]
    general = [
        scale_of(clause)
        for line in titles
        for clause in re.split(r";|, ", line)
        if not _OTHER_COUNT.search(folded(clause)) or re.search(r"\bq|death|mortal", folded(clause))
    ]
    return [scale for scale in own if scale > 1], [scale for scale in general if scale > 1]


def _weighed(
    values: Sequence[float],
    first_age: int,
    proposed: tuple[list[int], list[int]],
    implied: dict[int, float] | None,
    survival: bool,
) -> Unit:
    """Weigh the proposed scales. `implied` holds the rates that survivors beside them give."""
    own, general = proposed
    claims = list(dict.fromkeys(own or general))
    claim = claims[0] if claims else 1

    def rates(scale: int) -> list[float]:
        return [1 - value / scale if survival else value / scale for value in values]

    def strange(scale: int) -> float:
        return strangeness(rates(scale), first_age)

    def shown(scale: int, reason: str) -> Unit:
        note = f"The values are {_NAMES[scale]}, since {reason}."
        return Unit(scale, (note,) * (scale != claim))

    if implied:
        for scale in _NAMES:
            given = dict(enumerate(rates(scale), first_age))
            ages = [age for age in implied if given.get(age)]
            if ages and distance([given[x] for x in ages], [implied[x] for x in ages]) < 0.2:
                return shown(scale, "they then agree with the survivors")
    top = max(values)
    last = next((value for value in reversed(values) if value), 0)
    # A rate of 1 per cent, or 100 per mille, may also happen to come last.
    if not survival and last == top and top in _NAMES:
        closing = int(top)
        leaps = len(values) > 60 or max((v for v in values if v < top), default=0) < 0.8 * top
        if (closing == 1 or (leaps and strange(closing) < CLEARLY)) and (
            strange(closing) <= strange(claim)
        ):
            return shown(closing, f"the column ends at exactly {closing:,}")
    if survival and top > 1 and power_above(top) in _NAMES:
        return shown(int(power_above(top)), "chances of survival lie just under 1")
    possible = [
        scale
        for scale in dict.fromkeys([*claims, *general, 1])
        if mostly(value <= scale for value in values) and (scale in claims or top <= scale)
    ]
    if not possible:
        if (
            len(values) > 20
            and not claims
            and top <= 1000
            and strange(1000) < min(CLEARLY, strange(100))
        ):
            doubt = (
                "No unit is given. The values look like per mille and were read so. Check the unit."
            )
            return Unit(1000, doubts=(doubt,))
        return Unit(claim)
    first, best = possible[0], min(possible, key=strange)
    said = f"The {'heading' if own else 'title'} says {_NAMES[claim]}"
    if first != claim or strange(best) + CLEARLY < strange(first):
        doubt = f"{said}, but the values look like {_NAMES[best]} and were read so. Check the unit."
        return Unit(best, doubts=(doubt,))
    rivals = [scale for scale in possible[1:] if strange(scale) < strange(first) + CLEARLY]
    if rivals and not (own and len(claims) == 1):
        doubt = f"{said}, but the values could also be {_NAMES[rivals[0]]}. Check the unit."
        return Unit(first, doubts=(doubt,))
    return Unit(first)


def column_unit(
    block: Block,
    column: int,
    series: Series,
    chosen: str | None,
    implied: dict[int, float] | None = None,
    survival: bool = False,
) -> Unit:
    """The unit that the reader chose, or that the cells carry, or that the evidence favours."""
    cells = [row.cell(column) for row in block.rows]
    if any(cell.endswith(("%", "‰")) for cell in cells):
        bare = [
            cell
            for cell in cells
            if not cell.endswith(("%", "‰"))
            and (number := number_in(cell))
            and number.value not in (0, 1)
        ]
        if not chosen:
            doubt = (
                f"Only some cells in column {letter(column)} have a per cent or per mille sign. "
                "The rest were read as fractions."
            )
            return Unit(1, doubts=(doubt,) * bool(bare))
        sign = 1000 if any(cell.endswith("‰") for cell in cells) else 100
        # The sign has been applied once already.
        if UNITS[chosen] == sign and not bare:
            return Unit(1, (f"The values were taken as {_NAMES[sign]}, as you chose.",))
    if chosen:
        return Unit(
            UNITS[chosen], (f"The values were taken as {_NAMES[UNITS[chosen]]}, as you chose.",)
        )
    proposed = proposals(block.headings[column], block.surroundings)
    return _weighed(series.values, series.first_age, proposed, implied, survival)
