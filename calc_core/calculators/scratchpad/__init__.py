"""The reader's own working, in actuarial notation: each line is evaluated, solved or checked."""

from collections.abc import Sequence

from ..common.basis_form import basis_fields, chosen_basis
from ..common.calculator import DECIMALS, Calculator, Inputs
from ..common.fields import Lines
from ..common.report import Line, Report, Section
from ..common.snippets import program
from .lines import worked_lines
from .offered import EXAMPLES, OPENING, PALETTE

_NO_PROOF = "A check compares values on this basis and these numbers. It is not a proof."
_EMPTY = "Type a formula, such as 1000 * A:40, or choose an example."


def _verdict(lines: Sequence[Line]) -> str:
    """The sheet in a few words, for a screen reader and a citation."""
    counts = {
        kind: [line.number for line in lines if line.kind == kind] for kind in ("error", "slip")
    }
    faults = [
        f"{what} line{'s' * (len(set(numbers)) > 1)} {', '.join(map(str, dict.fromkeys(numbers)))}"
        for what, numbers in (
            ("Could not work", counts["error"]),
            ("A step does not follow in", counts["slip"]),
        )
        if numbers
    ]
    if any(line.figure for line in lines):
        return ". ".join(faults)
    return ". ".join(faults) or "Nothing to work yet"


def _python(basis: str, text: str, lines: Sequence[Line]) -> str:
    quoted = "".join(f"    {line!r}\n" for line in text.splitlines(keepends=True) or [""])
    failing = any(line.kind == "error" for line in lines)
    return program(
        basis,
        f"sheet = (\n{quoted})",
        "# This stops at the first line that cannot be worked.\n" * failing
        + "for line in work_through(sheet, basis):",
        '    check = {None: "", True: " (holds)", False: " (a step does not follow)"}[line.holds]',
        '    print(f"{line.name} = " * bool(line.name) + f"{line.value}{check}")',
    )


def compute(inputs: Inputs) -> Report:
    chosen, text = chosen_basis(inputs), inputs["text"]
    lines = worked_lines(text, chosen.basis)
    kinds = {line.kind for line in lines}
    remark = _NO_PROOF if kinds & {"holds", "slip"} else "" if kinds - {"comment"} else _EMPTY
    changed = any(line.letter == "i" for line in lines)
    return Report(
        [Section("Your working", text=remark, lines=lines)],
        f"{chosen.describe()}."
        + " The working sets its own rate of interest, from that line on." * changed,
        _python(chosen.python, text, lines),
        verdict=_verdict(lines),
    )


CALCULATOR = Calculator(
    "scratchpad",
    "Scratchpad",
    "Evaluate, solve and check your own working, in actuarial notation.",
    (
        Lines(
            "text",
            "Your working",
            OPENING,
            "One statement on each line, in keyboard notation or TeX. A # starts a comment.",
            "Working",
            examples=EXAMPLES,
            palette=PALETTE,
        ),
        *basis_fields(),
        DECIMALS,
    ),
    compute,
)
