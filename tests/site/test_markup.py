"""The build is strict: each kind of fault in a page stops it."""

import markdown
import pytest

from site_scripts.markup.equations import number_references
from site_scripts.markup.errors import BuildError
from site_scripts.markup.links import check_links
from site_scripts.markup.typesetting import typeset_pages


def page(text):
    extensions = ["site_scripts.markup.templating", "site_scripts.markup.formulas"]
    return {"a/index.html": markdown.markdown(text, extensions=extensions)}


def test_formulas_are_numbered_referenced_and_typeset():
    pages = page(
        "```math eq-one\nx\n```\n\n```math eq-two\n\\abar_x\n```\n\nSee [](#eq-two), $`a<b`$."
    )
    html = typeset_pages(number_references(pages))["a/index.html"]
    assert '<a href="#eq-two">(2)</a>' in html
    assert 'data-tex="\\bar{a}_x"' in html
    assert html.count("<math") == 3


def test_figures_come_from_the_core():
    assert "655.87" in page('{{ value("installment", "twin_premium") | fixed(2) }}')["a/index.html"]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("$`\\nonsense`$", "Undefined control sequence"),
        ("$`x +\ny`$", "not recognised"),
        ("```math\nx\n```", "needs an anchor"),
        ("[](#eq-missing)", "not an equation"),
    ],
)
def test_faulty_formula_stops_the_build(text, fault):
    with pytest.raises(BuildError, match=fault):
        typeset_pages(number_references(page(text)))


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("[x](../gone/)", "leads nowhere"),
        ("[x](#gone)", "anchor"),
        ("[x](/a/)", "sub-path"),
        ("[x](../calculators/installment/?age=old)", "refused"),
        ("```math eq-a\nx\n```\n\n```math eq-a\ny\n```", "used twice"),
    ],
)
def test_broken_link_stops_the_build(text, fault, tmp_path):
    with pytest.raises(BuildError, match=fault):
        check_links(page(text) | {"calculators/installment/index.html": ""}, tmp_path)
