"""Each finding that the errata state about Medved's tables."""

from itertools import pairwise

import pytest

from calc_core import Basis, InputError, LifeTable, medved
from calc_core.calculators import calculator
from calc_core.calculators.medved_table.printed_table import LEFT_HALF, indexed_loan
from site_scripts.independent.loans import TableFits
from site_scripts.independent.published import PRINTED_SCHEDULE

TABLES = calculator("medved-table").run().tables()
RIGHT, LEFT, JOINT = (TABLES[name].rows for name in ("right", "left", "joint"))
FITS = TableFits()


def test_model_predicts_one_year_and_falls_short_of_the_rest():
    assert all(abs(printed - model) < 0.011 for _, n, printed, model, *_ in RIGHT if n == 1)
    excesses = [round(100 * row[4]) for row in RIGHT if row[1] > 1]
    assert (len(excesses), min(excesses), max(excesses)) == (18, 37, 44)
    assert [round(row[3], 2) for row in RIGHT if row[0] == 45] == [3.49, 7.31, 11.89, 17.36]


def test_first_year_formula_predicts_the_right_half():
    assert max(abs(row[2] - row[5]) for row in RIGHT) < 0.06
    table = LifeTable.from_q([row[4] for row in LEFT if row[0] == 45], 45)
    direct = [
        medved.first_year_formula(Basis(table, 0.045), 45, indexed_loan(n)) for n in range(1, 5)
    ]
    assert direct == pytest.approx([row[5] for row in RIGHT if row[0] == 45], rel=1e-12)


def test_joint_fit_is_within_the_printed_rounding_with_rising_rates():
    assert max(abs(row[k] - row[k + 1]) for row in JOINT for k in (2, 4)) < 0.005
    assert all(a < b for a, b in pairwise(row[6] for row in JOINT))


@pytest.mark.parametrize("age", LEFT_HALF)
def test_fits_agree_with_numpy(age):
    assert [row[3] for row in RIGHT if row[0] == age] == pytest.approx(FITS.model(age), rel=1e-10)
    assert [row[5] for row in RIGHT if row[0] == age] == pytest.approx(
        FITS.first_year(age), rel=1e-10
    )
    assert [row[k] for k in (3, 5) for row in JOINT if row[0] == age] == pytest.approx(
        FITS.joint(age), rel=1e-10
    )


def test_no_life_table_mends_the_model():
    assert (round(FITS.least_worst_miss(22), 2), round(FITS.least_worst_miss(60), 1)) == (0.78, 8.0)


def test_four_year_premium_is_not_double():
    ratios = [right[3] / left[2] for right, left in zip(RIGHT, LEFT, strict=True) if right[1] == 4]
    assert ratios == pytest.approx([1.40] * 6, abs=0.02)


def test_inflation_alone_multiplies_by_less():
    figures = calculator("medved-table").run().figures()
    assert figures["both_rates"].value == pytest.approx(FITS.model(45)[3] / LEFT_HALF[45][3])
    assert round(figures["inflation_alone"].value, 3) == 1.305


def test_default_loan_is_his():
    rows = calculator("amortization").run().tables()["schedule"].rows
    assert [tuple(round(value, 2) for value in row[1:]) for row in rows] == list(PRINTED_SCHEDULE)


def test_three_ways_to_quote_one_rate():
    quotes = {"monthly": 1, "nominal": 12, "effective": 12.682503013196972}
    for quote, rate in quotes.items():
        report = calculator("amortization").run(rate=rate, rate_quoted=quote, inflation=0)
        assert round(report.figures()["installment"].value, 2) == 888.49


def test_terms_in_months():
    for years in ("7/12", "7 months"):
        assert len(calculator("amortization").run(years=years).tables()["schedule"].rows) == 8
    with pytest.raises(InputError, match="such as 7/12"):
        calculator("amortization").run(years="0.58")
