import pytest

from calc_core import Basis, life_table
from calc_core.formulas.precise import Precise
from calc_core.formulas.reading.grammar import read
from calc_core.formulas.scope import Scope

BASIS = Basis(life_table("sult"), 0.05)


def measured(tex, j):
    return Scope(BASIS, {"j": j}).measured(read(tex)[0].sides[0])


@pytest.mark.parametrize(
    ("tex", "j", "expected"),
    [
        ("(1+j)^{12} - 1", 1e-20, 12e-20),
        ("-(1 - (1+j)^{1/4})/j", 1e-20, 0.25),
        (
            r"\sum_{k=0}^{\infty} j^k\,\pre{k}p_{40} - \sum_{k=1}^{\infty} j^k\,\pre{k}p_{40}",
            3.0,
            1,
        ),
    ],
)
def test_a_difference_keeps_the_digits_that_floats_lose(tex, j, expected):
    assert measured(tex, Precise(j)) == pytest.approx((expected, expected), rel=1e-14, abs=0)
    assert measured(tex, j)[0] != pytest.approx(expected, rel=0.1, abs=0)


def test_the_force_of_a_tiny_rate():
    assert Precise(1e-15).force() - 1e-15 == pytest.approx(-5e-31, rel=1e-6, abs=0)
