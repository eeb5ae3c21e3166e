"""The equations of our chapter on other loans, for the reader's own loan and borrowers."""

import math
from dataclasses import replace
from math import fsum

from ..credit_life import CHARGED_ON
from .common.declaring import Remark, Setting, Sides
from .common.loan_periods import Periods

ON = Setting("loan-cover", Periods.of)
DEBT = ("time", "repayment", "rate", "inflation")
PRICING = ("age", "years", "repayment", "inflation")
LATER = ("time", "age", "years", "repayment")
TO_COME = r"\textstyle\sum_{h \ge k}"
RULES = {"pro-rata": r"R^{\text{pro}}_k", "rule-of-78": "R^{78}_k"}
RULES |= {"remaining-cover": r"R^{\text{cov}}_k"}


@ON.equation("eq-roll", "equal", *DEBT)
def roll(case: Periods) -> Sides:
    p = case.dated(insured=False)
    k, (before, after) = p.k, p.loan.schedule()[p.k : p.k + 2]
    o = math.expm1(math.log1p(p.loan.rate) / p.m)
    left = p.rise(k) * ((1 + o) * before.principal - after.installment)
    return p.sides(
        {"k": k, "j_{[k]}": p.inflation(k), "o'": o}
        | {"P_k": before.principal, "N_{k+1}": after.installment},
        {"P_{k+1}": after.principal, r"(1+j_{[k]})^{1/m}\,[(1+o')\,P_k - N_{k+1}]": left},
        scale=p.rise(k) * before.principal,
    )


@ON.equation("eq-plain", "equal", *DEBT)
def plain(case: Periods) -> Sides:
    p = case.dated(insured=False)
    k, lent, o = p.k, p.loan.amount, math.expm1(math.log1p(p.loan.rate) / p.m)
    before, after = (replace(p.loan, inflation=0).debt(h / p.m) / lent for h in (k, k + 1))
    paid = p.loan.schedule()[k + 1].installment / (lent * p.index[k])
    return p.sides(
        {"k": k, "L": lent, "J_k": p.index[k], "b_k": before, "o'": o},
        # Per unit lent, so that one scale serves both statements.
        {"b_{k+1}": after, r"(1+o')\,b_k - N_{k+1}/(L\,J_k)": (1 + o) * before - paid},
        {r"P_k/(L\,J_k)": p.debts[k] / (lent * p.index[k]), "b_k": before},
        scale=before,
    )


@ON.equation("eq-three-debts", "equal", "time", "years", "rate", "m")
def three_debts(case: Periods) -> Sides:
    p = case.dated(insured=False)
    k, n, sigma = p.k, p.loan.years, math.log1p(p.loan.rate)
    straight = level = 1 - k / p.count
    if abs(sigma) > 1e-100:
        level = math.expm1(-sigma * (n - k / p.m)) / math.expm1(-sigma * n)
    else:
        p = p.noting(Remark("At o = 0 the level loan's formula is 0/0, so its limit is used."))

    def b(repayment: str) -> float:
        return replace(p.loan, repayment=repayment).debt(k / p.m) / (p.loan.amount * p.index[k])

    return p.sides(
        {"k": k, "n": n, "m": p.m, "w": 1 / (1 + p.loan.rate)},
        {r"b_k \text{, level}": b("level"), "(1-w^{n-k/m})/(1-w^n)": level},
        {r"b_k \text{, equal principal}": b("equal-principal"), "1 - k/(nm)": straight},
        {r"b_k \text{, bullet}": b("bullet"), "1": 1},
    )


@ON.equation("eq-period", "value", "time", "age", "interest", "m")
def period(case: Periods) -> Sides:
    p = case.dated()
    symbols = {"k": p.k, "m": p.m, "v": p.discount(1)}
    return p.sides(symbols, {"E_k": p.endowments[p.k]}, {"c_k": p.cost(p.k)})


@ON.equation("eq-premium", "equal", *PRICING)
def premium(p: Periods) -> Sides:
    total = fsum(p.claims)
    return p.sides(
        {"nm": p.count, "L": p.loan.amount},
        {"A": p.cover.premium, r"\textstyle\sum_k E_k\,c_k\,P_k": total},
    )


@ON.equation("eq-first-death", "equal", "time", "age", "lives", "second_age")
def first_death(case: Periods) -> Sides:
    p = case.couple().dated()
    t, h = divmod(p.k, p.m)
    (x, x_dies), (y, y_dies) = (person.curves(t, h / p.m) for person in p.status.people)
    return p.sides(
        {"t": p.k / p.m, r"\pre{t}p_x": x, r"\pre{t}p_y": y, "f_x(t)": x_dies, "f_y(t)": y_dies},
        {r"\pre{t}p_{xy}": p.basis.survival(p.age, p.k / p.m), r"\pre{t}p_x\;\pre{t}p_y": x * y},
        {"f_{xy}(t)": x_dies * y + y_dies * x},
        # At the very end of a table a couple's q is almost 1, and 1 − q cancels.
        scale=1e-6 * p.status.curves(max(0, t - 1), 0.0)[0],
    )


@ON.equation("eq-couple", "equal", "age", "lives", "second_age", "years")
def couple(case: Periods) -> Sides:
    p = case.couple()
    alone = [replace(p, age=person.life).cover.premium for person in p.status.people]

    def second_deaths(k: int) -> float:
        def density(s: float) -> float:
            (x, x_dies), (y, y_dies) = (each.curves(k // p.m, s) for each in p.status.people)
            return x_dies * (1 - y) + y_dies * (1 - x)

        return p.debts[k] * p.over_period(k, density)

    unpaid = fsum(map(second_deaths, range(p.count)))
    return p.sides(
        {"A(x)": alone[0], "A(y)": alone[1], r"\textstyle\int": unpaid},
        {"A(xy)": p.cover.premium, r"A(x) + A(y) - \textstyle\int": sum(alone) - unpaid},
        scale=sum(alone),
    )


@ON.equation("eq-reserve", "equal", *LATER)
def reserve(case: Periods) -> Sides:
    p = case.dated()
    k, (now, after) = p.k, p.cover.reserves()[p.k : p.k + 2]
    carried = p.endowments[k + 1] / p.endowments[k] if k + 1 < p.count else 0.0
    return p.sides(
        {"k": k, "E_k": p.endowments[k], "c_k": p.cost(k), "P_k": p.debts[k], "V_{k+1}": after},
        {
            "V_k": now,
            rf"{TO_COME} E_h\,c_h\,P_h / E_k": fsum(p.claims[k:]) / p.endowments[k],
            r"c_k\,P_k + (E_{k+1}/E_k)\,V_{k+1}": p.cost(k) * p.debts[k] + carried * after,
        },
    )


@ON.equation("eq-refunds", "equal", *LATER)
def refunds(case: Periods) -> Sides:
    p = case.dated(insured=False)
    paid, count, r = p.cover.premium, p.count, p.count - p.k
    shares = {
        r"A\,r/(nm)": r / count,
        r"A\,r\,(r+1)/(nm\,(nm+1))": r * (r + 1) / (count * (count + 1)),
        rf"A {TO_COME} P_h / \sum_h P_h": fsum(p.debts[p.k :]) / fsum(p.debts),
    }
    lines = zip(RULES.items(), shares.items(), strict=True)
    return p.sides(
        {"A": paid, "k": p.k, "r": r, "nm": count},
        *({name: p.refund(rule), tex: paid * share} for (rule, name), (tex, share) in lines),
    )


@ON.equation("eq-fair", "equal", *LATER)
def fair(case: Periods) -> Sides:
    p = case.dated()
    share = fsum(p.claims[p.k :]) / (fsum(p.claims) or 1.0)
    return p.sides(
        {"A": p.cover.premium, "k": p.k, "E_k": p.endowments[p.k]},
        {
            "V_k": p.refund("reserve"),
            rf"(A/E_k) {TO_COME} E_h\,c_h\,P_h / \sum_h E_h\,c_h\,P_h": (
                p.cover.premium / p.endowments[p.k] * share
            ),
        },
    )


@ON.equation("eq-rules-agree", "equal", "time", "years", "m")
def rules_agree(case: Periods) -> Sides:
    p = case.dated(insured=False).noting("Each line takes its own repayment, with no inflation.")

    def line(repayment: str, rule: str) -> dict[str, float]:
        loan = p.with_loan(repayment=repayment, inflation=0)
        return {RULES[each]: loan.refund(each) for each in ("remaining-cover", rule)}

    return p.sides({"k": p.k}, line("bullet", "pro-rata"), line("equal-principal", "rule-of-78"))


@ON.equation("eq-rates", "equal", *PRICING)
def rates(p: Periods) -> Sides:
    paid, lent, owed = p.cover.premium, *(fsum(p.charges(on)) for on in CHARGED_ON)
    return p.sides(
        {"A": paid, "L": p.loan.amount},
        {r"\rho^L": p.cover.periodic_rate("initial"), r"A / \textstyle\sum_k E_k\,L": paid / lent},
        {
            r"\rho^P": p.cover.periodic_rate("outstanding"),
            r"A / \textstyle\sum_k E_k\,P_k": paid / owed,
        },
    )


@ON.equation("eq-charged-reserve", "equal", *LATER)
def charged_reserve(case: Periods) -> Sides:
    p = case.dated().noting(
        Remark("The first line charges on the amount lent, the second on the debt.")
    )
    k, reached = p.k, p.endowments[p.k]

    def line(on: str, letter: str) -> dict[str, float]:
        rate, charge = p.cover.periodic_rate(on), "L" if letter == "L" else "P_h"
        net = [claim - rate * due for claim, due in zip(p.claims, p.charges(on), strict=True)]
        ahead, past = rf"c_h\,P_h - \rho^{letter} {charge}", rf"\rho^{letter} {charge} - c_h\,P_h"
        return {
            f"W^{letter}_k": p.cover.reserves(on)[k],
            rf"{TO_COME} E_h\,({ahead}) / E_k": fsum(net[k:]) / reached,
            rf"\textstyle\sum_{{h < k}} E_h\,({past}) / E_k": -fsum(net[:k]) / reached,
        }

    return p.sides(
        {"k": k, "E_k": reached},
        line("initial", "L"),
        line("outstanding", "P"),
        # The past charges and claims cancel to about 1e-13 of the premium, and 1/E magnifies that.
        scale=max(p.refund("reserve"), 1e-3 * p.cover.premium / reached),
    )


@ON.equation("eq-shortfall", "equal", "inflation", "lived_inflation", "years", "repayment")
def shortfall(p: Periods) -> Sides:
    if p.lived is None:
        path = [p.inflation(k) + 0.01 for k in range(0, p.count, p.m)]
        p = p.noting("Inflation is taken to turn out one point higher in each year.", lived=path)
    lived = p.with_loan(inflation=p.lived)
    excess = fsum(claim * (lived.index[k] / p.index[k] - 1) for k, claim in enumerate(p.claims))
    return p.sides(
        {"A": p.cover.premium, "A^*": lived.cover.premium},
        {
            "A^* - A": lived.cover.premium - p.cover.premium,
            r"\textstyle\sum_k E_k\,c_k\,P_k\,(J^*_k/J_k - 1)": excess,
        },
        scale=p.cover.premium,
    )


@ON.equation("eq-sensitivity", "equal", *PRICING)
def sensitivity(p: Periods) -> Sides:
    path, step = [p.inflation(k) for k in range(0, p.count, p.m)], 1e-3 / max(1, p.loan.years)

    def change(error: float) -> float:
        up, down = ([(1 + j) * math.exp(each) - 1 for j in path] for each in (error, -error))
        return p.with_loan(inflation=up).cover.premium - p.with_loan(inflation=down).cover.premium

    slope = (8 * change(step) - change(2 * step)) / (12 * step)
    timed = fsum(k / p.m * claim for k, claim in enumerate(p.claims))
    p = p.noting(Remark("The slope is measured by pricing at four nearby paths of inflation."))
    return p.sides(
        {"A": p.cover.premium, r"\tau": timed / (p.cover.premium or 1.0)},
        {
            r"\partial A^*/\partial\varepsilon": slope,
            r"\textstyle\sum_k (k/m)\,E_k\,c_k\,P_k": timed,
        },
        scale=p.cover.premium * max(1, p.loan.years),
    )
