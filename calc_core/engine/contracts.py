"""The cash flows of each kind of contract. A new kind adds entries here, and no formula elsewhere."""

from collections.abc import Sequence
from functools import lru_cache

from .discounting import Discounting, empty_year
from .flows import Flow
from .schedules import LEVEL
from .schemes import adjustment_year, claims_year, premium_year


# Policies at many ages share one list.
@lru_cache(maxsize=32)
def policy_flows(
    discounting: Discounting,
    cover: str,
    years: int,
    paying_years: int,
    rule: tuple[str, float, bool, bool],
    sum_insured: float,
    sums: tuple[float, ...],
    premiums: tuple[float, ...],
    last_sum: float,
) -> tuple[Flow, ...]:
    """`rule` is a `Scheme` without its force. `sums` and `premiums` are factors by year."""
    schedule, (scheme, m, at_death, _) = discounting.schedule, rule
    # Nobody outlives whole life cover, but its reserve tends to the sum insured.
    limit = last_sum if cover == "whole-life" else 0.0
    flows = [
        Flow("benefit", schedule(sums, claims_year, at_death), sum_insured, years, final=limit),
        Flow("premium", schedule(premiums, premium_year, m), -1.0, paying_years, True),
    ]
    if cover == "endowment":
        flows.append(
            Flow("maturity", schedule(LEVEL, empty_year), sum_insured, years, final=last_sum)
        )
    if scheme != "true":
        adjustments = schedule(premiums, adjustment_year, *rule)
        flows.append(Flow("adjustment", adjustments, 1.0, paying_years, True))
    return tuple(flows)


def expense_flows(
    discounting: Discounting,
    flows: Sequence[Flow],
    per_policy: Sequence[float],
    shares: Sequence[float],
) -> tuple[Flow, ...]:
    """A share of premium follows the premium: it is charged on a deduction, and comes off a refund."""
    commissions = [
        flow.times(shares)._replace(name="commission", size=-flow.size)
        for flow in flows
        if flow.name in ("premium", "adjustment")
    ]
    return Flow(
        "expense", discounting.annuity(1, True, per_policy), years=flows[0].years
    ), *commissions
