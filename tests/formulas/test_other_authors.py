"""Formulas as other people typed them. The collection is not part of the project."""

import json

import pytest

from calc_core import InputError, work_through
from site_scripts.paths import ROOT
from tests.formulas.examples import SULT

COLLECTION = ROOT.parent / "shared" / "reference" / "formulas.json"


@pytest.mark.skipif(not COLLECTION.exists(), reason="../shared/reference/formulas.json is not here")
def test_none_is_misread_and_the_false_ones_are_marked():
    formulas = json.loads(COLLECTION.read_bytes())
    for formula in formulas:
        try:
            (line,) = work_through(formula["tex"], SULT, **formula["names"])
        except InputError:
            assert formula.get("may_refuse"), formula["tex"]
        else:
            assert line.holds is not formula.get("false", False), formula["tex"]
            assert line.value == pytest.approx(formula.get("value", line.value), rel=1e-10)
    assert formulas


@pytest.mark.parametrize(
    "tex",
    [
        r"\ddot{a}_{x} = \sum_{k=0}^{\omega-x-1} v^{k} \ {}_{k}p_{x}",
        r"A_x = vq_x + vp_xA_{x+1}",
        r"P_{x:\overline{n}|} = \frac{dA_{x:\overline{n}|}}{1-A_{x:\overline{n}|}}",
        r"{}_tp_x = \exp\left\{-\int_x^{x+t}\mu_y\,dy\right\}",
        r"{_{t}}p_{x} = 1 - {_tq_x}",
        r"_{m|n}A_x = A^1_{x:\overline{m+n}|}-A^1_{x:\overline{m}|}",
        r"^2A_x = v^2q_x + v^2p_x \cdot ^2A_{x+1}",
        r"{\displaystyle \,{\overline {a}}_{{\overline {n|}}i}={\frac {1-v^{n}}{\delta }}}",
        r"a_{n|} = \frac{1-v^n}{i}",
        r"\int_{t=0}^{n} v^t dt = \bar a_{\overline n|}",
        r"\mu_x = -\frac{1}{l_x}\frac{dl_x}{dx}",
        "\\begin{align*}\nA_x &= 1 - d\\ddot{a}_x \\\\\n&= 1 - d(1+a_x)\n\\end{align*}",
    ],
)
def test_a_standard_formula_holds_until_a_sign_is_changed(tex):
    letters = {"x": 47, "n": 12, "m": 4, "t": 5}
    assert [line.holds for line in work_through(tex, SULT, **letters)] == [True]
    left, equals, right = tex.rpartition(" = " if " = " in tex else "=")
    assert not work_through(f"{left}{equals} -{right}", SULT, **letters)[0].holds
