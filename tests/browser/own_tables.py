"""Open the dialog for a reader's own table, and know the premium that a table should give."""

import pytest

from calc_core import Basis, Policy


def premium(table):
    return pytest.approx(
        Policy(Basis(table, 0.05), 60, scheme="installment", m=4, sum_insured=1e5).premium,
        rel=1e-12,
    )


def open_dialog(form):
    form.root.get_by_role("button", name="Your own…").click()
    return form.page.get_by_role("dialog", name="Your own life table")
