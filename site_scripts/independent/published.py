"""Values that others have published, to be reproduced to the last printed digit."""

import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from calc_core import Basis, Policy, life_table

from . import cash_flows


class Published(NamedTuple):
    source: str
    url: str
    table: str
    basis: Basis
    quantity: str
    arguments: dict[str, Any]
    printed: str
    times: float = 1

    @property
    def decimals(self) -> int:
        return len(self.printed.partition(".")[2])

    def ours(self) -> float:
        if self.quantity == "premium":
            return self.times * Policy(self.basis, **self.arguments).premium
        return self.times * float(getattr(self.basis, self.quantity)(**self.arguments))

    def independent(self) -> float:
        if self.quantity == "premium":
            return self.times * cash_flows.Contract(self.basis, **self.arguments).premium()
        return self.times * float(getattr(cash_flows, self.quantity)(self.basis, **self.arguments))


def published_values() -> list[Published]:
    sources = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))[
        "source"
    ]
    values = []
    for source in sources:
        basis = Basis(life_table(source["table"]), source["interest"], source["fractional"])
        values += [
            Published(source["title"], source["url"], source["table"], basis, **value)
            for value in source["values"]
        ]
    return values
