"""The fields that vary an amount from year to year, and the pattern that they describe."""

from collections.abc import Sequence
from typing import NamedTuple

from ...errors import InputError
from ..common.by_year import ByYear, summary
from ..common.calculator import Inputs
from ..common.fields import Choice, Field, Number, plain

GROUP = "Vary the amounts"
_SHAPES = {
    "list": "As listed",
    "percent": "By per cent",
    "step": "By a step",
    "to-nothing": "To nothing",
}
_LARGEST = 1e12


def pattern_fields(name: str, noun: str) -> Sequence[Field]:
    """`name` is benefit or premium. A list is the default, so that a bare pattern counts."""
    shape, label = f"{name}_shape", name.capitalize()

    def under(choice: str) -> tuple[str, tuple[str, ...]]:
        return shape, (choice,)

    return (
        Choice(
            shape, f"{label} varies", "list", f"How the {noun} changes.", GROUP, options=_SHAPES
        ),
        ByYear(
            f"{name}_pattern",
            f"{label} factors by year",
            "",
            f"What multiplies the {noun} in each year. The last value goes on.",
            GROUP,
            under("list"),
            low=0,
            high=_LARGEST,
            blank="level",
        ),
        Number(
            f"{name}_growth",
            f"{label} growth",
            "3",
            "Each year, as a share of the year before's amount.",
            GROUP,
            under("percent"),
            low=-100,
            high=100,
            unit="%",
        ),
        Number(
            f"{name}_step",
            f"{label} step",
            "10",
            "Each year, as a share of the first year's amount. A fall stops at 0.",
            GROUP,
            under("step"),
            low=-100,
            high=1000,
            unit="%",
        ),
        Number(
            f"{name}_fall_years",
            f"{label} falls over",
            "",
            "The years of equal steps, after which the amount is 0.",
            GROUP,
            under("to-nothing"),
            low=1,
            high=200,
            whole=True,
            blank="all years",
        ),
    )


class Pattern(NamedTuple):
    values: tuple[float, ...] | None
    python: str = ""
    # To follow "the sum insured" or "the premium".
    words: str = ""

    def delayed(self, years: int) -> "Pattern":
        return Pattern(
            (1.0,) * years + (self.values or ()),
            f"[1] * {years} + {self.python}",
            f"{self.words}, once it has started",
        )


def chosen_pattern(inputs: Inputs, name: str, years: int) -> Pattern:
    """The pattern for an amount that is due for `years`."""
    shape, each_year = inputs[f"{name}_shape"], f"for t in range({years})"
    if shape == "percent":
        growth = inputs[f"{name}_growth"]
        values = tuple((1 + growth) ** t for t in range(years))
        if values[-1] > _LARGEST:
            raise InputError(
                f"{name}_growth",
                f"over {years} years this multiplies the amount by {values[-1]:.2g}; "
                "use a lower rate or a shorter term.",
            )
        verb = "falls" if growth < 0 else "grows"
        words = f"{verb} by {abs(growth) * 100:.10g}% a year"
        return Pattern(values, f"[(1 + {growth!r}) ** t {each_year}]", words)
    if shape == "step":
        step = inputs[f"{name}_step"]
        values = tuple(max(0.0, 1 + step * t) for t in range(years))
        verb, floor = "falls" if step < 0 else "rises", "" if values[-1] else ", stopping at 0"
        words = f"{verb} each year by {abs(step) * 100:.10g}% of the first year's{floor}"
        return Pattern(values, f"[max(0, 1 + {step!r} * t) {each_year}]", words)
    if shape == "to-nothing":
        span = inputs[f"{name}_fall_years"] or years
        values = tuple(max(0.0, 1 - t / span) for t in range(years))
        words = f"falls in equal steps to nothing after {span} years"
        return Pattern(values, f"[max(0, 1 - t / {span}) {each_year}]", words)
    if (listed := inputs[f"{name}_pattern"]) is None:
        return Pattern(None)
    texts = [plain(value) for value in listed]
    return Pattern(listed, f"[{', '.join(texts)}]", f"is multiplied by year ({summary(texts)})")
