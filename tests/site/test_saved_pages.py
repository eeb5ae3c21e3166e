"""A build reuses a page's conversion only while nothing that it rests on has changed."""

import logging
from types import SimpleNamespace

import pytest

from site_scripts.markup import saved_pages


class References:
    def __init__(self):
        self.anchors = []

    def register_anchor(self, page, name):
        self.anchors.append(name)


@pytest.fixture
def build(tmp_path, monkeypatch):
    """Builds one page, and says whether it was converted and what the build was left with."""

    def render(page, config, files):
        page.converted = True
        vars(page).update(dict.fromkeys(saved_pages.SET_BY_RENDERING, page.markdown.upper()))
        config.plugins["autorefs"].register_anchor(page, "Basis")
        config.plugins["mkdocstrings"].handlers.inventory["Basis"] = "python/"
        if "faulty" in page.markdown:
            logging.getLogger("mkdocs.pages").warning("A fault.")

    def run(markdown, surroundings="core"):
        file, references, inventory = SimpleNamespace(src_uri="a/b.md"), References(), {}
        page = SimpleNamespace(markdown=markdown, file=file, converted=False)
        docstrings = SimpleNamespace(handlers=SimpleNamespace(inventory=inventory))
        config = SimpleNamespace(plugins={"autorefs": references, "mkdocstrings": docstrings})
        saved_pages.render_or_restore(page, surroundings, config, None)
        return page.converted, (page.content, references.anchors, inventory)

    monkeypatch.setattr(saved_pages, "BUILD", tmp_path)
    monkeypatch.setattr(saved_pages.Page, "render", render)
    return run


def test_an_unchanged_page_comes_back_with_its_anchors(build):
    left = ("TEXT", ["Basis"], {"Basis": "python/"})
    assert [build("text"), build("text")] == [(True, left), (False, left)]


@pytest.mark.parametrize("changed", [("edited", "core"), ("text", "another core")])
def test_a_change_converts_the_page_again(build, changed):
    build("text")
    assert build(*changed)[0]


def test_a_page_that_warns_is_not_kept(build):
    build("faulty")
    assert build("faulty")[0]
