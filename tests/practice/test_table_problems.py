"""A student who works from the printed table is marked right, by any usual route.

The table here is summed from Makeham's law with none of the core, and the figures are read from
each question's own words.
"""

import math
import re
from functools import cache

import pytest

from calc_core.practice import KINDS, PRACTICE, problem

V, D, DELTA = 0.95238, 0.04762, 0.04879


def force(age):
    return 0.00022 + 2.7e-6 * 1.124**age


def alive(age):
    return 1e5 * math.exp(-0.00022 * (age - 20) - (force(age) - force(20)) / math.log(1.124))


@cache
def exact(x, n=100):
    """The annuity-due, the endowment insurance and the pure endowment."""
    paid = [alive(x + k) / alive(x) / 1.05**k for k in range(n + 1)]
    return sum(paid[:n]), 1 - sum(paid[:n]) * 0.05 / 1.05, paid[n]


def printed(x, n=100):
    return tuple(round(value, d) for value, d in zip(exact(x, n), (4, 5, 5), strict=True))


def lives(age):
    return round(alive(age), 1)


def rate(age):
    return round(1 - alive(age + 1) / alive(age), 6)


def temporary(x, n):
    """Each way to the three values for a term."""
    (annuity, cover, _), (later_annuity, later_cover, _) = printed(x), printed(x + n)
    yield exact(x, n)
    yield printed(x, n)
    survivals = [printed(x, n)[2], lives(x + n) / lives(x) / 1.05**n]
    survivals.append(printed(x, n // 2)[2] * printed(x + n // 2, n // 2)[2])
    for e in survivals:
        due, endowment = annuity - e * later_annuity, cover - e * later_cover + e
        yield due, endowment, e
        yield round(due, 4), round(endowment, 5), e
        yield due, 1 - due * 0.05 / 1.05, e


def term_insurance(m, x, n, insured, *_):
    for due, endowment, e in temporary(x, n):
        yield insured * (endowment - e)
        yield insured * (1 - D * due - e)


def endowment_premium(m, x, n, insured, *_):
    for due, endowment, _ in temporary(x, n):
        yield insured * endowment / due
        yield insured * (1 / due - D)
        yield insured * D * endowment / (1 - endowment)
        yield insured * round(endowment / due, 5)


def alpha_beta(m, x, yearly, n, *_):
    i_m, d_m = m * (1.05 ** (1 / m) - 1), m * (1 - 1.05 ** (-1 / m))
    for due, endowment, e in temporary(x, n):
        for i, d, annual in ((i_m, d_m, 0.05 / 1.05), (round(i_m, 5), round(d_m, 5), D)):
            alpha, beta = 0.05 * annual / (i * d), (0.05 - i) / (i * d)
            yield yearly * (round(alpha, 5) * due - round(beta, 5) * (1 - e))
        whole = [round(alpha, 5) * printed(age)[0] - round(beta, 5) for age in (x, x + n)]
        yield yearly * (whole[0] - e * whole[1])
        yield yearly * (1 - round(0.05 / i_m, 5) * (endowment - e) - e) / round(d_m, 5)


def woolhouse_two(m, x, yearly, n, *_):
    for due, _, e in temporary(x, n):
        for c in ((m - 1) / (2 * m), round((m - 1) / (2 * m), 4)):
            yield yearly * (due - c * (1 - e))
            yield yearly * round(printed(x)[0] - c - e * (printed(x + n)[0] - c), 4)


def woolhouse_three(m, x, yearly, *_):
    from_rates = -math.log((1 - rate(x - 1)) * (1 - rate(x))) / 2
    from_deaths = (lives(x - 1) - lives(x + 1)) / (2 * lives(x))
    for mu in (force(x), math.log(lives(x - 1) / lives(x + 1)) / 2, from_rates, from_deaths):
        for due in (exact(x)[0], printed(x)[0]):
            value = due - (m - 1) / (2 * m) - (m * m - 1) / (12 * m * m) * (DELTA + round(mu, 5))
            yield from (yearly * value, yearly * round(value, 4))


def gross_premium(m, x, insured, initial, first, renewal, later, *_):
    due, cover, _ = printed(x)
    for a, single in (exact(x)[:2], (due, cover), (due, 1 - D * due), ((1 - cover) / D, cover)):
        outgo = insured * single + initial - renewal + renewal * a
        yield outgo / round((1 - later / 100) * a - (first - later) / 100, 4)


def recursion(m, x, insured, premium, fixed, share, t, reserve, *_):
    kept, y = premium * (1 - share / 100) - fixed, x + t
    for q in (rate(y), round(rate(y), 5), 1 - lives(y + 1) / lives(y)):
        yield ((reserve + kept) * 1.05 - q * insured) / (1 - q)
        yield (reserve + kept - V * q * insured) / (V * (1 - q))
    yield insured * exact(y + 1)[1] - kept * exact(y + 1)[0]
    yield insured * printed(y + 1)[1] - kept * printed(y + 1)[0]


ROUTES = {
    "table-term-insurance": term_insurance,
    "table-alpha-beta": alpha_beta,
    "table-woolhouse-two": woolhouse_two,
    "table-woolhouse-three": woolhouse_three,
    "table-endowment-premium": endowment_premium,
    "table-gross-premium": gross_premium,
    "table-recursion": recursion,
}


def stated(question):
    numbers = [text.replace(",", "") for text in re.findall(r"\d[\d,]*(?:\.\d+)?", question)]
    words = {"monthly": 12, "quarterly": 4, "half-yearly": 2, "semi": 2}
    m = next((m for word, m in words.items() if word in question), 1)
    return m, *(float(text) if "." in text else int(text) for text in numbers)


def test_every_table_problem_has_its_routes():
    assert ROUTES.keys() == {kind for kind in KINDS if problem(kind, 0).tolerance > 0.02}


@pytest.mark.parametrize("seeds", [range(60), pytest.param(range(60, 600), marks=pytest.mark.slow)])
@pytest.mark.parametrize("kind", ROUTES)
def test_each_usual_route_is_right_and_a_mistake_made_on_it_is_not(kind, seeds):
    for seed in seeds:
        posed = problem(kind, seed)
        errors = [round(found, 2) - posed.answer for found in ROUTES[kind](*stated(posed.question))]
        assert max(map(abs, errors)) <= posed.tolerance, seed
        for value, why in posed.mistakes:
            nearest = min(abs(value + error - posed.answer) for error in errors)
            assert nearest > posed.tolerance, (seed, why)


@pytest.mark.parametrize("kind", ROUTES)
def test_the_page_states_the_tolerance_that_it_marks_to(kind):
    conventions = next(PRACTICE.run(problem=kind, seed=3).blocks()).conventions
    allowed, answer = int(re.search(r"within (\d+)", conventions)[1]), problem(kind, 3).answer
    for off, right in ((allowed - 0.02, True), (0.02 - allowed, True), (allowed + 0.02, False)):
        said = PRACTICE.run(problem=kind, seed=3, answer=f"{answer + off:.2f}").verdict
        assert (said == "Correct.") == right


def test_an_extract_is_rounded_as_the_printed_table_is():
    for seed in range(20):
        posed = problem("table-endowment-premium", seed)
        _, x, n, *_ = stated(posed.question)
        due, cover, _ = printed(x)
        assert f"{x} & {due:.4f} & {cover:.5f} & {printed(x, n)[2]:.5f} " in posed.given[0]
