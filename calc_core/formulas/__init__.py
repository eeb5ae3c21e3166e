"""Actuarial notation that computes.

`reading` turns text into a `tree`, and `printing` turns it back. `symbols` says what each standard
symbol means, and `definitions` what a page's own do. `scope` evaluates a tree, and `working` goes
through a sheet of statements.
"""

from .steps import Step
from .working import Worked, evaluate, work_through

__all__ = ["Step", "Worked", "evaluate", "work_through"]
