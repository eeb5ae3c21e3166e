"""How large a file may be. Three centuries of yearly tables fit several times over."""

from ..errors import InputError

MOST_BYTES = 20_000_000
MOST_ROWS = 200_000
MOST_CELLS = 2_000_000
MOST_COLUMNS = 2_000
MOST_PARTS = 2_000


def refuse(problem: str) -> InputError:
    """The error for a file that cannot be read. `problem` gives the cause, then the remedy."""
    return InputError("file", problem)


def too_large(what: str) -> InputError:
    return refuse(f"{what}; copy the table that you need into a smaller file.")


def check_size(size: int, what: str = "the file") -> None:
    if size > MOST_BYTES:
        raise too_large(
            f"{what} is {size / 1e6:,.1f} MB, over the limit of {MOST_BYTES // 10**6} MB"
        )


def check_rows(count: int) -> None:
    if count > MOST_ROWS:
        raise too_large(f"the file has more than the limit of {MOST_ROWS:,} rows")
