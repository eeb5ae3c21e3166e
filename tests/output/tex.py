"""For tests that compile LaTeX."""

import shutil
import subprocess

import pytest

needs_tex = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("bibtex")), reason="TeX is not installed"
)


def compiled(folder, body, preamble="", points=10):
    (folder / "a.tex").write_text(
        rf"\documentclass[a4paper,{points}pt]{{article}}{preamble}\begin{{document}}"
        f"\n{body}\n\\end{{document}}\n"
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a"]
    done = subprocess.run(
        command, cwd=folder, capture_output=True, text=True, errors="replace", check=False
    )
    assert done.returncode == 0, done.stdout[-800:]
    return (folder / "a.log").read_text(errors="replace")
