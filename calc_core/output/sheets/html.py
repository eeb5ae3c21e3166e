"""A sheet as the page shows and prints it."""

from html import escape

from ...calculators.common.report import Exercise, Report
from .parts import answer, exercises, step_tex


def _formula(tex: str) -> str:
    return f'<pp-tex display tabindex="0">{escape(tex)}</pp-tex>'


def _solution(exercise: Exercise) -> str:
    if not exercise.steps:
        return ""
    steps = "".join(
        f'<div class="pp-working">{escape(step.label)}{_formula(step_tex(step))}</div>'
        for step in exercise.steps
    )
    return f"{steps}<p><b>{answer(exercise)}</b> {escape(exercise.hint)}</p>"


def _problem(exercise: Exercise) -> str:
    given = "".join(map(_formula, exercise.given))
    setting, ask, after = map(escape, exercise.parts())
    return (
        f'<li><p>{setting}</p><div class="pp-given">{given}</div>'
        f"<p><strong>{ask}</strong>{after}</p>{_solution(exercise)}</li>"
    )


def sheet_html(title: str, report: Report) -> str:
    assumed = "".join(f"<p>{escape(note)}</p>" for note in report.notes)
    return "".join(
        f'<section class="pp-version"><header><h3>{escape(title)}</h3>'
        f'<p>{escape(version.title)}</p></header><div class="pp-assumed">{assumed}</div>'
        f"<ol>{''.join(map(_problem, exercises(version)))}</ol></section>"
        for version in report.sections
    )
