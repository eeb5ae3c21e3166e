"""Medved's equations: the schedule for the reader's loan, and the rest for a debt of 1."""

import math
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from itertools import count, pairwise

from .. import medved
from ..basis import Basis
from ..bundled import life_table
from ..calculators.common.loan_form import chosen_loan
from ..crosscheck.quadrature import integral
from ..interest import annuity_certain, nominal_interest
from ..loan import Loan
from .common.borrowers import STEP, Borrower, Columns, Number, Symbols, assuming, borrower
from .common.declaring import Remark, Setting, Side, Sides

SCHEDULE = Setting("amortization", chosen_loan)
ON = Setting("credit-life", borrower)
AT_DEATH = ("time", "years", "rate", "inflation")
PRICING = ("age", "years", "rate", "inflation")
TERM_COVER = r"A^{1}_{x:\ang{n}}"


@SCHEDULE.equation("eq-first-installment", "equal", "amount", "years", "rate", "m")
def first_installment(loan: Loan) -> Sides:
    used: list[str] = []
    if (loan.amount, loan.years, loan.rate, loan.m) != (10_000, 1, 0.15, 12):
        used.append(
            Remark("Your loan's L, n, o and m stand in for his 10,000, 1 year, 15% and 12.")
        )
    if abs(loan.rate) < 1e-12:
        loan = replace(loan, rate=STEP)
        used.append(f"The annuity's formula is 0/0 at o = 0, so o = {STEP:.2%} is used.")
    m, sigma, name = loan.m, math.log1p(loan.rate), r"a^{(m)}_{\ang{n}}"
    rows, nominal = loan.schedule(), m * math.expm1(sigma / m)
    annuity = math.fsum(math.exp(-sigma * row.period / m) / m for row in rows[1:])
    quotient = -math.expm1(-sigma * loan.years) / nominal
    return Sides(
        [
            [
                Side("N_1", rows[1].installment),
                Side(rf"L / (m\,{name})", loan.amount / m / annuity),
            ],
            [Side(name, annuity), Side("(1-w^n)/o^{(m)}", quotient)],
            [
                Side("o^{(m)}", nominal_interest(loan.rate, m)),
                Side(r"m\,((1+o)^{1/m} - 1)", nominal),
            ],
        ],
        {"L": loan.amount, "n": loan.years, "m": m, "o": loan.rate, "w": 1 / (1 + loan.rate)},
        used,
    )


@SCHEDULE.equation("eq-recursion", "equal", "rate", "inflation", "inflation_quoted", "m")
def recursion(loan: Loan) -> Sides:
    used = []
    if round(loan.years * loan.m) == 1:
        loan = replace(loan, years=2 * loan.years)
        used.append("This loan has no second installment, so twice its term is used.")
    rows = loan.schedule()
    k = (len(rows) - 1) // 2
    o, j = (math.expm1(math.log1p(rate) / loan.m) for rate in (loan.rate, loan.level_inflation))
    before, paid = rows[k - 1].principal, rows[k].installment
    debt = (1 + j) * ((1 + o) * before - paid)
    return Sides(
        [
            [Side("P_k", rows[k].principal), Side(r"(1+j')\,[(1+o')\,P_{k-1} - N_k]", debt)],
            [Side("I_k", rows[k].interest), Side(r"o'\,P_{k-1}", o * before)],
            [Side("N_{k+1}", rows[k + 1].installment), Side(r"(1+j')\,N_k", (1 + j) * paid)],
        ],
        {"k": k, "o'": o, "j'": j, "P_{k-1}": before, "N_k": paid},
        used,
    )


def _death(s: Symbols) -> dict[str, Number]:
    return dict(zip(("K", "S", "S^{(m)}"), s.death, strict=True))


def _claim(s: Symbols) -> float:
    return s.loan.debt(s.case.time) * math.pow(1 + s.case.basis.level_interest, -s.case.time)


def _each_period(s: Symbols, weight: Callable[[float], float]) -> float:
    """Σ weight(h/m) ∫ (1 + i)¹⁻ˢ ds, with each integral over period h of the year."""
    m, i = s.loan.m, s.case.basis.level_interest
    return math.fsum(
        weight(h / m) * integral(lambda time: (1 + i) ** (1 - time), (h - 1) / m, h / m)
        for h in s.periods
    )


@ON.equation("eq-lifetime", "equal", "age", "time", "m")
@assuming(Borrower.finite)
def lifetime(s: Symbols) -> Sides:
    k, fraction, rounded = s.death
    alive = s.case.basis.survival(s.case.age, k)
    q = s.life.years[k].q if k < len(s.life.years) else 1.0
    next_date = next(h / s.m for h in count(1) if h / s.m > fraction)
    return s.sides(
        {"k": k, "S": fraction, r"\pre{k}p_x": alive, "q_{x+k}": q},
        {
            r"\Pr[K=k]": s.life.over_deaths(lambda _: 1.0, k, k + 1),
            r"\pre{k}p_x\,q_{x+k}": alive * q,
        },
        {"S^{(m)}": next_date, r"\lfloor mS+1 \rfloor / m": rounded},
    )


@ON.equation("eq-debt", "equal", *AT_DEATH)
@assuming(lambda case: case.with_loan_interest().dying_in_term())
def debt(s: Symbols) -> Sides:
    t = s.paid / s.m if s.step else s.time
    left, whole = (annuity_certain(s.loan.rate, float(n), s.loan.m, False) for n in (s.n - t, s.n))
    index = (1 + s.j) ** t
    return s.sides(
        {"t": t, **s.rates("n", "j", "w")},
        {
            "B(t)": s.loan.debt(float(t)),
            r"(1+j)^t\,a^{(m)}_{\ang{n-t}} / a^{(m)}_{\ang{n}}": float(index) * left / whole,
            r"(1+j)^t\,\frac{1-w^{n-t}}{1-w^n}": index * (1 - s.w ** (s.n - t)) / (1 - s.w**s.n),
        },
    )


@ON.equation("eq-claim", "equal", *AT_DEATH)
@assuming(lambda case: case.finite().with_loan_interest().dying_in_term())
def claim(s: Symbols) -> Sides:
    k, fraction, rounded = s.death
    share = (1 - s.w ** (s.n + s.step - k - rounded)) / (1 - s.w**s.n)
    right = (1 + s.j) ** (k + rounded - s.step) * share * s.v ** (k + fraction)
    return s.sides(
        _death(s) | s.rates("n", "j", "w", "v"),
        {"Z": _claim(s), r"(1+j)^{K+S^{(m)}-1/m} \cdots v^{K+S}": right},
    )


@ON.equation("eq-two-parts", "equal", *AT_DEATH)
@assuming(lambda case: case.finite().with_loan_interest().dying_in_term())
def two_parts(s: Symbols) -> Sides:
    k, fraction, rounded = s.death
    whole = (1 + s.j) ** (k + rounded - s.step) * s.v ** (k + fraction)
    of_k = (1 + s.j) ** (k + 1 - s.step) * s.v ** (k + 1)
    of_s = (1 + s.j) ** (rounded - 1) * (1 + s.i) ** (1 - fraction)
    first = of_k * of_s
    second = of_k * s.w ** (s.n + s.step - k - 1) * of_s * s.w ** (1 - rounded)
    product = r"(\text{part in } K) \cdot (\text{part in } S)"
    return s.sides(
        _death(s) | s.rates("n", "j", "w", "v"),
        {"Z_1": whole, product: first},
        {"Z_2": whole * s.w ** (s.n + s.step - k - rounded), product: second},
        {"Z": _claim(s), "(Z_1 - Z_2)/(1-w^n)": (first - second) / (1 - s.w**s.n)},
    )


@ON.equation("eq-f1-sum", "equal", "interest", "inflation", "m")
@assuming(lambda case: case.finite().with_interest())
def f1_sum(s: Symbols) -> Sides:
    series = sum(((1 + s.i) / (1 + s.j)) ** (1 - h / s.m) for h in s.periods)
    return s.sides(
        s.rates("i", "j", "m", r"\delta"),
        {
            "F_1": medved.factors(s.case.basis.level_interest, s.loan)[0],
            r"\sum_h (1+j)^{h/m-1} \int \cdots \dd s": _each_period(
                s, lambda date: (1 + s.loan.level_inflation) ** (date - 1)
            ),
            r"\frac{(1+i)^{1/m}-1}{\delta} \sum_h \cdots": s.i_m / s.m / s.delta * series,
        },
    )


@ON.equation("eq-f1", "equal", "interest", "inflation", "m")
@assuming(lambda case: case.finite().with_interest().apart(second=False))
def f1(s: Symbols) -> Sides:
    below = s.delta * (1 + s.j) * s.m * (((1 + s.i) / (1 + s.j)) ** s.step - 1)
    return s.sides(
        s.rates("i", "j", "m", r"\delta") | {"i^{(m)}": s.i_m},
        {
            "F_1": medved.factors(s.case.basis.level_interest, s.loan)[0],
            r"\frac{(i-j)\,i^{(m)}}{\delta\,(1+j)\,m\,[\cdots]}": (s.i - s.j) * s.i_m / below,
        },
    )


@ON.equation("eq-f2", "equal", "interest", "inflation", "rate", "m")
@assuming(lambda case: case.finite().with_interest().apart(first=False))
def f2(s: Symbols) -> Sides:
    growth, above = (1 + s.j) * (1 + s.o), (s.i - s.j - s.o - s.j * s.o) * s.i_m
    below = s.delta * growth * s.m * (((1 + s.i) / growth) ** s.step - 1)
    return s.sides(
        s.rates("i", "j", "o", "m", r"\delta") | {"i^{(m)}": s.i_m},
        {
            "F_2": medved.factors(s.case.basis.level_interest, s.loan)[1],
            r"\frac{(i-j-o-jo)\,i^{(m)}}{\delta\,(1+j)(1+o)\,m\,[\cdots]}": above / below,
        },
    )


def _two_sums(s: Symbols) -> tuple[Decimal, Decimal]:
    # The fractional powers are the same in every term, and slow.
    index, discount = (1 + s.j) ** -s.step, s.w**s.step
    return (
        s.over_term(lambda k: (1 + s.j) ** (k + 1) * index),
        s.over_term(lambda k: (1 + s.j) ** (k + 1) * index * s.w ** (s.n - k - 1) * discount),
    )


@ON.equation("eq-premium", "equal", *PRICING)
@assuming(Borrower.priced)
def premium(s: Symbols) -> Sides:
    (first, second), sums = s.factors, _two_sums(s)
    right = (first * sums[0] - second * sums[1]) / (1 - s.w**s.n)
    return s.sides(
        {"F_1": first, "F_2": second, r"\Sigma_1": sums[0], r"\Sigma_2": sums[1]} | s.rates("w"),
        {"A": s.premium, r"\frac{F_1 \Sigma_1 - F_2 \Sigma_2}{1-w^n}": right},
    )


def _repaid_continuously(case: Borrower) -> Borrower:
    why = "This is the limit of continuous repayment, so m = ∞ is used."
    return case.with_loan(why, m=math.inf).priced().apart()


@ON.equation("eq-continuous", "equal", *PRICING)
@assuming(_repaid_continuously)
def continuous(s: Symbols) -> Sides:
    i, j, o, sums = s.i, s.j, s.o, _two_sums(s)
    index, sigma = (1 + j).ln(), (1 + o).ln()
    first = (i - j) / ((s.delta - index) * (1 + j))
    second = (i - j - o - j * o) / ((s.delta - index - sigma) * (1 + j) * (1 + o))
    right = (first * sums[0] - second * sums[1]) / (1 - s.w**s.n)
    return s.sides(
        s.rates("i", "j", "o", r"\delta") | {r"\lambda": index, r"\sigma": sigma},
        {r"\Abar": s.premium, r"\frac{1}{1-w^n}\,[\cdots]": right},
    )


@ON.equation("eq-linear-claim", "equal", "time", "years", "m", "interest")
@assuming(lambda case: case.straight_line().finite().dying_in_term())
def linear_claim(s: Symbols) -> Sides:
    k, fraction, rounded = s.death
    right = (s.n + s.step - k - rounded) / s.n * s.v ** (k + fraction)
    return s.sides(
        _death(s) | s.rates("n", "m", "v"),
        {"Z": _claim(s), r"\frac1n (n + \frac1m - K - S^{(m)})\,v^{K+S}": right},
    )


@ON.equation("eq-rounded-mean", "equal", "interest", "m")
@assuming(lambda case: case.finite().uniform().with_interest())
def rounded_mean(s: Symbols) -> Sides:
    root, front, tex = s.v**s.step, (1 + s.i) / s.delta, r"\frac{1+i}{\delta}"
    d_m, annuity = s.m * (1 - root), sum(root ** (h - 1) / s.m for h in s.periods)
    stepped = sum(h / s.m * (root ** (h - 1) - root**h) for h in s.periods)
    shifted = sum((h + 1) / s.m * root**h for h in range(int(s.m)))
    unshifted = sum(h / s.m * root**h for h in s.periods)
    return s.sides(
        s.rates("i", "m", r"\delta") | {"d^{(m)}": d_m, r"\adue^{(m)}_{\ang{1}}": annuity},
        {
            r"\E[S^{(m)}(1+i)^{1-S}]": _each_period(s, lambda date: date),
            tex + r" \sum_h \frac{h}{m}\,(\cdots)": front * stepped,
            tex + r"\,(\sum \cdots - \sum \cdots)": front * (shifted - unshifted),
            tex + r"\,(\adue^{(m)}_{\ang{1}} - v)": front * (annuity - s.v),
            r"\frac{i-d^{(m)}}{d^{(m)}\,\delta}": (s.i - d_m) / (d_m * s.delta),
        },
    )


@ON.equation("eq-decreasing-term", "equal", "age", "years", "m", "interest")
@assuming(lambda case: case.straight_line().whole_years().uniform().with_interest())
def decreasing_term(s: Symbols) -> Sides:
    level, increasing = s.over_term(lambda _: 1), s.over_term(lambda k: k + 1)
    d_m, sooner = s.m * (1 - s.v**s.step) if s.step else s.delta, s.i / s.delta
    bracket = (s.n + s.step) * sooner * level - sooner * increasing + sooner * level
    bracket -= (s.i - d_m) / (d_m * s.delta) * level
    return s.sides(
        {TERM_COVER: level, r"(IA)^{1}_{x:\ang{n}}": increasing, "d^{(m)}": d_m}
        | s.rates("i", r"\delta", "n"),
        {"A": s.premium, r"\frac1n\,[\cdots]": bracket / s.n},
    )


def _at_equal_rates(case: Borrower) -> Borrower:
    case = case.finite().with_interest().with_loan_interest()
    i = case.basis.level_interest
    return case.with_loan(f"This case has i = j, so j = {100 * i:.6g}% is used.", inflation=i)


@ON.equation("eq-equal-rates", "equal", "interest", "rate", "m")
@assuming(_at_equal_rates)
def equal_rates(s: Symbols) -> Sides:
    first, second = medved.factors(s.case.basis.level_interest, s.loan)
    right = s.o / (1 + s.o) * s.i_m / s.delta / (s.m * (1 - (1 + s.o) ** -s.step))
    return s.sides(
        s.rates("i", "o", "m", r"\delta") | {"i^{(m)}": s.i_m},
        {"F_1": first, r"i^{(m)}/\delta": s.i_m / s.delta},
        {"F_2": second, r"\frac{o}{1+o}\,\frac{i^{(m)}}{\delta}\,\frac{1}{m\,[\cdots]}": right},
    )


@ON.equation("eq-columns", "value", *PRICING)
@assuming(Borrower.priced)
def columns(s: Symbols) -> Sides:
    found = Columns(s).symbols()
    return s.sides(
        {"F_1": s.factors[0], "F_2": s.factors[1], **s.rates("n", "j", "o"), "l_x": found["l_x"]},
        *({tex: found[tex]} for tex in (r"\hat F_1", r"\hat F_2", r"\hat M_x", r"\tilde M_x")),
    )


def _where_the_slip_shows(case: Borrower) -> Borrower:
    given = Symbols(case := case.priced())
    # Against the mended formula, so that a fault in the premium cannot pass for the slip.
    printed, mended = (Columns(given).premium(mended) for mended in (False, True))
    if abs(printed - mended) > abs(mended) / 10**6:
        return case
    why = (
        "The error is in the years after the loan, which count for too little here to show it. So "
        "age 45, 4 years, m = 12, i = 4.5%, o = 12% and j = 20% are used, on the Standard "
        "Ultimate Life Table."
    )
    return Borrower(Basis(life_table("sult"), 0.045), 45, Loan(1, 4, 0.12, 0.2), 0, (why,))


@ON.equation("eq-commutation-printed", "differs", *PRICING)
@assuming(_where_the_slip_shows)
def commutation_printed(s: Symbols) -> Sides:
    table = Columns(s)
    right = r"\hat F_1\,\frac{\hat M_x - \hat M_{x+n}}{D_x} - \cdots"
    return s.sides(table.symbols(), {"A": s.premium, right: table.premium(mended=False)})


@ON.equation("eq-tail", "equal", "age", "years", "inflation", "interest")
@assuming(Borrower.whole_years)
def tail(s: Symbols) -> Sides:
    table, n, growth = Columns(s), int(s.n), 1 + s.j
    from_n = sum(growth ** (k + 1) * table.c[k] for k in range(n, len(table.c)))
    from_0 = sum(growth ** (k + 1) * value for k, value in enumerate(table.c[n:]))
    column = table.m(growth, n)
    return s.sides(
        {r"\hat M_{x+n}": column, **s.rates("j", "n"), "l_x": 1},
        {
            r"\sum_{k=n}^{\infty} \cdots": from_n,
            r"(1+j)^n \sum_{k=0}^{\infty} \cdots": growth**n * from_0,
            r"(1+j)^n\,\hat M_{x+n}": growth**n * column,
        },
    )


@ON.equation("eq-commutation-mended", "equal", *PRICING)
@assuming(Borrower.priced)
def commutation_mended(s: Symbols) -> Sides:
    table = Columns(s)
    right = r"\hat F_1\,\frac{\hat M_x - (1+j)^n \hat M_{x+n}}{D_x} - \cdots"
    return s.sides(table.symbols(), {"A": s.premium, right: table.premium(mended=True)})


@ON.equation("eq-first-year", "equal", *PRICING)
# The table's own function works in floats, which need more room from o = 0.
@assuming(lambda case: case.with_loan_interest(near=STEP / 2).priced())
def first_year(s: Symbols) -> Sides:
    (first, second), cover = s.hatted, s.over_term(lambda _: 1)
    right = (first * (1 + s.j) - second * (1 + s.j) * (1 + s.o)) * cover
    return s.sides(
        {r"\hat F_1": first, r"\hat F_2": second, TERM_COVER: cover} | s.rates("j", "o"),
        {
            "A'": medved.first_year_formula(s.case.basis, s.case.age, s.loan),
            r"(\hat F_1\,(1+j) - \cdots)\," + TERM_COVER: right,
        },
    )


@ON.equation("eq-direct", "equal", "age", "years", "inflation", "fractional")
@assuming(lambda case: case)
def direct(s: Symbols) -> Sides:
    loan, v = s.loan, float(s.v)
    # Continuous repayment has no dates, and is cut into quarters only to follow steep growth.
    m = loan.m if s.step else 4
    dates = [*(h / m for h in range(math.ceil(loan.years * m - 1e-9))), loan.years]
    parts = [
        loan.debt(start) * s.life.over_deaths(lambda t: v**t, start, stop)
        if s.step
        else s.life.over_deaths(lambda t: loan.debt(t) * v**t, start, stop)
        for start, stop in pairwise(dates)
    ]
    return s.sides(
        {r"\int_0^{\min(1,\,n)}": math.fsum(parts[: int(m)])} | s.rates("n", "v", "j", "o"),
        {"A": s.premium, r"\sum_k \int_k^{\min(k+1,\,n)} \cdots \dd t": math.fsum(parts)},
    )
