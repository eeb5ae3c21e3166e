"""Whether each step of a chain follows, allowing for figures that were rounded."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from .letters import free_names
from .scope import Scope
from .tree import Chain, FormulaError, Node, Number, Operation, Over, Symbol, children, rebuilt

AGREE_WITHIN = 1e-9
# Where terms cancel, a side is known only to this share of them.
_ROUNDING_OF_TERMS = 1e-12


class Step(NamedTuple):
    """Two neighbouring sides of a statement.

    Attributes:
        relation: The sign between them, such as `"="` or `"≈"`.
        left: The value of the side before it.
        right: The value of the side after it.
        holds: Whether the relation holds. It is `None` for `"≈"`, which only shows its error.
        rounding: The most that rounded figures could explain of the difference. It is worked out
            only for sides that differ.
    """

    relation: str
    left: float
    right: float
    holds: bool | None
    rounding: float = 0.0


def _figures(node: Node) -> Iterator[Number]:
    """The numbers that may have been rounded. An age, a term or a limit is taken as exact."""
    if isinstance(node, Number) and node.rounding:
        yield node
    elif not isinstance(node, Symbol):
        for child in [node.body] if isinstance(node, Over) else children(node):
            yield from _figures(child)


def _nudged(node: Node, figure: Number) -> Node:
    if node == figure:
        return Operation("+", figure, Number(repr(figure.rounding)), span=node.span)
    if isinstance(node, Symbol):
        return node
    exact = (node.low, node.high) if isinstance(node, Over) else ()
    return rebuilt(node, lambda child: child if child in exact else _nudged(child, figure))


def _distance(compute: Callable[[], float], value: float) -> float:
    """A nudge that leaves the expression without a value explains nothing."""
    try:
        distance = abs(compute() - value)
    except FormulaError:
        return 0.0
    return distance if math.isfinite(distance) else 0.0


def moved_by(scope: Scope, node: Node, name: str, step: float) -> float:
    """How far an expression moves when a letter moves by `step`."""
    value = scope.value(node)
    with scope.binding(name, scope.value(Symbol(name)) + step):
        return _distance(scope.function(node), value)


def rounding_in(scope: Scope, node: Node, rounded: Mapping[str, float]) -> float:
    """How far an expression could be out, through its figures and the `rounded` letters in it."""
    total = sum(moved_by(scope, node, n, rounded[n]) for n in free_names(node) if rounded.get(n))
    if figures := dict.fromkeys(_figures(node)):
        value = scope.value(node)
        total += sum(_distance(scope.function(_nudged(node, each)), value) for each in figures)
    return total


def steps_of(scope: Scope, chain: Chain, rounded: Mapping[str, float]) -> Sequence[Step]:
    sides = [(side, *scope.measured(side)) for side in chain.sides]
    steps = []
    for relation, ((one, a, size_a), (other, b, size_b)) in zip(
        chain.relations, pairwise(sides), strict=True
    ):
        within = max(AGREE_WITHIN * max(abs(a), abs(b)), _ROUNDING_OF_TERMS * max(size_a, size_b))
        rounding = 0.0
        if abs(a - b) > within and relation in ("=", "?="):
            rounding = rounding_in(scope, Operation("-", one, other), rounded)
        same = abs(a - b) <= within + rounding
        verdicts = {"≈": None, "≠": not same, "≤": same or a < b, "≥": same or a > b}
        verdicts |= {"<": not same and a < b, ">": not same and a > b}
        steps.append(Step(relation, a, b, verdicts.get(relation, same), rounding))
    return steps
