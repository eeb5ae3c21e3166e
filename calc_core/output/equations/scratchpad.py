"""The inputs that open an equation in the scratchpad."""

from collections.abc import Mapping, Sequence

from ...basis import Basis
from ...calculators.common.basis_form import basis_fields, chosen_basis, chosen_table
from ...calculators.common.calculator import Calculator, Inputs
from ...equations.common.declaring import Equation
from ...equations.common.evaluating import Evaluated, evaluated
from ...equations.common.judging import EQUAL_WITHIN, miss
from ...equations.common.writing_out import Unwritable
from ...errors import InputError
from ...formulas.working import Worked, work_through

_FIXED = "A letter that is set to a number keeps it, whatever else you change."


def _basis_texts(basis: Basis, inputs: Inputs) -> dict[str, str]:
    """The reader's table if the equation kept it, and otherwise the usual one."""
    texts = {field.name: inputs.spelled.get(field.name, "") for field in basis_fields()}
    del texts["interest_quoted"]  # The rate below is effective.
    kept = texts["table"] and chosen_table(inputs)[0] == basis.table
    return {name: text for name, text in texts.items() if kept and text} | {
        "interest": f"{100 * basis.level_interest:.15g}",
        "fractional": basis.fractional,
    }


def _basis_of(texts: Mapping[str, str], inputs: Inputs) -> Basis:
    read = Calculator("", "", "", basis_fields(), NotImplemented).read(texts, inputs.tables)
    if read.errors:
        raise read.errors[0]
    return chosen_basis(read).basis


def _agrees(result: Evaluated, lines: Sequence[Worked]) -> bool:
    """Whether the sheet has every statement's figures, and marks no step against the panel."""
    sheet = [[line.value, *(step.right for step in line.steps)] for line in lines]

    def same(one: Sequence[float], other: Sequence[float]) -> bool:
        return len(one) == len(other) and all(
            miss(a, b, result.sides.scale) <= EQUAL_WITHIN for a, b in zip(one, other, strict=True)
        )

    panel = [[side.value for side in chain] for chain in result.sides.statements]
    marks = [
        step.holds == (step.relation != "?=")
        for line in lines
        for step in line.steps
        if step.holds is not None
    ]
    found = all(any(same(values, line) for line in sheet) for values in panel)
    return found and (not marks or all(marks) == result.verdict.holds)


def scratchpad_inputs(equation: Equation, inputs: Inputs) -> dict[str, str] | None:
    """The sheet is worked first. It has fewer digits to spare than a panel, and may fall short."""
    try:
        result = evaluated(equation, inputs)
        if not result.sides.written_out:
            return None
        basis, lines = result.sides.written_out()
        texts = _basis_texts(basis, inputs)
        text = "\n".join([*(f"# {said}" for said in (*result.sides.used, _FIXED)), *lines])
        worked = work_through(text, _basis_of(texts, inputs))
    except (Unwritable, InputError):
        return None
    return {"text": text, **texts} if _agrees(result, worked) else None
