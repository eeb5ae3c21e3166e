"""London's identities, checked: the premium, the reserves by two routes, and one death."""

import math
from collections.abc import Sequence

from ....interest import annuity_certain
from ....policy import Policy
from ..charting import lifetime_stop, scheme_column
from ..notation import annuity_symbol, num
from ..premium_working import premium_symbol
from ..report import EXACT, RESIDUAL, Chart, Column, Figure, Section, Table, Working, money
from .cash_flows import loss_in_year, retrospective_reserves

# Per unit of sum insured. Rounding leaves about 1e-15, and Jordan's version about 1e-6.
IDENTITY_TOLERANCE = 1e-10


def largest_gap(own: Sequence[float], other: Sequence[float]) -> int:
    """The duration, among those in `own`, at which two lists of reserves differ most."""
    return max(range(len(own)), key=lambda t: abs(own[t] - other[t]))


def _residual(
    name: str, label: str, difference: str, values: tuple[float, float], remark: str
) -> Figure:
    left, right = values
    working = Working(
        rf"\text{{residual}} = \left|{difference}\right|",
        rf"\left|{num(left, 17)} - {num(right, 17)}\right|",
        remark,
    )
    return Figure(name, label, abs(left - right), RESIDUAL, working)


def _premium(policy: Policy, twin: Policy) -> Figure:
    own_tex, twin_tex = (
        premium_symbol(each) + (rf"\,{annuity_symbol(each.m)}_{{\ang{{1}}}}" if spread else "")
        for each, spread in ((policy, True), (twin, twin.m != 1))
    )
    own, other = (
        p.premium * annuity_certain(p.basis.level_interest, 1, p.m) for p in (policy, twin)
    )
    return _residual(
        "premium_residual",
        "Premium residual",
        f"{own_tex} - {twin_tex}",
        (own, other),
        "A year's payments under each policy, valued at interest alone. Each premium comes from "
        "its own policy's cash flows.",
    )


def _against_twin(own: list[float], twin: list[float]) -> Figure:
    t = largest_gap(own, twin)
    return _residual(
        "residual",
        "Largest reserve residual",
        rf"\pre{{{t}}}V - \pre{{{t}}}V^{{\text{{twin}}}}",
        (own[t], twin[t]),
        "The largest at any duration. The first reserve comes from integrating this policy's "
        "payments and adjustment over the time of death; the twin's has no adjustment.",
    )


def _against_past(own: list[float], past: list[float]) -> Figure:
    t, last = 1 + largest_gap(past[1:], own[1:]), len(past) - 1
    remark = (
        "The second reserve is past payments less past claims, accumulated with interest and "
        "survivorship by separate code. This is the largest difference at the durations compared."
    )
    if last < len(own) - 1:
        remark += " Later ones are left out: this route magnifies rounding, and grows slow."
    return _residual(
        "retrospective_residual",
        f"Retrospective residual, to duration {last}",
        rf"\pre{{{t}}}V - \pre{{{t}}}V^{{\text{{past}}}}",
        (own[t], past[t]),
        remark,
    )


def _death(policy: Policy, twin: Policy, time: float) -> Figure:
    year = min(math.floor(time + 1e-12), policy.years - 1)
    s = max(0.0, time - year)
    return _residual(
        "death_residual",
        "Residual for this death",
        r"L - L^{\text{twin}}",
        (loss_in_year(policy, year, s), loss_in_year(twin, year, s)),
        "L is the benefit paid less the payments made in the year of death, both valued at the "
        "start of that year.",
    )


def identity_section(policy: Policy, time: float, twin_name: str) -> Section:
    twin = policy.twin()
    own, other, past = policy.reserves(), twin.reserves(), retrospective_reserves(policy)
    # Where death is all but instant, the premium is huge and nearly all of it is refunded.
    size = max(policy.sum_insured, policy.premium**2 / policy.sum_insured, *map(abs, other))
    allowed = IDENTITY_TOLERANCE * size
    checks = [
        (_premium(policy, twin), f"the premium does not match the {twin_name} policy's"),
        (_against_twin(own, other), f"the reserves differ from the {twin_name} policy's"),
        (_death(policy, twin, time), "the two policies' losses differ for this death"),
    ]
    holds = (
        f"The identity holds, to rounding: the premium, every reserve and the loss for this death "
        f"match the {twin_name} policy's."
    )
    if len(past) > 1:
        checks.insert(2, (_against_past(own, past), "past cash flows give other reserves"))
        holds += f" Past cash flows give the same reserves up to duration {len(past) - 1}."
    faults = [why for found, why in checks if not found.value <= allowed]
    style = money(policy.sum_insured)
    columns = [
        Column("Duration", EXACT),
        scheme_column(f"{policy.scheme.capitalize()} policy", style),
        scheme_column(f"{twin_name.capitalize()} twin", style),
        Column("Residual", RESIDUAL),
    ]
    rows = [(t, a, b, a - b) for t, (a, b) in enumerate(zip(own, other, strict=True))]
    table = Table("reserves", "Reserves and residual at every duration", columns, rows, pinned=True)
    title = "Terminal reserves of the two policies"
    return Section(
        "The identity",
        [found for found, _ in checks],
        f"The identity fails: {'; '.join(faults)}." if faults else holds,
        [Chart(title, table, (1, 2), "Reserve", stop=lifetime_stop(policy))],
    )
