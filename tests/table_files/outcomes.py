"""The right outcome of each file in `misread/`."""

import json
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent / "misread"
EXPECTED = json.loads((FOLDER / "expected.json").read_bytes())


def holds(table, check):
    return all(
        table.first_age <= int(age) <= table.last_age
        and table.q(int(age)) == pytest.approx(rate, rel=1e-9)
        for age, rate in check.items()
    )
