from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc_core import InputError, read_tables
from tests.table_files.refused import REFUSED, SAMPLES


@pytest.mark.parametrize("case", REFUSED)
def test_refusal_names_the_cause(case):
    data, cause = REFUSED[case]
    with pytest.raises(InputError, match=f"^file: .*{cause}"):
        read_tables(data)


def test_a_count_too_large_for_a_float_is_refused():
    with pytest.raises(InputError, match=r"^file: "):
        read_tables(b"age,Males\n60,100000\n61,99000\n62,97020\n63,1e999\n64,82952.1\n")


@settings(max_examples=600)
@given(
    st.sampled_from(SAMPLES),
    st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 9), st.text('0159,;.-e"\n\t x[]+%²', max_size=4)),
        max_size=3,
    ),
)
def test_damaged_file_is_read_or_refused(data, edits):
    for place, length, text in edits:
        at = int(place * len(data))
        data = data[:at] + text.encode() + data[at + length :]
    with suppress(InputError):
        tables = read_tables(data)
        assert tables
        assert all(table.name and table.notes for table in tables)
