"""The inputs that give a calculator most work, found from its fields."""

from calc_core import InputError
from calc_core.calculators.common.calculator import Calculator
from calc_core.calculators.common.fields import Choice, Frequency, Number

Texts = dict[str, object]

# The longest table that a form can make (170 years), and the bundled one that takes most quadrature.
_BASES: list[Texts] = [
    {"table": "de-moivre", "omega": 150, "setback": 20, "fractional": "balducci", "age": 20},
    {"table": "ilt", "fractional": "balducci", "age": 13},
]
# Values that leave the engine no shortcut, in any calculator that has the field.
_NO_SHORTCUT: Texts = {
    "benefit": "moment-of-death",
    "initial_expense": 200,
    "duration": 9.5,
    "loss": "show",
    "schedule": "exact",
}
# A sheet has no largest, so this is a long answer to an exam question.
_TEN_LINES = """\
G * adue(12):40:<20> = 100000 * Abar:40 + 200 + 0.04 * G * adue(12):40:<20>
100000 * Abar:50 - 0.96 * G * adue(12):50:<10>
P * adue:45:<20> = 100000 * PE:45:<20> + P * I(TA):45:<20>
15|adue:50 = v^15 * 15p50 * adue:65
W = (100000 + P/d)^2 * (^2A:40 - (A:40)^2)
PHI(F / sqrt(W)) = 0.95
adue:65:60 + a:65|60
sum(k=0,19): v^k * kp40
INT(0,20): v^t * tp40 dt
A:40 = 1 - d * adue:40 = P:40 * adue:40"""
_SPANS = ("years", "term", "premium_years")


def largest_inputs(declared: Calculator) -> list[Texts]:
    if declared.takes_text:
        ageless = [{name: basis[name] for name in basis if name != "age"} for basis in _BASES]
        return [basis | {"text": _TEN_LINES} for basis in ageless]
    names = {field.name for field in declared.fields}
    bases = [basis for basis in _BASES if basis.keys() <= names] or [{}]
    cases = [_largest_on(basis, declared) for basis in bases]
    for field in declared.fields:
        if field.name == "lives" and isinstance(field, Choice):
            # The last choice is the dearest, and birthdays that differ split every year in two.
            couple = {"lives": list(field.options)[-1], "second_age": 20.5}
            cases += [case | couple for case in cases]
    return cases


def _largest_on(basis: Texts, declared: Calculator) -> Texts:
    texts = dict(basis)
    for field in declared.fields:
        if field.name in _SPANS and isinstance(field, Number) and field.default:
            spans = range(int(field.high), 0, -1)
            texts[field.name] = next(
                n for n in spans if _accepts(declared, texts | {field.name: n})
            )
    for field in declared.fields:
        if isinstance(field, Frequency):
            texts[field.name] = field.most
        elif field.name in _NO_SHORTCUT:
            texts[field.name] = _NO_SHORTCUT[field.name]
    return texts


def _accepts(declared: Calculator, texts: Texts) -> bool:
    try:
        declared.run(**texts)
    except InputError:
        return False
    return True
