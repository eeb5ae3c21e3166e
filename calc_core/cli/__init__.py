"""The `premium-papers` command: a subcommand for each calculator, and one for equations."""

import io
import os
import sys
from collections.abc import Sequence

from ..errors import InputError
from .answering import answer
from .field_flags import one_line
from .parser import PROGRAM, build_parser, parse
from .table_flags import flag
from .writing import save, write_text

__all__ = ["build_parser", "main"]


def main(words: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="")
    arguments = parse(sys.argv[1:] if words is None else words)
    try:
        result, warnings, errors = answer(arguments)
        for warning in warnings:
            print(f"{PROGRAM}: warning: {one_line(warning)}", file=sys.stderr)
        if isinstance(result, bytes):
            save(result, arguments.output)
        else:
            write_text(result, arguments.format, arguments.output)
        for problem in errors:
            print(f"{PROGRAM}: {one_line(problem)}", file=sys.stderr)
        return 2 if errors else 0
    except InputError as error:
        print(f"{PROGRAM}: {flag(error.field)}: {one_line(error.problem)}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The next program, such as `head`, has had enough. Keep Python's last flush quiet.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
