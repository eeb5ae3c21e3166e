"""London's installment premiums."""

import math
from dataclasses import replace

from ..crosscheck.quadrature import integral
from ..interest import annuity_certain
from .common.declaring import Setting, Sides
from .common.whole_life import AT_DEATH, YEAR_END, Case

ON = Setting("installment", lambda inputs: Case.of(inputs, "installment"))

PREMIUM, PREMIUM_AT_DEATH = "P^{[m]}_x", r"P^{[m]}(\Abar_x)"
CERTAIN, ONE_YEAR = r"\adue^{(m)}_{\ang{1}}", r"\adue^{(m)}_{y:\ang{1}}"
UNPAID = rf"\left({CERTAIN} - {ONE_YEAR}\right)"
BENEFIT = r"\text{benefit paid}"


def _installment(c: Case) -> float:
    return c.policy.premium / c.m


def _certain(c: Case) -> float:
    return annuity_certain(c.i, 1, c.m)


def _cover(c: Case) -> float:
    """W, from the benefit that the policy pays for each death of the year."""

    def claim(k: int, s: float) -> float:
        return math.pow(c.v, s if c.benefit == AT_DEATH else 1) * c.policy.death_benefit(c.t + s)

    return c.over_periods(claim)(c.year)


def _year_symbols(c: Case) -> dict[str, float]:
    return {"y": c.age + c.t, "v": c.v, "q_y": c.year.q, "P": _installment(c)}


@ON.equation("eq-benefit-year-end", "equal", "age", "interest")
def _benefit_year_end(c: Case) -> Sides:
    c = c.in_first_quarter().paid(YEAR_END)
    p, i = _installment(c), c.i
    written = 1 - p * ((1 + i) ** (3 / 4) + (1 + i) ** (1 / 2) + (1 + i) ** (1 / 4))
    chain = {BENEFIT: c.policy.death_benefit(c.time), r"1 - P\left[\cdots\right]": written}
    return c.sides(chain, symbols={"P": p, "i": i}, terms=[1])


@ON.equation("eq-four-quarters", "equal", "age", "interest", "time", "fractional")
def _four_quarters(c: Case) -> Sides:
    c = c.paying(4).paid(YEAR_END).in_year()
    p, v, grown = _installment(c), c.v, 1 + c.i
    dying = [c.year.dead((k + 1) / 4) - c.year.dead(k / 4) for k in range(4)]
    written = (
        v * dying[0] * (1 - p * (grown ** (3 / 4) + grown ** (1 / 2) + grown ** (1 / 4)))
        + v * dying[1] * (1 - p * (grown ** (1 / 2) + grown ** (1 / 4)))
        + v * dying[2] * (1 - p * grown ** (1 / 4))
        + v * dying[3]
    )
    names = [rf"\pre{{{wait}1/4}}q_y" for wait in ("", "1/4|", "1/2|", "3/4|")]
    return c.sides(
        {"W_y": _cover(c), r"\text{the four terms}": written},
        symbols=_year_symbols(c) | dict(zip(names, dying, strict=True)),
        terms=[v * c.year.q],
    )


@ON.equation("eq-by-installment", "equal", "age", "interest", "time", "fractional")
def _by_installment(c: Case) -> Sides:
    c = c.paying(4).paid(YEAR_END).in_year()
    dead = {rf"\pre{{{u}}}q_y": c.year.dead(j / 4) for j, u in enumerate(("1/4", "1/2", "3/4"), 1)}
    bracket = sum(c.v ** (j / 4) * q for j, q in enumerate(dead.values(), 1))
    written = c.v * c.year.q - _installment(c) * bracket
    chain = {"W_y": _cover(c), r"v\,q_y - P\left[\cdots\right]": written}
    return c.sides(chain, symbols=_year_symbols(c) | dead, terms=[c.v * c.year.q])


@ON.equation("eq-deduction-value", "equal", "age", "m", "interest", "time")
def _deduction_value(c: Case) -> Sides:
    c = c.periodic().paid(YEAR_END).in_year()
    p, year, dates = _installment(c), c.year, [j / c.m for j in range(int(c.m))]
    certain, one_year = _certain(c), c.later.annuity(c.m, 1)
    chain = {
        r"P\sum v^{j/m}\,\pre{j/m}q_y": p * sum(c.v**u * year.dead(u) for u in dates),
        r"P\sum v^{j/m} - P\sum v^{j/m}\,\pre{j/m}p_y": p * sum(c.v**u for u in dates)
        - p * sum(c.v**u * year.survival(u) for u in dates),
        "mP" + UNPAID: c.m * p * (certain - one_year),
    }
    symbols = _year_symbols(c) | {CERTAIN: certain, ONE_YEAR: one_year}
    return c.sides(chain, symbols=symbols, terms=[c.m * p * certain])


def _reduced_year(
    c: Case, term_tex: str, term: float, premium_tex: str, steps: dict[str, float]
) -> Sides:
    premium, certain, one_year = c.policy.premium, _certain(c), c.later.annuity(c.m, 1)
    written = term - premium * (certain - one_year)
    symbols = {term_tex: term, premium_tex: premium, CERTAIN: certain, ONE_YEAR: one_year}
    return c.sides(
        {"W_y": _cover(c), **steps, f"{term_tex} - {premium_tex}{UNPAID}": written},
        symbols={"y": c.age + c.t} | symbols,
        terms=[term, premium * certain],
    )


@ON.equation("eq-one-year", "equal", "age", "m", "interest", "time")
def _one_year(c: Case) -> Sides:
    c = c.periodic().paid(YEAR_END).in_year()
    return _reduced_year(c, r"v\,q_y", c.v * c.year.q, PREMIUM, {})


@ON.equation("eq-three-sums", "equal", "age", "m", "interest")
def _three_sums(c: Case) -> Sides:
    c = c.periodic()
    chained = c.over_years(lambda year: c.after(year.age - c.age).annuity(c.m, 1))
    return c.sides(
        {
            r"\sum v^{t+1}\,\pre{t}p_x\,q_{x+t}": c.over_years(lambda year: c.v * year.q),
            "A_x": c.now.insurance(),
        },
        {r"\sum v^t\,\pre{t}p_x": c.over_years(lambda year: 1), r"\adue_x": c.now.annuity()},
        {
            r"\sum v^t\,\pre{t}p_x\,\adue^{(m)}_{x+t:\ang{1}}": chained,
            r"\adue^{(m)}_x": c.now.annuity(c.m),
        },
        symbols={"x": c.age, "m": c.m, "v": c.v},
    )


@ON.equation("eq-benefits", "equal", "age", "m", "interest")
def _benefits(c: Case) -> Sides:
    c = c.periodic().paid(YEAR_END)
    premium, certain = c.policy.premium, _certain(c)
    insurance, annual, mthly = c.now.insurance(), c.now.annuity(), c.now.annuity(c.m)
    # The benefit for a death at s is the same in every policy year.
    summed = c.over_years(c.over_periods(lambda k, s: c.v * c.policy.death_benefit(s)))
    chain = {
        r"\sum v^t\,\pre{t}p_x\,W_{x+t}": summed,
        rf"A_x - {PREMIUM}\,{CERTAIN}\,\adue_x + {PREMIUM}\,\adue^{{(m)}}_x": insurance
        - premium * certain * annual
        + premium * mthly,
    }
    symbols = {"A_x": insurance, PREMIUM: premium, CERTAIN: certain, r"\adue_x": annual}
    return c.sides(chain, symbols=symbols | {r"\adue^{(m)}_x": mthly}, terms=[insurance])


def _spread(c: Case) -> tuple[dict[str, float], dict[str, float]]:
    """One of the four closing relations, and its symbols."""
    paid = "P^{[m]}" if c.m != math.inf else r"P^{[\infty]}"
    certain = CERTAIN if c.m != math.inf else r"\abar_{\ang{1}}"
    of = "_x" if c.benefit == YEAR_END else r"(\Abar_x)"
    chain = {rf"{paid}{of}\,{certain}": c.policy.premium * _certain(c), "P" + of: c.twin.premium}
    return chain, {paid + of: c.policy.premium, certain: _certain(c)}


@ON.equation("eq-premium", "equal", "age", "m", "interest")
def _premium(c: Case) -> Sides:
    c = c.periodic().paid(YEAR_END)
    chain, symbols = _spread(c)
    return c.sides(chain, symbols=symbols)


@ON.equation("eq-benefit-at-death", "equal", "age", "interest", "time")
def _benefit_at_death(c: Case) -> Sides:
    c = c.in_first_quarter().paid(AT_DEATH)
    p, v, s = _installment(c), c.v, c.since_payment
    written = 1 - p * (v ** (1 / 4 - s) + v ** (1 / 2 - s) + v ** (3 / 4 - s))
    chain = {BENEFIT: c.policy.death_benefit(c.time), r"1 - P\left[\cdots\right]": written}
    return c.sides(chain, symbols={"P": p, "v": v, "s": s}, terms=[1])


@ON.equation("eq-year-at-death", "equal", "age", "m", "time", "fractional")
def _year_at_death(c: Case) -> Sides:
    c = c.periodic().paid(AT_DEATH).in_year()
    p, v, m = _installment(c), c.v, int(c.m)

    def claim(k: int, s: float) -> float:
        return math.pow(v, s) * (1 - p * sum(math.pow(v, j / m - s) for j in range(k + 1, m)))

    written = c.over_periods(claim)(c.year)
    chain = {
        "W_y": _cover(c),
        r"\sum_k \int v^s\left[\cdots\right]\pre{s}p_y\,\mu_{y+s} \dd s": written,
    }
    return c.sides(chain, symbols=_year_symbols(c), terms=[c.year.q])


@ON.equation("eq-one-year-at-death", "equal", "age", "m", "interest", "time")
def _one_year_at_death(c: Case) -> Sides:
    c = c.periodic().paid(AT_DEATH).in_year()
    tex, term = r"\Abar^{1}_{y:\ang{1}}", c.later.insurance(math.inf, 1)
    p, v, m = _installment(c), c.v, int(c.m)
    dying = [c.year.over_deaths(lambda s: 1, k / m, (k + 1) / m) for k in range(m)]
    by_period = sum(v ** (j / m) * dying[k] for k in range(m) for j in range(k + 1, m))
    by_date = sum(v ** (j / m) * c.year.over_deaths(lambda s: 1, 0, j / m) for j in range(1, m))
    steps = {
        tex + r" - P\sum_k \sum_j \cdots": term - p * by_period,
        tex + r" - P\sum_j v^{j/m} \int_0^{j/m} \cdots \dd s": term - p * by_date,
    }
    return _reduced_year(c, tex, term, PREMIUM_AT_DEATH, steps)


@ON.equation("eq-premium-at-death", "equal", "age", "m", "interest")
def _premium_at_death(c: Case) -> Sides:
    c = c.periodic().paid(AT_DEATH)
    chain, symbols = _spread(c)
    return c.sides(chain, symbols=symbols)


@ON.equation("eq-continuous-deduction", "equal", "age", "interest", "time", "fractional")
def _continuous_deduction(c: Case) -> Sides:
    c = replace(c, used=()).in_year()
    year, v = c.year, c.v
    certain, one_year = annuity_certain(c.i, 1, math.inf), c.later.annuity(math.inf, 1)
    by_death = year.over_deaths(lambda s: integral(lambda u: v**u, s, 1))
    by_premium = integral(lambda u: v**u * year.over_deaths(lambda s: 1, 0, u))
    chain = {
        r"\int_0^1 \left(\int_s^1 \cdots \dd u\right) \cdots \dd s": by_death,
        r"\int_0^1 v^u \left(\int_0^u \cdots \dd s\right) \dd u": by_premium,
        r"\int_0^1 v^u\,\pre{u}q_y \dd u": integral(lambda u: v**u * year.dead(u)),
        r"\abar_{\ang{1}} - \abar_{y:\ang{1}}": certain - one_year,
    }
    annuities = {r"\abar_{\ang{1}}": certain, r"\abar_{y:\ang{1}}": one_year}
    symbols = {"y": c.age + c.t, "v": v, "q_y": year.q} | annuities
    return c.sides(chain, symbols=symbols, terms=[certain])


@ON.equation("eq-four-cases", "equal", "age", "m", "interest")
def _four_cases(c: Case) -> Sides:
    c = c.periodic()
    cases = [
        _spread(replace(c, m=m, benefit=benefit))
        for m in (c.m, math.inf)
        for benefit in (YEAR_END, AT_DEATH)
    ]
    symbols = {tex: value for _, found in cases for tex, value in found.items()}
    return c.sides(*(chain for chain, _ in cases), symbols=symbols)


@ON.equation("eq-reserve-proof", "equal", "age", "m", "interest", "time")
def _reserve_proof(c: Case) -> Sides:
    c = c.periodic().paid(YEAR_END).reserving()
    premium, certain = c.policy.premium, _certain(c)
    insurance, annual, mthly = c.later.insurance(), c.later.annuity(), c.later.annuity(c.m)
    net = insurance - premium * certain * annual
    chain = {
        r"\pre{t}V^{[m]}_x": c.policy.reserve(c.t),
        rf"\left[\cdots\right] - {PREMIUM}\,\adue^{{(m)}}_{{x+t}}": (net + premium * mthly)
        - premium * mthly,
        rf"A_{{x+t}} - {PREMIUM}\,{CERTAIN}\,\adue_{{x+t}}": net,
        r"A_{x+t} - P_x\,\adue_{x+t}": insurance - c.twin.premium * annual,
    }
    symbols = {"A_{x+t}": insurance, r"\adue_{x+t}": annual, r"\adue^{(m)}_{x+t}": mthly}
    symbols |= {PREMIUM: premium, CERTAIN: certain, "P_x": c.twin.premium}
    return c.sides(chain, symbols=symbols, terms=[insurance, premium * certain * annual])


@ON.equation("eq-reserve", "equal", "age", "m", "interest", "time")
def _reserve(c: Case) -> Sides:
    c = c.reserving()
    late, prompt = replace(c, benefit=YEAR_END), replace(c, benefit=AT_DEATH)
    return c.sides(
        {r"\pre{t}V^{[m]}_x": late.policy.reserve(c.t), r"\pre{t}V_x": late.twin.reserve(c.t)},
        {
            r"\pre{t}V^{[m]}(\Abar_x)": prompt.policy.reserve(c.t),
            r"\pre{t}V(\Abar_x)": prompt.twin.reserve(c.t),
        },
        symbols={"x": c.age, "t": c.t},
        terms=[c.later.insurance()],
    )


@ON.equation("eq-each-death", "equal", "m", "interest", "time", "benefit")
def _each_death(c: Case) -> Sides:
    c = c.periodic().dated()
    p, v, k, m = _installment(c), c.v, c.k, int(c.m)
    tau = c.time - c.t if c.benefit == AT_DEATH else 1.0
    received = p * sum(v ** (j / m) for j in range(k + 1))
    deducted = v**tau * p * sum((1 + c.i) ** (tau - j / m) for j in range(k + 1, m))
    chain = {
        r"P\sum_{j=0}^{k} \cdots + v^{\tau}\,P\sum_{j=k+1}^{m-1} \cdots": received + deducted,
        r"P\sum_{j=0}^{m-1} v^{j/m}": p * sum(v ** (j / m) for j in range(m)),
        rf"P^{{[m]}}\,{CERTAIN}": c.policy.premium * _certain(c),
    }
    return c.sides(chain, symbols={"P": p, "v": v, "k": k, r"\tau": tau, CERTAIN: _certain(c)})


@ON.equation("eq-jordan", "equal", "age", "m", "interest")
def _jordan(c: Case) -> Sides:
    c = c.periodic().paid(YEAR_END)
    m, insurance, mthly = int(c.m), c.now.insurance(), c.now.annuity(c.m)
    deducted = c.over_years(lambda year: c.v * sum(year.dead(j / m) for j in range(1, m)) / m)
    chain = {
        r"P^{\text{Jordan}}": replace(c.policy, adjustment="no-interest").premium,
        r"A_x / (\adue^{(m)}_x + J)": insurance / (mthly + deducted),
    }
    return c.sides(chain, symbols={"A_x": insurance, r"\adue^{(m)}_x": mthly, "J": deducted})
