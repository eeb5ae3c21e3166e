"""Labels say which figure they stand over, and remarks appear just when they apply."""

import math

import pytest

from calc_core.calculators import calculator
from calc_core.calculators.common.report import Chart

POLICY, COMPARE = calculator("policy"), calculator("compare")
# The SOA's sample question 6.19. Its answer, 0.033, is the variance of the gross loss.
EXAM = {"age": 50, "m": 1, "sum_insured": 1, "initial_expense": 0.2, "renewal_expense": 0.01}
FLAT = {"table": "makeham", "a": 0.02, "b": 1e-12, "c": 1.0001}


def notes_with(words, report):
    return [note for note in report.notes if words in note]


@pytest.mark.parametrize(("declared", "more"), [(POLICY, {"loss": "show"}), (COMPARE, {})])
def test_the_net_loss_is_not_passed_off_as_the_gross(declared, more):
    report = declared.run(**EXAM, **more)
    deviation = report.figures()["loss_deviation"]
    # The printed A and ²A at age 50.
    net_variance = (0.05108 - 0.18931**2) / (1 - 0.18931) ** 2
    assert deviation.value**2 == pytest.approx(net_variance, abs=2e-5)
    assert "net loss" in deviation.label
    assert "leaves expenses out" in report.sections[-1].text
    assert "Only the figures marked gross count them" in report.basis


@pytest.mark.parametrize(("declared", "more"), [(POLICY, {"loss": "show"}), (COMPARE, {})])
def test_a_figure_is_marked_gross_just_if_expenses_move_it(declared, more):
    plain = declared.run(**more).figures()
    for name, figure in declared.run(initial_expense=500, **more).figures().items():
        moved = name not in plain or figure.value != plain[name].value
        words = figure.label.lower().split()
        assert ("gross" in words) == moved, name
        assert moved or "net" in words or name == "fpt_reserve", name


@pytest.mark.parametrize("declared", [POLICY, COMPARE])
def test_charts_and_tables_say_net_or_gross(declared):
    for section in declared.run(initial_expense=500).sections:
        for block in section.blocks:
            if isinstance(block, Chart):
                assert "net" in block.title.lower().split()
                assert block.y_label.startswith(("Net ", "Gross or net ", "Difference"))
            else:
                heads = " ".join([block.title, *(column.label for column in block.columns)])
                assert {"net", "gross"} & set(heads.lower().split()), block.name


def test_payments_under_premium_factors():
    # With no interest and De Moivre's law, a half-yearly payment at t is made with chance 1 − t/60.
    figures = POLICY.run(
        table="de-moivre", interest=0, cover="term", term=2, m=2, premium_pattern="2; 1"
    ).figures()
    paid = sum(factor * (1 - k / 120) for k, factor in enumerate([2, 2, 1, 1]))
    unit = 100_000 * 2 / 60 / paid
    shown = {figure.label: figure.value for figure in figures.values()}
    assert shown["Each net payment for a factor of 1"] == pytest.approx(unit)
    assert shown["First net payment"] == pytest.approx(2 * unit)


@pytest.mark.parametrize(("factors", "words"), [("", ""), ("1; 2", " in year 1")])
def test_the_first_payment_is_not_shown_twice(factors, words):
    figures = POLICY.run(premium_pattern=factors).figures()
    assert figures["payment"].label == f"Each net payment{words}"
    assert "first_payment" not in figures


@pytest.mark.parametrize(
    ("name", "more"),
    [
        *((name, {}) for name in ("policy", "compare", "installment", "apportionable")),
        *((name, {}) for name in ("fractional", "life-functions")),
        ("loan-cover", {"age": 120}),
        ("credit-life", {"age": 128}),
    ],
)
def test_every_calculator_with_a_law_remarks_on_its_cut(name, more):
    assert notes_with("off at age 130", calculator(name).run(**FLAT, **more))
    assert not notes_with("cuts its law", calculator(name).run(table="makeham"))


def test_the_cut_is_remarked_on_just_when_it_moves_the_premium():
    # Under a constant force, the annual premium is vq for any term.
    uncut = 100_000 * -math.expm1(-0.02) / 1.05
    for term, cut in ((50, False), (51, True)):
        report = POLICY.run(**FLAT, age=80, m=1, cover="term", term=term)
        assert (report.figures()["premium"].value != pytest.approx(uncut)) == cut
        assert bool(notes_with(f"reaching it is {math.exp(-1):.3g},", report)) == cut


@pytest.mark.parametrize(
    ("texts", "start"),
    [
        (FLAT | {"setback": 3}, "The table cuts its law off at age 133"),
        (FLAT | {"multiple": 150, "age": 40.5}, "The table cuts its law off at age 130"),
        ({"table": "sssm", "multiple": 20}, "The table cuts"),
        (FLAT | {"a": 0.3}, None),
        (FLAT | {"a": 0.3, "duration": 80}, "The table cuts"),
        (FLAT | {"a": 0.3, "interest": -20}, "The table cuts"),
        ({"table": "de-moivre"}, None),
        ({"table": "ilt", "multiple": 200}, None),
        (FLAT | {"lives": "joint", "second_table": "sult"}, None),
        (
            {"table": "cso-1980-male", "lives": "last-survivor"}
            | {f"second_{name}": value for name, value in FLAT.items()},
            "The second life's table cuts",
        ),
    ],
)
def test_whose_cut_matters(texts, start):
    found = notes_with("cuts its law", POLICY.run(**texts))
    assert [note[: len(start or "")] for note in found] == ([start] if start else [])


def test_a_negative_reserve_is_remarked_on():
    # No premium is due in year 1, so the reserve then is minus that year's claims per survivor.
    texts = {"table": "de-moivre", "interest": 0, "cover": "term", "term": 2, "m": 1}
    report = POLICY.run(**texts, premium_pattern="0; 1", duration=1)
    assert report.figures()["reserve"].value == pytest.approx(-100_000 / 59)
    assert notes_with("The net reserve is negative at duration 1. A policyholder", report)
    assert not POLICY.run(**texts, duration=1).notes


def test_a_reserve_that_is_negative_only_within_a_year_is_remarked_on():
    # Balducci's force falls through the year, so a level premium lags behind the claims.
    report = POLICY.run(
        cover="term",
        term=1,
        m="inf",
        fractional="balducci",
        age=90,
        duration=0.5,
        benefit="moment-of-death",
    )
    assert report.figures()["reserve"].value < 0
    assert notes_with("negative at duration 0.5.", report)


@pytest.mark.parametrize("name", ["policy", "compare", "installment", "apportionable"])
def test_falling_death_rates_bring_the_remark(name):
    infant = {"table": "us-2000-male", "age": 0, "cover": "term", "term": 5}
    assert notes_with("negative at durations 1 to 4.", calculator(name).run(**infant))
    assert not calculator(name).run().notes


@pytest.mark.parametrize("declared", [POLICY, COMPARE])
def test_a_negative_gross_reserve_is_called_gross(declared):
    (note,) = declared.run(initial_expense=1000).notes
    assert note.startswith("The gross reserve")
    assert "negative at duration 1." in note
    assert "net reserve" not in note


@pytest.mark.parametrize(
    ("name", "texts"),
    [
        ("life-functions", {"defer": 10, "amounts": "increasing", "lives": "two", "duration": 1}),
        ("policy", {"initial_expense": 100, "loss": "show", "premium_pattern": "2; 1"}),
        ("loan-cover", {"lives": "joint", "lived_inflation": 3}),
        *((name, {}) for name in ("compare", "installment", "apportionable", "fractional")),
        *((name, {}) for name in ("credit-life", "amortization", "medved-table")),
    ],
)
def test_no_two_figures_share_a_label(name, texts):
    labels = [figure.label for figure in calculator(name).run(**texts).figures().values()]
    assert len(set(labels)) == len(labels)
