"""Read every XTbML file that the pymort package carries, and count the outcomes.

Run `.venv/bin/python -m site_scripts.soa_sweep` to rewrite the counts that the site publishes.
"""

import json
import re
from collections import Counter
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path

from calc_core import InputError, LifeTable, read_tables

from .paths import SCRIPTS

COUNTS = SCRIPTS / "measured" / "soa-sweep.json"
Outcome = list[LifeTable] | InputError
_WRONG_SCALES = {"times_100": 100, "over_100": 0.01, "times_10": 10, "over_10": 0.1}


def _rescaled(table: LifeTable, factor: float) -> LifeTable:
    """The table as it would be if its unit were misread."""
    return LifeTable.from_q(table.adjusted(factor).rates, table.first_age, name=table.name)


def sweep() -> Iterator[tuple[Path, Outcome]]:
    for path in sorted(
        Path(str(distribution("pymort").locate_file("pymort/table_xml"))).glob("*.xml")
    ):
        try:
            yield path, read_tables(path)
        except InputError as error:
            yield path, error


def count(outcomes: list[Outcome]) -> dict[str, dict[str, int]]:
    loaded: Counter[str] = Counter()
    refused: Counter[str] = Counter()
    single: Counter[str] = Counter()
    for outcome in outcomes:
        if isinstance(outcome, InputError):
            what = re.match(
                r"this is an? (?:table of )?(.*?)(?:, not a life table|, with|;)", outcome.problem
            )
            refused[what[1] if what else outcome.problem] += 1
        elif len(outcome) > 1:
            loaded["Several single-age tables in one file"] += 1
        elif outcome[0].select:
            loaded["A select-and-ultimate table"] += 1
        elif any("survivors" in note for note in outcome[0].notes):
            loaded["A single-age table of survivors"] += 1
        else:
            loaded["A single-age table of rates"] += 1
            single.update(open=outcome[0].rates[-1] < 1, late=outcome[0].first_age > 0)
    tables = [table for outcome in outcomes if isinstance(outcome, list) for table in outcome]
    doubted = Counter(tables=len(tables), as_published=sum(bool(t.doubts) for t in tables))
    for name, factor in _WRONG_SCALES.items():
        doubted[name] = sum(bool(_rescaled(table, factor).doubts) for table in tables)
    groups = {"loaded": loaded, "refused": refused, "single": single, "doubted": doubted}
    return {name: dict(counts.most_common()) for name, counts in groups.items()}


if __name__ == "__main__":
    counts = count([outcome for _, outcome in sweep()])
    COUNTS.write_text(json.dumps(counts, indent=2) + "\n", encoding="utf-8")
