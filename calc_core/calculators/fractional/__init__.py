"""Broffitt's three equations for the true m-thly premium, against the exact value."""

import math
from dataclasses import replace

from ... import approximations
from ...basis import Basis
from ...interest import nominal_discount
from ...policy import Policy
from ..common.basis_form import basis_fields, chosen_basis
from ..common.calculator import DECIMALS, Calculator, Inputs
from ..common.notation import issue_age, num
from ..common.policy_form import (
    AGE,
    CHARTED_FREQUENCIES,
    PAYMENTS,
    PREMIUM_YEARS,
    SUM_INSURED,
    TERM,
    describe_policy,
    frequency_label,
    policy_code,
    premium_with,
    time_of_death,
    within_cover,
)
from ..common.premium_working import premium_working
from ..common.report import (
    EXACT,
    TEXT,
    Chart,
    Column,
    Figure,
    OnDemand,
    Report,
    Section,
    Style,
    Table,
    Working,
    money,
)
from ..common.snippets import program
from .loading import loading_section

ERROR = Style("percent", 4)
ERROR_COLUMNS = (Column("(1) and (3)", ERROR), Column("(2)", ERROR))


def _approximate(annual: float, interest: float, m: float) -> tuple[float, float]:
    return approximations.standard(annual, interest, m), approximations.jordan_argument(
        annual, interest, m
    )


def _errors(basis: Basis, age: int, m: float) -> list[float]:
    annual = Policy(basis, age)
    exact = premium_with(annual, m=m)
    return [value / exact - 1 for value in _approximate(annual.premium, basis.level_interest, m)]


def _premium_section(policy: Policy, annual: float, style: Style) -> Section:
    insured, interest = policy.sum_insured, policy.basis.level_interest
    standard, jordan = (insured * value for value in _approximate(annual, interest, policy.m))
    s, p, c, d = (
        num(insured, 14),
        num(annual),
        num(approximations.mean_delay(policy.m)),
        num(nominal_discount(interest)),
    )
    key = "P is the annual premium for a sum insured of 1, and c = (m − 1)/2m."
    first = Working(
        r"P^{(m)} = \frac{S\,P}{1 - c\,(d + P)}",
        rf"\frac{{{s} \times {p}}}{{1 - {c} \times ({d} + {p})}}",
        key,
    )
    second = Working(
        r"P^{(m)} = \frac{S\,P\,(1 + c\,d)}{1 - c\,P}",
        rf"\frac{{{s} \times {p} \times (1 + {c} \times {d})}}{{1 - {c} \times {p}}}",
        key,
    )
    repaired = insured * approximations.repair(annual, interest, policy.m)
    third = Working(
        r"P^{(m)} = \frac{S\,P}{1 - c\,d - c\,P}",
        rf"\frac{{{s} \times {p}}}{{1 - {c} \times {d} - {c} \times {p}}}",
        "This is solved from (3) alone. It must equal (1), since each rearranges to the other.",
    )
    return Section(
        "The true m-thly premium",
        [
            Figure(
                "premium", "Exact premium a year", policy.premium, style, premium_working(policy)
            ),
            Figure("equation_1", "(1) The standard approximation", standard, style, first),
            Figure("equation_2", "(2) Where Jordan's argument leads", jordan, style, second),
            Figure("equation_3", "(3) Broffitt's repair, solved", repaired, style, third),
        ],
    )


def _error_section(basis: Basis, age: int, m: float) -> Section:
    ages = [x for x in basis.table.issue_ages if x == age or (x % 5 == 0 and x <= 90)]
    by_age = Table(
        "error-by-age",
        "Error of each approximation, by age",
        [Column("Age at issue", EXACT), *ERROR_COLUMNS],
        [(x, *_errors(basis, x, m)) for x in ages],
        folded=True,
    )
    by_m = Table(
        "error-by-m",
        f"Error of each approximation at age {age}, by m",
        [Column("Payments a year", TEXT), *ERROR_COLUMNS],
        [(frequency_label(k), *_errors(basis, age, k)) for k in CHARTED_FREQUENCIES],
        folded=True,
    )
    return Section(
        "How good are they?",
        blocks=[Chart(table.title, table, (1, 2), "Relative error") for table in (by_age, by_m)],
    )


def _extension_section(
    policy: Policy, annual: float, term: int, paying: int, style: Style
) -> Section:
    basis, age, m, insured = policy.basis, policy.age, policy.m, policy.sum_insured
    endowment = Policy(basis, age, "endowment", term, paying)
    term_premium = Policy(basis, age, "term", paying).premium
    cases = [
        (
            "Installment",
            premium_with(policy, scheme="installment"),
            approximations.installment(annual, basis.level_interest, m),
        ),
        (
            "Apportionable",
            premium_with(policy, scheme="apportionable"),
            approximations.apportionable(annual, basis.level_interest, m),
        ),
        (
            f"{paying}-pay {term}-year endowment",
            premium_with(endowment, m=m, sum_insured=insured),
            approximations.limited_pay(endowment.premium, term_premium, basis.level_interest, m),
        ),
    ]
    rows = [
        (name, exact, insured * rough, insured * rough / exact - 1) for name, exact, rough in cases
    ]
    columns = [
        Column("Policy", TEXT),
        Column("Exact", style),
        Column("By his argument", style),
        Column("Error", ERROR),
    ]
    return Section(
        "The three extensions", blocks=[Table("extensions", "Premiums a year", columns, rows)]
    )


def compute(inputs: Inputs) -> Report:
    chosen = chosen_basis(inputs)
    arguments = {name: inputs[name] for name in ("age", "m", "sum_insured")}
    policy = Policy(chosen.basis, **arguments)
    annual = replace(policy, m=1)
    unit = annual.premium / annual.sum_insured
    # The approximations differ by less than a cent.
    style = Style("fixed", money(policy.sum_insured).digits + 2)
    time, notes = within_cover(inputs["time"], policy.years)
    return Report(
        OnDemand(
            lambda: _premium_section(policy, unit, style),
            lambda: loading_section(policy, annual, time, style),
            lambda: _error_section(chosen.basis, issue_age(policy), policy.m),
            lambda: _extension_section(
                policy, unit, inputs["term"], inputs["premium_years"], style
            ),
        ),
        describe_policy(policy, chosen),
        program(chosen.python, policy_code(arguments), "print(policy.premium)"),
        notes + chosen.closure_notes(inputs["age"], math.inf),
    )


_ENDOWMENT = "The limited-pay endowment"
CALCULATOR = Calculator(
    "fractional",
    "Fractional premiums",
    "The exact m-thly premium beside Broffitt's three equations.",
    (
        AGE,
        PAYMENTS,
        SUM_INSURED,
        time_of_death("3.1"),
        *basis_fields(),
        replace(TERM, help="The endowment's term.", group=_ENDOWMENT),
        replace(
            PREMIUM_YEARS, default="10", help="The endowment's paying years.", group=_ENDOWMENT
        ),
        DECIMALS,
    ),
    compute,
)
