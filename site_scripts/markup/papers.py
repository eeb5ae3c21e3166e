"""The papers that the site restates, and our own chapters, in the order of its navigation."""

import math
import re
import tomllib
from typing import NamedTuple

from ..paths import DOCS, ROOT, SCRIPTS
from .errors import BuildError


class Paper(NamedTuple):
    page: str
    title: str
    author: str
    summary: str


class Chapter(NamedTuple):
    page: str
    title: str
    summary: str


def place_in_navigation(page: str) -> float:
    """Where a paper or a chapter of ours stands. Any other name comes last."""
    settings = (ROOT / "mkdocs.yml").read_text(encoding="utf-8")
    found = re.search(rf"(papers|beyond)/{re.escape(page)}\.md", settings)
    return found.start() if found else math.inf


def papers() -> list[Paper]:
    bibliography = tomllib.loads((SCRIPTS / "bibliography.toml").read_text(encoding="utf-8"))
    found = []
    for page, entry in bibliography["papers"].items():
        author = "{given} {family}".format_map(bibliography["works"][entry["work"]])
        found.append(Paper(page, entry["title"], author, " ".join(entry["summary"].split())))
    return sorted(found, key=lambda paper: place_in_navigation(paper.page))


def chapters() -> list[Chapter]:
    """Each page of docs/beyond/, by its own heading and description."""
    found = []
    for path in DOCS.glob("beyond/*.md"):
        text = path.read_text(encoding="utf-8")
        title = re.search(r"^# (.+)", text, re.MULTILINE)
        summary = re.search(r"^description: (.+)", text, re.MULTILINE)
        if not (title and summary):
            raise BuildError(f"beyond/{path.name} needs a heading and a one-line description.")
        found.append(Chapter(path.stem, title[1], summary[1]))
    return sorted(found, key=lambda chapter: place_in_navigation(chapter.page))
