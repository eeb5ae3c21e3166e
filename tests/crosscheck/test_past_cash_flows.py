import math

import pytest

from calc_core import Basis, Policy, life_table
from calc_core.calculators.common.london.cash_flows import retrospective_reserves

every_policy = pytest.mark.parametrize(
    ("fractional", "options"),
    [
        (fractional, {"scheme": scheme, "m": m, "benefit": benefit, "sum_insured": 100_000})
        for fractional in ["udd", "constant-force", "balducci", "exact"]
        for scheme in ["installment", "apportionable"]
        for m, benefit in [(12, "year-end"), (4, "moment-of-death"), (math.inf, "year-end")]
    ],
)


def assert_the_past_gives_the_reserves(policy):
    past = retrospective_reserves(policy)
    assert len(past) > 1
    assert past == pytest.approx(policy.reserves()[: len(past)], rel=0, abs=2e-8)


@every_policy
@pytest.mark.parametrize("age", [40, 115])
def test_only_rounding_is_left(fractional, options, age):
    basis = Basis(life_table("sult"), 0.05, fractional)
    assert_the_past_gives_the_reserves(Policy(basis, age, premium_years=2, **options))


@every_policy
@pytest.mark.parametrize("interest", [0, 0.05])
def test_a_loss_that_is_nothing_but_rounding(fractional, options, interest):
    basis = Basis(life_table("sult"), interest, fractional)
    assert_the_past_gives_the_reserves(Policy(basis, 40, cover="endowment", term=1, **options))
