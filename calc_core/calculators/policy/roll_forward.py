"""The tables that show the reserve rolled forward, and what its cost of insurance is made of."""

from collections.abc import Sequence

from ...contract import Rolled
from ...policy import Policy
from ..common.notation import num
from ..common.report import EXACT, RESIDUAL, SMALL, Column, Figure, Section, Table, Working, money
from .premium import ADJUSTMENT_NOUNS
from .states import STATE_WORDS

# With both alive, a claim's cost is a difference of larger values. Below this chance, dividing by
# it would show their rounding.
_LEAST_CHANCE_OF_BOTH = 1e-12


def _roll_table(policy: Policy, years: Sequence[Rolled]) -> Table:
    moves = ["To first alone", "To second alone"][: len(years[0].moves)]
    labels = ["Opening net reserve", "Net premium", "Interest", "Cost of insurance", *moves]
    labels += ["Rolled to", "Gap"]
    columns = [Column(label, money(policy.sum_insured)) for label in labels]
    return Table(
        "roll-forward",
        "The net reserve rolled forward",
        [Column("Policy year", EXACT), *columns],
        [
            (
                t,
                y.opening,
                abs(y.paid.get("premium", 0.0)),
                y.interest,
                y.cost,
                *y.moves,
                y.closing,
                y.gap,
            )
            for t, y in enumerate(years, 1)
        ],
        pinned=True,
    )


def _risk_table(policy: Policy, years: Sequence[Rolled]) -> Table:
    heads = {"Benefit": [year.claims.get("benefit", 0.0) for year in years]}
    if noun := ADJUSTMENT_NOUNS.get(policy.scheme):
        heads[noun.capitalize()] = [year.claims.get("adjustment", 0.0) for year in years]
    if policy.m != 1:
        heads["Net premiums unpaid"] = [year.cut_off.get("premium", 0.0) for year in years]
    heads["Net reserve released"] = [-year.released for year in years]
    # The sum at risk is the claim less the reserve, so a total with unpaid premiums is not that.
    heads["Sum at risk" if policy.m == 1 else "Cost of a claim"] = [year.cost for year in years]
    least = _LEAST_CHANCE_OF_BOTH if years[0].moves else 1e-200
    rows = [
        (t, year.chance, *(cost / year.chance if year.chance > least else None for cost in costs))
        for t, (year, *costs) in enumerate(zip(years, *heads.values(), strict=True), 1)
    ]
    columns = [Column(label, money(policy.sum_insured)) for label in heads]
    return Table(
        "sum-at-risk",
        "The mean cost of a claim, on net premiums, with interest to the year's end",
        [Column("Policy year", EXACT), Column("Chance of a claim", SMALL), *columns],
        rows,
        folded=True,
    )


def _largest_gap(years: Sequence[Rolled]) -> Figure:
    t, year = max(enumerate(years, 1), key=lambda numbered: abs(numbered[1].gap))
    working = Working(
        rf"\text{{gap}} = \left|\text{{rolled}} - \pre{{{t}}}V\right|",
        rf"\left|{num(year.closing, 17)} - {num(year.prospective, 17)}\right|",
        f"This is at the end of policy year {t}. No column is a balancing item.",
    )
    return Figure(
        "closing_gap", "Largest closing gap in the net reserve", abs(year.gap), RESIDUAL, working
    )


def roll_section(policy: Policy, alive: str | None) -> Section:
    years = policy.roll_forward(alive)
    text = (
        "Policy year 1 runs from duration 0 to 1. Add the year's net premium and interest to the "
        "opening net reserve, and take away the cost of insurance: the chance of a claim times the "
    )
    if policy.m == 1:
        text += "sum at risk. "
    else:
        text += "cost of a claim, which is the sum at risk plus the premiums unpaid. "
    if alive == "both":
        text += (
            "A claim needs both deaths. Take away too the expected cost of moving to each "
            "survivor's net reserve. "
        )
    text += "The gap is the result less the prospective net reserve."
    if len(policy.reserves(alive)) == len(years):
        text += f" The table ends this state in year {len(years)}, so nothing is held after it."
    return Section(
        f"Year by year{STATE_WORDS[alive]}",
        [_largest_gap(years)],
        text,
        [_roll_table(policy, years), _risk_table(policy, years)],
    )
