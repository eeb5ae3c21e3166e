"""Life premiums and reserves under every way of paying. The names in `__all__` are public."""

from . import interest
from .basis import Basis
from .bundled import life_table
from .errors import InputError
from .mortality import LifeTable
from .policy import Policy
from .version import __version__

__all__ = [
    "Basis",
    "InputError",
    "LifeTable",
    "Policy",
    "__version__",
    "interest",
    "life_table",
]
