"""Our chapter on how far London's identities go."""

import math
from dataclasses import replace

from ..interest import annuity_certain
from ..lives import JointLife, LastSurvivor, Life
from ..policy import SCHEMES, Policy
from .common.any_policy import Case
from .common.declaring import Remark, Setting, Sides
from .common.policy_year import PolicyYear
from .common.slopes import between_dates, from_premium_date

ON = Setting("policy", Case.of)

RESERVE, NEXT = r"\pre{t}V", r"\pre{t+1}V"
CERTAIN, PERIOD = r"\adue^{(m)}_{\ang{1}}", r"\abar_{\ang{1/m}}"
MTHLY, CONTINUOUS = r"\adue^{(m)}_{u+t:\ang{1}}", r"\abar_{u+t:\ang{1}}"
CARRIED = rf"v_t\;\pre{{1}}p\;{NEXT}"
GROWTH = r"\delta_t\,V(s) + \bar\pi_t"


def _year_symbols(year: PolicyYear) -> dict[str, float]:
    return {"t": year.t, "i_t": year.i, "S_t": year.insured, r"\pi_t": year.premium}


def _death_symbols(year: PolicyYear, s: float) -> dict[str, float]:
    periods = {} if year.policy.m == math.inf else {"k": year.k(s)}
    return _year_symbols(year) | {"s": s, **periods, r"\tau": year.tau(s)}


@ON.equation("eq-survival", "equal", "age", "lives", "duration")
def _survival(c: Case) -> Sides:
    c = c.on_two_lives()
    basis, t, (first, second) = c.policy.basis, c.time, c.status.people
    x, y = (each.curves(math.floor(t), t % 1)[0] for each in (first, second))
    h, birthday = first.fraction, Life(first.whole_age)
    if not h and not basis.table.select:
        h = 0.25
    said = f"The first line has x = {birthday.age} and h = {h:.10g}."
    c = c.noting(Remark(said) if h == first.fraction else said)
    ratio = basis.survival(birthday, h + t) / basis.survival(birthday, h)
    return c.sides(
        {r"\pre{t}p_{x+h}": basis.survival(birthday.age + h, t), r"\pre{h+t}p_x/\pre{h}p_x": ratio},
        {
            r"\pre{t}p_{xy}": basis.survival(JointLife(first.life, second.life), t),
            r"\pre{t}p_x\;\pre{t}p_y": x * y,
        },
        {
            r"\pre{t}p_{\overline{xy}}": basis.survival(LastSurvivor(first.life, second.life), t),
            r"\pre{t}p_x + \pre{t}p_y - \pre{t}p_x\;\pre{t}p_y": x + y - x * y,
        },
        symbols={"t": t, r"\pre{t}p_x": x, r"\pre{t}p_y": y},
        # The chances are products of 1 − q, which near the end of a table has few digits.
        terms=[1e-6],
    )


@ON.equation("eq-adjustment", "equal", "m", "interest", "duration", "benefit")
def _adjustment(c: Case) -> Sides:
    c = c.dying()
    names = {
        "installment": ("R^{[m]}(s)", r"-\frac{\pi_t}{m} \sum v_t^{\,j/m-\tau}"),
        "apportionable": (r"R^{\{m\}}(s)", r"\frac{\pi_t}{m} \cdots v_t^{\,s-\tau}"),
    }
    chains, symbols = [], _death_symbols(c.year, c.s)
    del symbols[r"\pi_t"], symbols["S_t"]
    for scheme, (paid, written) in names.items():
        year = c.under(scheme).year
        chains.append({paid: year.policy.death(c.time).adjustment, written: year.adjustment(c.s)})
        symbols[rf"\pi_t\text{{, {scheme}}}"] = year.premium
    return c.sides(*chains, symbols=symbols, terms=[c.year.premium / c.policy.m])


def _kept(c: Case) -> float:
    """K(s), from what the policy receives and pays."""
    death = c.policy.death(c.time)
    return death.received - c.year.grown(-death.benefit_date) * death.adjustment


@ON.equation("eq-kept-installment", "equal", "m", "interest", "duration", "benefit")
def _kept_installment(c: Case) -> Sides:
    c = c.paying("installment").dying()
    year, m = c.year, int(c.policy.m)
    k, certain = year.k(c.s), annuity_certain(year.i, 1, m)
    chain = {
        "K(s)": _kept(c),
        r"\text{the two sums}": year.payments(0, k) + year.payments(k + 1, m - 1),
        rf"\pi_t\,{CERTAIN}": year.premium * certain,
    }
    return c.sides(chain, symbols=_death_symbols(year, c.s) | {CERTAIN: certain})


@ON.equation("eq-kept-apportionable", "equal", "m", "interest", "duration", "benefit")
def _kept_apportionable(c: Case) -> Sides:
    c = c.paying("apportionable").dying()
    year, m, s = c.year, c.policy.m, c.s
    k, period = year.k(s), year.abar(1 / m)
    paid_for = year.abar((k + 1) / m)
    rate, front = year.premium / (m * period), rf"\frac{{\pi_t}}{{m\,{PERIOD}}}"
    chain = {
        "K(s)": _kept(c),
        rf"{front} \left[\cdots\right]": rate
        * (paid_for - year.grown(-s) * year.abar((k + 1) / m - s)),
        rf"{front}\;\abar_{{\ang{{s}}}}": rate * year.abar(s),
    }
    symbols = _death_symbols(year, s) | {PERIOD: period, r"\abar_{\ang{s}}": year.abar(s)}
    return c.sides(chain, symbols=symbols, terms=[year.premium / m])


@ON.equation("eq-loss", "equal", "scheme", "m", "interest", "duration")
def _loss(c: Case) -> Sides:
    c = c.adjusting().dying()
    year, annual = c.year, c.policy.scheme == "installment"
    paid = sum(each.discount * each.payments(0, int(c.policy.m) - 1) for each in c.years[: year.t])
    claim = year.discount * year.grown(-year.tau(c.s)) * year.insured
    kept = sum(
        each.discount
        * each.factor
        * each.share
        * (1.0 if annual else each.abar(c.s if each is year else 1.0))
        for each in c.years[: year.t + 1]
    )
    chain = {
        "L": year.discount * c.policy.death(c.time).loss - paid,
        r"v(t)\,v_t^{\,\tau}\,S_t - P \sum \cdots": claim - c.policy.premium * kept,
    }
    symbols = {"P": c.policy.premium, "v(t)": year.discount, r"\sum v(r)\,f_r\,g_r\,c_r": kept}
    return c.sides(
        chain,
        symbols=_death_symbols(year, c.s) | symbols,
        terms=[claim, paid, year.discount * year.premium],
    )


def _against(c: Case, year: PolicyYear, twin: Policy, mark: str) -> list[dict[str, float]]:
    """The two reserves at the year's start, for each case of who is alive."""
    chains = []
    for alive in c.status.states(year.t, 0.0):
        who = rf"\text{{, {alive} alive}}" if alive else ""
        ours, twins = (policy.reserve(year.t, alive) for policy in (c.policy, twin))
        chains.append({f"{RESERVE}{who}": ours, f"{RESERVE}{mark}{who}": twins})
    return chains


@ON.equation("eq-identities", "equal", "scheme", "lives", "benefit_shape", "duration")
def _identities(c: Case) -> Sides:
    c = c.adjusting().at_one_rate().dated()
    twin, year = c.policy.twin(), c.year
    return c.sides(
        {"P f": c.policy.premium * year.factor, r"P^\circ": twin.premium},
        *_against(c, year, twin, r"^\circ"),
        symbols={"P": c.policy.premium, "f": year.factor, "t": year.t},
        terms=[year.future_benefits],
    )


@ON.equation("eq-average", "equal", "scheme", "m", "interest")
def _average(c: Case) -> Sides:
    c = c.with_varying_factor()
    twin = c.policy.twin()
    weights = [
        (year.factor, year.discount * year.share * reached * year.annuity(twin.m))
        for year in c.years
        if year.share and (reached := c.status.curves(year.t, 0.0)[0])
    ]
    average = math.fsum(f * w for f, w in weights) / math.fsum(w for _, w in weights)
    chain = {r"P^\circ": twin.premium, r"P \sum f_r\,w_r / \sum w_r": c.policy.premium * average}
    factors = {f"f_{year.t}": year.factor for year in c.years[:4]}
    symbols = {"P": c.policy.premium, **factors, r"\sum f_r\,w_r / \sum w_r": average}
    return c.sides(chain, symbols=symbols)


def _furthest_from_twin(c: Case) -> tuple[Case, PolicyYear]:
    c = c.with_varying_factor()
    pairs = zip(c.years, c.policy.reserves(), c.policy.twin().reserves(), strict=False)
    year = max(pairs, key=lambda pair: abs(pair[1] - pair[2]))[0]
    return c.noting(Remark(f"t = {year.t}, where the plain twin's reserve is furthest out.")), year


@ON.equation("eq-failure", "differs", "scheme", "m", "interest")
def _failure(c: Case) -> Sides:
    c, year = _furthest_from_twin(c)
    twin = c.policy.twin()
    return c.sides(
        *_against(c, year, twin, r"^\circ"),
        symbols={"t": year.t, "P": c.policy.premium, r"P^\circ": twin.premium},
        terms=[year.future_benefits],
    )


@ON.equation("eq-mended", "equal", "scheme", "m", "interest")
def _mended(c: Case) -> Sides:
    c, year = _furthest_from_twin(c)
    # The pattern as the text gives it, which the public mended twin must then match.
    pattern = [each.factor * each.share for each in c.years]
    written, twin = replace(c.policy.twin(), premium_pattern=pattern), c.policy.twin(mended=True)
    return c.sides(
        {"P": c.policy.premium, "P^*": written.premium},
        *_against(c, year, twin, "^*"),
        symbols={"t": year.t} | {rf"f_{t}\,g_{t}": value for t, value in enumerate(pattern[:4])},
        terms=[year.future_benefits],
    )


def _recursion_symbols(year: PolicyYear) -> dict[str, float]:
    return _year_symbols(year) | {
        RESERVE: year.reserve(0.0),
        NEXT: year.reserve(1.0),
        r"\pre{1}p": year.status.survival(year.t, 1.0),
        MTHLY: year.annuity(year.policy.m),
    }


def _carried(year: PolicyYear) -> float:
    return year.v * year.status.survival(year.t, 1.0) * year.reserve(1.0)


@ON.equation("eq-balance", "equal", "scheme", "m", "interest", "duration")
def _balance(c: Case) -> Sides:
    c = c.averaged().dated()
    year, symbols = c.year, _recursion_symbols(c.year)
    claims = year.over_deaths(lambda s: year.claim(s, 0.0))
    chain = {
        rf"{RESERVE} + \pi_t\,{MTHLY}": symbols[RESERVE] + year.premium * symbols[MTHLY],
        rf"\int \cdots + {CARRIED}": claims + _carried(year),
    }
    terms = [year.future_benefits, year.premium]
    return c.sides(chain, symbols=symbols | {r"\int \cdots": claims}, terms=terms)


@ON.equation("eq-recursion", "equal", "scheme", "m", "interest", "duration")
def _recursion(c: Case) -> Sides:
    c = c.averaged().dated()
    year, symbols = c.year, _recursion_symbols(c.year)
    fund = (symbols[RESERVE] + year.premium * symbols[MTHLY]) * (1 + year.i)
    cost = year.over_deaths(lambda s: year.claim(s, 1.0) - symbols[NEXT])
    chain = {NEXT: symbols[NEXT], r"(\cdots)(1+i_t) - \int \cdots": fund - cost}
    terms = [year.future_benefits, year.premium, fund]
    return c.sides(chain, symbols=symbols | {r"\int \cdots": cost}, terms=terms)


@ON.equation("eq-three-recursions", "equal", "m", "benefit", "interest", "duration")
def _three_recursions(c: Case) -> Sides:
    c = c.averaged().dated().noting(Remark("Each line uses its own scheme's premium and reserves."))
    year = c.year
    cover = year.insured * year.over_deaths(lambda s: year.grown(-year.tau(s)))
    true, installment, apportionable = (c.under(scheme).year for scheme in SCHEMES)
    mthly, continuous = year.annuity(c.policy.m), year.annuity(math.inf)
    lines = (
        (true, MTHLY, mthly),
        (installment, "f_t", installment.factor),
        (apportionable, rf"f_t\,{CONTINUOUS}", apportionable.factor * continuous),
    )
    chains = [
        {
            rf"{RESERVE} + \pi_t\,{tex}": each.reserve(0.0) + each.premium * kept,
            f"C_t + {CARRIED}": cover + _carried(each),
        }
        for each, tex, kept in lines
    ]
    symbols = {"t": year.t, "C_t": cover, MTHLY: mthly, CONTINUOUS: continuous}
    return c.sides(*chains, symbols=symbols, terms=[year.future_benefits, year.premium])


def _amounts(year: PolicyYear, s: float) -> float:
    """The largest amount that goes into a reserve within the year."""
    states = year.status.states(year.t, s)
    claims = year.insured * min(1.0, max(each.force(year.t, s) for each in year.status.people))
    return max(year.premium, claims, *(abs(year.policy.reserve(year.t + s, a)) for a in states))


@ON.equation("eq-short-balance", "equal", "scheme", "m", "benefit", "duration")
def _short_balance(c: Case) -> Sides:
    c, _, s, stop = between_dates(c.averaged())
    year, status, b = c.year, c.status, (s + stop) / 2

    def at_start(r: float) -> float:
        return year.grown(-r) * status.survival(year.t, r)

    def outgo(r: float) -> float:
        return at_start(r) * (status.force(year.t, r) * year.claim(r, r) - year.flow)

    now, later = year.reserve(s), year.reserve(b)
    spent = status.integral(year.t, outgo, start=s, stop=b)
    chain = {
        r"v_t^{\,s}\;\pre{s}p\;V(s)": at_start(s) * now,
        r"v_t^{\,b}\;\pre{b}p\;V(b) + \int \cdots": at_start(b) * later + spent,
    }
    symbols = {"s": s, "b": b, "V(s)": now, "V(b)": later, r"\int \cdots": spent}
    return c.sides(chain, symbols=_year_symbols(year) | symbols, terms=[year.premium, spent])


@ON.equation("eq-thiele", "equal", "scheme", "m", "benefit", "duration")
def _thiele(c: Case) -> Sides:
    stretch = between_dates(c.averaged())
    c, year, s = stretch.case, stretch.case.year, stretch.s
    reserve, force, claim = year.reserve(s), c.status.force(year.t, s), year.claim(s, s)
    terms = [year.delta * reserve, year.flow, force * claim, force * reserve]
    stretch.check_slope(_amounts(year, s), max(map(abs, terms)))
    chain = {
        "V'(s)": stretch.slope(year.reserve),
        rf"{GROWTH} - \mu_s\,N(s)": year.delta * reserve + year.flow - force * (claim - reserve),
    }
    symbols = {"V(s)": reserve, r"\delta_t": year.delta, r"\bar\pi_t": year.flow, r"\mu_s": force}
    symbols |= {"R(s)": year.adjustment(s), "N(s)": claim - reserve}
    return c.sides(chain, symbols=_death_symbols(year, s) | symbols, terms=terms)


@ON.equation("eq-at-risk", "equal", "m", "benefit", "interest", "duration")
def _at_risk(c: Case) -> Sides:
    c, _, s, _ = between_dates(c.averaged().periodic())
    c = c.noting(Remark("Each line uses its own scheme's premium and reserve."))
    true, installment, apportionable = (c.under(scheme).year for scheme in SCHEMES)
    unpaid = installment.payments(installment.k(s) + 1, int(c.policy.m) - 1, s)
    lines = (
        (true, "(m)", "", 0.0),
        (installment, "[m]", r"- \frac{\pi_t}{m} \sum \cdots", -unpaid),
        (apportionable, r"\{m\}", r"+ \frac{\pi_t}{m} \cdots", apportionable.unearned(s)),
    )
    to_now, chains = true.grown(s - true.tau(s)), []
    for year, mark, tex, added in lines:
        reserve = year.reserve(s)
        chains.append(
            {
                f"N^{{{mark}}}(s)": to_now * year.policy.death_benefit(year.t + s) - reserve,
                rf"v_t^{{\,\tau-s}} S_t {tex} - V(s)": to_now * year.insured + added - reserve,
            }
        )
    symbols = {"t": true.t, "s": s, "k": true.k(s), r"v_t^{\,\tau-s} S_t": to_now * true.insured}
    return c.sides(*chains, symbols=symbols, terms=[true.insured, true.premium])


@ON.equation("eq-jump", "equal", "scheme", "m", "duration")
def _jump(c: Case) -> Sides:
    stretch = from_premium_date(c.averaged())
    c, year = stretch.case, stretch.case.year
    before, payment = year.reserve(stretch.s), year.premium / c.policy.m
    chain = {
        r"V(\tfrac{k}{m}+)": stretch.just_after_start(year.reserve),
        r"V(\tfrac{k}{m}) + \pi_t/m": before + payment,
    }
    symbols = {"t": year.t, "k": year.k(stretch.s), r"V(\tfrac{k}{m})": before, r"\pi_t/m": payment}
    return c.sides(chain, symbols=symbols, terms=[year.future_benefits, payment])


@ON.equation("eq-thiele-both", "equal", "age", "lives", "scheme", "duration")
def _thiele_both(c: Case) -> Sides:
    stretch = between_dates(c.to_second_death(), everyone=True)
    c, year, s = stretch.case, stretch.case.year, stretch.s
    both, x, y = (c.policy.reserve(year.t + s, alive) for alive in ("both", "first", "second"))
    x_dies, y_dies = (person.force(year.t, s) for person in c.status.people)
    terms = [year.delta * both, year.flow, x_dies * y, y_dies * x, (x_dies + y_dies) * both]
    stretch.check_slope(_amounts(year, s), max(map(abs, terms)))
    written = year.delta * both + year.flow - x_dies * (y - both) - y_dies * (x - both)
    chain = {
        "V'(s)": stretch.slope(lambda r: c.policy.reserve(year.t + r, "both")),
        rf"{GROWTH} - \cdots": written,
    }
    symbols = {"t": year.t, "s": s, "V(s)": both, "V_x(s)": x, "V_y(s)": y, r"\delta_t": year.delta}
    symbols |= {r"\bar\pi_t": year.flow, r"\mu_{x+t+s}": x_dies, r"\mu_{y+t+s}": y_dies}
    return c.sides(chain, symbols=symbols, terms=terms)
