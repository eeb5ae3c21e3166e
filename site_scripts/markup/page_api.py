"""What a page may call. No computed figure is typed into a page: it comes from here."""

import io
import json
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from functools import cache
from typing import Any

from calc_core import life_table
from calc_core.bundled import BUNDLED
from calc_core.calculators import IDS, calculator
from calc_core.calculators.common.report import Cell, Report, Style
from calc_core.cli import main
from calc_core.formulas import limits
from calc_core.output.html import block_html
from calc_core.output.life_tables import rates_chart
from calc_core.output.numbers import formatter, typeset
from calc_core.practice import KINDS

from ..independent.loans import TableFits
from ..paths import SCRIPTS
from ..verification import verified_checks
from ..verification.equations import verified_equations
from .calculator_page import calculator_html, timeline_mirror
from .errors import BuildError
from .notation import symbol_table
from .papers import chapters, papers
from .practice_pages import practice_html, sheet_maker_html


@cache
def report(id: str, **inputs: object) -> Report:
    return calculator(id).run(**inputs)


def value(id: str, figure: str, **inputs: object) -> float:
    """A calculator's headline figure, for its defaults changed by `inputs`."""
    return report(id, **inputs).figures()[figure].value


def rows(id: str, table: str, **inputs: object) -> Sequence[Sequence[Cell]]:
    return report(id, **inputs).tables()[table].rows


def measured(name: str) -> Any:
    """Figures that take too long to find at each build. A command writes them."""
    return json.loads((SCRIPTS / "measured" / f"{name}.json").read_bytes())


def bundled_chart(*ids: str) -> str:
    tables = [life_table(id) for id in ids]
    return f"<pp-figure data-search-exclude>{block_html(rates_chart(tables), None)}</pp-figure>"


def command(line: str) -> str:
    """A shell command and what it really prints."""
    with redirect_stdout(io.StringIO()) as printed:
        if main(line.split()[1:]):
            raise BuildError(f"The documented command fails: {line}")
    return f"$ {line}\n{printed.getvalue().rstrip()}"


def _shown_as(kind: str) -> Callable[[float, int], str]:
    return lambda number, digits: typeset(formatter(Style(kind, digits), None)(number))


VALUES: dict[str, Any] = {
    "value": value,
    "rows": rows,
    "basis": lambda id: report(id).basis,
    "papers": papers,
    "chapters": chapters,
    "verification": verified_checks,
    "equation_tallies": verified_equations,
    "calculators": [calculator(id) for id in IDS],
    "command": command,
    "symbol_table": symbol_table,
    "formula_limits": limits,
    "problems": KINDS,
    "measured": measured,
    "life_table": life_table,
    "bundled": BUNDLED,
    "medved_fits": TableFits,
}
BLOCKS: dict[str, Callable[..., str]] = {
    "calculator": calculator_html,
    "timeline": timeline_mirror,
    "practice": practice_html,
    "problem_sheet": sheet_maker_html,
    "bundled_chart": bundled_chart,
}
FILTERS = {kind: _shown_as(kind) for kind in ("fixed", "percent", "scientific", "significant")}
