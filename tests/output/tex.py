"""The mark for tests that compile LaTeX."""

import shutil

import pytest

needs_tex = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("bibtex")), reason="TeX is not installed"
)
