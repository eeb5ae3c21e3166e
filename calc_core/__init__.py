"""Life premiums and reserves under every way of paying. The names in `__all__` are public."""

from . import approximations, interest, medved
from .basis import Basis
from .bundled import life_table
from .credit_life import credit_life_premium
from .errors import InputError
from .gross import GrossPolicy, PreliminaryTerm
from .loan import Loan
from .mortality import LifeTable
from .policy import Policy
from .readers.files import read_tables
from .version import __version__

__all__ = [
    "Basis",
    "GrossPolicy",
    "InputError",
    "LifeTable",
    "Loan",
    "Policy",
    "PreliminaryTerm",
    "__version__",
    "approximations",
    "credit_life_premium",
    "interest",
    "life_table",
    "medved",
    "read_tables",
]
