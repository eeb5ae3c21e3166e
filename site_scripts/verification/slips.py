"""Make one slip at a time in the printed equations, and count those that the build would notice.

A slip changes one sign, one digit or one limit of a sum or an integral.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from calc_core.equations import equations_of
from calc_core.equations.common.declaring import Equation, judged
from calc_core.equations.common.displays import displays_of
from calc_core.errors import InputError

from .equations import bases_for, sides_on

Outcome = Literal["caught", "missed", "harmless"]

_NOT_MATHEMATICS = re.compile(r"\\text\{[^}]*\}|\\\\\[[^]]*\]")
_SIGNS = {"+": "-", "-": "+", "<": r"\le", r"\ge": ">"}
_SIGN_OR_DIGIT = re.compile(r"[+<\d-]|\\ge\b")
_SCRIPT = r"\{(?:[^{}]|\{[^{}]*\})*\}|\\?[A-Za-z]+|\d"
_LIMITS = re.compile(rf"\\(?:sum|int)_({_SCRIPT})(?:\^({_SCRIPT}))?")


class Slip(NamedTuple):
    paper: str
    anchor: str
    start: int
    stop: int
    instead: str

    def made_in(self, tex: str) -> str:
        return tex[: self.start] + self.instead + tex[self.stop :]


def _changes(tex: str) -> Iterator[tuple[int, int, str]]:
    tex = _NOT_MATHEMATICS.sub(lambda words: " " * len(words[0]), tex)
    for found in _SIGN_OR_DIGIT.finditer(tex):
        yield *found.span(), _SIGNS.get(found[0]) or str((int(found[0]) + 1) % 10)
    for found in _LIMITS.finditer(tex):
        for group in (1, 2):
            limit = (found[group] or "").removeprefix("{").removesuffix("}")
            if limit == r"\infty":
                yield *found.span(group), "{20}"
            elif re.fullmatch("[a-z]", limit) and found[0].startswith(r"\sum") and group == 1:
                yield *found.span(group), rf"{{{limit} \ge 1}}"
            elif limit and not re.fullmatch(r"(\w=)?\d", limit):
                # A limit that is one digit has had its slip.
                yield *found.span(group), f"{{{limit}+1}}"


def slips_of(paper: str) -> list[Slip]:
    displays = displays_of(paper).items()
    return [Slip(paper, anchor, *change) for anchor, tex in displays for change in _changes(tex)]


def _values(equation: Equation, texts: Mapping[str, str]) -> tuple[list[float], bool] | None:
    """Every side, and whether the equation holds. A refusal has neither."""
    try:
        sides = sides_on(equation, texts)
        holds = judged(equation.relation, sides).holds
    except (InputError, ArithmeticError):
        return None
    return [side.value for chain in sides.statements for side in chain], holds


def outcome_of(slip: Slip) -> Outcome:
    """A slip is harmless if it moves no side of its equation on any basis, as j = 1 for a zero term."""
    printed = displays_of(slip.paper)
    slipped = printed | {slip.anchor: slip.made_in(printed[slip.anchor])}
    right, wrong = equations_of(slip.paper, printed), equations_of(slip.paper, slipped)
    moved = False
    for anchor in sorted(wrong, key=lambda anchor: anchor != slip.anchor):
        equation = wrong[anchor]
        for texts, ordinary in bases_for(equation.calculator):
            found = _values(equation, texts)
            if found is None and not texts:
                return "caught"
            if found and not found[1] and (ordinary or equation.relation == "equal"):
                return "caught"
            if anchor != slip.anchor:
                break
            before = _values(right[anchor], texts)
            moved = moved or not _same(found and found[0], before and before[0])
        if not moved:
            return "harmless"
    return "missed"


def _same(one: list[float] | None, other: list[float] | None) -> bool:
    if one is None or other is None or len(one) != len(other):
        return one == other
    return all(abs(a - b) <= 1e-12 * abs(b) for a, b in zip(one, other, strict=True))
