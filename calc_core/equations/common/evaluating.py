"""An equation on given inputs: its sides and the verdict, or a refusal."""

from typing import NamedTuple

from ...calculators.common.calculator import Inputs
from ...errors import InputError
from .declaring import Equation
from .judging import Relation, Sides, Verdict, judged


class Evaluated(NamedTuple):
    relation: Relation
    sides: Sides
    verdict: Verdict


def evaluated(equation: Equation, inputs: Inputs) -> Evaluated:
    try:
        sides = equation.evaluate(inputs)
        return Evaluated(equation.relation, sides, judged(equation.relation, sides))
    except ArithmeticError:
        raise InputError(
            "inputs",
            "with these inputs a side divides by zero or is too large to compute; try others.",
        ) from None
