"""A result as an Excel workbook, with live formulas wherever they give the core's figures."""

from ...calculators.common.calculator import Calculator, Inputs
from ...calculators.common.report import Report
from ...errors import InputError
from ...support.optional import optional_module
from .contents import book_for
from .writing import write


def workbook(
    declared: Calculator, inputs: Inputs, report: Report, link: str = ""
) -> tuple[bytes, list[str]]:
    """The file, and a warning if it has no formulas. `link` is the result's address, if known."""
    if declared.takes_text:
        raise InputError("format", "the scratchpad has no workbook; choose another format.")
    library = optional_module("xlsxwriter", "format", "an Excel workbook")
    book = book_for(declared, inputs, report)
    warnings = [f"The workbook has values only: {book.why_values}."] if book.why_values else []
    return write(library, book, link), warnings
