"""The SOA's CSV export, even after a spreadsheet has moved its columns or added to them."""

from ...mortality import Cells
from ..layout.cells import Row, number_in
from ..limits import refuse
from ..provenance import runs
from ..ranges import Area, letter, written
from .soa import Document, Part, by_duration, durations

_CORNER = "row\\column"


def _label_column(rows: list[Row]) -> int | None:
    """The column of labels and ages, which is the first unless it has been moved."""
    places = (k for row in rows[:60] for k, cell in enumerate(row.cells) if cell.lower() == _CORNER)
    return next(places, None)


def is_export(rows: list[Row]) -> bool:
    labels = _label_column(rows)
    return labels is not None and any(
        row.cell(labels).lower().startswith("table #") for row in rows[:60]
    )


def _rate_columns(header: Row) -> list[int]:
    """The columns that a duration heads, in its order."""
    found = [k for k, cell in enumerate(header.cells) if cell.isdecimal() and len(cell) < 6]
    if not found:
        raise refuse(f"row {header.number} numbers no column of rates; download the table again.")
    return sorted(found, key=lambda k: int(header.cells[k]))


def from_export(rows: list[Row]) -> Document:
    labels = _label_column(rows) or 0
    headers = [row for row in rows if row.cell(labels).lower() == _CORNER]
    # What describes a table stands over its first columns of rates.
    described = max(map(_rate_columns, headers), key=len)
    about: dict[str, str] = {}
    parts: list[Part] = []
    added: set[int] = set()
    title: tuple[str, ...] = ()
    top = 0
    header, columns, span = None, [], range(0)
    for row in rows:
        key, where = row.cell(labels).lower().rstrip(": "), f"row {row.number}"
        value = row.cell(described[0])
        if key.startswith("table #"):
            parts.append(Part())
            header = None
        elif not parts:
            about[key] = value
            if key == "table name":
                title = (f"{letter(described[0])}{row.number}",)
        elif key == _CORNER:
            header, columns = row, _rate_columns(row)
            span = durations((row.cells[k] for k in columns), where)
        elif header and (key[:1].isdigit() or number_in(row.cell(columns[0]))):
            others = {k for k, cell in enumerate(row.cells) if cell} - {labels, *columns}
            # A decimal comma splits one rate into two cells.
            if any(k >= len(header.cells) and number_in(row.cells[k]) for k in others):
                raise refuse(f"{where} has more cells than its header; download the table again.")
            added |= others
            cells = [(header.cells[k], row.cell(k)) for k in columns]
            parts[-1].add(key, by_duration(cells, span, where), where)
            top = top if parts[-1].place else row.number
            ages = Area(top, labels, row.number, labels)
            values = (ages._replace(left=left, right=right) for left, right in runs(columns))
            parts[-1].place = Cells("", str(ages), written(values), title)
        elif key == "table description":
            parts[-1].description = value
        elif key == "scaling factor":
            parts[-1].scaling = value
        elif key.endswith("axisname"):
            beyond = range(max(described) + 1, len(row.cells)) if len(described) == 1 else ()
            named = [k for k in beyond if k != labels and not any(h.cell(k) for h in headers)]
            parts[-1].axes = [row.cell(k) for k in (*described, *named) if row.cell(k)]
    return Document(
        about.get("table name", ""),
        about.get("table identity", ""),
        about.get("content type", ""),
        parts,
        tuple(
            f"Column {letter(k)} has no duration at its head, and is left out."
            for k in sorted(added)[:5]
        ),
    )
