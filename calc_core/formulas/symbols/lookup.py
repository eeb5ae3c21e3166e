"""From a symbol as it was written to its entry in the table, or to the reason why it has none."""

from __future__ import annotations

import math
import re
from typing import TYPE_CHECKING

from ...errors import InputError
from ..definitions import name_of
from ..tree import FormulaError, Node, Number, Symbol, walk
from .parts import Parts, PastTheEnd, Value
from .table import TABLE, Entry

if TYPE_CHECKING:
    from ..scope import Scope

# The letters that have a value with no script at all.
PLAIN = tuple(entry.letters for entry in TABLE if not entry.needs)
_LETTERED = {
    letter: [entry for entry in TABLE if letter in entry.letters.split()]
    for letter in {letter for entry in TABLE for letter in entry.letters.split()}
}
_RATES = ("i", "v", "d", "delta")
_DECORATIONS = {
    "age": "an age",
    "lives": "more than one life",
    "term": "a term",
    "guarantee": "a guarantee",
    "reversion": "an upright between lives",
    "duration": "a duration on its left",
    "deferment": "a deferment",
    "after": "a + on its left",
    "frequency": "an (m)",
    "scheme": "an [m] or an {m}",
    "mark": "a raised 1",
    "label": "that mark at its upper right",
    "trend": "an I or a D",
    "moment": "a 2 at its upper left",
    "upper": "that script at its upper left",
    "argument": "brackets after it",
}
_MISSPELT = {
    "nu": "For the discount factor, write a Latin v.",
    "e": "For the exponential, write exp(1).",
    "pi": "It is an ordinary letter here, since it often stands for a premium.",
}


def spelling_hint(name: str) -> str:
    """A sentence to follow an error, for a name that looks like a symbol typed another way."""
    hint = _MISSPELT.get(name, "")
    if found := re.fullmatch(r"(adue|abar|Abar|[AaPVEDNMCSRLde])([xy]|\d+)", name):
        hint = f"For the symbol, write {found[1]}:{found[2]}."
    elif re.fullmatch("a(dot|ddot|dd|Due)+[xy0-9]*|ad[xy0-9]*", name):
        hint = "For an annuity-due, write adue:40."
    elif re.fullmatch(r"[Vv]ar(\(\w+\))?", name):
        hint = "A variance is written from its moments, as in ^2A:45 - (A:45)^2."
    elif len(name) == 2 and name.isalpha() and name not in ("nu", "pi", "mu"):
        hint = f"For a product, write {name[0]}*{name[1]}."
    return hint and f" {hint}"


def no_value(name: str, use: Node) -> FormulaError:
    reason = f"{name} has no value; give it one first, as in {name} = …{spelling_hint(name)}"
    return FormulaError(use.span, reason)


def _entry(parts: Parts) -> Entry:
    """It depends only on how the symbol is written, so it is kept with the symbol."""
    kept = vars(parts.symbol)
    found: Entry = kept.get("_entry") or kept.setdefault("_entry", _fitting_entry(parts))
    return found


def _fitting_entry(parts: Parts) -> Entry:
    symbol, present = parts.symbol, parts.decorations()
    letter, span = symbol.letter, symbol.span
    lettered = _LETTERED.get(letter, [])
    fitting = [entry for entry in lettered if set(entry.needs.split()) <= present]
    if (name := name_of(symbol)) and name not in PLAIN:
        raise no_value(name, symbol)
    if not lettered:
        remedy = "For a name of your own, leave them out, as in G1 or Gnew"
        if letter == "L":
            remedy = f"For the number alive, write l_x or L40. {remedy}"
        raise FormulaError(
            span, f"{letter} is no standard symbol, so its scripts mean nothing. {remedy}."
        )
    if not fitting:
        lacking = [need for need in lettered[0].needs.split() if need not in present]
        example = lettered[0].rows[0].typed
        raise FormulaError(
            span, f"this {letter} needs {_DECORATIONS[lacking[0]]}, as in {example}."
        )
    entry = max(fitting, key=lambda entry: ("age" in entry.needs, len(entry.needs)))
    extra = [
        _DECORATIONS.get(each, each)
        for each in sorted(present - {*entry.needs.split(), *entry.takes.split()})
    ]
    if (symbol.accent or "-") not in entry.accents.split():
        extra.append("that accent")
    if extra and letter == "v" and parts.ages:
        raise FormulaError(span, "this v cannot take a script; for another rate, write v^10@4%.")
    if extra:
        example = entry.rows[0].typed
        raise FormulaError(
            span, f"this {letter} cannot take {extra[0]}; it is written as in {example}."
        )
    return entry


def check(node: Node, scope: Scope) -> None:
    """Refuse any scripts that mean nothing, before their letters are taken for unknowns."""
    for symbol in walk(node):
        if isinstance(symbol, Symbol) and not name_of(symbol):
            _entry(Parts(symbol, scope))


def _remark(parts: Parts) -> None:
    """Say which of two readings was taken."""
    symbol, notes = parts.symbol, parts.setting.notes
    if symbol.letter in ("P", "V") and symbol.accent and not symbol.arguments:
        notes[
            "A barred P or V has continuous premiums and a benefit at the year's end. For a "
            "benefit at death, write Pbar(Abar:x)."
        ] = None
    basis = parts.setting.rates.basis
    if symbol.letter == "mu" and isinstance(symbol.lower, Number) and basis.fractional != "exact":
        notes[
            "μ follows the assumption about deaths within a year of age, so it can differ from the "
            "μ that a book prints."
        ] = None
    couple = len(parts.ages) == 2 and "term" not in parts.times and not parts.to_last
    if couple and symbol.letter in "aAPVe" and not all(map(name_of, parts.ages)):
        notes["Two ages are read as two lives. For an age and a term, write 45:<20>."] = None


def bound(symbol: Symbol, scope: Scope) -> Value:
    """What gives the symbol's value on the letters as they stand. It is NaN past the table's end."""
    parts, setting = Parts(symbol, scope), scope.setting
    value, doubled = _entry(parts).value, parts.is_second_moment
    for each in (parts, parts.awaited):
        if each:
            each.compile()
    _remark(parts)

    def compute() -> float:
        try:
            return setting.at_twice_the_force(lambda: value(parts)) if doubled else value(parts)
        except PastTheEnd:
            parts.note_past_end()
            return math.nan
        except FormulaError:
            raise
        except InputError as error:
            raise FormulaError(symbol.span, error.problem) from None
        except (ArithmeticError, ValueError):
            raise FormulaError(
                symbol.span, "this has no finite value; check its term and age."
            ) from None

    return compute


def words(symbol: Symbol, scope: Scope) -> str:
    parts = Parts(symbol, scope)
    return _entry(parts).words(parts) + ", at twice the force of interest" * parts.is_second_moment


def is_rate(node: Node) -> bool:
    return isinstance(node, Symbol) and node.letter in _RATES and node.lower is None


def needs_interest(symbol: Symbol, scope: Scope) -> bool:
    if name := name_of(symbol):
        return name in _RATES and name not in scope.letters
    return _entry(Parts(symbol, scope)).group != "Survival"
