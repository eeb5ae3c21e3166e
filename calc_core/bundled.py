"""The life tables that ship with the core. The project's licence does not cover their figures."""

import json
from importlib import resources

from .errors import one_of
from .mortality import LifeTable

BUNDLED = {
    "sult": "Standard Ultimate Life Table",
    "ilt": "Illustrative Life Table",
    "cso-1958-male": "1958 CSO, male",
    "cso-1980-male": "1980 CSO, male",
    "cso-1980-female": "1980 CSO, female",
    "us-2000-male": "US Life Tables 1999–2001, male",
    "us-2000-female": "US Life Tables 1999–2001, female",
}

_MAKEHAM = {
    "sult": (
        (0.00022, 2.7e-6, 1.124, 20, 130),
        "Makeham's law with A = 0.00022, B = 0.0000027 and c = 1.124, as in Dickson, Hardy and "
        "Waters, Actuarial Mathematics for Life Contingent Risks.",
    ),
    "ilt": (
        (0.0007, 0.00005, 10**0.04, 13, 140),
        "Makeham's law with 1000μ = 0.7 + 0.05·10^(0.04x), as in Bowers and others, Actuarial "
        "Mathematics, Appendix 2A.",
    ),
}


def life_table(id: str) -> LifeTable:
    """A bundled table.

    The ids are `sult`, `ilt`, `cso-1958-male`, `cso-1980-male`, `cso-1980-female`, `us-2000-male`
    and `us-2000-female`.

    Examples:
        >>> life_table("cso-1958-male").q(40)
        0.00353
    """
    name = BUNDLED[one_of("table", id, BUNDLED)]
    if id in _MAKEHAM:
        parameters, source = _MAKEHAM[id]
        return LifeTable.from_makeham(*parameters, name=name, source=source)
    data = json.loads((resources.files("calc_core") / "data" / f"{id}.json").read_bytes())
    return LifeTable.from_q(data["q"], data["first_age"], name=name, source=data["source"])
