"""Short Python programs that reproduce a result."""

import math
import re

_PUBLIC = (
    "Basis",
    "CreditLife",
    "GrossPolicy",
    "JointLife",
    "LastSurvivor",
    "Life",
    "LifeTable",
    "Loan",
    "Policy",
    "PreliminaryTerm",
    "credit_life_premium",
    "life_table",
    "work_through",
)


class Code(str):
    """An argument that is Python already."""


def keywords(**arguments: object) -> str:
    """Keyword arguments, one to a line, leaving out those that are None."""

    def literal(value: object) -> str:
        if isinstance(value, Code):
            return value
        return "math.inf" if value == math.inf else repr(value).replace("'", '"')

    return "".join(
        f"    {name}={literal(value)},\n" for name, value in arguments.items() if value is not None
    )


def program(*statements: str) -> str:
    """The statements, under the imports that they need."""
    body = "\n".join(statements)
    names = [name for name in _PUBLIC if re.search(rf"\b{name}[(.]", body)]
    head = "import math\n\n" if "math." in body else ""
    return f"{head}from calc_core import {', '.join(names)}\n\n{body}\n"
