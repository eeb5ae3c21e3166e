"""One policy year as a diagram: the premiums, the death and the benefit."""

from html import escape

from ..calculators.common.report import Timeline

_AXIS, _PREMIUM_TOP = 78, 44
_MOST_DRAWN_SINGLY = 26


def _at(time: float) -> str:
    return f"{100 * time:.2f}%"


def _label(time: float, y: int, text: str, style: str = "") -> str:
    anchor = "start" if time < 0.2 else "end" if time > 0.8 else "middle"
    return f'<text class="{style}" x="{_at(time)}" y="{y}" text-anchor="{anchor}">{escape(text)}</text>'


def _payments(line: Timeline, paid_to: float) -> str:
    """A stem for each payment, or a band when there are too many. What is not paid is hollow."""
    m = line.m
    if m > _MOST_DRAWN_SINGLY:
        return "".join(
            f'<rect class="{style}" x="{_at(start)}" width="{_at(stop - start)}" '
            f'y="{_AXIS - 20}" height="20"/>'
            for style, start, stop in (("pp-paid", 0, paid_to), ("pp-unpaid", paid_to, line.until))
        )
    dates = [_at((k + line.in_arrears) / m) for k in range(round(line.until * m))]
    return "".join(
        f'<g class="{"pp-paid" if k < round(paid_to * m) else "pp-unpaid"}">'
        f'<line x1="{x}" x2="{x}" y1="{_PREMIUM_TOP}" y2="{_AXIS}"/>'
        f'<circle cx="{x}" cy="{_PREMIUM_TOP}" r="{6 if m <= 12 else 4}"/></g>'
        for k, x in enumerate(dates)
    )


def timeline_html(line: Timeline) -> str:
    parts = [f'<line class="pp-axis" x2="100%" y1="{_AXIS}" y2="{_AXIS}"/>']
    if line.paid_to is not None:
        parts.append(_payments(line, line.paid_to))
    marks = int(line.m) if line.m <= 4 else 4
    for k in range(marks + 1):
        x = _at(k / marks)
        parts.append(
            f'<line class="pp-axis" x1="{x}" x2="{x}" y1="{_AXIS}" y2="{_AXIS + 5}"/>'
            f'<text x="{x}" y="{_AXIS + 20}" text-anchor="middle">{line.year + k / marks:.5g}</text>'
        )
    start, stop = line.span
    if stop - start > 1e-9:
        parts.append(
            f'<rect class="pp-span" x="{_at(start)}" width="{_at(stop - start)}" y="25" height="5"/>'
            + _label((start + stop) / 2, 17, line.span_label, "pp-span-label")
        )
    death, benefit = _at(line.death), _at(line.benefit)
    together = line.death == line.benefit
    parts.append(
        f'<svg x="{death}" y="{_AXIS}" overflow="visible">'
        '<path class="pp-death" d="M-6-6 6 6M-6 6 6-6M0 26v12"/></svg>'
        + _label(line.death, _AXIS + 53, "death, benefit paid" if together else "death")
    )
    if not together:
        parts.append(
            f'<svg x="{benefit}" y="{_AXIS}" overflow="visible">'
            '<path class="pp-benefit" d="M0 26v32m-4-6 4 6 4-6"/></svg>'
            + _label(line.benefit, _AXIS + 73, "benefit paid")
        )
    key = (
        " Solid marks are payments made; hollow ones fall due after the death."
        if line.paid_to
        else ""
    )
    return (
        '<figure class="pp-timeline">'
        f'<svg role="img" aria-label="Timeline of policy year {line.year + 1}" width="100%" '
        f'height="{_AXIS + 80}" overflow="visible">{"".join(parts)}</svg>'
        f"<figcaption>{escape(line.caption + key)}</figcaption></figure>"
    )
