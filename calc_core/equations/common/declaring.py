"""How a page's equations are declared."""

from collections.abc import Callable, Mapping, Sequence
from itertools import count
from typing import Generic, NamedTuple, TypeVar

from ...calculators.common.calculator import Inputs
from ...errors import InputError
from ...support.macros import expand
from .judging import Relation, Remark, Side, Sides, judged
from .scenes import Printed, Scene, sides_in

__all__ = ["Equation", "Printed", "Remark", "Scene", "Setting", "Side", "Sides", "judged"]

Case = TypeVar("Case")
Displays = Mapping[str, str]
_places = count()
_COPIED = Remark(
    "These figures come from a copy of the formula in Python, not from its printed text."
)


def _bare(tex: str) -> str:
    return "".join(expand(tex).split())


class Equation(NamedTuple):
    anchor: str
    relation: Relation
    # The calculator on the page that supplies the inputs, and those to offer beside the equation.
    calculator: str
    inputs: Sequence[str]
    evaluate: Callable[[Inputs], Sides]


class Declaration(NamedTuple):
    """An equation that has yet to be given its page's TeX."""

    anchor: str
    relation: Relation
    calculator: str
    inputs: Sequence[str]
    evaluate: Callable[[Displays, Inputs], Sides]
    # Keeps the order of declaration where a page's settings take turns.
    place: int


class Setting(Generic[Case]):
    """Equations that read one calculator's inputs, through the `case` that those describe."""

    def __init__(self, calculator: str, case: Callable[[Inputs], Case]) -> None:
        self._calculator, self._case = calculator, case
        self.declarations: list[Declaration] = []

    def _declare(
        self,
        anchor: str,
        relation: Relation,
        inputs: Sequence[str],
        evaluate: Callable[[Displays, Inputs], Sides],
    ) -> None:
        declared = Declaration(anchor, relation, self._calculator, inputs, evaluate, next(_places))
        self.declarations.append(declared)

    def printed(
        self,
        anchor: str,
        relation: Relation,
        inputs: str,
        scene: Callable[[Case], Scene | list[Scene]],
        *claims: str,
    ) -> None:
        """Evaluate the page's own TeX. `inputs` lists those to offer, with spaces between.

        `claims` are further statements, in TeX, that the prose makes. In one, `#` stands for a
        display that is only an expression.
        """

        def evaluate(displays: Displays, given: Inputs) -> Sides:
            found = scene(self._case(given))
            scenes = found if isinstance(found, list) else [found]
            return sides_in(scenes, displays, anchor, relation, claims)

        self._declare(anchor, relation, inputs.split(), evaluate)

    def equation(
        self, anchor: str, relation: Relation, *inputs: str, pinned: str = ""
    ) -> Callable[[Callable[[Case], Sides]], Callable[[Case], Sides]]:
        """For a formula that cannot be read: a function gives its sides, and the panel says so.

        `pinned` is the TeX that the function copies. Any other is refused, which stops the build.
        """

        def declare(sides: Callable[[Case], Sides]) -> Callable[[Case], Sides]:
            def evaluate(displays: Displays, given: Inputs) -> Sides:
                if pinned and _bare(displays[anchor]) != _bare(pinned):
                    raise InputError(
                        "inputs",
                        f"the TeX of {anchor} has changed; mend its Python copy, and pin the new text.",
                    )
                found = sides(self._case(given))
                return found._replace(used=[*found.used, _COPIED])

            self._declare(anchor, relation, inputs, evaluate)
            return sides

        return declare
