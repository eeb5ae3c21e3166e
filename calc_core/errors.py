"""The one error that bad input raises, and the checks that raise it."""

import math
from collections.abc import Collection

MOST_PAYMENTS_A_YEAR = 1_000_000


class InputError(ValueError):
    """Input that cannot be used. The message names the field, the value and what is allowed.

    Attributes:
        field: The argument at fault.
        problem: What is wrong and how to mend it, without the field's name.

    Examples:
        >>> life_table("sult").q(7)
        Traceback (most recent call last):
        calc_core.errors.InputError: age: 7 is not allowed; use a whole number from 20 to 130.
    """

    def __init__(self, field: str, problem: str) -> None:
        super().__init__(field, problem)
        self.field = field
        self.problem = problem

    def __str__(self) -> str:
        return f"{self.field}: {self.problem}"


def quoted(value: object) -> str:
    """A value as an error message shows it: on one line, and short."""
    if isinstance(value, int) and abs(value) > 10**30:
        return "a number this large"
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "…"


def refusal(field: str, value: object, allowed: str) -> InputError:
    return InputError(field, f"{quoted(value)} is not allowed; use {allowed}.")


def _as_float(value: object) -> float:
    """NaN for what is not a number, so that every range check refuses it."""
    if isinstance(value, bool | str | bytes):
        return math.nan
    try:
        return float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        return math.nan


def real(field: str, value: object, low: float, high: float, hint: str = "") -> float:
    if (type(value) is float or type(value) is int) and low <= value <= high:
        return float(value)
    number = _as_float(value)
    if not low <= number <= high:
        raise refusal(field, value, f"a number from {low:g} to {high:g}{hint}")
    return number


def whole(field: str, value: object, low: int, high: int) -> int:
    if type(value) is int and low <= value <= high:
        return value
    number = _as_float(value)
    if not (low <= number <= high and number.is_integer()):
        raise refusal(field, value, f"a whole number from {low} to {high}")
    return int(number)


def annual_rate(field: str, value: object, low: float, high: float) -> float:
    return real(field, value, low, high, ", an effective annual rate as a fraction (0.05 for 5%)")


def frequency(value: object) -> float:
    """Payments a year: a whole number, or infinity for continuous payment."""
    if type(value) is int and 1 <= value <= MOST_PAYMENTS_A_YEAR:
        return value
    number = _as_float(value)
    if number == math.inf:
        return number
    if not (1 <= number <= MOST_PAYMENTS_A_YEAR and number.is_integer()):
        allowed = f"a whole number from 1 to {MOST_PAYMENTS_A_YEAR:,}, or math.inf for continuous"
        raise refusal("m", value, allowed)
    return int(number)


def one_of(field: str, value: object, options: Collection[str]) -> str:
    if not isinstance(value, str) or value not in options:
        raise refusal(field, value, "one of " + ", ".join(options))
    return value
