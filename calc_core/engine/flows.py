"""The cash flows of annuities, insurances and policies, each policy year at its own interest."""

import math
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from ..errors import one_of
from .exponentials import continuous_annuity, exprel
from .payoff import Payoff
from .schedules import LEVEL, Flow, accumulated, flow_of, trimmed
from .schemes import ADJUSTMENTS, BENEFITS, SCHEMES, Scheme, claims_year, premium_year


def annuity_year(delta: float, m: float, due: bool) -> Payoff:
    """One year of an annuity of 1 a year."""
    scale = 1 / exprel((-delta if due else delta) / m)

    def paid(k: int, s: float) -> float:
        return scale * continuous_annuity(delta, s if m == math.inf else (k + due) / m)

    on_survival = scale * continuous_annuity(delta, 1.0)
    return Payoff(paid, m, on_survival, math.exp(-delta), stepped=m < math.inf)


def insurance_year(delta: float, m: float) -> Payoff:
    """One year's insurance of 1, paid at the end of the m-th of death."""

    def paid(k: int, s: float) -> float:
        return math.exp(-delta * (s if m == math.inf else (k + 1) / m))

    return Payoff(paid, m, 0.0, math.exp(-delta), stepped=m < math.inf)


class Terms(NamedTuple):
    """A policy's years: the scheme, claims for a sum of 1, and premiums of 1 a year."""

    schemes: tuple[Scheme, ...]
    claims: Flow
    income: Flow
    any_negative_interest: bool

    def varied(self, benefits: Sequence[float], premiums: Sequence[float]) -> "Terms":
        """These level terms, with each year's amounts multiplied by a pattern."""
        return self._replace(
            claims=flow_of([payoff for payoff, _ in self.claims], benefits),
            income=flow_of([payoff for payoff, _ in self.income], premiums),
        )


class Flows:
    """Cash flows on one path of interest. Each is made once, so its integrals are shared."""

    def __init__(self, forces: tuple[float, ...]) -> None:
        self.forces = trimmed(forces)
        self._payoffs: dict[Hashable, Payoff] = {}
        self._terms: dict[Hashable, Terms] = {}

    def discount(self, time: float) -> float:
        """The value at issue of 1 due at `time`."""
        return math.exp(-accumulated(self.forces, time))

    def payoff(self, make: Callable[..., Payoff], *arguments: Hashable) -> Payoff:
        payoff = self._payoffs.get((make, arguments))
        if payoff is None:
            payoff = self._payoffs[make, arguments] = make(*arguments)
        return payoff

    def annuity(self, m: float, due: bool, amounts: Sequence[float] = LEVEL) -> Flow:
        return flow_of([self.payoff(annuity_year, delta, m, due) for delta in self.forces], amounts)

    def insurance(self, m: float, moment: int = 1, amounts: Sequence[float] = LEVEL) -> Flow:
        payoffs = [self.payoff(insurance_year, delta * moment, m) for delta in self.forces]
        return flow_of(payoffs, [amount**moment for amount in amounts])

    def policy(self, kind: str, m: float, benefit: str, adjustment: str) -> Terms:
        """Level terms, which policies at every age share. The three words are checked here."""
        try:
            return self._terms[kind, m, benefit, adjustment]
        except (KeyError, TypeError):
            pass
        at_death = one_of("benefit", benefit, BENEFITS) == "moment-of-death"
        with_interest = one_of("adjustment", adjustment, ADJUSTMENTS) == "with-interest"
        one_of("scheme", kind, SCHEMES)
        schemes = tuple(Scheme(kind, m, at_death, with_interest, delta) for delta in self.forces)
        terms = self._terms[kind, m, benefit, adjustment] = Terms(
            schemes,
            flow_of([self.payoff(claims_year, delta, at_death) for delta in self.forces]),
            flow_of([self.payoff(premium_year, scheme) for scheme in schemes]),
            min(self.forces) < 0,
        )
        return terms
