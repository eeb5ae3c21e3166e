"""Do the arithmetic that a working shows, as a reader with a calculator would."""

import math
import re


def evaluate(tex):
    text = tex.replace(r"\,", "").replace(r"\left|", "abs(").replace(r"\right|", ")")
    for command, python in {r"\times": "*", r"\ln": "log", r"\sqrt": "sqrt", "^": "**"}.items():
        text = text.replace(command, python)
    innermost = re.compile(r"\\frac\{([^{}]*)\}\{([^{}]*)\}|(?<!\\frac)(?<!\})\{([^{}]*)\}")
    while "{" in text:
        text, count = innermost.subn(
            lambda m: f"({m[3]})" if m[3] else f"(({m[1]})/({m[2]}))", text
        )
        assert count, tex
    return eval(text, {"log": math.log, "sqrt": math.sqrt})
