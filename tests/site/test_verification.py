import doctest
import re
from dataclasses import replace

import pytest

from calc_core import medved
from calc_core.engine.schemes import Scheme
from site_scripts.markup.errors import BuildError
from site_scripts.paths import DOCS
from site_scripts.verification import (
    apportionable_premiums,
    assert_all_pass,
    credit_life,
    installment_premiums,
    outside,
)
from site_scripts.verification.check import Check
from site_scripts.verification.common import london


def test_a_wrong_core_stops_the_build(monkeypatch):
    right = Scheme.premiums
    monkeypatch.setattr(Scheme, "premiums", lambda scheme, years: right(scheme, years) * (1 + 1e-7))
    # A basis keeps what it has computed, so the faulty core needs a new one.
    monkeypatch.setattr(london, "SULT", replace(london.SULT))
    with pytest.raises(BuildError, match="The premium"):
        assert_all_pass(installment_premiums.sections())


@pytest.mark.parametrize("paper", [installment_premiums, apportionable_premiums])
def test_a_wrong_deduction_or_refund_stops_the_build(paper, monkeypatch):
    right = Scheme.adjustment
    monkeypatch.setattr(
        Scheme,
        "adjustment",
        lambda scheme, k, s: right(scheme, k, s) * (1.01 if scheme.with_interest else 1),
    )
    monkeypatch.setattr(london, "SULT", replace(london.SULT))
    with pytest.raises(BuildError, match="The reserve at 10"):
        assert_all_pass(paper.sections())


def test_wrong_factors_do_not_reach_the_independent_side(monkeypatch):
    before, right = credit_life.claims(), medved.hatted_factors
    monkeypatch.setattr(medved, "hatted_factors", lambda *given: [1.001 * f for f in right(*given)])
    after = credit_life.claims()
    assert [check.independent for check in after] == [check.independent for check in before]
    assert any("Section 5" in check.claim and not check.passes for check in after)


def test_what_counts_as_a_miss():
    assert Check("", 1.0, 1 + 1e-10, "").passes
    assert not Check("", 1.0, 1 + 1e-8, "").passes
    assert not Check("", float("nan"), 1.0, "").passes
    assert not Check("", 1.006, 1.006, "", printed="1.00").passes
    assert not Check("", 1.0, 1.05, "", standard_error=0.01).passes
    assert all(check.printed and check.passes for check in outside.published())


def test_examples_in_the_manual_run():
    failed, tried = doctest.testfile(str(DOCS / "reference" / "python.md"), module_relative=False)
    assert tried and not failed
    names = {}
    exec(
        re.search(
            r"```python.*\n((?s:.*?))```",
            (DOCS / "develop" / "extending.md").read_text(encoding="utf-8"),
        )[1],
        names,
    )
    assert names["CALCULATOR"].run(interest=25).figures()["v"].value == pytest.approx(0.8)
