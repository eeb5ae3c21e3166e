"""An equation with numbers put in, and when it counts as holding."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Literal, NamedTuple

from ...basis import Basis

Relation = Literal["equal", "approximate", "differs", "value"]

# Relative to the larger side. Rounding leaves about 1e-14, and Jordan's versions about 1e-5.
EQUAL_WITHIN = 1e-9
# No approximation is allowed more than this. A scene may hold one to less.
CLOSE_WITHIN = 0.01


class Side(NamedTuple):
    """A side as it is printed, in TeX, and its value."""

    tex: str
    value: float


class Remark(str):
    """A sentence of `Sides.used` that only explains. Any other reports a changed input."""


class Sides(NamedTuple):
    """An equation with numbers put in.

    Each of `statements` is a chain a = b = …, from left to right, and a display may hold several.
    A pure definition is a chain of one.
    """

    statements: Sequence[Sequence[Side]]
    # The value of each symbol, by its TeX.
    symbols: Mapping[str, float]
    # Where the equation assumes what the inputs break: plain sentences on the values used instead.
    used: Sequence[str] = ()
    # For a side in which terms cancel, the size of those terms.
    scale: float = 0.0
    # For an approximation, the share by which each statement may be out.
    within: Sequence[float] = ()
    # Gives the basis that was used, and the lines of a sheet that says the same.
    written_out: Callable[[], tuple[Basis, list[str]]] | None = None

    @property
    def bounds(self) -> Sequence[float]:
        return self.within or [CLOSE_WITHIN] * len(self.statements)

    @property
    def inputs_changed(self) -> bool:
        return not all(isinstance(sentence, Remark) for sentence in self.used)


class Verdict(NamedTuple):
    """Whether the relation holds, and the two values that show it."""

    left: float
    right: float | None
    holds: bool


def miss(left: float, right: float, scale: float) -> float:
    return abs(left - right) / (max(abs(left), abs(right), scale) or 1.0)


def judged(relation: Relation, sides: Sides) -> Verdict:
    """The values are the ends of the first chain that compares, unless a pair breaks the relation."""
    if not all(math.isfinite(side.value) for chain in sides.statements for side in chain):
        raise ArithmeticError("a side is not finite")
    if relation == "value":
        return Verdict(sides.statements[0][0].value, None, True)

    misses = [
        (miss(chain[0].value, side.value, sides.scale), bound, chain[0].value, side.value)
        for chain, bound in zip(sides.statements, sides.bounds, strict=True)
        for side in chain[1:]
    ]
    if not misses:
        raise ArithmeticError("nothing is compared")
    excess, left, right = max(
        (share / (bound if relation == "approximate" else EQUAL_WITHIN), left, right)
        for share, bound, left, right in misses
    )
    if relation == "differs":
        return Verdict(left, right, excess > 1)
    if excess > 1:
        return Verdict(left, right, False)
    first = next(chain for chain in sides.statements if len(chain) > 1)
    return Verdict(first[0].value, first[-1].value, True)
