from itertools import product

import pytest

from calc_core import Policy
from calc_core.calculators import calculator
from calc_core.engine.schemes import Scheme
from tests.equations.london_inputs import OWN, random_texts

BOTH = pytest.mark.parametrize("id", ["installment", "apportionable"])


def verdict(report):
    return next(section.text for section in report.sections if "identity" in section.title)


@BOTH
def test_identity_holds(id):
    report = calculator(id).run(sum_insured=1)
    assert report.figures()["residual"].value < 1e-14
    assert "holds" in verdict(report)
    assert len(report.tables()["reserves"].rows) == 92


@BOTH
@pytest.mark.parametrize("mistake", ["one per cent too much", "no interest"])
def test_wrong_adjustment_fails_the_identity_check(id, mistake, monkeypatch):
    right = Scheme.adjustment

    def wrong(scheme, k, s):
        if scheme.kind != id:
            return right(scheme, k, s)
        if mistake == "no interest":
            return right(scheme._replace(with_interest=False), k, s)
        return 1.01 * right(scheme, k, s)

    monkeypatch.setattr(Scheme, "adjustment", wrong)
    report = calculator(id).run(sum_insured=1)
    assert report.figures()["residual"].value > 1e-6
    assert "fails: the premium" in verdict(report)
    assert calculator("compare").run(sum_insured=1).figures()["twin_gap"].value > 1e-6


@BOTH
@pytest.mark.parametrize("seed", range(40))
def test_identity_holds_on_any_basis(id, seed):
    declared = calculator(id)
    assert "holds" in verdict(declared.report(declared.read(random_texts(seed), OWN)))


def flipped_adjustment(right):
    return lambda policy, time: 2 * policy.sum_insured - right(policy, time)


def next_period(right):
    return lambda scheme, s: min(right(scheme, s) + 1, scheme.m - 1)


def premiums_added(right):
    def reserves(policy):
        claims = [policy.basis.insurance(policy.age + t) for t in range(policy.years)] + [1]
        return [2 * policy.sum_insured * a - v for a, v in zip(claims, right(policy), strict=True)]

    return reserves


@BOTH
@pytest.mark.parametrize(
    ("owner", "name", "fault", "said"),
    [
        (Policy, "death_benefit", flipped_adjustment, "losses differ"),
        (Scheme, "period", next_period, "losses differ"),
        (Policy, "reserves", premiums_added, "past cash flows"),
    ],
)
def test_planted_fault_fails_the_verdict(id, owner, name, fault, said, monkeypatch):
    monkeypatch.setattr(owner, name, fault(getattr(owner, name)))
    found = verdict(calculator(id).run())
    assert "fails" in found
    assert said in found


def test_no_row_of_the_refund_is_a_balancing_item(monkeypatch):
    right = Scheme.adjustment
    monkeypatch.setattr(Scheme, "adjustment", lambda scheme, k, s: 1.5 * right(scheme, k, s))
    *items, total = (
        amount for _, amount in calculator("apportionable").run().tables()["refund"].rows
    )
    assert abs(sum(items) - total) > 1


@pytest.mark.parametrize(
    ("m", "benefit", "time"),
    list(product([1, 12, "inf"], ["year-end", "moment-of-death"], [0, 3.1, 7.5])),
)
def test_items_add_up_to_the_adjustment(m, benefit, time):
    report = calculator("installment").run(m=m, benefit=benefit, time=time)
    rows = report.tables()["deduction"].rows if m != 1 else []
    assert sum(row[-1] for row in rows) == pytest.approx(
        report.figures()["deduction"].value, abs=1e-9
    )
    if m != "inf":
        report = calculator("apportionable").run(m=m, benefit=benefit, time=time)
        *items, total = (amount for _, amount in report.tables()["refund"].rows)
        assert [sum(items), total] == pytest.approx(
            [report.figures()["refund"].value] * 2, abs=1e-9
        )


def test_result_says_when_it_depends_on_closing_the_table():
    installment = calculator("installment")
    assert "closing it" in installment.run(table="us-2000-male").notes[0]
    assert not installment.run(table="us-2000-male", cover="term", term=70).notes
    assert installment.run(table="us-2000-male", cover="term", term=71).notes
    assert not installment.run(table="cso-1980-male").notes


def test_death_after_cover_is_moved_and_says_so():
    assert "shown at 1.1" in calculator("installment").run(cover="term", term=2).notes[0]


def test_a_select_life_is_written_in_brackets():
    assert "A_{[40]}" in calculator("installment").run(table="sssm").figures()["premium"].working[0]


@BOTH
def test_jordans_gap_is_exactly_zero_without_interest(id):
    report = calculator(id).run(interest=0)
    assert {gap for _, _, gap in report.tables()["jordan"].rows} == {0}
