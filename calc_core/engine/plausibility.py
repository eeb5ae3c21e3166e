"""Whether death rates look like those of human beings.

The limits were set on the Society of Actuaries' collection, which runs from projected annuitants
to disabled lives and India in 1901.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence

# The least and the most that a table may be, as a multiple of `_typical`. The two are less than a
# hundred times apart, so a table that passes cannot also pass when it is a hundred times off.
_ADULT_LIMITS = (0.095, 9.4)
# Populations differ less in old age, so there a table that is ten times off shows too.
_OLD_LIMITS = (0.15, 5.5)
# Generations that are projected far ahead are lighter than any population yet observed.
_LIGHT_ADULT_LIMITS, _LIGHT_OLD_LIMITS = (0.03, _ADULT_LIMITS[1]), (0.04, _OLD_LIMITS[1])
# A year counts if it is a whole heading, and not if it dates a table, as in "1980 CSO".
_PROJECTED = re.compile(
    r"(?i)g[eé]n[eé]ra[tczç]|[ck]oh?ort|\bborn\b|birth ?year|year of birth|\byob\b|pro[jy]e[ckt]|jahrgang|"
    r"(?<![\w.,])(20[3-9]|21\d)\d(?![.,]?\d)|(^|·|\bl.?x\W?|\bq.?x\W?) ?(19[6-9]|20[0-2])\d ?(·|$)"
)
_ADULT, _OLD = range(20, 100), range(75, 100)
# A slipped decimal point is a factor of ten, less what a year of age explains.
_SLIP = 7

ByAge = Mapping[int, float]


def _typical(age: int) -> float:
    """A Makeham force of mortality through the middle of the collection."""
    return 0.0005 + 0.00003 * 1.1**age if age else 0.01


def _level(rates: ByAge, ages: Sequence[int]) -> tuple[float, int]:
    """The median multiple of typical mortality, and the age that has it."""
    multiples = sorted(
        (-math.log1p(-rates[age]) / _typical(age) if rates[age] < 1 else math.inf, age)
        for age in ages
    )
    return multiples[len(multiples) // 2]


def _wrong_level(rates: ByAge, description: str) -> Iterator[str]:
    # Rates that were divided by ten in error never pass 0.1.
    light = max(rates.values()) > 0.1 or _PROJECTED.search(description)
    limits = (_LIGHT_ADULT_LIMITS, _LIGHT_OLD_LIMITS) if light else (_ADULT_LIMITS, _OLD_LIMITS)
    adult = [age for age in _ADULT if age in rates] or list(rates)
    old = [age for age in _OLD if age in rates]
    for ages, (least, most) in zip((adult, old), limits, strict=True):
        if not ages:
            continue
        multiple, age = _level(rates, ages)
        if not least <= multiple <= most:
            yield (
                f"The rates are far {'lower' if multiple < least else 'higher'} than human "
                f"mortality: q at age {age} is {rates[age]:.3g}, where about "
                f"{-math.expm1(-_typical(age)):.2g} is usual. Unless the table is invented, check "
                "its unit, its column and its first age."
            )
            return


def _wrong_shape(rates: ByAge) -> Iterator[str]:
    ages = [age for age in range(50, 100) if age in rates]
    if len(ages) >= 20:
        third = len(ages) // 3
        middle, late = (
            sorted(part, key=rates.__getitem__)[third // 2]
            for part in (ages[-2 * third : -third], ages[-third:])
        )
        if rates[late] <= rates[middle]:
            yield (
                f"The rates do not rise with age: q is {rates[middle]:.3g} at {middle} and "
                f"{rates[late]:.3g} at {late}. Check that the column holds death rates."
            )
    for age in range(30, 100):
        if age - 1 in rates and age + 1 in rates:
            low, high = sorted((rates[age - 1], rates[age + 1]))
            if low and not low / _SLIP < rates[age] < high * _SLIP:
                yield (
                    f"The rate at age {age}, {rates[age]:.3g}, is out of line with its neighbours, "
                    f"{rates[age - 1]:.3g} and {rates[age + 1]:.3g}. Check it for a slip."
                )
                return


def _wrong_selection(rates: ByAge, select: Mapping[int, Sequence[float]]) -> Iterator[str]:
    shares = sorted(
        q / rates[age]
        for selected, row in select.items()
        for age, q in enumerate(row, selected)
        if rates.get(age)
    )
    if shares and not 0.1 < (share := shares[len(shares) // 2]) < 8:
        yield (
            f"The select rates are typically {share:.2g} times the ultimate rates at the same "
            "ages. Check that both are in the same unit."
        )


def implausibilities(
    rates: Sequence[float],
    first_age: int,
    select: Mapping[int, Sequence[float]] | None = None,
    description: str = "",
) -> tuple[str, ...]:
    """A sentence for each way in which the rates are unlike human mortality.

    The description is the table's name and notes, which may say that it is a projection.
    """
    # The rate of 1 that closes a table says nothing about its level.
    end = rates.index(1) if 1 in rates else len(rates)
    lived = dict(enumerate(rates[: max(1, end)], first_age))
    if not any(lived.values()):
        return (
            "Every death rate is zero. If the cells hold formulas, open the file in a spreadsheet, "
            "recalculate and save it again.",
        )
    doubts = [
        *_wrong_level(lived, description),
        *_wrong_shape(lived),
        *_wrong_selection(lived, select or {}),
    ]
    if first_age + end < 90 and any(0 < q < 1 for q in rates[end:]):
        doubts.append(
            f"The rate at age {first_age + end} is 1, so nobody lives on to the later rates. "
            "Check it for a slip."
        )
    return tuple(doubts)
