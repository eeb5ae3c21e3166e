"""A paper is found by its name. The manual's example is dropped into a copy of the project."""

import re
import shutil
import subprocess
import sys

import pytest

from site_scripts.markup.papers import papers
from site_scripts.paths import DOCS, ROOT

TRIAL = """
from pathlib import Path
from markdown import Markdown
from calc_core.calculators import calculator
from calc_core.equations import equations_of
from calc_core.equations.common.declaring import judged
from calc_core.practice import PRACTICE, problem
from site_scripts.benchmark.largest import largest_inputs
from site_scripts.markup.templating import Templating

def page(name):
    return "".join(Templating(Markdown()).run([Path("docs", name).read_text(encoding="utf-8")]))

home, checks = page("index.md"), page("reference/verification.md")
assert home.index("papers/present-value.md") < home.index("papers/installment-premiums.md")
assert checks.index("v is a geometric series") < checks.index("## London")
assert PRACTICE.run(problem="present-value", seed=0, answer="7333.33").verdict == "Correct."
assert round(problem("installment-premium", 7).answer, 2) == 2033.11
equation = equations_of("present-value")["eq-discount"]
assert judged("equal", equation.evaluate(calculator("discount").read({}))).holds
assert largest_inputs(calculator("discount")) == [{}]
"""


@pytest.mark.slow
def test_a_new_paper_edits_only_the_bibliography_and_the_navigation(tmp_path):
    for folder in ("calc_core", "site_scripts", "docs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "node_modules").symlink_to(ROOT / "node_modules")
    shutil.copy(ROOT / "package-lock.json", tmp_path)
    shutil.copy(ROOT / "package.json", tmp_path)
    manual = (DOCS / "develop" / "extending.md").read_text(encoding="utf-8")
    examples = re.findall(r'^(`{3,})\w+ title="(.*?)"\n(.*?)^\1$', manual, re.DOTALL | re.MULTILINE)
    assert [name for _, name, _ in examples if (ROOT / name).exists()] == [
        "site_scripts/bibliography.toml"
    ]
    for _, name, text in examples:
        with (tmp_path / name).open("a", encoding="utf-8") as file:
            file.write(text)
    settings = (ROOT / "mkdocs.yml").read_text(encoding="utf-8")
    (tmp_path / "mkdocs.yml").write_text(
        settings.replace("- Papers:\n", "- Papers:\n      - papers/present-value.md\n"),
        encoding="utf-8",
    )
    subprocess.run([sys.executable, "-c", TRIAL], cwd=tmp_path, check=True)


@pytest.mark.parametrize("page", sorted(DOCS.glob("papers/*.md")), ids=lambda page: page.stem)
def test_a_paper_has_its_pages_name_everywhere(page):
    assert page.stem in [paper.page for paper in papers()]
    for folder in ("calc_core/equations", "calc_core/practice", "site_scripts/verification"):
        assert (ROOT / folder / f"{page.stem.replace('-', '_')}.py").exists()
