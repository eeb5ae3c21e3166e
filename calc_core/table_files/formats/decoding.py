"""From a text file's bytes to its characters."""

import codecs
import re

# Imported by name so that the browser's trimmed standard library keeps them.
from encodings import cp1252, latin_1, utf_8_sig, utf_16, utf_16_be, utf_16_le, utf_32  # noqa: F401
from typing import NamedTuple

from ...errors import InputError, refusal
from ...support.optional import CODE_PAGES, optional_module
from ..limits import refuse
from .code_pages import is_plainly_western, likeliest_code_page

# Python's name for each encoding on offer, and its label in a menu.
ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16": "Unicode (UTF-16)",
    "cp1252": "Western European (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "iso8859-2": "Central European (ISO-8859-2)",
    "cp852": "Central European (DOS 852)",
    "cp1251": "Cyrillic (Windows-1251)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "cp866": "Cyrillic (DOS 866)",
    "cp932": "Japanese (Shift-JIS)",
    "euc_jp": "Japanese (EUC-JP)",
    "cp949": "Korean (CP949)",
    "gb18030": "Simplified Chinese (GB18030)",
    "cp950": "Traditional Chinese (Big5)",
}
# Windows writes a larger set under each of these names.
_EXTENDED = {
    "shift_jis": "cp932",
    "euc_kr": "cp949",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
}
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w-]{1,30})["']""")


class Decoded(NamedTuple):
    text: str
    encoding: str
    notes: tuple[str, ...] = ()


def _load_code_pages() -> None:
    optional_module(CODE_PAGES, "file", "text in a legacy encoding")


def codec_named(encoding: str) -> str:
    """The codec that a reader means by a name such as "Shift-JIS"."""
    # Python remembers a codec that it failed to find, so the decoders must be there beforehand.
    if not encoding.lower().startswith(("utf", "cp1252")):
        _load_code_pages()
    plain = encoding.lower().replace("-", "_")
    try:
        codec = _EXTENDED.get(plain) or codecs.lookup(encoding).name
        # This fails for codecs such as base64, which do not make text.
        "0".encode(codec).decode(codec, "replace")
    except (LookupError, ValueError):
        raise refusal("encoding", encoding, "a name such as " + ", ".join(ENCODINGS)) from None
    return _EXTENDED.get(codec, codec)


def _label(codec: str) -> str:
    return ENCODINGS.get(codec, codec.upper()).rpartition("(")[2].rstrip(")")


def _unicode_form(data: bytes) -> str:
    head = data.rstrip(b"\0")[:2000]
    marked = next((name for marks, name in _MARKS if data.startswith(marks)), None)
    even, odd = head[::2].count(0), head[1::2].count(0)
    if not marked and abs(even - odd) > len(head) / 5:
        return "utf-16-le" if odd > even else "utf-16-be"
    return marked or "utf-8"


def _as_told(data: bytes, codec: str) -> Decoded:
    if codec == "utf-16" and (form := _unicode_form(data)).startswith(codec):
        codec = form
    try:
        return Decoded(data.decode(codec), _label(codec))
    except UnicodeError:
        raise InputError(
            "encoding", f"the file is not written in {_label(codec)}; choose another encoding."
        ) from None


def _as_found(data: bytes) -> Decoded:
    form = _unicode_form(data)
    try:
        return Decoded(data.decode(form), _label(form))
    except UnicodeDecodeError:
        if form != "utf-8" or data.startswith(codecs.BOM_UTF8):
            note = "Some characters are damaged, and show as \ufffd."
            return Decoded(data.decode(form, "replace"), _label(form), (note,))
    if declared := _DECLARED.match(data):
        try:
            return _as_told(data, codec_named(declared[1].decode()))
        except InputError as error:
            if error.field != "encoding":
                raise
    if is_plainly_western(data):
        codec = "cp1252"
    else:
        _load_code_pages()
        codec = likeliest_code_page(data)
    note = f"The encoding, {ENCODINGS[codec]}, is a guess. If the names look wrong, choose another."
    return Decoded(data.decode(codec, "replace"), _label(codec), (note,))


def _without_padding(text: str) -> str:
    """Fixed-width exports pad cells with NULs. Within a number, they may stand for lost digits."""
    if "\0" not in text:
        return text
    if damage := re.search(r"[\d.]\0+[\d.]", text):
        line = text.count("\n", 0, damage.start()) + 1
        raise refuse(
            f"line {line} has NUL bytes inside a number, so the file may be damaged; download or "
            "export it again."
        )
    return text.replace("\0", "")


def decode(data: bytes, codec: str | None = None) -> Decoded:
    """The text, with plain line ends. Without a `codec`, the bytes decide."""
    decoded = _as_told(data, codec) if codec else _as_found(data)
    text = decoded.text.rstrip("\x1a\x00").replace("\ufeff", "")
    if re.search(r"[\x01-\x08\x0e-\x19]", text[:2000]):
        raise refuse("this is not a text file or a workbook; save the table as CSV or .xlsx.")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return decoded._replace(text=_without_padding(text))
