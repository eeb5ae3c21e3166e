"""Life premiums and reserves under every way of paying. The names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING

from . import interest
from .basis import Basis
from .bundled import life_table
from .contract import Contract
from .errors import InputError
from .lives import JointLife, LastSurvivor, Life
from .mortality import LifeTable
from .policy import Policy
from .version import __version__

if TYPE_CHECKING:
    from . import approximations, medved
    from .credit_life import CreditLife, credit_life_premium
    from .formulas import evaluate, work_through
    from .gross import GrossPolicy, PreliminaryTerm
    from .loan import Loan
    from .table_files.files import read_tables
else:
    # These load when first used, since every visit to the site would otherwise wait for them.
    _HOMES = {
        "CreditLife": ".credit_life",
        "credit_life_premium": ".credit_life",
        "GrossPolicy": ".gross",
        "PreliminaryTerm": ".gross",
        "Loan": ".loan",
        "evaluate": ".formulas",
        "work_through": ".formulas",
        "read_tables": ".table_files.files",
    }

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            return getattr(import_module(_HOMES[name], __name__), name)
        if name in ("approximations", "credit_life", "gross", "loan", "medved"):
            return import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "Basis",
    "Contract",
    "CreditLife",
    "GrossPolicy",
    "InputError",
    "JointLife",
    "LastSurvivor",
    "Life",
    "LifeTable",
    "Loan",
    "Policy",
    "PreliminaryTerm",
    "__version__",
    "approximations",
    "credit_life_premium",
    "evaluate",
    "interest",
    "life_table",
    "medved",
    "read_tables",
    "work_through",
]
