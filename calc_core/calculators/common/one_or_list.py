"""A field that is one number, as in other calculators, or else a list by year."""

import re
from dataclasses import dataclass

from ...errors import InputError
from .by_year import ByYear
from .fields import Field, Number, Reading

_MAY_SEPARATE = re.compile(r"\d[, ]+\d")
_SEPARATES = re.compile(r"[;\n\t\[]|\d[, ]+\d|\bfor\b")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class OneOrList(ByYear):
    """Whatever `single` can read is one bare number. Only other text is a list, and so a tuple."""

    single: Number

    def read(self, text: str) -> Reading:
        if not re.search(r"\S\s*[\n\t]\s*\S", text):
            try:
                one = self.single.read(text)
            except InputError:
                if not _SEPARATES.search(text):
                    raise
            else:
                doubtful = _MAY_SEPARATE.search(text) and not one.note
                return one._replace(note=self._guess([one.text])) if doubtful else one
        listed = super().read(text)
        if not isinstance(listed.value, tuple):
            return listed
        if len(listed.value) == 1:
            return self.single.read(listed.text.partition(" ")[0])
        if self.unit == "%" and "%" not in text and max(listed.value) <= 0.1:
            note = f"{listed.note} These are read as per cent. To multiply by 1.5, enter 150."
            return listed._replace(note=note.lstrip())
        return listed


def or_list(field: Field, help: str, first_year: int = 1) -> OneOrList:
    assert isinstance(field, Number)
    return OneOrList(
        field.name,
        field.label,
        field.default,
        help,
        field.group,
        field.when,
        low=field.low,
        high=field.high,
        unit=field.unit,
        first_year=first_year,
        single=field,
    )
