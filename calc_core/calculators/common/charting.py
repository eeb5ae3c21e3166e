"""What charts share: each scheme's line, where a lifetime stops, and lines that nearly coincide."""

from collections.abc import Sequence

from ...contract import Contract
from ...policy import Policy
from .report import Cell, Column, Stop, Style, Table

_RARE = 0.001
RARELY = f"fewer than 1 in {1 / _RARE:,.0f}"
# A difference below this share of its terms is rounding, which an axis would magnify to fill it.
_ROUNDING = 1e-12


def years_lived(rates: Sequence[float]) -> int:
    """The years until hardly anyone is left, stopping short of the one that closes the table."""
    most = next((max(1, t - 1) for t, q in enumerate(rates) if q >= 1), len(rates))
    alive = 1.0
    for t, q in enumerate(rates[:most], 1):
        if (alive := alive * (1 - q)) < _RARE:
            return t
    return most


def last_duration(contract: Contract, alive: str | None = None) -> int:
    """The last duration whose reserve says more about the policy than about the table's end."""
    return years_lived(contract.exit_rates(alive))


def lifetime_stop(policy: Policy, extra_row: bool = True) -> Stop | None:
    """For a chart with a row for each year of cover and, if `extra_row`, one for its end."""
    last = last_duration(policy)
    if last >= policy.years:
        return None
    age = f", age {policy.age + last:.10g}" if isinstance(policy.age, int | float) else ""
    why = "just before the life table closes"
    if policy.basis.survival(policy.age, last) < _RARE:
        why = f"when {RARELY} policies is still in force"
    return Stop([last + extra_row], f"The chart stops at duration {last}{age}, {why}.")


def differences(table: Table, base: int, title: str, style: Style | None = None) -> Table:
    """Each of the table's other series less its column `base`."""
    others = [k for k in range(1, len(table.columns)) if k != base]

    def less(cell: Cell, other: Cell) -> Cell:
        if not (isinstance(cell, int | float) and isinstance(other, int | float)):
            return None
        return cell - other if abs(cell - other) > _ROUNDING * abs(other) else 0.0

    columns = [table.columns[k] for k in others]
    return Table(
        f"{table.name}-differences",
        title,
        [table.columns[0], *(c._replace(style=style or c.style) for c in columns)],
        [(row[0], *(less(row[k], row[base]) for k in others)) for row in table.rows],
        folded=True,
    )


def scheme_column(label: str, style: Style) -> Column:
    """A column whose label starts with a scheme's name, and which is drawn as that scheme."""
    return Column(label, style, label.split(maxsplit=1)[0].lower())
