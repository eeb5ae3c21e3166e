"""Turn the pages that MkDocs wrote into the finished site."""

import shutil
from pathlib import Path

from calc_core.equations import PAPERS, equations_of

from ..markup.declarations import add_controls
from ..markup.equations import number_references
from ..markup.links import check_links
from ..markup.typesetting import typeset_pages
from ..verification.equations import verified_equations
from .assets import ADDRESS, STAGE
from .brotli import write_brotli_copies

# Source maps, and search stemmers for other languages.
_UNUSED = ("assets/**/*.map", "assets/javascripts/lunr/**/*.js")


def finish_site(site: Path) -> None:
    for pattern in _UNUSED:
        for path in list(site.glob(pattern)):
            path.unlink()
    shutil.copytree(STAGE, site / ADDRESS, dirs_exist_ok=True)
    pages = {
        path.relative_to(site).as_posix(): path.read_text(encoding="utf-8")
        for path in sorted(site.rglob("*.html"))
    }
    check_links(pages, site)
    pages = add_controls(pages, {paper: equations_of(paper) for paper in PAPERS})
    verified_equations()
    for name, html in typeset_pages(number_references(pages)).items():
        (site / name).write_text(html, encoding="utf-8")
    write_brotli_copies(site / "assets")
