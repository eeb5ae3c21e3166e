"""One policy under each of the five ways of paying."""

import math
from dataclasses import replace

from ...policy import Policy
from ..common.contract_results import Moment

Schemes = dict[str, Policy]


def five_schemes(policy: Policy) -> Schemes:
    """In chart order: each of London's schemes comes straight after its twin."""
    return {
        "Annual": replace(policy, scheme="true", m=1),
        "Installment": replace(policy, scheme="installment"),
        "True m-thly": replace(policy, scheme="true"),
        "Continuous": replace(policy, scheme="true", m=math.inf),
        "Apportionable": replace(policy, scheme="apportionable"),
    }


def moments_in_year(m: float) -> list[Moment]:
    """A premium date comes twice: ending one m-th, and starting the next.

    Above monthly the steps are too small to see, and only some dates are taken.
    """
    if m == math.inf:
        return [(step / 8, step == 0) for step in range(9)]
    if m > 12:
        return [(k / m, k == 0) for k in sorted({round(m * step / 8) for step in range(9)})]
    steps = max(1, 4 // int(m))
    return [((k + step / steps) / m, step == 0) for k in range(int(m)) for step in range(steps + 1)]
