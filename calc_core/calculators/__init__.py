"""The calculators. Each module or package here declares one, as `CALCULATOR`, and is found by its name."""

import pkgutil
from importlib import import_module

from ..errors import one_of
from .common.calculator import Calculator

# A browser fetches these when they are first imported, so it cannot find them by looking.
_ON_DEMAND = {"scratchpad"}
_FOUND = {found.name.replace("_", "-") for found in pkgutil.iter_modules(__path__)}
IDS = sorted(_FOUND - {"common"} | _ON_DEMAND)


def calculator(id: str) -> Calculator:
    module = import_module("." + one_of("calculator", id, IDS).replace("-", "_"), __name__)
    declared: Calculator = module.CALCULATOR
    return declared
