"""The two rules that place a time in its period, and a year in a list by year."""

from .engine.payoff import period_of
from .engine.schedules import in_year

__all__ = ["in_year", "period_of"]
