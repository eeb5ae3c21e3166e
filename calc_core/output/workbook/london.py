"""Installment and apportionable premiums, each from its own cash flows, beside the twin's."""

import math

from ...calculators.common.charting import last_duration
from ...calculators.common.london.cash_flows import retrospective_reserves
from ...calculators.common.report import EXACT, FACTOR, RESIDUAL, SMALL
from .book import Book
from .formulas import continuous_annuity, mean_discount, mean_timed_discount
from .policies import ANNUAL, CONTINUOUS, Plan, PolicySheets, rolled_forward, time_in_cover


def _adjustments(sheets: PolicySheets, installment: bool) -> tuple[str, str]:
    """The mean value at the year's start of London's deduction or refund, and of Jordan's."""
    book, sheet = sheets.book, sheets.within_year
    if sheet is None:
        face = "received" if sheets.at_death else "v/2"
        return ("unpaid", face) if installment else ("0", "0")
    if sheets.at_death:
        book.let("part_discount", "Mean discount within an m-th", mean_discount("delta/m"))
    if installment:
        discount = "v^[due]*part_discount" if sheets.at_death else "v"
        sheet.column("face", "Value of Jordan's deduction", FACTOR, f"(1-([k]+1)/m)*{discount}")
        return "unpaid", "AVERAGE([face:])"
    label = "Mean of the discount within an m-th, times the share of it gone"
    book.let("part_timed", label, mean_timed_discount("delta/m"))
    sheet.column("back", "Value of the refund", FACTOR, "[part]*part_timed*full_year/flow_year")
    face = "[part]*(part_discount-part_timed)" if sheets.at_death else "v/(2*m)"
    sheet.column("face", "Value of Jordan's refund", FACTOR, face)
    return "AVERAGE([back:])", "AVERAGE([face:])"


def _one_death(sheets: PolicySheets, installment: bool) -> None:
    book, years = sheets.book, sheets.years
    time_in_cover(book, str(years), years - 1)
    book.let("death_year", "Whole years before it", f"MIN(INT(death_time),{years - 1})", EXACT)
    book.let("death_at", "Time of death within its year, s", "death_time-death_year")
    paid_to = "MIN(INT(death_at*m+0.000000001)+1,m)/m" if sheets.within_year else "death_at"
    book.let("paid_to", "Premiums are paid up to, u", paid_to)
    book.let("claim_at", "The benefit is paid at, τ", "death_at" if sheets.at_death else "1")
    book.let(
        "paying", "1 if premiums are due that year", f"IF(death_year<{sheets.paying},1,0)", EXACT
    )
    label = "Continuous premium of the same value as the year's payments"
    book.let("flow_premium", label, "premium*full_year/flow_year", sheets.style)
    noun, sign, start, span, words = (
        ("deduction", "-", "paid_to", "(1-paid_to)", "u to the year's end")
        if installment
        else ("refund", "+", "death_at", "(paid_to-death_at)", "s to u")
    )
    book.let("span", f"Continuous annuity-certain from {words}", continuous_annuity("delta", span))
    book.figure(noun, f"paying*flow_premium*span*(1+interest)^(claim_at-{start})")
    book.figure("death_benefit", f"sum_insured{sign}{noun}")
    paid = continuous_annuity("delta", "paid_to")
    twin_paid = "1" if installment else continuous_annuity("delta", "death_at")
    for name, whose, benefit, premiums in (
        ("loss", "this policy", "death_benefit", f"flow_premium*{paid}"),
        ("twin_loss", "its twin", "sum_insured", f"twin_premium*{twin_paid}"),
    ):
        formula = f"{benefit}*v^claim_at-paying*{premiums}"
        book.let(name, f"Loss in the year of death, for {whose}", formula, sheets.style)
    book.figure("death_residual", "ABS(loss-twin_loss)")


def _identity(sheets: PolicySheets, own: Plan, twin: Plan) -> None:
    book, sheet = sheets.book, sheets.start_reserves()
    sheets.reserve(own, "premium", "Reserve")
    sheets.reserve(twin, "twin_premium", f"Reserve of the {twin.key} twin")
    sheet.column(
        "gap", "Residual against the twin", RESIDUAL, f"[own_reserve]-[{twin.key}_reserve]"
    )
    book.figure("residual", "MAX(MAX([gap:]),-MIN([gap:]))")
    twin_year = "" if twin is ANNUAL else "*flow_year"
    book.figure("premium_residual", f"ABS(premium*full_year-twin_premium{twin_year})")
    if last := len(retrospective_reserves(sheets.policy)) - 1:
        # A rate of 1 that the reader types leaves nobody to share the fund.
        past = f"IF([alive]>0,{rolled_forward('past', own, 'premium')},0)"
        sheet.formulas("past", "Retrospective reserve", sheets.style, ["0"] + [past] * last)
        gaps = ["IF([alive]>0,ABS([own_reserve]-[past]),0)"] * (last + 1)
        sheet.formulas("past_gap", "Retrospective residual", RESIDUAL, gaps)
        book.figure("retrospective_residual", "MAX([past_gap:])")


def london(book: Book) -> None:
    book.live = ("interest", "sum_insured", "time")
    scheme = book.declared.id
    installment, sheets = scheme == "installment", PolicySheets(book, scheme)
    noun, sign, twin = ("deduction", "+", ANNUAL) if installment else ("refund", "-", CONTINUOUS)
    with_interest, without = _adjustments(sheets, installment)

    def plan(key: str, words: str, adjustment: str) -> Plan:
        return Plan(key, words, f"(1-[q])*full_year+[q]*(received{sign}{adjustment})")

    if not installment:
        book.let("refunded", "Mean value of the refund", with_interest)
    own = plan("own", f"premiums (after the {noun})", "unpaid" if installment else "refunded")
    book.figure("premium", sheets.price(own))
    if book.inputs["m"] != math.inf:
        book.figure("payment", "premium/m")
    book.figure("twin_premium", sheets.price(twin))
    _identity(sheets, own, twin)
    if "jordan_premium" in book.report.figures():
        book.let("at_face", f"Mean value of Jordan's {noun}, without interest", without)
        jordan = plan("jordan", "premiums (Jordan's)", "at_face")
        book.figure("jordan_premium", sheets.price(jordan))
        sheets.reserve(jordan, "jordan_premium", "Jordan's reserve")
        gap = f"[jordan_reserve]-[{twin.key}_reserve]"
        sheets.reserves.column("miss", "Jordan's less the twin's", SMALL, gap)
        last = last_duration(sheets.policy)
        label = f"The same, to duration {last}"
        sheets.reserves.formulas("lived", label, SMALL, ["[miss]"] * (last + 1))
        largest = "IF(MAX([lived:])>=-MIN([lived:]),MAX([lived:]),MIN([lived:]))"
        book.figure("jordan_gap", largest, f"Largest reserve gap, to duration {last}")
    _one_death(sheets, installment)
    book.covered = {"reserves", "jordan"}
