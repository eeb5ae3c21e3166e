"""What the editor says when a reader's program ends."""

import builtins
import sys

import pytest

from site_scripts.build.program_runner import run


@pytest.fixture(autouse=True)
def _restored_interpreter(monkeypatch):
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    monkeypatch.setattr(sys, "argv", sys.argv)
    monkeypatch.setattr(builtins, "input", input)


def test_a_traceback_holds_only_the_readers_lines():
    source = "from calc_core import *\ndef rate():\n    return life_table('sult').q(7)\nrate()"
    ending, text = run(source, False)
    assert ending == "failed"
    assert [line for line in text.splitlines() if line.strip(" ^~")] == [
        "Traceback (most recent call last):",
        '  File "program.py", line 4, in <module>',
        "    rate()",
        '  File "program.py", line 3, in rate',
        "    return life_table('sult').q(7)",
        "InputError: age: 7 is not allowed; use a whole number from 20 to 130.",
    ]


@pytest.mark.parametrize(
    ("source", "ending", "words"),
    [
        ("x = 1\nif x", "failed", "line 2"),
        ("input('Age? ')", "failed", "Put the value in the program"),
        ("import sys; sys.exit()", "finished", "ended itself with sys.exit()"),
        ("import sys; sys.exit('too old')", "failed", "sys.exit('too old')"),
        ("import absent.part", "failed", "There is no absent here"),
        ("from calc_core import *\nread_tables('absent.csv')", "failed", "cannot see the files"),
        ("import json\ntry: json.loads('')\nfinally: 1 / 0", "failed", "JSONDecodeError"),
        ("def f(): f()\nf()", "failed", "RecursionError"),
    ],
)
def test_each_ending_is_put_in_words(source, ending, words):
    ended, text = run(source, False)
    assert ended == ending
    assert words in text
    assert text.count('File "') == text.count('File "program.py"')


def test_only_an_example_shows_its_expressions(capsys):
    source = "x = 2\nx, 'a'\nprint(__name__)"
    assert run(source, False) == run(source, True) == run("", True) == ("finished", "")
    assert capsys.readouterr().out == "__main__\n(2, 'a')\n__main__\n"
