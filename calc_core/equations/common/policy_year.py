"""One year of any policy, in the symbols of our chapter."""

import math
from dataclasses import dataclass

from ...crosscheck.quadrature import Function, integral
from ...interest import annuity_certain
from ...policy import Policy
from ...timing import in_year
from .statuses import Status


@dataclass(frozen=True)
class PolicyYear:
    """Amounts are worked from the policy's terms. Only its premium and reserves are taken from it."""

    policy: Policy
    status: Status
    t: int
    i: float
    # v(t), from the year's start back to issue.
    discount: float

    @property
    def v(self) -> float:
        return 1 / (1 + self.i)

    @property
    def delta(self) -> float:
        return math.log1p(self.i)

    @property
    def insured(self) -> float:
        return self.policy.sum_insured * in_year(self.policy.benefit_pattern or (1.0,), self.t)

    @property
    def share(self) -> float:
        """g, the premium's pattern."""
        paying = self.t < (self.policy.premium_years or math.inf)
        return in_year(self.policy.premium_pattern or (1.0,), self.t) if paying else 0.0

    @property
    def premium(self) -> float:
        """π, the year's total."""
        return self.policy.premium * self.share

    @property
    def flow(self) -> float:
        """π̄, the part of that which is paid continuously."""
        return self.premium if self.policy.m == math.inf else 0.0

    @property
    def factor(self) -> float:
        m = self.policy.m
        if self.policy.scheme == "installment":
            return annuity_certain(self.i, 1, m)
        return 1.0 if m == math.inf else 1 / (m * self.abar(1 / m))

    def grown(self, years: float) -> float:
        return math.pow(1 + self.i, years)

    def abar(self, years: float) -> float:
        return integral(lambda s: self.grown(-s), 0.0, years) if years > 0 else 0.0

    def k(self, s: float) -> int:
        """The whole periods before time s. One missed by rounding counts."""
        return min(math.floor(s * self.policy.m + 1e-9), int(self.policy.m) - 1)

    def tau(self, s: float) -> float:
        return 1.0 if self.policy.benefit == "year-end" else s

    def payments(self, first: int, last: int, date: float = 0.0) -> float:
        """The payments numbered `first` to `last`, valued at `date`."""
        m, delta = self.policy.m, self.delta
        values = (math.exp(delta * (date - j / m)) for j in range(first, last + 1))
        return self.premium / m * math.fsum(values)

    def unearned(self, s: float) -> float:
        """The share of the last payment that time s has not used."""
        m = self.policy.m
        return self.premium / m * self.abar((self.k(s) + 1) / m - s) / self.abar(1 / m)

    def adjustment(self, s: float) -> float:
        """R(s)."""
        scheme, m, tau = self.policy.scheme, self.policy.m, self.tau(s)
        if scheme == "installment" and m == math.inf:
            return -self.premium * self.abar(1 - s) * self.grown(tau - s)
        if scheme == "installment":
            return -self.payments(self.k(s) + 1, int(m) - 1, tau)
        if scheme == "apportionable" and m < math.inf:
            return self.unearned(s) * self.grown(tau - s)
        return 0.0

    def claim(self, s: float, date: float) -> float:
        """The claim for a death at s, with its adjustment, valued at `date`."""
        return self.grown(date - self.tau(s)) * (self.insured + self.adjustment(s))

    def over_deaths(self, function: Function) -> float:
        """∫ function(s) ₛp μ ds over the year."""
        status, t = self.status, self.t
        return status.integral(t, lambda s: function(s) * status.density(t, s), self.policy.m)

    def annuity(self, m: float) -> float:
        """The one-year life annuity-due."""
        status, t = self.status, self.t

        def paid(s: float) -> float:
            return self.grown(-s) * status.survival(t, s)

        if m == math.inf:
            return status.integral(t, paid)
        return math.fsum(paid(j / m) for j in range(int(m))) / m

    def reserve(self, s: float) -> float:
        """V(s), as a mean over who is alive."""
        if self.t + s == self.policy.years:
            return self.policy.reserve(self.policy.years)
        states = self.status.states(self.t, s).items()
        return math.fsum(share * self.policy.reserve(self.t + s, alive) for alive, share in states)

    @property
    def future_benefits(self) -> float:
        """The size of what cancels in a reserve. It is capped, so that it cannot excuse a miss."""
        policy = self.policy
        largest = max((policy.benefit_pattern or (1.0,))[: policy.years])
        return min(policy.values(self.t).outgo, policy.sum_insured * largest)
