"""The sample files, the rates that they all hold, and a stored table."""

from pathlib import Path

FILES = Path(__file__).parent / "files"
FIRST, SECOND = [0.01, 0.02, 0.05, 0.1], [0.02, 0.04, 0.1, 0.2]
# Format 1, as readers' browsers hold it. This text must open for ever.
FORMAT_1 = '{"version":1,"name":"Mine","source":"","first_age":62,"q":[0.05,0.1],"select":{"60":[0.005,0.015]}}'
