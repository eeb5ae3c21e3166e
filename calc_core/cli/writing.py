"""Put an answer in a file, or on standard output."""

import os
import stat
import sys
from pathlib import Path

from ..errors import InputError, quoted
from ..output.spreadsheet import BYTE_ORDER_MARK


def _starts_a_file() -> bool:
    """Whether standard output goes to an empty file, rather than a pipe or a terminal."""
    try:
        status = os.fstat(sys.stdout.fileno())
    except (OSError, ValueError):
        return False
    return stat.S_ISREG(status.st_mode) and not status.st_size


def save(data: bytes, path: str) -> None:
    try:
        Path(path).write_bytes(data)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a path"
        raise InputError(
            "output", f"{quoted(path)} cannot be written ({reason}); give another path."
        ) from None


def write_text(text: str, format: str, path: str | None) -> None:
    # Excel needs the mark to read ä or α, and the next program in a pipe would trip over it.
    if format == "csv" and not text.isascii() and (path is not None or _starts_a_file()):
        text = BYTE_ORDER_MARK + text
    if path is None:
        sys.stdout.write(text)
        sys.stdout.flush()
    else:
        save(text.encode(errors="replace"), path)
