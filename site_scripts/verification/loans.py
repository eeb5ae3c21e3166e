"""Cover on any loan, against a debt that NumPy rolls forward one installment at a time."""

from calc_core.calculators import calculator
from calc_core.calculators.loan_cover.form import chosen_cover
from calc_core.credit_life import CHARGED_ON

from ..independent.borrowers import Borrowers
from .check import Check, Section, link

# Inputs as a link spells them, over those of the calculator's own mortgage.
CASES = {
    "The 20-year mortgage": "",
    "Two borrowers": "lives=joint age=52.25 second_age=47.5 second_table=cso-1980-female",
    "Inflation by year, equal principal": "inflation=20;10;5 repayment=equal-principal years=8",
    "Bullet, quarterly": "repayment=bullet inflation=3 m=4 fractional=constant-force",
    "Every rate zero": "interest=0 rate=0 inflation=0",
    "Equal rates": "interest=5 rate=5 inflation=5",
    "Deflation": "inflation=-3 fractional=balducci",
    "A term of seven months": "years=7/12 time=0.25 inflation=20",
    "A term that outlasts the table": "age=90 table=cso-1980-male",
}
_RULES = {
    "pro-rata": "pro rata",
    "rule-of-78": "by the rule of 78",
    "remaining-cover": "by remaining cover",
}
_BASES = {"initial": "the amount lent", "outstanding": "the debt"}


def checks(case: str) -> list[Check]:
    """Every case has its premium, reserve and level charge. Two have all the figures."""
    texts = dict(word.split("=") for word in CASES[case].split())
    inputs = calculator("loan-cover").read(texts)
    cover, time = chosen_cover(inputs).cover, inputs["time"]
    roll, k = Borrowers(cover.basis, cover.age, cover.loan), round(time * cover.loan.m)
    premium, reserve, in_full = roll.reserve(0), roll.reserve(time), case in list(CASES)[:2]
    figures = {
        "the single premium": (cover.premium, premium),
        f"the reserve at {time:g}": (cover.reserve(time), reserve),
    }
    for rule, words in _RULES.items() if in_full else ():
        figures[f"the refund {words}"] = cover.refund(time, rule), roll.refund(time, rule)
    for on in CHARGED_ON if in_full else CHARGED_ON[:1]:
        rate = premium / roll.charges(on)
        if in_full:
            figures[f"the rate on {_BASES[on]}"] = cover.periodic_rate(on), rate
        charged = reserve - rate * roll.charges(on, k)
        figures[f"the reserve if charged on {_BASES[on]}"] = cover.reserves(on)[k], charged
    where = link("loan-cover", **texts)
    return [Check(f"{case}: {name}", *pair, where) for name, pair in figures.items()]


def sections() -> list[Section]:
    return [
        Section(
            "Other loans",
            [check for case in CASES for check in checks(case)],
            "These are the results of [our chapter](../beyond/loans.md). The independent side rolls "
            "the debt forward one installment at a time, and integrates it over the time of death.",
        )
    ]
