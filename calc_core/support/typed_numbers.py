"""Numbers as people type them: 4,5 or 100,000 or 100 000 or −1."""

import re
import unicodedata
from typing import NamedTuple

_DASHES = dict.fromkeys(map(ord, "−–—‐‑‒"), "-")
_PLAIN = re.compile(r"(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(
    r"(?P<whole>[1-9]\d{0,2}(?P<mark>[ ,.'’])(\d{2,3}(?P=mark))*\d{3})"
    r"((?!(?P=mark))[.,](?P<decimals>\d*))?",
    re.ASCII,
)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_BRACKETED = re.compile(r"\( ?([^()+]+?) ?\)([^()\d]*)")


class Typed(NamedTuple):
    value: float
    # The other thing that the text could mean, where a mark may be decimal or thousands.
    alternative: float | None = None

    @property
    def as_decimal(self) -> float:
        """The value if a doubtful mark is a decimal one."""
        return min(self.value, self.alternative or self.value, key=abs)


def tidy(text: str) -> str:
    # NFKC would turn 10² into 102.
    folded = "".join(c if c in "⁰¹²³⁴⁵⁶⁷⁸⁹" else unicodedata.normalize("NFKC", c) for c in text)
    return " ".join(folded.translate(_DASHES).lower().split())


def without_brackets(text: str) -> str:
    """Tidied `text` with a minus sign for accountants' brackets: (0.5%) and (0.5)% are -0.5%."""
    match = _BRACKETED.fullmatch(text)
    return f"-{match[1].removeprefix('-')}{match[2]}" if match else text


def read_number(text: str, large: bool) -> Typed | None:
    """The number in tidied `text`. In a `large` field, the comma of 100,000 groups thousands."""
    sign = -1 if text.startswith("-") else 1
    digits = text[1:].lstrip() if text.startswith(("+", "-")) else text
    if _EITHER_WAY.fullmatch(digits):
        decimal = sign * float(digits.replace(",", "."))
        grouped = sign * float(re.sub(r"\D", "", digits))
        if "," in digits:
            return Typed(grouped, decimal) if large else Typed(decimal, grouped)
        return Typed(decimal, grouped if large else None)
    if _PLAIN.fullmatch(pointed := digits.replace(",", ".")):
        return Typed(sign * float(pointed) + 0.0)
    if match := _GROUPED.fullmatch(digits):
        return Typed(
            sign * float(re.sub(r"\D", "", match["whole"]) + "." + (match["decimals"] or ""))
        )
    return None
