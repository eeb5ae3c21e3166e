"""Both sides of every numbered equation. Each module here serves the page that has its name."""

import pkgutil
from collections.abc import Mapping
from functools import partial
from importlib import import_module

from ..errors import one_of
from .common.declaring import Equation, Setting
from .common.displays import displays_of

PAPERS = [
    found.name.replace("_", "-") for found in pkgutil.iter_modules(__path__) if not found.ispkg
]


def equations_of(paper: str, displays: Mapping[str, str] | None = None) -> dict[str, Equation]:
    """A page's equations by anchor, in the order declared. `displays` stands in for its own TeX."""
    module = import_module("." + one_of("paper", paper, PAPERS).replace("-", "_"), __name__)
    settings = [found for found in vars(module).values() if isinstance(found, Setting)]
    declarations = [each for setting in settings for each in setting.declarations]
    texts = displays_of(paper) if displays is None else displays
    return {
        each.anchor: Equation(
            each.anchor, each.relation, each.calculator, each.inputs, partial(each.evaluate, texts)
        )
        for each in sorted(declarations, key=lambda each: each.place)
    }
