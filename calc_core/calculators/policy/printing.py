"""The lines of the Python program that print a policy's results, the first figure first."""

from collections.abc import Sequence

from .funding import ChosenFundings, Funding
from .losses import Question


def _when(duration: float, alive: str | None) -> str:
    return repr(duration) + f', "{alive}"' * bool(alive)


def printed_premiums(fundings: ChosenFundings) -> list[str]:
    return [
        *["print(given.reserve(0))  # The expected loss at issue"] * fundings.each[0].is_given,
        *["print(gross.premium)"] * bool(fundings.gross),
        "print(policy.premium)",
    ]


def printed_reserves(
    fundings: Sequence[Funding], alive: str | None, duration: float, after: bool
) -> list[str]:
    return [
        f"print({each.variable}.reserve({_when(duration, alive)}{side}))"
        for side in ("", ", after=True")[: 1 + after]
        for each in fundings
    ]


def printed_losses(fundings: Sequence[Funding], asked: Question) -> list[str]:
    return [
        f"loss = {each.variable}.loss({_when(asked.duration, asked.alive)})\n"
        "print(loss.standard_deviation, loss.variance)\n"
        f"print(loss.chance_above({asked.threshold!r}), loss.percentile({asked.level!r}))"
        for each in fundings
    ]
