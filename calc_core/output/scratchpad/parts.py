"""What every format says of a line."""

from ...calculators.common.report import Line
from ...calculators.scratchpad.findings import style_of
from ..numbers import formatter


def shown(value: float, decimals: int | None) -> str:
    return formatter(style_of(value), decimals)(value)


def problem(line: Line) -> str:
    """Why a line could not be worked, with the place."""
    assert line.fault
    return f"Line {line.fault.line}, column {line.fault.column}: {line.findings[0]}"
