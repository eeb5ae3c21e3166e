import math

import pytest

from calc_core.crosscheck import quadrature
from calc_core.crosscheck.quadrature import Unsettled, integral, nodes


def close(value, rel=1e-14):
    return pytest.approx(value, rel=rel, abs=0)


@pytest.mark.parametrize(
    ("name", "column", "degree"),
    [
        ("_FIVE_POINTS", 1, 7),
        ("_FIVE_POINTS", 2, 3),
        ("_SEVEN_POINTS", 1, 11),
        ("_SEVEN_POINTS", 2, 5),
        ("_FIFTEEN_POINTS", 1, 23),
        ("_FIFTEEN_POINTS", 2, 13),
    ],
)
def test_each_rule_is_exact_to_its_degree_and_no_further(name, column, degree):
    def moment(n):
        rows = getattr(quadrature, name)
        return math.fsum(row[column] * row[0] ** n * (1 if row[0] else 0.5) for row in rows)

    # Odd powers cancel, since the rules are symmetric.
    for n in range(0, degree, 2):
        assert moment(n) == close(1 / (n + 1), 2e-15)
    assert moment(degree + 1) != close(1 / (degree + 2), 1e-10)


def test_the_fixed_points_are_in_order_and_exact():
    times = [s for s, _ in nodes()]
    assert times == sorted(times)
    for n in range(24):
        assert math.fsum(weight * s**n for s, weight in nodes()) == close(1 / (n + 1))


@pytest.mark.parametrize(
    ("function", "start", "stop", "expected"),
    [
        (math.exp, -1, 3, math.exp(3) - math.exp(-1)),
        (math.exp, 3, -1, math.exp(-1) - math.exp(3)),
        (math.exp, 2, 2, 0),
        (lambda s: math.exp(-5000 * s), 0, 0.004, -math.expm1(-20) / 5000),
        (math.cos, 0, 20, math.sin(20)),
        (lambda s: 1e-200 * math.exp(-40 * s), 0, 1, 1e-200 / 40),
        (lambda s: 1e-15 / (1e-15 + s) ** 2, 0, 1, 1 / (1 + 1e-15)),
    ],
)
def test_smooth_functions(function, start, stop, expected):
    assert integral(function, start, stop) == close(expected, 1e-13)


def test_a_function_may_jump_at_the_breaks_and_is_never_asked_there():
    asked = []

    def steps(s):
        asked.append(s)
        return math.floor(12 * s)

    dates = [k / 12 for k in range(24, -3, -1)]
    assert integral(steps, 0, 1, iter(dates * 2)) == close(5.5)
    assert len(asked) == 12 * 7
    assert not set(asked) & set(dates)
    assert integral(steps, 1, 0, dates) == close(-5.5)


def test_a_jump_that_is_not_declared_is_hunted_down():
    assert integral(lambda s: float(s > 1 / 3)) == close(2 / 3, 1e-10)


def test_an_integral_that_cancels_settles():
    assert integral(math.sin, 0, 2 * math.pi) == pytest.approx(0, abs=1e-14)


@pytest.mark.parametrize(
    "function", [lambda s: 1 / s, lambda s: s**-2, lambda s: math.sin(1e9 * s)]
)
def test_what_diverges_or_is_too_rough_is_refused(function):
    with pytest.raises(Unsettled):
        integral(function)


def test_values_that_are_not_finite_give_no_finite_integral():
    assert not math.isfinite(integral(lambda s: math.inf))
    assert math.isnan(integral(lambda s: math.nan))
