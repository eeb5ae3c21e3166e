import math
import pickle
from decimal import Decimal, localcontext
from importlib import resources
from xml.etree import ElementTree

import pytest

from calc_core import Basis, InputError, LifeTable, interest, life_table


@pytest.mark.parametrize(
    ("id", "soa_id"),
    [
        ("cso-1958-male", 5),
        ("cso-1980-male", 42),
        ("cso-1980-female", 36),
        ("us-2000-male", 2024),
        ("us-2000-female", 2025),
    ],
)
def test_bundled_rates_are_the_soas(id, soa_id):
    root = ElementTree.fromstring(
        (resources.files("pymort") / f"table_xml/t{soa_id}.xml").read_bytes()
    )
    table = life_table(id)
    assert dict(enumerate(table.rates, table.first_age)) == {
        int(y.get("t")): float(y.text) for y in root.iter("Y")
    }
    assert f"table {soa_id} " in table.source


def test_short_table_is_closed_in_the_following_year():
    table = LifeTable.from_q([0.1, 0.5], 90)
    assert table.q(92) == 1
    assert Basis(table, 0).annuity(90) == pytest.approx(1 + 0.9 + 0.45)
    assert Basis(table, 0).annuity(92) == 1


def test_rates_after_a_one_are_kept_but_not_reached():
    basis = Basis(LifeTable.from_q([0.5, 1, 0.25, 1]), 0)
    assert [basis.annuity(age) for age in range(4)] == pytest.approx([1.5, 1, 1.75, 1])


@pytest.mark.parametrize("fractional", ["udd", "exact"])
def test_de_moivre_against_its_closed_form(fractional):
    basis = Basis(LifeTable.from_de_moivre(100), 0.06, fractional)
    assert basis.insurance(40, m=math.inf) == pytest.approx(
        (1 - 1.06**-60) / math.log(1.06) / 60, rel=1e-12
    )


def test_gompertz_against_its_survival_function():
    survival = math.exp(-0.0003 / math.log(1.07) * 1.07**50 * (1.07**20 - 1))
    assert Basis(LifeTable.from_gompertz(0.0003, 1.07)).survival(50, 20) == pytest.approx(
        survival, rel=1e-13
    )


@pytest.mark.parametrize("setback", [3, -3, -25])
def test_set_back_moves_the_law_too(setback):
    sult = life_table("sult")
    moved = Basis(sult.adjusted(setback=setback), 0.05, "exact")
    assert moved.annuity(50, m=12) == pytest.approx(
        Basis(sult, 0.05, "exact").annuity(50 - setback, m=12), rel=1e-13
    )


def test_multiple_is_capped_and_keeps_the_end():
    table = LifeTable.from_q([0.1, 0.6, 1], select={0: [0.05]})
    assert table.adjusted(2).rates == (0.2, 1, 1)
    assert table.adjusted(0.5).rates == (0.05, 0.3, 1)
    assert table.adjusted(2, 1).select == {1: (0.1,)}


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: LifeTable.from_q([0.1, 1.2], 40), "rates: at age 41, 1.2"),
        (lambda: LifeTable.from_q([math.nan]), "rates: at age 0"),
        (lambda: LifeTable.from_q([]), "rates: the list is empty"),
        (lambda: LifeTable.from_q({40: 0.1}), "rates: .* a list of numbers"),
        (lambda: LifeTable.from_q([0.1], 30, select={20: [0.1]}), "select: .* stop at age 20"),
        (lambda: LifeTable.from_l([100, 90, 95], 40), "survivors: .* rises .* at age 42"),
        (lambda: LifeTable.from_gompertz(0.001, 1), "c: 1"),
        (lambda: life_table("nope"), "table: 'nope' .* sult"),
        (lambda: Basis(life_table("sult"), -1), "interest: -1"),
        (
            lambda: Basis(life_table("cso-1958-male"), 0.05, "exact"),
            "fractional: 'exact' needs a law",
        ),
        (lambda: Basis(life_table("sult")).insurance(40, endowment=True), "term: None"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_error_survives_pickling():
    assert str(pickle.loads(pickle.dumps(InputError("age", "too old.")))) == "age: too old."


@pytest.mark.parametrize("rate", [1e-12, 1e-9, -1e-7, 0.05, -0.3, 2.0])
@pytest.mark.parametrize("m", [1, 2, 12, 365])
def test_interest_functions_against_high_precision(rate, m):
    with localcontext(prec=80):
        i = Decimal(rate)
        growth = (1 + i) ** (Decimal(1) / m)
        i_m, d_m = m * (growth - 1), m * (1 - 1 / growth)
        expected = [
            i_m,
            d_m,
            (1 - (1 + i) ** -10) / d_m,
            i * i / (1 + i) / (i_m * d_m),
            (i - i_m) / (i_m * d_m),
        ]
    ours = [
        interest.nominal_interest(rate, m),
        interest.nominal_discount(rate, m),
        interest.annuity_certain(rate, 10, m),
        interest.alpha(rate, m),
        interest.beta(rate, m),
    ]
    assert ours == pytest.approx([float(value) for value in expected], rel=1e-13, abs=1e-30)
