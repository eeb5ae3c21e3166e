"""Sums, products, integrals and derivatives, in TeX and as they are typed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..tree import Node, Number, Operation, Over, Symbol
from .spellings import GREEK
from .tokens import Token

if TYPE_CHECKING:
    from .grammar import Reader

_UPRIGHT_D = ((r"\mathrm", "{", "d", "}"), (r"\mathrm", "d"), ('"d"',), ("{", r"\rm", "d", "}"))
_EXAMPLES = {
    "integral": "INT(0,n): v^t dt",
    "sum": "sum(k=0,9): v^k",
    "product": "prod(k=0,9): p(40+k)",
}


def _letter(token: Token) -> str:
    return token.text if token.is_letter else token.text[1:] if token.text[1:] in GREEK else ""


def _differential(reader: Reader) -> int:
    """How many tokens the d of a differential takes, or 0 if this is no differential."""
    cursor = reader.cursor
    for spelling in _UPRIGHT_D:
        if cursor.at(*spelling) and _letter(cursor.peek(len(spelling))):
            return len(spelling)
    letter, after = cursor.peek(1), cursor.peek(2)
    # Otherwise d is the rate of discount, as in d vᵗ, or starts a word, as in delta.
    runs_on = not after.spaced and (after.text in ("^", "_", ":", "(") or after.text.isalnum())
    twice = after.text == "d" and cursor.peek(3).is_letter and not cursor.peek(4).is_letter
    return int(cursor.at("d") and _letter(letter) not in ("", "i", "v") and (twice or not runs_on))


def at_differential(reader: Reader, ahead: int = 0) -> bool:
    reader.cursor.place += ahead
    found = reader.in_integral and bool(_differential(reader))
    reader.cursor.place -= ahead
    return found


def _variable(reader: Reader) -> str:
    if not (letter := _letter(reader.cursor.peek())):
        raise reader.cursor.refuse(f"a letter is needed here, not {reader.cursor.found}.")
    reader.cursor.next()
    return letter


def _integral(reader: Reader, low: Node, high: Node, start: Token) -> Over:
    cursor = reader.cursor
    with reader.inside(reader.in_list, in_integral=True):
        body = Number("1") if at_differential(reader) else reader.expression()
    if not (length := _differential(reader)):
        raise cursor.refuse("this integral needs its variable at the end, as in dt.", start)
    cursor.place += length
    return Over("integral", _variable(reader), body, low, high)


def _series(reader: Reader, kind: str, letter: str, low: Node | None, high: Node | None) -> Over:
    known = reader.known
    reader.known = known | {letter}
    body = reader.term()
    reader.known = known
    return Over(kind, letter, body, low, high)


def typed(reader: Reader, kind: str, start: Token) -> Over:
    cursor, letter = reader.cursor, ""
    remedy = f"; write it as in {_EXAMPLES[kind]}"
    cursor.expect("(", remedy)
    if kind != "integral":
        letter = _variable(reader)
        cursor.expect("=", remedy)
    with reader.inside(in_list=True):
        low = reader.expression()
        cursor.expect(",", remedy)
        high = reader.expression()
    cursor.expect(")", remedy)
    cursor.take(":")
    if kind == "integral":
        return _integral(reader, low, high, start)
    return _series(reader, kind, letter, low, high)


def _range(reader: Reader) -> tuple[str, Node | None, Node | None]:
    """What stands under a sum: k, k = a, k ≥ a or k < b."""
    cursor = reader.cursor
    if not cursor.take("{"):
        return _variable(reader), None, None
    letter, low, high = _variable(reader), None, None
    if cursor.peek().text in ("=", "≥", ">", "≤", "<"):
        relation = cursor.next().text
        with reader.inside():
            bound = reader.expression()
        if relation in "<>":
            bound = Operation("+" if relation == ">" else "-", bound, Number("1"), span=bound.span)
        low, high = (None, bound) if relation in "≤<" else (bound, None)
    cursor.expect("}", "; write the first value as in k=0")
    return letter, low, high


def written(reader: Reader, kind: str, start: Token) -> Over:
    cursor = reader.cursor
    if cursor.touching("(") and not reader.cursor.peek(-1).span.stop - start.span.start > 1:
        return typed(reader, kind, start)
    letter, low, high, seen = "", None, None, ""
    while cursor.peek().text in ("_", "^") and cursor.peek().text not in seen:
        seen += (script := cursor.next().text)
        if script == "^":
            high = reader.atom()
        elif kind == "integral" and cursor.peek(2).text != "=":
            low = reader.atom()
        else:
            letter, low, below = _range(reader)
            high = below or high
    if kind != "integral" and letter:
        return _series(reader, kind, letter, low, high)
    if low is None or high is None:
        example = r"\int_0^n" if kind == "integral" else r"\sum_{k=0}^{n-1}"
        raise cursor.refuse(f"this needs both its limits, as in {example}.", start)
    integral = _integral(reader, low, high, start)
    if letter not in ("", integral.letter):
        raise cursor.refuse(f"the limits are for {letter}; end the integral with d{letter}.", start)
    return integral


def _after_d(node: Node) -> Node | None:
    """What follows the d of dV or ∂V. If nothing does, it is the d itself."""
    if node in (Symbol("d"), Symbol("partial")):
        return node
    if isinstance(node, Operation) and node.sign == "*" and (rest := _after_d(node.left)):
        return node.right if rest is node.left else Operation("*", rest, node.right, span=node.span)
    return None


def fraction(reader: Reader, start: Token) -> Node:
    """A quotient, unless it is a derivative."""
    top, bottom = reader.argument(), reader.argument()
    body, variable = _after_d(top), _after_d(bottom)
    if not (body and isinstance(variable, Symbol) and variable.is_plain and variable is not bottom):
        return Operation("/", top, bottom)
    return Over("derivative", variable.letter, reader.term() if body is top else body)
