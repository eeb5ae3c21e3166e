"""LaTeX and BibTeX as they print. The checks that compile need TeX, and skip without it."""

import html
import re
import subprocess

import pytest

from calc_core.calculators import IDS, calculator
from calc_core.calculators.common.report import TEXT, Column, Style, Table
from calc_core.output.latex import escaped, latex_table
from site_scripts.markup.citations import page_styles
from tests.output.tex import compiled, needs_tex

NAMES = "Łódź Ørsted Ærø œuvre Győr İzmir Iğdır Timișoara Śląsk Þórður Đà Nẵng Việt naïve 5‰"
ADDRESS = "https://example.org/~a/life_tables/"
WIDE = Table(
    "wide",
    "Many columns",
    [
        Column("Year", TEXT),
        *(Column(f"Expected present value {n}", Style("fixed", 2)) for n in range(14)),
    ],
    [[year, *(-1e6 - 100 * year - n for n in range(14))] for year in range(300)],
)
WORDY = Table(
    "wordy",
    "W" * 120,
    [Column(NAMES, TEXT), Column("生命表" * 5, TEXT), Column("M" * 60, TEXT)],
    [[NAMES, "[a long remark] " * 6, None]] * 12,
)


def page_bibtex():
    return html.unescape(re.sub("<.*?>", "", page_styles("A page", "a/", ADDRESS)["BibTeX"]))


def test_latin_letters_print_as_letters():
    assert escaped("Łódź Ø ő ï") == r"\L{}\'{o}d\'{z} \O{} \H{o} \"{\i}"
    assert "U+" not in escaped(NAMES)
    assert escaped("한") == "{[}U+D55C{]}"


def test_wide_table_is_cut_into_parts_that_keep_every_cell_with_its_row():
    text = latex_table(WIDE, None, "")
    parts = text.split(r"\endhead")[1:]
    assert len(parts) > 1 and f"(part {len(parts)} of {len(parts)})" in text
    found = {}
    for part in parts:
        for line in re.findall(r"^\$.*", part, re.MULTILINE):
            year, *cells = map(float, re.findall(r"\$(.*?)\$", line.replace(r"\,", "")))
            found.setdefault(year, [year]).extend(cells)
    assert list(found.values()) == WIDE.rows


def test_page_address_is_in_a_field_that_standard_styles_print():
    assert rf"howpublished = {{\url{{{ADDRESS}}}}}" in page_bibtex()


@needs_tex
@pytest.mark.parametrize("points", [10, 11, 12])
def test_every_table_fits_a4(tmp_path, points):
    texts = [latex_table(table, None, NAMES) for table in (WIDE, WORDY)]
    for id in IDS:
        report = calculator(id).run()
        for table in report.tables().values():
            texts += [latex_table(table, decimals, report.basis) for decimals in (None, 10)]
    log = compiled(tmp_path, "\\clearpage\n".join(texts), r"\usepackage{longtable}", points)
    assert not re.findall("(?:Overfull|Float too large|Missing character).*", log)


@needs_tex
def test_plain_style_prints_the_address_with_no_package(tmp_path):
    (tmp_path / "a.bib").write_text(page_bibtex())
    body = r"\nocite{*}\bibliographystyle{plain}\bibliography{a}"
    compiled(tmp_path, body)
    subprocess.run(["bibtex", "a"], cwd=tmp_path, capture_output=True, check=True)
    assert ADDRESS in (tmp_path / "a.bbl").read_text()
    compiled(tmp_path, body)
