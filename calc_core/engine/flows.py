"""A cash flow. A contract is a list of them, and everything that is said of it adds up that list."""

from collections.abc import Sequence
from typing import NamedTuple

from .schedules import LONGEST_TERM, Schedule, in_year, schedule_of


class Flow(NamedTuple):
    """Money that the insurer pays. What it receives has a negative `size`.

    Each year's payoff says whether the money is paid on death or on survival, and when.
    """

    # Flows with the same name are reported together.
    name: str
    schedule: Schedule
    # This multiplies the schedule. It stands apart so that any size shares one recursion.
    size: float = 1.0
    years: int = LONGEST_TERM
    # Whether it is a multiple of the premium, and not a fixed amount.
    per_premium: bool = False
    # What a survivor is paid when the contract ends. It is multiplied by `size` too.
    final: float = 0.0

    def amount(self, t: int) -> float:
        """The amount in the year after `t` whole ones."""
        return self.size * in_year(self.schedule, t)[1] if t < self.years else 0.0

    def times(self, factors: Sequence[float]) -> "Flow":
        """This flow, with each year's amount multiplied by that year's factor."""
        years = range(max(len(self.schedule), len(factors)))
        amounts = [in_year(self.schedule, t)[1] * in_year(factors, t) for t in years]
        return self._replace(schedule=schedule_of([payoff for payoff, _ in self.schedule], amounts))
