"""Files that must be refused, each with the cause to be named, and sound ones to damage."""

from tests.table_files.samples import FILES
from tests.table_files.workbooks import TWO_YEARS, workbook

SAMPLES = [TWO_YEARS, *(path.read_bytes() for path in sorted(FILES.iterdir()))]
FALLING = "".join(f"{age},{0.02 - age / 5000:.4f}\n" for age in range(20, 100))
REFUSED = {
    "abridged": (
        b"age,qx\n0,0.006\n1,0.001\n5,0.001\n10,0.001\n15,0.003\n",
        "abridged.*row 4.*single age",
    ),
    "abridged ranges": (b"age,nqx\n0-1,0.006\n1-5,0.001\n5-10,0.001\n", "abridged.*row 3"),
    "scale": (b"age,2020,2021\n60,-0.01,0.01\n61,-0.02,0.01\n62,-0.01,0.02\n", "improvement scale"),
    "untitled positive scale": (f"age,male\n{FALLING}".encode(), "improvement scale"),
    "xls": (
        b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(100),
        r"binary \.xls.*save it as \.xlsx or CSV",
    ),
    "gap": (
        b"age,qx\n60,0.01\n61,0.02\n63,0.04\n64,0.05\n",
        "gap in the ages, from 61 to 63 in row 4",
    ),
    "several gaps": (
        b"age,qx\n60,0.01\n61,0.02\n63,0.04\n64,0.05\n65,0.06\n69,0.07\n70,0.08\n",
        "missing ages: 62, 66 to 68",
    ),
    "no ages": (b"qx\n0.01\n0.02\n0.05\n", "no column of ages.*give the first age"),
    "observed deaths": (b"age,deaths\n60,412\n61,455\n62,431\n", r"column B \(deaths\).*quantity"),
    "repeat": (b"age,qx\n60,0.01\n61,0.02\n61,0.03\n62,0.05\n", "age 61 comes twice.*row 4"),
    "hole": (b"age,qx\n60,0.01\n61,\n62,0.05\n", "row 3 has no value"),
    "typo": (b"age,qx\n60,0.01\n61,O.02\n62,0.05\n", "row 3 has 'O.02'"),
    "above 1": (b"age,qx\n60,0.01\n61,1.2\n62,0.05\n", "row 3 .* outside 0 to 1"),
    "negative": (b"age,qx\n60,0.01\n61,-0.2\n", "row 3 .* outside 0 to 1"),
    "rising l": (b"age,lx\n60,1000\n61,990\n62,995\n", "rises from 990 to 995 in row 4"),
    "central rates": (b"age,mx\n60,0.01\n61,0.02\n", "central death rates"),
    "central rates by title": (
        b"Land, Death rates (period 1x1)\n\nYear  Age  Female\n2020   60    0.01\n2020   61    0.02\n",
        "central death rates",
    ),
    "person-years": (b"age,Lx\n0,99500\n1,99300\n2,99250\n", "person-years"),
    "split decimals": (b"age,qx\n60,0,01\n61,0,02\n", "row 2 has more cells than the header"),
    "split tenths": (b"age,qx\n60,0,1\n61,0,2\n", "row 2 has more cells than the header"),
    "row numbers last": (b"qx,age\n0.01,60,1\n0.02,61,2\n", "last column .* row numbers"),
    "select only": (b"x,q[x],q[x]+1\n60,0.01,0.02\n61,0.02,0.03\n", "select table.*Ultimate"),
    "row numbers only": (b'"","qx"\n"1",0.01\n"2",0.02\n', "counts from 1"),
    "empty": (b" \n", "empty"),
    "prose": (b"Dear all,\nthe table follows.\n", "no life table was found"),
    "web page": (b"<!doctype html><html><table></table></html>", "web page"),
    "entities": (b'<!DOCTYPE x [<!ENTITY a "aaaa">]><XTbML>&a;</XTbML>', "entities"),
    "cut-off XML": ((FILES / "soa.xml").read_bytes()[:-30], "cut short"),
    "cut-off workbook": (TWO_YEARS[:-40], "cut short"),
    "too large": (b"0" * 20_000_001, "over the limit of 20 MB"),
    "unpacks too large": (
        workbook({"a": []}, padding="0" * 21_000_000),
        "unpacked workbook is 21.0 MB",
    ),
    "too wide": (b"60,0.1," * 1500, "2,000 columns"),
    "missing path": ("no-such-file.csv", "cannot be opened"),
}
