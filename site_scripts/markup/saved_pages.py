"""Keep each page's converted Markdown, so that a build after an edit converts only that page."""

import hashlib
import logging
import pickle
import sys
from functools import partial
from typing import Any, NamedTuple

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import Files
from mkdocs.structure.pages import Page
from mkdocs.utils import CountHandler

from calc_core.equations import PAPERS
from calc_core.equations.common.displays import displays_of

from ..paths import BUILD, DOCS, ROOT, SCRIPTS, files_under, fingerprint
from ..verification import verified_checks
from ..verification.equations import verified_equations
from .papers import chapters

SET_BY_RENDERING = ("content", "toc", "_title_from_render", "present_anchor_ids")


class Converted(NamedTuple):
    """A page, and what converting it told the plugins that link to Python's names."""

    key: str
    attributes: dict[str, Any]
    anchors: list[tuple[tuple[Any, ...], dict[str, Any]]]
    inventory: dict[str, Any]


def _code() -> str:
    return fingerprint([*files_under(ROOT / "calc_core", SCRIPTS), ROOT / "mkdocs.yml"])


# A server that rebuilds goes on running the code that it started with.
_LOADED = _code()


def _surroundings(files: Files) -> str:
    """Everything that a page can draw on, apart from its own text."""
    assets = fingerprint(path for path in files_under(DOCS) if path.suffix != ".md")
    from_other_pages = [file.src_uri for file in files], chapters(), [*map(displays_of, PAPERS)]
    checked = verified_checks(), verified_equations()
    return repr((sys.version, _LOADED, _code(), assets, from_other_pages, checked))


def _convert(page: Page, key: str, config: MkDocsConfig, files: Files) -> Converted:
    references: Any = config.plugins["autorefs"]
    register, anchors = references.register_anchor, []

    def noting(on: Page, *names: Any, **details: Any) -> None:
        anchors.append((names, details))
        register(on, *names, **details)

    known = set(_inventory(config))
    references.register_anchor = noting
    try:
        Page.render(page, config, files)
    finally:
        del references.register_anchor
    added = {name: item for name, item in _inventory(config).items() if name not in known}
    return Converted(key, {name: getattr(page, name) for name in SET_BY_RENDERING}, anchors, added)


def _restore(page: Page, converted: Converted, config: MkDocsConfig) -> None:
    vars(page).update(converted.attributes)
    references: Any = config.plugins["autorefs"]
    for names, details in converted.anchors:
        references.register_anchor(page, *names, **details)
    _inventory(config).update(converted.inventory)


def _inventory(config: MkDocsConfig) -> Any:
    docstrings: Any = config.plugins["mkdocstrings"]
    return docstrings.handlers.inventory


def render_or_restore(page: Page, surroundings: str, config: MkDocsConfig, files: Files) -> None:
    key = hashlib.sha256(f"{surroundings}{page.markdown}".encode()).hexdigest()
    saved = BUILD / "pages" / f"{page.file.src_uri}.pickle"
    if saved.exists() and (converted := pickle.loads(saved.read_bytes())).key == key:
        _restore(page, converted, config)
        return
    warnings, log = CountHandler(level=logging.WARNING), logging.getLogger("mkdocs")
    log.addHandler(warnings)
    try:
        converted = _convert(page, key, config, files)
    finally:
        log.removeHandler(warnings)
    # A warning must stop the next build too.
    if not warnings.get_counts():
        saved.parent.mkdir(parents=True, exist_ok=True)
        unfinished = saved.with_suffix(".part")
        unfinished.write_bytes(pickle.dumps(converted))
        unfinished.replace(saved)


def reuse_saved_pages(files: Files) -> None:
    """MkDocs has no hook in place of converting a page, so each page's method is replaced."""
    surroundings = _surroundings(files)
    for file in files.documentation_pages():
        if file.page:
            vars(file.page)["render"] = partial(render_or_restore, file.page, surroundings)
