"""Find what a report shows by a word of its label, so that rewording the rest breaks no test."""

import re
from functools import cache

import pytest

from calc_core.calculators import calculator
from tests.calculators.arithmetic import evaluate


@cache
def run(id, **texts):
    return calculator(id).run(**texts)


def close(expected):
    """Equal but for quadrature and rounding. `None` stands for an empty cell."""
    if isinstance(expected, list):
        return [close(each) for each in expected]
    return None if expected is None else pytest.approx(expected, rel=1e-9, abs=1e-9)


def says(text, *words):
    """Whole words only, so that "paid" is not found in "unpaid"."""
    return all(re.search(rf"(?<!\w){re.escape(word)}(?!\w)", text, re.IGNORECASE) for word in words)


def noted(report, *words):
    return any(says(note, *words) for note in report.notes)


def numbers_in(text):
    return [float(found) for found in re.findall(r"\d+(?:\.\d+)?", text.replace(r"\,", ""))]


def section_of(report, word):
    return next(section for section in report.sections if says(section.title, word))


def timeline_of(report):
    (timeline,) = (block for block in report.blocks() if hasattr(block, "span"))
    return timeline


def charts(report, table_name):
    return [b for b in report.blocks() if hasattr(b, "series") and b.table.name == table_name]


def chart_of(report, table_name):
    (chart,) = charts(report, table_name)
    return chart


def column(table, *words):
    """The cells of the one column whose label has all the words."""
    (place,) = (k for k, each in enumerate(table.columns) if says(each.label, *words))
    return [row[place] for row in table.rows]


def across(table):
    """The first column, which a chart has along its foot."""
    return [row[0] for row in table.rows]


def assert_figure(report, name, expected, *words):
    figure = report.figures()[name]
    assert figure.value == close(expected), name
    assert says(figure.label, *words), figure.label


def assert_figures(report, **expected):
    """Each name is given a word of its label and its value, which its working must reach too."""
    for name, (word, value) in expected.items():
        assert_figure(report, name, value, word)
        worked = evaluate(report.figures()[name].working.numbers)
        assert worked == pytest.approx(value, rel=2e-5, abs=2e-7), name


def assert_workings_add_up(report):
    for name, figure in report.figures().items():
        worked = evaluate(figure.working.numbers)
        assert worked == pytest.approx(figure.value, rel=2e-6, abs=1e-7), name


def assert_table(table, words, rows):
    """Every column and every cell. A text is expected to hold the word given for it."""
    for heading, word in zip(table.columns, words, strict=True):
        assert says(heading.label, word), heading.label
    for shown, row in zip(table.rows, rows, strict=True):
        for cell, value, word in zip(shown, row, words, strict=True):
            if isinstance(value, str):
                assert says(cell, value), (word, shown)
            else:
                assert cell == close(value), (word, shown)


def assert_tables_are_rectangles(report):
    for table in report.tables().values():
        assert {len(row) for row in table.rows} == {len(table.columns)}, table.name


def assert_draws(chart, *words):
    """The chart has a series for each word, in order, and no other."""
    assert all(k > 0 for k in chart.series)
    labels = [chart.table.columns[k].label for k in chart.series]
    assert len(labels) == len(words), labels
    assert all(map(says, labels, words)), labels
