import subprocess
import sys

import pytest

from calc_core import InputError, read_tables
from calc_core.support.optional import CODE_PAGES, LIBRARIES, MissingLibrary
from calc_core.table_files.formats.decoding import ENCODINGS, decode
from site_scripts.paths import ROOT

HEADINGS = {
    "cp932": ["年齢,死亡率", "age,男", "age,女", "年齢,東京都", "age,サンプル"],
    "euc_jp": ["年齢,死亡率"],
    "cp949": ["연령,사망확률", "age,남자", "나이,서울특별시"],
    "gb18030": ["年龄,死亡率", "age,男", "age,养老金业务表"],
    "cp950": ["年齡,死亡機率", "age,女性", "age,臺北市"],
    "cp1250": ["Věk,Muži", "Wiek,Mężczyźni", "Kor,Nők", "Dob,Dječaci", "age,Łódź"],
    "iso8859-2": ["Wiek,Mężczyźni", "Věk,Ženy"],
    "cp852": ["Věk,Muži"],
    "cp1251": ["Возраст,qx", "Вік,Жінки", "age,Москва", "ВОЗРАСТ,МУЖЧИНЫ"],
    "koi8-r": ["Возраст,Женщины"],
    "cp866": ["Возраст,Женщины"],
    "cp1252": ["Âge,Décès", "Età,qx", "Alter,Männer", "Años,España", "Alder,Mænd", "x,qx ‰"],
}
BODY = "\n60,0.011\n61,0.013\n62,0.016\n"


@pytest.mark.parametrize(
    ("codec", "heading"), [(codec, text) for codec, texts in HEADINGS.items() for text in texts]
)
def test_a_few_words_are_enough(codec, heading):
    decoded = decode((heading + BODY).encode(codec))
    assert decoded.text == heading + BODY
    assert decoded.notes[0].startswith(f"The encoding, {ENCODINGS[codec]}, is a guess.")


@pytest.mark.parametrize("encoding", [*ENCODINGS, "Shift-JIS", "big5", "latin1"])
def test_a_chosen_encoding_is_no_guess(encoding):
    (table,) = read_tables(f"age,qx §{BODY}".encode(encoding, "ignore"), encoding=encoding)
    assert table.q(61) == 0.013
    assert "guess" not in " ".join(table.notes)


def test_a_chosen_encoding_overrules_the_guess():
    data = f"age,Grčka{BODY}".encode("cp1250")
    assert "Grčka" in read_tables(data, encoding="cp1250")[0].name
    assert "Grèka" in read_tables(data, encoding="cp1252")[0].name


@pytest.mark.parametrize("encoding", ["utf-8", "klingon", "base64", "\0"])
def test_an_encoding_that_cannot_be_right_is_refused(encoding):
    with pytest.raises(InputError, match=r"^encoding: "):
        read_tables(f"Âge,qx{BODY}".encode("cp1252"), encoding=encoding)


def test_nul_is_padding_beside_a_cell_and_damage_inside_a_number():
    assert read_tables(b"age\0\0\0\0,qx\0\0\0\n60\0,0.011\n61,0.013\0\n")[0].rates == (0.011, 0.013)
    with pytest.raises(InputError, match="line 3 has NUL bytes"):
        read_tables(b"age,qx\n60,0.011\n61,0.\x0013\n")


def test_a_missing_decoder_is_named_for_the_browser_to_fetch(monkeypatch):
    monkeypatch.setitem(sys.modules, "encodings.gb18030", None)
    with pytest.raises(MissingLibrary) as missing:
        read_tables(f"나이,남자{BODY}".encode("cp949"))
    assert missing.value.library == CODE_PAGES


def test_everyday_files_import_no_optional_library():
    script = (
        "import sys; from calc_core import read_tables\n"
        "before = set(sys.modules)\n"
        "read_tables('tests/table_files/misread/percent_format.xlsx')\n"
        "for codec in 'utf-8', 'utf-16', 'cp1252':\n"
        f"    read_tables({'Alter,Männer' + BODY!a}.encode(codec))\n"
        "print(*sys.modules.keys() - before)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split()
    assert not {"xlrd", *LIBRARIES[CODE_PAGES]} & set(loaded)
