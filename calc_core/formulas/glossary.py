"""The symbols of an expression, each with its meaning in words and its value."""

from collections.abc import Iterator
from typing import NamedTuple

from .definitions import name_of
from .letters import free_names, is_exponential
from .printing import number_tex, tex_of
from .scope import Scope
from .symbols import lookup
from .tree import AtRate, FormulaError, Node, Over, Symbol, children

# Values that are already worked out, on the letters and the rate as they now stand.
Found = dict[Node, float | None]


class Entry(NamedTuple):
    """One symbol of a statement.

    Attributes:
        tex: The symbol, in TeX.
        meaning: What it stands for, in words. It is empty for a letter of the writer's own.
        value: Its value, or `None` if it changes inside a sum or an integral.
    """

    tex: str
    meaning: str
    value: float | None


def _symbols(
    scope: Scope, node: Node, bound: frozenset[str], rate: Node | None
) -> Iterator[tuple[Node, Node | None, frozenset[str]]]:
    """Each symbol, the rate that it is taken at, and the letters that make it vary."""
    if isinstance(node, Symbol) or scope.definitions.match(node):
        names = {*free_names(scope.definitions.expanded(node)), *(free_names(rate) if rate else ())}
        if name_of(node) not in bound:
            yield node, None if name_of(node) in scope.letters else rate, bound.intersection(names)
        if name_of(node):
            return
    for child in children(node):
        if is_exponential(node) and name_of(child) == "e":
            continue
        is_body = isinstance(node, Over | AtRate) and child is node.body
        binds = is_body and isinstance(node, Over) and node.kind != "derivative"
        inner = bound | {node.letter} if binds and isinstance(node, Over) else bound
        for found in _symbols(
            scope, child, inner, node.rate if is_body and isinstance(node, AtRate) else rate
        ):
            # Of what stands in a script, only the writer's own letters need explaining.
            inside = isinstance(node, Symbol) or scope.definitions.match(node)
            if not inside or name_of(found[0]) in scope.letters:
                yield found


def _value(scope: Scope, node: Node, found: Found) -> float | None:
    if node not in found:
        try:
            found[node] = scope.value(node)
        except FormulaError:
            found[node] = None
    return found[node]


def _words(scope: Scope, symbol: Symbol, varying: frozenset[str]) -> str:
    """A letter that varies here may have a value elsewhere, which must not be shown."""
    hidden = {name: scope.letters.pop(name) for name in varying if name in scope.letters}
    try:
        return lookup.words(symbol, scope)
    finally:
        scope.letters.update(hidden)


def glossary(
    scope: Scope, node: Node, without: str | None = None, found: Found | None = None
) -> list[Entry]:
    """In the order of first use, leaving out the letter `without`."""
    entries: dict[Node, Entry] = {}
    found = {} if found is None else found
    for symbol, rate, bound in _symbols(scope, node, frozenset(), None):
        own = name_of(symbol) in scope.letters or scope.definitions.match(symbol)
        rated = AtRate(symbol, rate) if rate else symbol
        if rated not in entries and not (without and name_of(symbol) == without):
            words = "" if own or not isinstance(symbol, Symbol) else _words(scope, symbol, bound)
            if words and rate and (shown := _value(scope, rate, found)) is not None:
                words += f", at {100 * shown:.6g}% interest"
            entries[rated] = Entry(
                tex_of(rated), words, None if bound else _value(scope, rated, found)
            )
    return [*entries.values()]


def figure_tex(value: float, digits: int = 7) -> str:
    mantissa, _, exponent = f"{value:z.{digits}g}".partition("e")
    if 1e7 <= abs(value) < 1e15:
        mantissa, exponent = f"{value:.0f}", ""
    sign, power = "-" * (value < 0), rf" \times 10^{{{int(exponent)}}}" if exponent else ""
    return sign + number_tex(mantissa.lstrip("-")) + power


def with_numbers(
    scope: Scope, node: Node, keep: str | None = None, found: Found | None = None
) -> str:
    """The TeX of an expression with each symbol, sum and integral replaced by its value.

    The letter to `keep` stays, and so does whatever depends on it.
    """
    known = {} if found is None else found

    def value_of(part: Node) -> str | None:
        if not isinstance(part, Symbol | Over | AtRate) or keep in free_names(part):
            return None
        value = None if id(part) in varying else _value(scope, part, known)
        return None if value is None else figure_tex(value)

    varying: set[int] = set()

    def mark(part: Node, bound: frozenset[str], rated: bool) -> None:
        if rated or not bound.isdisjoint(free_names(part)):
            varying.add(id(part))
        for child in children(part):
            is_body = isinstance(part, Over | AtRate) and child is part.body
            inner = bound | {part.letter} if is_body and isinstance(part, Over) else bound
            mark(child, inner, rated or (is_body and isinstance(part, AtRate)))

    mark(node, frozenset(), False)
    return tex_of(node, value_of)
