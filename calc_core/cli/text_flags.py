"""The command line's ways to give a text of many lines: an argument, a file or standard input."""

import argparse
import codecs
import os
import stat
import sys
from collections.abc import Mapping
from pathlib import Path

from ..errors import InputError, quoted
from ..formulas.limits import LONGEST_TEXT

_MOST_BYTES = 4 * LONGEST_TEXT + 4


def add_text_flags(command: argparse.ArgumentParser, help: str) -> None:
    group = command.add_argument_group(
        "working", f"{help} It is read from standard input if none of these gives it."
    )
    group.add_argument("argument", nargs="?", metavar="TEXT", help="The working, in quotes.")
    group.add_argument("--text", metavar="TEXT", help="The same.")
    group.add_argument("--file", metavar="FILE", help="A text file, or - for standard input.")


def _decoded(data: bytes) -> str:
    if len(data) > _MOST_BYTES:
        raise InputError("file", f"this is too long; keep it to {LONGEST_TEXT:,} characters.")
    encoding = "utf-8-sig"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in data:
        # Without a mark, the zero bytes of plain letters show which way round UTF-16 is.
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        raise InputError("file", "this is not UTF-8 or UTF-16 text; save it as UTF-8.") from None


def _from_file(path: str) -> str:
    try:
        if path == "-":
            return _decoded(sys.stdin.buffer.read(_MOST_BYTES + 1)) if sys.stdin else ""
        with Path(path).open("rb") as file:
            return _decoded(file.read(_MOST_BYTES + 1))
    except InputError:
        raise
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a path"
        raise InputError(
            "file", f"{quoted(path)} cannot be read ({reason}); give a text file."
        ) from None


def _is_piped() -> bool:
    """Whether standard input is a pipe or a file, rather than a terminal or nothing."""
    try:
        return bool(sys.stdin) and not stat.S_ISCHR(os.fstat(sys.stdin.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def given_text(given: Mapping[str, str | None]) -> str | None:
    """None if there is no text, so that the field's default stands."""
    argument, text, file = given["argument"], given["text"], given["file"]
    if [argument, text, file].count(None) < 2:
        raise InputError("text", "the working is given twice; use one of TEXT, --text and --file.")
    if argument and Path(argument).suffix[1:].isalpha() and os.path.isfile(argument):  # noqa: PTH113 (Path.is_file raises on a very long name)
        raise InputError("file", f"{quoted(argument)} is a file; put --file before it.")
    text = argument if text is None else text
    if text == "-" or (text is None and file is None and _is_piped()):
        file = "-"
    return text if file is None else _from_file(file)
