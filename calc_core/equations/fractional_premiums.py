"""Broffitt's equations and their extensions, for a sum insured of 1."""

from dataclasses import replace

from .. import approximations
from ..approximations import solved
from ..calculators.common.basis_form import chosen_basis
from ..calculators.common.calculator import Inputs
from ..calculators.common.report import FACTOR
from ..calculators.fractional.loading import loadings
from ..interest import nominal_discount
from ..policy import Policy
from .common.declaring import Remark, Setting, Side, Sides


class Case:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.basis = inputs, chosen_basis(inputs).basis
        self.i, self.m = self.basis.level_interest, inputs["m"]
        self.policy = Policy(self.basis, inputs["age"], m=self.m)
        self.p = replace(self.policy, m=1).premium
        self.c, self.d = approximations.mean_delay(self.m), nominal_discount(self.i)
        self.symbols = {"P_x": self.p, "c": self.c, "d": self.d}
        self.used = [Remark("The sum insured is 1 here.")] * (inputs["sum_insured"] != 1)
        self.exact = Side(r"P^{(m)}_x \text{ exact}", self.policy.premium)

    def premium(self, scheme: str) -> float:
        return replace(self.policy, scheme=scheme).premium


def _solution(number: int, value: float) -> Side:
    return Side(rf"P^{{(m)}}_x \text{{ solved from ({number})}}", value)


ON = Setting("fractional", Case)
USUAL = ("age", "m", "interest")


@ON.equation("eq-standard", "approximate", *USUAL)
def standard(case: Case) -> Sides:
    p, c, d = case.p, case.c, case.d
    root = solved(lambda premium: p + c * premium * d + c * premium * p - premium)
    exact = case.exact.value
    right = Side(r"P_x + c\,P^{(m)}_x d + c\,P^{(m)}_x P_x", p + c * exact * d + c * exact * p)
    return Sides([[case.exact, _solution(1, root)], [case.exact, right]], case.symbols, case.used)


@ON.equation("eq-jordan-followed", "approximate", *USUAL)
def jordan_followed(case: Case) -> Sides:
    p, c, d = case.p, case.c, case.d
    root = solved(lambda premium: p + c * p * d + c * p * premium - premium)
    right = Side(r"P_x + c\,P_x d + c\,P_x P^{(m)}_x", p + c * p * d + c * p * case.exact.value)
    return Sides([[case.exact, _solution(2, root)], [case.exact, right]], case.symbols, case.used)


@ON.equation("eq-repair", "approximate", *USUAL)
def repair(case: Case) -> Sides:
    left_over = approximations.less_overpayments(case.exact.value, case.p, case.i, case.m)
    return Sides(
        [
            [case.exact, _solution(3, approximations.repair(case.p, case.i, case.m))],
            [
                Side("P_x", case.p),
                Side(r"P^{(m)}_x - c\,P^{(m)}_x d - c\,P^{(m)}_x P_x", left_over),
            ],
        ],
        case.symbols,
        case.used,
    )


@ON.equation("eq-solved", "approximate", *USUAL)
def both_solved(case: Case) -> Sides:
    first = approximations.standard(case.p, case.i, case.m)
    second = approximations.jordan_argument(case.p, case.i, case.m)
    return Sides(
        [
            [case.exact, Side(r"\frac{P_x}{1 - c\,(d + P_x)}", first)],
            [case.exact, Side(r"\frac{P_x\,(1 + c\,d)}{1 - c\,P_x}", second)],
        ],
        case.symbols,
        case.used,
    )


@ON.equation("eq-installment", "approximate", *USUAL)
def installment(case: Case) -> Sides:
    exact, rough = case.premium("installment"), approximations.installment(case.p, case.i, case.m)
    left_over = exact - case.c * case.d * exact
    return Sides(
        [
            [Side("P_x", case.p), Side(r"P^{[m]}_x - c\,d\,P^{[m]}_x", left_over)],
            [Side(r"P^{[m]}_x \text{ exact}", exact), Side(r"\frac{P_x}{1 - c\,d}", rough)],
        ],
        case.symbols,
        case.used,
    )


@ON.equation("eq-apportionable", "approximate", *USUAL)
def apportionable(case: Case) -> Sides:
    exact, name = case.premium("apportionable"), r"P^{\{m\}}_x"
    rough = approximations.apportionable(case.p, case.i, case.m)
    left_over = exact - case.c * case.d * exact - exact * case.p / 2
    return Sides(
        [
            [Side("P_x", case.p), Side(rf"{name} - c\,d\,{name} - \tfrac12 {name} P_x", left_over)],
            [
                Side(rf"{name} \text{{ exact}}", exact),
                Side(r"\frac{P_x}{1 - c\,d - \frac12 P_x}", rough),
            ],
        ],
        case.symbols,
        case.used,
    )


@ON.equation("eq-limited-pay", "approximate", "age", "m", "term", "premium_years")
def limited_pay(case: Case) -> Sides:
    age, n, h = (case.inputs[name] for name in ("age", "term", "premium_years"))
    annual = Policy(case.basis, age, "endowment", n, h)
    exact, term = replace(annual, m=case.m).premium, Policy(case.basis, age, "term", h).premium
    rough = approximations.limited_pay(annual.premium, term, case.i, case.m)
    left_over, name = exact - case.c * case.d * exact - case.c * exact * term, r"P^{1}_{x:\ang{h}}"
    return Sides(
        [
            [
                Side("P", annual.premium),
                Side(rf"P^{{(m)}} - c\,d\,P^{{(m)}} - c\,P^{{(m)}} {name}", left_over),
            ],
            [
                Side(r"P^{(m)} \text{ exact}", exact),
                Side(rf"\frac{{P}}{{1 - c\,(d + {name})}}", rough),
            ],
        ],
        {name: term, "c": case.c, "d": case.d, "n": n, "h": h},
        [f"P is for a {n}-year endowment of 1, with premiums for {h} years."],
    )


@ON.equation("eq-loading", "equal", *USUAL)
def loading(case: Case) -> Sides:
    true, spread = case.exact.value, case.premium("installment")
    losses = {figure.name: figure.value for figure in loadings(case.policy, FACTOR)}
    interest, death = losses["interest_loss"], losses["premium_loss"]
    return Sides(
        [
            [
                Side("P^{(m)}_x - P_x", true - case.p),
                Side(r"\text{interest} + \text{year of death}", interest + death),
            ],
            [Side("P^{[m]}_x - P_x", spread - case.p), Side(r"\text{interest}", interest)],
            [Side("P^{(m)}_x - P^{[m]}_x", true - spread), Side(r"\text{year of death}", death)],
        ],
        {"P_x": case.p, "P^{[m]}_x": spread, "P^{(m)}_x": true},
        case.used,
        scale=true,
    )
