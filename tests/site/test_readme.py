"""The README's example gives what it prints, and its links lead somewhere."""

import doctest
import re

from site_scripts.paths import ROOT

README = ROOT / "README.md"


def test_the_example_gives_what_it_prints():
    failed, tried = doctest.testfile(str(README), module_relative=False, encoding="utf-8")
    assert tried and not failed


def test_every_link_is_to_a_file_that_exists():
    links = re.findall(r"\]\((?!https?:)([^)#]+)", README.read_text(encoding="utf-8"))
    assert links and [link for link in links if not (ROOT / link).exists()] == []
