"""What to tell the writer of a statement that was read, but perhaps not as it was meant."""

from collections.abc import Iterator, Sequence

from .definitions import name_of
from .scope import Scope
from .steps import Step
from .symbols import lookup
from .tree import AtRate, Chain, FormulaError, Node, Number, Symbol, children, walk

# Rounding to four figures seldom moves a result further than this.
_SUSPICIOUS = 3e-4


def uses_interest(scope: Scope, node: Node, own_rates_too: bool = True) -> bool:
    if isinstance(node, Symbol) and lookup.needs_interest(node, scope):
        return True
    if isinstance(node, AtRate) and not own_rates_too:
        return False
    return any(uses_interest(scope, child, own_rates_too) for child in children(node))


def check_rates(scope: Scope, chain: Chain) -> None:
    for node in walk(chain):
        if isinstance(node, AtRate) and not uses_interest(scope, node.body):
            raise FormulaError(
                node.span,
                "@ applies only to what stands just before it, and this has no interest in it; put "
                "brackets around all that the rate is for.",
            )


def _is_rounded_to(figure: Node, value: float) -> bool:
    if not isinstance(figure, Number) or figure.rounding or not figure.value:
        return False
    places = len(figure.digits.partition(".")[2]) + 2 * figure.percent
    return abs(figure.value - value) <= 0.5 * 10.0**-places


def remarks(scope: Scope, chain: Chain, steps: Sequence[Step], solved: bool) -> Iterator[str]:
    sides = chain.sides
    if any(isinstance(node, AtRate) for node in walk(chain)) and uses_interest(scope, chain, False):
        yield "@ applies only to the symbol or bracket before it. The rest is at the usual rate."
    for step, left, right in zip(steps, sides, sides[1:], strict=False):
        gap = abs(step.left - step.right)
        if step.holds and step.rounding and gap > _SUSPICIOUS * abs(step.left) > 0:
            yield (
                f"Two sides differ by {gap / abs(step.left):.2%}, which rounded figures could "
                "explain. If yours are exact, as 1.005 often is, that step does not follow."
            )
        elif step.holds is False and step.relation == "=":
            if _is_rounded_to(right, step.left) or _is_rounded_to(left, step.right):
                yield (
                    "The figure is right as far as it goes. Only a decimal with four or more "
                    "significant figures counts as rounded, so give more, or write ~= for =."
                )
            elif left is sides[0] and len(sides) == 2 and not solved:
                yield from _meant_to_set(scope, left, right)


def _has_symbols(node: Node) -> bool:
    return any(isinstance(each, Symbol) for each in walk(node))


def _meant_to_set(scope: Scope, left: Node, right: Node) -> Iterator[str]:
    if (name := name_of(left)) in scope.letters:
        yield f"{name} already has a value, so this is a check. For a new value, use a new name."
    elif lookup.is_rate(left):
        yield (
            "This is a check on the current rate. To change the rate, give i, as in i = 4%, "
            "i = exp(0.05) - 1 or i = (1 + 6%/12)^12 - 1."
        )
    elif isinstance(left, Symbol) and left.lower and not _has_symbols(right):
        yield (
            "This is a check, and the symbol keeps its value on this basis. To use a figure "
            "that a question gives, name it, as in qa = 0.02."
        )
