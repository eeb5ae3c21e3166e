"""Ask for an equation's panel, and read its answer."""

import re

from calc_core.equations import equations_of
from calc_core.equations.common.displays import displays_of


def request(paper, anchor, **inputs):
    id = equations_of(paper)[anchor].calculator
    return {
        "action": "equation",
        "displays": displays_of(paper),
        "paper": paper,
        "anchor": anchor,
        "calculator": id,
        "inputs": inputs,
    }


def left_in(html):
    return float(re.search(r'data-left="([^"]+)"', html)[1])
