"""Make a binary workbook safe and cheap for xlrd, which follows a damaged file's loops for ever."""

import io
from collections.abc import Iterator, Sequence
from struct import iter_unpack, unpack_from
from typing import Any

CONTAINER_SIGNATURE = b"\xd0\xcf\x11\xe0"
_HEADER_BYTES = 512
_ENTRY_BYTES = 128
# Blank cells, runs of them, merged ranges and the formats of rows.
_ONLY_FORMATTING = {0x0201, 0x00BE, 0x00E5, 0x0208}
_IGNORED_RECORD = b"\xff\x7f"


def _chain(following: Sequence[int], sector: int) -> Iterator[int]:
    for _ in range(len(following) + 1):
        if sector < 0:
            return
        yield sector
        sector = following[sector]
    raise ValueError("a chain of sectors loops")


def _check_directory(data: bytes) -> None:
    """The directory is a tree, so no entry may be reached twice."""
    (shift,), (first,), (extension, extensions) = (
        unpack_from(form, data, at) for form, at in (("<H", 30), ("<i", 48), ("<ii", 68))
    )
    size = 1 << (shift if shift <= 20 else 9)
    count = -((_HEADER_BYTES - len(data)) // size)

    def sector(number: int) -> bytes:
        return data[_HEADER_BYTES + number * size : _HEADER_BYTES + (number + 1) * size]

    def numbers(raw: bytes) -> list[int]:
        return [number for (number,) in iter_unpack("<i", raw)]

    index, seen = numbers(data[76:_HEADER_BYTES]), set()
    while extension > 0 or (extensions and not extension):
        if extension in seen:
            raise ValueError("the index of sectors loops")
        seen.add(extension)
        *more, extension = numbers(sector(extension))
        index += more
    index = [number for number in index if 0 <= number < count]
    if len(set(index)) < len(index):
        raise ValueError("the index names a sector twice")
    chain = list(_chain(numbers(b"".join(map(sector, index)))[:count], first))
    directory = b"".join(map(sector, chain))
    reached, waiting = set(), [unpack_from("<i", directory, 76)[0]]
    while waiting:
        if (entry := waiting.pop()) < 0:
            continue
        if entry in reached:
            raise ValueError("the directory loops")
        reached.add(entry)
        kind, _, left, right, child = unpack_from("<BBiii", directory, entry * _ENTRY_BYTES + 66)
        waiting += [left, right, child] if kind == 1 else [left, right]


def _workbook_stream(xlrd: Any, data: bytes) -> bytes:
    _check_directory(data)
    container = xlrd.compdoc.CompDoc(data, logfile=io.StringIO())
    # xlrd checks the chains of ordinary sectors itself, but not those of short ones.
    for entry in container.dirlist:
        is_short = entry.tot_size < container.min_size_std_stream
        if is_short and entry.parent == 0 and entry.name.lower() in ("workbook", "book"):
            list(_chain(container.SSAT, entry.first_SID))
    for name in ("Workbook", "Book"):
        memory, start, length = container.locate_named_stream(name)
        if memory and not memory.startswith(CONTAINER_SIGNATURE, start):
            return bytes(memory[start : start + length])
    raise ValueError("there is no workbook in the container")


def workbook_records(xlrd: Any, data: bytes) -> bytes:
    """The workbook's records. Those that only format are masked, so that no offset moves."""
    is_contained = data.startswith(CONTAINER_SIGNATURE)
    records = bytearray(_workbook_stream(xlrd, data) if is_contained else data)
    at = 0
    while at + 4 <= len(records):
        kind, length = unpack_from("<HH", records, at)
        if kind in _ONLY_FORMATTING:
            records[at : at + 2] = _IGNORED_RECORD
        at += 4 + length
    return bytes(records)
