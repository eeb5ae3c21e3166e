"""What leads a newcomer in: the home page, each paper's guide, the exam tables and the search."""

import json
import re
from importlib import resources

import pytest

from calc_core import Basis, read_tables
from calc_core.calculators import IDS
from site_scripts.paths import DOCS

READINGS = sorted([*DOCS.glob("papers/*.md"), *DOCS.glob("beyond/*.md")])
OTHER_WORDS = (
    "assurance",
    "sum assured",
    "policy value",
    "true fractional premium",
    "benefit premium",
    "benefit reserve",
    "office premium",
    "death strain at risk",
    "net amount at risk",
    "expected present value",
    "epv",
    "apv",
)


def article(site, address):
    html = (site / address / "index.html").read_text(encoding="utf-8")
    return html[html.index("<article") : html.index("</article>")]


def topics_served(site, link):
    """The (exam, topic) of each row of the exam tables that has this link."""
    return {
        (exam, topic.lower())
        for exam, table in re.findall(
            r"<h2[^>]*>[^<]*?(\w+)<.*?<tbody>(.*?)</tbody>", article(site, "reference/exams"), re.S
        )
        for topic, cells in re.findall(r"<tr>\s*<td>(.*?)</td>(.*?)</tr>", table, re.S)
        if f'/{link}/"' in cells
    }


def test_the_home_page_leads_first_to_the_start_and_to_every_reading(site):
    links = re.findall(r'<a href="([^"#]+)"', article(site, ""))
    assert links[0] == "start/"
    assert {f"{page.parent.name}/{page.stem}/" for page in READINGS} <= set(links)


@pytest.mark.parametrize("page", READINGS, ids=lambda page: page.stem)
def test_a_reading_has_a_guide_that_agrees_with_the_exam_tables(site, page):
    guide = re.search(
        r"^Assumes\n:.+\n\nTeaches\n:.+\n\n(?:\[Exams\].*\n:((?:.+\n)+))?",
        page.read_text(encoding="utf-8"),
        re.M,
    )
    assert guide, "Say what the page assumes and what it teaches."
    stated = {
        (exam, topic)
        for exam, topics in re.findall(r"(\w+): ([^.]+)\.", " ".join((guide[1] or "").split()))
        for topic in topics.split("; ")
    }
    assert stated == topics_served(site, f"{page.parent.name}/{page.stem}")


def test_a_calculator_that_links_to_the_exam_tables_is_in_them(site):
    pages = [f"calculators/{id}" for id in IDS]
    linking = [page for page in pages if "reference/exams/" in article(site, page)]
    assert linking and linking == [page for page in pages if topics_served(site, page)]


def test_search_has_the_words_of_other_books(site):
    entries = json.loads((site / "search" / "search_index.json").read_bytes())["docs"]
    notation = " ".join(
        f"{entry['title']} {entry['text']}".lower()
        for entry in entries
        if entry["location"].startswith("reference/notation/")
    )
    assert [word for word in OTHER_WORDS if not re.search(rf"\b{word}\b", notation)] == []


def test_the_check_values_for_am92_are_what_its_file_gives():
    (table,) = read_tables((resources.files("pymort") / "table_xml/t2360.xml").read_bytes())
    select, ultimate = (Basis(rates, 0.04).annuity(40) for rates in (table, table.ultimate()))
    page = " ".join((DOCS / "reference" / "life-tables.md").read_text(encoding="utf-8").split())
    assert f"{select:.3f} if select, and {ultimate:.3f} if ultimate" in page


def test_the_index_of_calculators_lists_each_once():
    index = (DOCS / "calculators" / "index.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"\*\*\[.+\]\((.+)\.md\)\*\*", index)) == sorted(IDS)
