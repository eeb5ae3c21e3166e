"""The equation that the manual of 1.1.0 taught authors to write still runs, unchanged."""

import sys
from types import ModuleType

import pytest

from calc_core import equations
from calc_core.equations.common.declaring import judged

EXAMPLE = r"""
import math

from calc_core.equations.common.declaring import Setting, Side, Sides
from calc_core.interest import discount_factor

RATE = Setting("discount", lambda inputs: float(inputs["interest"]))


@RATE.equation("eq-discount", "equal", "interest")
def discount(i: float) -> Sides:
    delta = math.log1p(i)
    chain = [Side("v", discount_factor(i)), Side(r"e^{-\delta}", math.exp(-delta))]
    return Sides([chain], symbols={"i": i, r"\delta": delta})
"""


def test_an_equation_with_sides_written_in_python_is_found_and_holds(monkeypatch):
    module = ModuleType("calc_core.equations.present_value")
    exec(EXAMPLE, vars(module))
    monkeypatch.setitem(sys.modules, module.__name__, module)
    monkeypatch.setattr(equations, "PAPERS", ["present-value"])

    found = equations.equations_of("present-value", {"eq-discount": r"v = e^{-\delta}"})
    equation = found["eq-discount"]
    assert (equation.calculator, list(equation.inputs)) == ("discount", ["interest"])
    verdict = judged(equation.relation, equation.evaluate({"interest": 0.25}))
    assert verdict.holds and (verdict.left, verdict.right) == pytest.approx((0.8, 0.8))
