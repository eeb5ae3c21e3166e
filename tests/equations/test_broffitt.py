"""Broffitt's equations, on awkward inputs and with faults planted."""

import random
import re
from pathlib import Path

import pytest

from calc_core import InputError
from calc_core.calculators import calculator
from calc_core.calculators.fractional import loading
from calc_core.equations import equations_of, fractional_premiums
from calc_core.equations.common.declaring import judged
from calc_core.equations.common.displays import displays_of
from tests.equations.awkward_inputs import AWKWARD, failing, sides, verdict

BROFFITT = equations_of("fractional-premiums")
EXACT = {anchor: each for anchor, each in BROFFITT.items() if each.relation != "approximate"}


def test_declarations_follow_the_page():
    page = (Path(__file__).parents[2] / "docs" / "papers" / "fractional-premiums.md").read_text(
        "utf-8"
    )
    assert list(BROFFITT) == re.findall(r"```math (eq-[\w-]+)", page)


@pytest.mark.parametrize("seed", range(25))
def test_exact_equations_hold_on_awkward_inputs(seed):
    pick = random.Random(seed).choice
    given = {name: pick(values) for name, values in AWKWARD.items()}
    try:
        assert not failing(EXACT, **given)
    except InputError as refusal:
        # Fifty times the deaths can end a table before the age at issue.
        assert given["multiple"] == 5000 and given["age"] >= 90
        assert "nobody lives to this age" in refusal.problem


@pytest.mark.parametrize("seed", range(10))
def test_every_equation_holds_on_ordinary_inputs(seed):
    rng = random.Random(seed)
    rates = {name: round(rng.uniform(0, 8), 3) for name in ("interest", "rate", "inflation")}
    given = {"age": rng.randint(20, 85), "years": rng.randint(1, 20) / 2, "time": rng.random()}
    assert not failing(BROFFITT, m=rng.choice((2, 4, 12, "inf")), **rates, **given)


def test_check_values():
    solved = [side.value for chain in sides(BROFFITT["eq-solved"]).statements for side in chain]
    expected = [0.0066963187, 0.0066947321, 0.0066963187, 0.0066922973]
    assert solved == pytest.approx(expected, abs=5e-11)


def test_an_approximation_is_not_said_to_hold_where_it_is_poor():
    assert not verdict(BROFFITT["eq-solved"], age=125).holds


def test_swapped_loadings_are_seen(monkeypatch):
    right = loading.loadings

    def swapped(policy, style):
        interest, death = right(policy, style)
        return interest._replace(value=death.value), death._replace(value=interest.value)

    for module in (loading, fractional_premiums):
        monkeypatch.setattr(module, "loadings", swapped)
    assert failing(BROFFITT) == {"eq-loading"}
    assert all(
        abs(row[2]) > 0.01 for row in calculator("fractional").run().tables()["loading-check"].rows
    )


def test_a_wrong_sign_in_broffitts_third_is_seen_there_alone():
    displays = displays_of("fractional-premiums")
    displays["eq-repair"] = displays["eq-repair"].replace("d - ", "d + ")
    inputs = calculator("fractional").read({})
    assert [
        anchor
        for anchor, each in equations_of("fractional-premiums", displays).items()
        if not judged(each.relation, each.evaluate(inputs)).holds
    ] == ["eq-repair"]
