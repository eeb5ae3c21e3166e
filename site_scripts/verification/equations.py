"""Every declared equation, on a spread of bases. One that fails stops the build."""

import hashlib
import os
import pickle
from collections.abc import Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

from calc_core.calculators import calculator
from calc_core.equations import PAPERS, equations_of
from calc_core.equations.common.declaring import Equation, Sides, judged
from calc_core.equations.common.displays import displays_of
from calc_core.errors import InputError
from calc_core.support.macros import ON_SCREEN

from ..build.node_task import node_task
from ..markup.errors import BuildError
from ..paths import BUILD, ROOT, files_under, fingerprint

# Inputs as a link spells them. A calculator takes those that it has.
ORDINARY = (
    "age=57 interest=3.7 m=12 years=3",
    "age=30 table=cso-1980-female interest=4 m=2 fractional=constant-force years=2 time=1.6",
    "age=45 table=ilt interest=6 fractional=balducci cover=endowment benefit=moment-of-death",
    "age=50 fractional=exact cover=term term=15 premium_years=10 years=5 inflation=2 rate=8",
)
# Here an approximation may be poor, and a wrong formula may happen to be right.
HARSH = (
    "interest=0 rate=0 inflation=0 age=65 m=3",
    "interest=-2 age=70 table=us-2000-male fractional=constant-force rate=-1 inflation=-3",
    "interest=25 age=85 table=cso-1958-male fractional=balducci m=12 rate=60 inflation=25",
    "m=1 age=20 cover=endowment term=10 premium_years=5 time=7 years=10",
    "m=inf age=75 benefit=moment-of-death fractional=exact table=ilt years=1.5",
    "m=52 age=95 table=cso-1980-male cover=term term=4 premium_years=2 time=0.99 years=1",
    "age=80 table=de-moivre multiple=150 setback=2 m=6 time=0 inflation=4.5 rate=0",
    "lives=joint second_age=57.5 scheme=installment benefit_pattern=1;2;3 repayment=bullet",
    "lives=last-survivor second_age=63.25 second_table=ilt scheme=apportionable premium_pattern=1;2",
)


class Tally(NamedTuple):
    """A page's equations, and how often one was evaluated or declined its inputs."""

    equations: int
    evaluations: int
    refusals: int


class Trial(NamedTuple):
    tally: Tally
    faults: list[str]


def bases_for(id: str) -> Iterator[tuple[dict[str, str], bool]]:
    """The defaults, then each distinct basis, and whether it is ordinary."""
    names = {field.name for field in calculator(id).fields}
    seen = []
    for basis in ("", *ORDINARY, *HARSH):
        pairs = (word.split("=") for word in basis.split())
        texts = {name: text for name, text in pairs if name in names}
        if texts not in seen:
            seen.append(texts)
            yield texts, basis not in HARSH


def sides_on(equation: Equation, texts: Mapping[str, str]) -> Sides:
    inputs = calculator(equation.calculator).read(texts)
    if inputs.errors:
        raise inputs.errors[0]
    return equation.evaluate(inputs)


def _typesetting_faults(formulas: Mapping[str, str]) -> list[str]:
    request = {"macros": ON_SCREEN, "formulas": [[tex, True] for tex in formulas]}
    replies = zip(formulas.values(), node_task("render-tex.js", request), strict=True)
    return [f"{anchor}: {reply['error']}" for anchor, reply in replies if "error" in reply]


def tried(equations: Mapping[str, Equation]) -> Trial:
    faults, evaluations, refusals = [], 0, 0
    formulas: dict[str, str] = {}
    for anchor, equation in equations.items():
        names = {field.name for field in calculator(equation.calculator).fields}
        faults += [f"{anchor} offers {n}, which is no input" for n in set(equation.inputs) - names]
        for texts, ordinary in bases_for(equation.calculator):
            where = f"{anchor} on {texts or 'the defaults'}"
            try:
                sides = sides_on(equation, texts)
                verdict = judged(equation.relation, sides)
            except (InputError, ArithmeticError) as error:
                refusals += 1
                if not texts or isinstance(error, ArithmeticError):
                    faults.append(f"{where} gives no value: {error}")
                continue
            evaluations += 1
            if not verdict.holds and (ordinary or equation.relation == "equal"):
                faults.append(f"{where} is not '{equation.relation}': {verdict}")
            shown = [side.tex for chain in sides.statements for side in chain]
            formulas |= dict.fromkeys([*shown, *sides.symbols], anchor)
    faults += _typesetting_faults(formulas)
    return Trial(Tally(len(equations), evaluations, refusals), faults)


def tallies(trials: Mapping[str, Trial]) -> dict[str, Tally]:
    if faults := [f"{paper}: {fault}" for paper, trial in trials.items() for fault in trial.faults]:
        raise BuildError("Equations failed:\n" + "\n".join(faults))
    return {paper: trial.tally for paper, trial in trials.items()}


def _trial_of(paper: str) -> Trial:
    return tried(equations_of(paper))


def _saved_trial(paper: str, core: str) -> Trial:
    """A page is tried again whenever the core, the bases or its own formulas change."""
    formulas = hashlib.sha256(repr(displays_of(paper)).encode()).hexdigest()[:12]
    saved = BUILD / "equations" / f"{paper}.{core}.{formulas}.pickle"
    if not saved.exists():
        saved.parent.mkdir(parents=True, exist_ok=True)
        for old in saved.parent.glob(f"{paper}.*"):
            old.unlink()
        # Forking is not safe among threads.
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            saved.write_bytes(pickle.dumps(process.submit(_trial_of, paper).result()))
    trial: Trial = pickle.loads(saved.read_bytes())
    return trial


def verified_equations() -> dict[str, Tally]:
    """The counts, by page. Pages that need a new trial have it side by side, one to a core."""
    core = fingerprint(
        [*files_under(ROOT / "calc_core"), Path(__file__), ROOT / "package-lock.json"]
    )
    with ThreadPoolExecutor(os.cpu_count()) as waiting:
        trials = waiting.map(lambda paper: _saved_trial(paper, core), PAPERS)
    return tallies(dict(zip(PAPERS, trials, strict=True)))
