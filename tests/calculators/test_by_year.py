"""Lists by year, as they are typed and pasted."""

import json

import pytest

from calc_core import InputError
from calc_core.calculators import calculator
from calc_core.cli import main

FIELDS = {field.name: field for field in calculator("policy").fields}
FACTORS, RATES = FIELDS["benefit_pattern"], FIELDS["interest"]


@pytest.mark.parametrize(
    ("field", "text", "value", "note"),
    [
        (FACTORS, " \n", None, ""),
        (FACTORS, "1 2 3", (1, 2, 3), ""),
        (FACTORS, "[1, 2.5, 3]", (1, 2.5, 3), ""),
        (FACTORS, "1\r\n1,5\r\n2,25\r\n", (1, 1.5, 2.25), ""),
        (FACTORS, "1\t1,5\t2\n", (1, 1.5, 2), ""),
        (FACTORS, "1; 1,5; 2;", (1, 1.5, 2), ""),
        (FACTORS, "100%\n105 %", (1, 1.05), ""),
        (FACTORS, "100 000\n110\u00a0000,50", (100_000, 110_000.5), ""),
        (FACTORS, "1,2,3", (1, 2, 3), "3 years: 1; 2; 3"),
        (FACTORS, "1,1.5,2", (1, 1.5, 2), "3 years"),
        (FACTORS, "1,5", (1, 5), "2 years: 1; 5"),
        (FACTORS, "1,05", (1.05,), "one value, 1.05"),
        (FACTORS, "1,5 2", (1.5, 2), "2 years: 1.5; 2"),
        (FACTORS, "1 1,05 1,1", (1, 1.05, 1.1), "3 years"),
        (FACTORS, "1 200", (1, 200), "2 years"),
        (FACTORS, "1,000\n1,050", (1, 1.05), "is a decimal mark"),
        (FACTORS, "900\n1,050", (900, 1050), "groups thousands"),
        (FACTORS, "1.000\n1.050,5", (1000, 1050.5), "groups thousands"),
        (FACTORS, "100.000\n110.000", (100, 110), "100.000 is read as 100"),
        (RATES, "5,0", 0.05, "one value, 5"),
        (RATES, "4.5 %", 0.045, ""),
        (RATES, "3,4,5", (0.03, 0.04, 0.05), "3 years"),
        (RATES, "3, 4", (0.03, 0.04), ""),
        (RATES, "3,5%\n−0,25%", (0.035, -0.0025), ""),
        (RATES, "0.03 0.04", (0.0003, 0.0004), "read as per cent"),
        (RATES, "(0.5%)", -0.005, "Brackets mean a negative number. Read as -0.5%."),
        (RATES, "( 0,5 ) %", -0.005, "negative"),
        (RATES, "(-0.5)", -0.005, "negative"),
        (RATES, "(1); (2)", (-0.01, -0.02), "-1% in year 1; -2% in year 2"),
        (RATES, "(1),(2)", (-0.01, -0.02), "negative"),
        (RATES, "(0.5%)\n2%\n(1%)", (-0.005, 0.02, -0.01), "negative"),
        (RATES, "(3; (0.5))", (0.03, -0.005), "negative"),
        (RATES, "(3; 4)", (0.03, 0.04), ""),
        (RATES, "(3, 4)", (0.03, 0.04), ""),
        (RATES, "[3, 4]", (0.03, 0.04), ""),
        (RATES, "[3]", 0.03, ""),
        (RATES, "(3,)", 0.03, ""),
        (RATES, "1;3,5\n2;4,0\n3;4,5", (0.035, 0.04, 0.045), "3.5% in year 1; 4% in year 2"),
        (RATES, "Year,Rate\n1,3.5\n2,4", (0.035, 0.04), "first column"),
        (RATES, '1,"3,5"\n2,"4,0"', (0.035, 0.04), "first column"),
        (RATES, "2025\t3%\n2026\t(1%)", (0.03, -0.01), "2025 as year 1"),
        (RATES, "1: 3; 2: 4", (0.03, 0.04), "first column"),
        (RATES, "1,5; 2,5", (0.015, 0.025), ""),
        (RATES, "1 %\n2 %", (0.01, 0.02), ""),
        (RATES, "3,5\n4,5", (0.035, 0.045), ""),
        (RATES, "3; 4; 5;\n6; 7", (0.03, 0.04, 0.05, 0.06, 0.07), "5 years"),
        (FACTORS, "1 100\n2 105", (100, 105), "If the spaces group thousands"),
        (FACTORS, "1\u00a0100\n2\u00a0105", (1100, 2105), ""),
        (FACTORS, "1 000\n2 000", (1000, 2000), ""),
        (FACTORS, "1 100; 2 105", (1100, 2105), "grouping thousands"),
        (FACTORS, "1; 100; 2; 105", (1, 100, 2, 105), "If every other number is a year"),
        (RATES, "4.5 x 2; 3", (0.045, 0.045, 0.03), "4.5% in years 1 to 2; 3% in year 3"),
        (RATES, "(1) for 2 years; 3", (-0.01, -0.01, 0.03), "negative"),
        (FACTORS, "2; 1,5 for 2; 0", (2, 1.5, 1.5, 0), "1.5 in years 2 to 3; 0 in year 4"),
    ],
)
def test_reading(field, text, value, note):
    reading = field.read(text)
    assert reading.value == value
    assert note in reading.note and bool(note) == bool(reading.note)
    assert field.read(reading.text).value == value


@pytest.mark.parametrize(
    ("field", "text", "problem"),
    [
        (FACTORS, "1\n2\nx", "in year 3, 'x'"),
        (FACTORS, "1\n\n2", "year 2 is empty"),
        (FACTORS, "\n1\n2", "year 1 is empty"),
        (FACTORS, "1 -2", "in year 2"),
        (FACTORS, "Factor\n1", "no heading"),
        (FACTORS, "1\t5\t7\n2\t6\t8", "several columns"),
        (FACTORS, "1;5;7\n2;6;8", "several columns"),
        (RATES, "1;3\n5;4", "not the years 1, 2, 3"),
        (RATES, "5 3\n6 4", "not the years 1, 2, 3"),
        (RATES, "1,3\n2,4\n3,5", "one number, or a year and its value"),
        (FACTORS, "1 100\n5 105", "one number, or a year and its value"),
        (FACTORS, "(2)", "brackets mean a negative"),
        (FACTORS, "1; (105%)", "in year 2.*brackets mean a negative"),
        (FIELDS["sum_insured"], "(1,000)", "brackets mean a negative"),
        (RATES, "5 x 20; 3", '"5 for 20 years" or "20 for 5 years"'),
        (RATES, "5 for 2.5 years", "whole number of years"),
        (RATES, "5 for 0; 3", "whole number of years"),
        (RATES, "5 for 200; 3", "at most 200"),
        (RATES, "5 for 20; 400", "in year 21"),
        (FACTORS, "100 000 110 000", "put ; between"),
        (FACTORS, "1 " * 201, "at most 200"),
        (RATES, "3; 400", "in year 2"),
        (RATES, "", "empty"),
    ],
)
def test_refusal(field, text, problem):
    with pytest.raises(InputError, match=problem) as refused:
        field.read(text)
    assert refused.value.field == field.name


@pytest.mark.parametrize("separator", ["\t", ";", "; ", " ", "   ", ",", ", ", ": ", " | ", "="])
def test_years_beside_values(separator):
    reading = RATES.read(f"1{separator}3.5\r\n2{separator}4\r\n3{separator}-1\r\n")
    assert reading.value == (0.035, 0.04, -0.01)
    assert "first column" in reading.note


@pytest.mark.parametrize(
    "text",
    [
        "5 for 20 years; 3",
        "5% For 20 years, then 3%",
        "5 for 20\n3",
        "5% x 20; 3",
        "20*5%; 3",
        "5 × 20 years; 3",
        "20 years at 5, 3",
        "[5 for 20 years; 3]",
    ],
)
def test_a_value_repeats(text):
    note = "Read as 5% in years 1 to 20; 3% in year 21."
    assert RATES.read(text) == ((0.05,) * 20 + (0.03,), "5 for 20; 3", note)


def test_a_repeat_in_a_flag_gives_the_results_of_the_whole_list(capsys):
    def results(interest):
        main(["policy", "--interest", interest, "--format", "json"])
        return json.loads(capsys.readouterr().out)["results"]

    assert results("5 for 10 years; 3") == results("5;" * 10 + "3") != results("5;" * 9 + "3")
    assert "for 20 years" in RATES.help
