"""What a statement's checks found, in words."""

import math
from collections.abc import Iterator, Sequence

from ...formulas import Step
from ..common.report import Style


def style_of(value: float) -> Style:
    """Cents for what may be money, six figures or more otherwise, and no zeros that say nothing."""
    size = abs(value)
    if size and not 1e-6 <= size < 1e15:
        return Style("significant", 6)
    digits = 2 if size >= 100 else max(6, 5 - math.floor(math.log10(size or 1)))
    exact = (k for k in range(digits) if abs(round(value, k) - value) <= 1e-14 * size)
    fewest = next(exact, digits)
    return Style("fixed", digits if fewest and size >= 100 else fewest)


def _number(value: float, digits: int) -> str:
    if not 1e-12 <= abs(value) < 1e15:
        return f"{value:z.{digits}g}".replace("-", "−")
    places = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{places}f}".replace("-", "−")
    return text.rstrip("0").removesuffix(".") if places else text


def _sides(step: Step) -> str:
    """With digits enough to tell them apart, whatever decimals the reader chose."""
    apart = (k for k in range(7, 14) if _number(step.left, k) != _number(step.right, k))
    digits = next(apart, 7) + 1
    return f"the left side is {_number(step.left, digits)} and the right is {_number(step.right, digits)}"


def _gap(step: Step) -> str:
    gap = step.right - step.left
    share = f" ({_number(100 * abs(gap / step.left), 3)}%)" if abs(gap) < abs(step.left) else ""
    return f"{_number(abs(gap), 4)} {'more' if gap > 0 else 'less'}{share}"


def findings(steps: Sequence[Step], holds: bool | None) -> Iterator[str]:
    slips = [place for place, step in enumerate(steps, 1) if step.holds is False]
    if holds is False:
        step = steps[slips[0] - 1]
        name = f"Step {slips[0]}" if len(steps) > 1 else "This"
        by = f", which is {_gap(step)}" if step.relation in ("=", "?=") else ""
        yield f"{name} does not follow: {_sides(step)}{by}."
        if later := slips[1:]:
            which = ", ".join(map(str, later))
            yield f"Nor do steps {which}." if later[1:] else f"Nor does step {which}."
    elif holds and not any(step.rounding or step.holds is None for step in steps):
        yield "Every step holds." if len(steps) > 1 else "This holds."
    for place, step in enumerate(steps, 1):
        name = f"Step {place}" if len(steps) > 1 else "This"
        if step.holds is None:
            error = "no error" if step.left == step.right else _gap(step)
            yield f"{name} is an approximation: {_sides(step)}, which is {error}."
        elif step.holds and step.rounding:
            yield f"{name} agrees only through rounding: {_sides(step)}, which is {_gap(step)}."
    exact = [step for step in steps if step.holds and not step.rounding]
    if holds and 0 < len(exact) < len(steps):
        yield "The other steps hold." if exact[1:] else "The other step holds."
