"""London's identities on policies that his papers do not treat, and the wider policy itself."""

import math
import random
from dataclasses import fields, replace
from typing import Any

import numpy as np

from calc_core import Policy
from calc_core.calculators import calculator
from calc_core.calculators.policy.form import chosen_policy

from ..independent.cash_flows import Contract
from ..independent.lives import Deaths, quadrature
from .check import SULT, Check, Section, link


def _checks() -> list[Check]:
    cases: list[tuple[str, str, dict[str, Any]]] = [
        ("20-year term", "udd", {"cover": "term", "term": 20}),
        (
            "15-pay 20-year endowment",
            "udd",
            {"cover": "endowment", "term": 20, "premium_years": 15},
        ),
        ("constant force", "constant-force", {}),
        ("Balducci", "balducci", {}),
        ("exact law", "exact", {}),
    ]
    checks = []
    for scheme in ("installment", "apportionable"):
        for name, fractional, options in cases:
            basis = replace(SULT, fractional=fractional)
            twin = Policy(basis, 40, scheme=scheme, m=12, **options).twin()
            own = Contract(basis, 40, scheme=scheme, m=12, **options).reserve(10)
            where = link(scheme, m=12, fractional=fractional, sum_insured=1, **options)
            checks.append(
                Check(
                    f"Monthly {scheme}, {name}: the reserve at 10 is the twin's",
                    twin.reserve(10),
                    own,
                    where,
                )
            )
        twin = Policy(SULT, 40, scheme=scheme, m=4).twin()
        loss = twin.loss()
        contract, where = (
            Contract(SULT, 40, scheme=scheme, m=4),
            link("compare", scheme=scheme, sum_insured=1),
        )
        one_death, deaths = (
            Deaths(np.array([10.0]), np.array([0.3]), np.ones(1)),
            quadrature(SULT, 40, 4),
        )
        checks += [
            Check(
                f"Quarterly {scheme}: the loss for a death at 10.3 is the twin's",
                loss.at(10.3),
                float(contract.loss(one_death)[0]),
                where,
            ),
            Check(
                f"Quarterly {scheme}: the variance of the loss is the twin's",
                loss.variance,
                deaths.mean(contract.loss(deaths) ** 2),
                where,
            ),
        ]
    between = Contract(SULT, 40, scheme="apportionable", m=4).reserve(10.25)
    where = link("compare", duration=10.25, sum_insured=1)
    return [
        *checks,
        Check(
            "Quarterly apportionable: the reserve at 10.25 is the twin's",
            Policy(SULT, 40, m=math.inf).reserve(10.25),
            between,
            where,
        ),
    ]


_LIVES = {"one": "One life", "joint": "Joint life", "last-survivor": "Last survivor"}
_SCHEMES = ("true", "installment", "apportionable")


def _drawn(seed: int) -> dict[str, object]:
    """Inputs for the calculator. Nine seeds in a row pair each kind of status with each scheme."""
    draw = random.Random(seed).random

    def pick(*options: object) -> object:
        return options[int(draw() * len(options))]

    def by_year(*options: object) -> str:
        return "; ".join(str(pick(*options)) for _ in range(5))

    lives, cover = list(_LIVES)[seed // 3 % 3], pick("whole-life", "term", "endowment")
    second = {
        "second_age": round(40 + 35 * draw(), 2),
        "second_table": pick("sult", "cso-1980-female"),
    }
    return {
        "lives": lives,
        "scheme": _SCHEMES[seed % 3],
        "age": round(40 + 35 * draw(), 2),
        **(second if lives != "one" else {}),
        "table": pick("sult", "ilt", "us-2000-male"),
        "fractional": pick("udd", "constant-force", "balducci"),
        "cover": cover,
        **({} if cover == "whole-life" else {"term": pick(10, 20, 30)}),
        "m": pick(2, 4, 12),
        "benefit": pick("year-end", "moment-of-death"),
        "sum_insured": 1,
        "benefit_pattern": by_year(0.5, 1, 2, 3),
        "premium_pattern": by_year(0.5, 1, 1.5),
        "interest": by_year(-1, 0, 2, 3.5, 5, 8),
        "duration": round(1 + 8 * draw(), 2),
    }


def wider_checks(seed: int) -> list[Check]:
    texts = {name: str(value) for name, value in _drawn(seed).items()}
    inputs = calculator("policy").read(texts)
    policy, duration = chosen_policy(inputs).policy, inputs["duration"]
    contract = Contract(**{field.name: getattr(policy, field.name) for field in fields(Contract)})
    premium, where = contract.premium(), link("policy", **texts)
    case = f"{_LIVES[texts['lives']]}, {policy.scheme}"
    checks = [Check(f"{case}: the premium", policy.premium, premium, where)]
    for alive in ("both", "second") if texts["lives"] == "last-survivor" else ("",):
        checks.append(
            Check(
                f"{case}: the reserve at {duration:g}" + f", {alive} alive" * bool(alive),
                policy.reserve(duration, alive or None),
                contract.reserve(duration, premium, alive or "both"),
                link("policy", **texts, alive=alive or None),
            )
        )
    if policy.scheme != "true":
        mended, own = policy.twin(mended=True).reserve(3), contract.reserve(3, premium)
        where = link("policy", **texts | {"duration": "3"})
        checks.append(Check(f"{case}: the reserve at 3 is the mended twin's", mended, own, where))
    return checks


def sections() -> list[Section]:
    return [
        Section(
            "Beyond London's papers",
            _checks(),
            "Here *ours* is the twin policy, and *independent* is the scheme's own cash flows.",
        ),
        Section(
            "The wider policy",
            [check for seed in range(9) for check in wider_checks(seed)],
            "These policies are drawn at random, from fixed seeds. Each has fractional ages, patterns "
            "of benefit and premium, and interest that varies; a row's link gives them all. The "
            "mended twin is from [our chapter](../beyond/identities.md#mending-the-twin).",
        ),
    ]
