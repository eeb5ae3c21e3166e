"""Try every slip in the printed equations, and list those that are not caught.

Run `.venv/bin/python -m site_scripts.slip_sweep` to rewrite the counts that the site publishes.
With the name of a page after it, it tries that page alone and writes nothing.
"""

import json
import sys
from collections import Counter

from calc_core.equations import PAPERS
from calc_core.equations.common.displays import displays_of

from .paths import SCRIPTS
from .verification.slips import outcome_of, slips_of

COUNTS = SCRIPTS / "measured" / "slips.json"


def sweep(paper: str) -> Counter[str]:
    counts: Counter[str] = Counter(caught=0, missed=0, harmless=0)
    for slip in slips_of(paper):
        counts[outcome := outcome_of(slip)] += 1
        if outcome != "caught":
            tex = displays_of(paper)[slip.anchor]
            before, was = tex[max(0, slip.start - 30) : slip.start], tex[slip.start : slip.stop]
            print(
                f"{outcome}: {slip.anchor}: …{before!r}, then {slip.instead} for {was}", flush=True
            )
    print(paper, dict(counts))
    return counts


if __name__ == "__main__":
    swept = {paper: sweep(paper) for paper in sys.argv[1:] or PAPERS}
    if not sys.argv[1:]:
        COUNTS.write_text(json.dumps(swept, indent=2) + "\n", encoding="utf-8")
