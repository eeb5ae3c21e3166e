"""A case that is fitted to an equation's assumptions, and says what that took."""

from dataclasses import dataclass, replace
from typing import Self


@dataclass(frozen=True, kw_only=True)
class Fitted:
    """Each method that returns a case meets one assumption, and adds to `used` if it had to."""

    used: tuple[str, ...] = ()

    def noting(self, *sentences: str) -> Self:
        return replace(self, used=(*self.used, *sentences))
