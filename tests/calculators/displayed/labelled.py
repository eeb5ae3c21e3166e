"""Find a report's parts by a word of their labels, and compare them with expected values."""

import re
from functools import cache

import pytest

from calc_core.calculators import calculator
from tests.calculators.arithmetic import evaluate


@cache
def run(id, **texts):
    return calculator(id).run(**texts)


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-9)


def says(label, word):
    return re.search(rf"(?<!\w){re.escape(word)}(?!\w)", label, re.IGNORECASE) is not None


def check_figures(report, **expected):
    """Each name is given a word of its label and its value, which its working must reach too."""
    for name, (word, value) in expected.items():
        figure = report.figures()[name]
        assert says(figure.label, word), figure.label
        assert figure.value == close(value), name
        assert evaluate(figure.working.numbers) == pytest.approx(value, rel=2e-5, abs=2e-7), name


def check_table(table, words, rows):
    """Every column and every cell. A text is expected to hold the word given for it."""
    for column, word in zip(table.columns, words, strict=True):
        assert says(column.label, word), column.label
    for shown, row in zip(table.rows, rows, strict=True):
        for cell, value, word in zip(shown, row, words, strict=True):
            if isinstance(value, str):
                assert says(cell, value), (word, shown)
            else:
                assert cell == (None if value is None else close(value)), (word, shown)


def chart_of(report, name):
    (chart,) = (b for b in report.blocks() if hasattr(b, "series") and b.table.name == name)
    return chart


def check_series(chart, *words):
    for k, word in zip(chart.series, words, strict=True):
        assert k > 0
        assert says(chart.table.columns[k].label, word), chart.table.columns[k].label


def timeline_of(report):
    (timeline,) = (block for block in report.blocks() if hasattr(block, "span"))
    return timeline


def section_of(report, word):
    return next(section for section in report.sections if says(section.title, word))


def numbers_in(text):
    return [float(found) for found in re.findall(r"\d+(?:\.\d+)?", text.replace(r"\,", ""))]
