"""A number with digits to spare, for a printed formula that subtracts nearly equal terms.

Give one to a letter, and the arithmetic, powers and endless sums that use it keep those digits.
"""

from collections.abc import Callable
from decimal import Context, Decimal

# Enough for a small difference between the largest floats. Roots and logarithms are slow at that.
_LONG, _SHORT = Context(prec=400, traps=[]), Context(prec=40, traps=[])
_Operator = Callable[["Precise", float], "Precise"]


def _digits(value: float | Decimal) -> Decimal:
    return value.digits if isinstance(value, Precise) else Decimal(value)


def _either_way(operation: Callable[[Decimal, Decimal], Decimal]) -> tuple[_Operator, _Operator]:
    return (
        lambda left, right: Precise(operation(left.digits, _digits(right))),
        lambda right, left: Precise(operation(_digits(left), right.digits)),
    )


class Precise(float):
    """As a float, it is the nearest to its `digits`."""

    def __init__(self, value: float | Decimal) -> None:
        self.digits: Decimal = _digits(value)

    __add__, __radd__ = _either_way(_LONG.add)
    __sub__, __rsub__ = _either_way(_LONG.subtract)
    __mul__, __rmul__ = _either_way(_LONG.multiply)
    __truediv__, __rtruediv__ = _either_way(_LONG.divide)

    def __neg__(self) -> "Precise":
        return Precise(self.digits.copy_negate())

    def raised(self, exponent: float) -> "Precise":
        context = _LONG if exponent % 1 == 0 else _SHORT
        return Precise(context.power(context.plus(self.digits), _digits(exponent)))

    def force(self) -> "Precise":
        """ln(1 + this rate)."""
        return Precise(_SHORT.ln(_SHORT.add(1, self.digits)))
