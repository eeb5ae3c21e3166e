"""Find what a report shows by a word of its label, so that rewording the rest breaks no test."""

import pytest

from tests.calculators.arithmetic import evaluate


def close(expected):
    """Equal but for quadrature and rounding, for sums of up to 100,000."""
    if isinstance(expected, list):
        return [None if each is None else close(each) for each in expected]
    return pytest.approx(expected, rel=1e-8, abs=1e-8)


def says(text, *words):
    return all(word.lower() in text.lower() for word in words)


def column(table, *words):
    """The cells of the one column whose label has all the words."""
    (place,) = (k for k, each in enumerate(table.columns) if says(each.label, *words))
    return [row[place] for row in table.rows]


def across(table):
    """The first column, which a chart has along its foot."""
    return [row[0] for row in table.rows]


def charts(report, table_name):
    return [b for b in report.blocks() if hasattr(b, "series") and b.table.name == table_name]


def assert_draws(chart, *words):
    """The chart has a series for each word, in order, and no other."""
    labels = [chart.table.columns[k].label for k in chart.series]
    assert len(labels) == len(words), labels
    assert all(map(says, labels, words)), labels


def assert_figure(report, name, expected, *words):
    figure = report.figures()[name]
    assert figure.value == close(expected), name
    assert says(figure.label, *words), figure.label


def assert_workings_add_up(report):
    for name, figure in report.figures().items():
        worked = evaluate(figure.working.numbers)
        assert worked == pytest.approx(figure.value, rel=2e-6, abs=1e-7), name


def assert_tables_are_rectangles(report):
    for table in report.tables().values():
        assert {len(row) for row in table.rows} == {len(table.columns)}, table.name


def noted(report, *words):
    return any(says(note, *words) for note in report.notes)
