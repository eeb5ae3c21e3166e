"""The fields that choose a basis, and the basis that they describe."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...basis import ASSUMPTIONS, Basis
from ...bundled import BUNDLED, life_table
from ...errors import InputError, quoted
from ...lives import JointLife, Life
from ...mortality import LifeTable
from .by_year import ByYear, summary
from .calculator import Inputs
from .fields import Choice, Field, Number, Reading

LAWS = {"makeham": "Makeham's law…", "gompertz": "Gompertz's law…", "de-moivre": "De Moivre's law…"}
# Makeham's law has no last age, so the tables made from it are given one.
_CUT_LAWS = ("makeham", "gompertz", "sult", "sssm", "ilt")
# A cut that touches fewer lives than this moves a sum of 100,000 by under a tenth of a cent.
_LEAST_SHARE_CUT = 1e-8


class TableChoice(Choice):
    """A bundled table, a law, or the key of a table that the reader brought."""

    def read(self, text: str) -> Reading:
        key = text.strip()
        key = key.lower() if key.lower() in self.options else key
        return Reading(key, key)


class MortalityLevel(Number):
    """A percentage that is easily mistaken for a factor."""

    def read(self, text: str) -> Reading:
        reading = super().read(text)
        if reading.value > 0.1 or reading.note or "%" in text:
            return reading
        return reading._replace(
            note=f"Read as {reading.text}%, which multiplies each rate by {reading.value:.10g}. "
            f"To multiply by {reading.text}, enter {float(reading.text) * 100:.10g}."
        )


# Each way to quote a rate: its option, its words, and how often a year it is convertible.
_QUOTES = {
    "effective": ("Effective rate", "effective", 1),
    "force": ("Force of interest, δ", "as a force", math.inf),
    "nominal-2": ("Nominal, half-yearly", "nominal, convertible half-yearly", 2),
    "nominal-4": ("Nominal, quarterly", "nominal, convertible quarterly", 4),
    "nominal-12": ("Nominal, monthly", "nominal, convertible monthly", 12),
}


def effective_from_nominal(rate: float, m: float) -> float:
    """The effective yearly rate. A force is the nominal rate for m = ∞."""
    return math.expm1(rate if m == math.inf else m * math.log1p(rate / m))


def _percentages(interest: float | Sequence[float]) -> str:
    rates = interest if isinstance(interest, Sequence) else [interest]
    listed = summary([f"{rate * 100:.10g}%" for rate in rates])
    return f"by year ({listed})" if len(rates) > 1 else listed


class InterestQuote(Choice):
    """Makes `interest` effective as the form is read, so that nothing later meets another kind.

    Unless the rate was typed as effective, this field's value becomes the words for what was typed.
    """

    def settle(self, inputs: Inputs) -> None:
        typed, (_, words, m) = inputs["interest"], _QUOTES[inputs[self.name]]
        if typed is None or m == 1:
            return
        by_year = isinstance(typed, tuple)
        rates = tuple(effective_from_nominal(rate, m) for rate in (typed if by_year else [typed]))
        quoted_as, effective = f"{_percentages(typed)} {words}", _percentages(rates)
        if max(rates) > 1:
            raise InputError(
                "interest",
                f"{quoted_as} comes to {effective} effective; enter a rate that comes to at most "
                "100%.",
            )
        inputs["interest"], inputs[self.name] = rates if by_year else rates[0], quoted_as
        note = f"Interest {quoted_as} is {effective} effective."
        inputs.notes["interest"] = f"{inputs.notes.get('interest', '')} {note}".lstrip()


def basis_fields(
    interest: str = "5", interest_label: str = "Interest", by_year: bool = False
) -> Sequence[Field]:
    """With `by_year`, the interest may be a list."""
    named = ("interest", interest_label, interest)
    rate: Field = Number(
        *named,
        "A year. Effective, unless changed in More options.",
        "Basis",
        low=-50,
        high=100,
        unit="%",
    )
    if by_year:
        help = (
            "One rate, or one for each year from issue. The last goes on. Effective, unless "
            "changed in More options."
        )
        rate = ByYear(*named, help, "Basis", low=-50, high=100, unit="%", fold="Vary the interest")
    both = ("table", ("makeham", "gompertz"))
    return (
        TableChoice(
            "table", "Life table", "sult", "The death rates.", "Basis", options=BUNDLED | LAWS
        ),
        Number(
            "a",
            "A",
            "0.00022",
            "In μ = A + B·c^x.",
            "Basis",
            ("table", ("makeham",)),
            low=0,
            high=1,
        ),
        Number("b", "B", "0.0000027", "In μ = A + B·c^x.", "Basis", both, low=1e-12, high=1),
        Number("c", "c", "1.124", "In μ = A + B·c^x.", "Basis", both, low=1.0001, high=2),
        Number(
            "omega",
            "Limiting age ω",
            "100",
            "Nobody reaches this age.",
            "Basis",
            ("table", ("de-moivre",)),
            low=2,
            high=150,
            whole=True,
        ),
        rate,
        Choice(
            "fractional",
            "Within a year",
            "udd",
            "How deaths fall within a year of age.",
            "Basis",
            options={
                "udd": "Uniform (UDD)",
                "constant-force": "Constant force",
                "balducci": "Balducci",
                "exact": "Exact law",
            },
        ),
        InterestQuote(
            "interest_quoted",
            f"{interest_label} typed as",
            "effective",
            "A force of 0.05 is typed as 5. The result gives the effective rate too.",
            "More options",
            options={key: option for key, (option, _, _) in _QUOTES.items()},
        ),
        MortalityLevel(
            "multiple",
            "Share of table's rates",
            "100",
            "100 is the table itself, and 150 multiplies each death rate by 1.5.",
            "More options",
            low=1,
            high=5000,
            unit="%",
        ),
        Number(
            "setback",
            "Age set-back",
            "0",
            "Treat the life as this many years younger.",
            "More options",
            low=-20,
            high=20,
            whole=True,
        ),
        Choice(
            "selection",
            "Select rates",
            "select",
            "Matters only for a select table.",
            "More options",
            options={"select": "Use, if any", "ultimate": "Ultimate only"},
        ),
    )


def table_name(table: LifeTable) -> str:
    return table.name + (", selected at issue" if table.select else "")


def is_cut_law(inputs: Inputs, source: str = "") -> bool:
    key = inputs[source + "table"]
    return key in _CUT_LAWS and key not in inputs.tables


class ChosenBasis(NamedTuple):
    basis: Basis
    # Python that binds `basis` to the same value.
    python: str
    cut_law: bool = False
    # The interest as it was typed, if that was not as an effective rate.
    quoted_as: str = ""

    def describe(self) -> str:
        basis = self.basis
        interest = _percentages(basis.interest)
        if self.quoted_as:
            interest = f"{self.quoted_as}, which is {interest} effective"
        return f"{table_name(basis.table)}; interest {interest}; {ASSUMPTIONS[basis.fractional]}"

    def closure_notes(
        self, age: float | Life, years: float, duration: float = 0, joint: JointLife | None = None
    ) -> list[str]:
        """Say so if `years` from `age` reach a year that the table or its law does not give.

        `duration` is when a reserve is asked for, and `joint` the couple whose first death ends
        the cover, if there is one.
        """
        if self.cut_law:
            return self._cut_notes(age, years, duration, joint)
        return [
            f"The table stops at age {closure.age - 1}, short of q = 1. This result depends on "
            f"closing it: all who reach {closure.age} are taken to die within that year."
            for closure in self.basis.closures(age)
            if years > closure.time
        ]

    def _cut_notes(
        self, age: float | Life, years: float, duration: float, joint: JointLife | None
    ) -> list[str]:
        life = age if isinstance(age, Life) else Life(age)
        basis, lives = self.basis, joint or age
        table = life.table or basis.table
        cut = max(0, table.last_age - life.age)
        if years <= cut or not (reaching := basis.survival(lives, cut)):
            return []
        # Rates rise with age, so at most this share would have outlived the year of the cut.
        spared = reaching * (1 - table.rates[-2:][0])
        # Discounting hides nothing, since life expectancy has none. Negative interest magnifies.
        weight = max(
            spared / basis.survival(lives, t) * max(1.0, basis.discount(cut) / basis.discount(t))
            for t in (0, min(duration, cut))
        )
        if weight < _LEAST_SHARE_CUT:
            return []
        return [
            f"The table cuts its law off at age {table.last_age}: all who reach that age are "
            f"taken to die within the year. The chance of reaching it is {reaching:.3g}, so "
            "figures that look that far ahead differ from those of the law without a cut."
        ]


def _table(inputs: Inputs, prefix: str) -> tuple[LifeTable, str]:
    key, a, b, c = (inputs[prefix + name] for name in ("table", "a", "b", "c"))
    if key in inputs.tables:
        own = inputs.tables[key]
        select = f", select={dict(own.select)!r}" if own.select else ""
        return own, f"LifeTable.from_q({list(own.rates)!r}, first_age={own.first_age}{select})"
    if key in BUNDLED:
        return life_table(key), f'life_table("{key}")'
    if key == "makeham":
        return LifeTable.from_makeham(a, b, c), f"LifeTable.from_makeham({a!r}, {b!r}, {c!r})"
    if key == "gompertz":
        return LifeTable.from_gompertz(b, c), f"LifeTable.from_gompertz({b!r}, {c!r})"
    if key == "de-moivre":
        omega = inputs[prefix + "omega"]
        return LifeTable.from_de_moivre(omega), f"LifeTable.from_de_moivre({omega})"
    raise InputError(
        "table",
        f"there is no table {quoted(key)} here; bring its file, or choose one of "
        + ", ".join(BUNDLED | LAWS)
        + ".",
    )


def chosen_table(inputs: Inputs, source: str = "", life: str = "") -> tuple[LifeTable, str]:
    """A table and its Python. `source` prefixes the fields that pick it, `life` those that adjust it."""
    table, code = _table(inputs, source)
    if inputs["selection"] == "ultimate" and table.select:
        table, code = table.ultimate(), code + ".ultimate()"
    multiple, setback = inputs[life + "multiple"], inputs[life + "setback"]
    if multiple != 1 or setback:
        table = table.adjusted(multiple, setback)
        code += f".adjusted(multiple={multiple!r}, setback={setback})"
    return table, code


def chosen_basis(inputs: Inputs) -> ChosenBasis:
    table, code = chosen_table(inputs)
    interest, fractional = inputs["interest"], inputs["fractional"]
    interest = list(interest) if isinstance(interest, tuple) else interest
    quoted_as = "" if inputs["interest_quoted"] == "effective" else inputs["interest_quoted"]
    if quoted_as:
        code += f"\n# Basis takes effective interest. This is {quoted_as}."
    code = f'table = {code}\nbasis = Basis(table, interest={interest!r}, fractional="{fractional}")'
    return ChosenBasis(Basis(table, interest, fractional), code, is_cut_law(inputs), quoted_as)
