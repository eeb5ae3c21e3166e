"""Inputs for Broffitt's and Medved's equations, and the equations' verdicts on them."""

from calc_core.calculators import calculator
from calc_core.equations.common.declaring import judged

AWKWARD = {
    "age": (20, 57, 90, 99),
    "m": (1, 2, 12, 52, "inf"),
    "interest": (0, 1e-9, 4.5, 12, -50, 100),
    "rate": (0, 1e-9, 0.006, 4.5, 12, -50, 1000),
    "inflation": (0, 1e-9, 4.5, 12, -50, 1000),
    "years": (1, 4, 40),
    "time": (0, 0.25, "7/12", 4, 3.999999999, 200),
    "table": ("sult", "ilt", "cso-1980-female"),
    "fractional": ("udd", "balducci", "constant-force"),
    "multiple": (1, 100, 5000),
}


def sides(equation, **given):
    form = calculator(equation.calculator)
    if form.id == "amortization" and given:
        # A schedule needs installments, and its form quotes inflation by the month.
        given |= {"inflation_quoted": "effective", "m": 12 if given["m"] == "inf" else given["m"]}
    texts = {field.name: str(given[field.name]) for field in form.fields if field.name in given}
    inputs = form.read(texts)
    assert not inputs.errors
    return equation.evaluate(inputs)


def verdict(equation, **given):
    return judged(equation.relation, sides(equation, **given))


def failing(equations, **given):
    return {anchor for anchor, each in equations.items() if not verdict(each, **given).holds}
