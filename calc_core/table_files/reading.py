"""What a file held: the tables that were read, and those that could not be."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..mortality import LifeTable


class Unread(NamedTuple):
    # Its place among all the file's tables, from 0.
    place: int
    name: str
    problem: str


class Reading(NamedTuple):
    tables: list[LifeTable]
    unread: Sequence[Unread] = ()

    def in_order(self) -> list[LifeTable | Unread]:
        held: list[LifeTable | Unread] = list(self.tables)
        for lost in self.unread:
            held.insert(lost.place, lost)
        return held

    def doubted(self, table: LifeTable) -> LifeTable:
        """A table that nobody picked may be standing in for one that could not be read."""
        if not self.unread:
            return table
        first, *others = self.unread
        lost = first.name + (f" and {len(others)} more" if others else "")
        doubt = (
            f"Check that this is the table that you want. Its file also held {lost}, which could "
            "not be read."
        )
        return replace(table, reading_doubts=(*table.reading_doubts, doubt))
