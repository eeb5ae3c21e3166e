"""Settings shared by the tests and the examples in docstrings."""

import math

import pytest
from hypothesis import settings

import calc_core

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _public_names(doctest_namespace):
    doctest_namespace.update(
        {name: getattr(calc_core, name) for name in calc_core.__all__}, math=math
    )
