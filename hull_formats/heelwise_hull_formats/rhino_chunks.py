"""Counting the objects in a Rhino file, since rhino3dm skips one that it cannot read."""

from collections.abc import Iterator

from heelwise.plugin import InputError

_HEADER_BYTES = 32
_OBJECT_TABLE, _END_OF_TABLE, _END_OF_FILE = 0x10000013, 0xFFFFFFFF, 0x7FFF
_HAS_NO_BODY = 0x80000000
_FIRST_WIDE_VERSION = 50


def count_objects(content: bytes) -> int:
    """Of a file whose header rhino3dm has accepted."""
    width = 8 if int(content[24:_HEADER_BYTES]) >= _FIRST_WIDE_VERSION else 4
    tables = _chunks(memoryview(content)[_HEADER_BYTES:], width, _END_OF_FILE)
    return sum(
        1
        for code, table in tables
        if code == _OBJECT_TABLE
        for _ in _chunks(table, width, _END_OF_TABLE)
    )


def _chunks(data: memoryview, width: int, last_code: int) -> Iterator[tuple[int, memoryview]]:
    """Each is a code of 4 bytes, a length of ``width`` bytes, and a body."""
    while len(data) >= 4 + width:
        code = int.from_bytes(data[:4], "little")
        if code == last_code:
            return
        length = 0 if code & _HAS_NO_BODY else int.from_bytes(data[4 : 4 + width], "little")
        data = data[4 + width :]
        yield code, data[:length]
        data = data[length:]
    raise InputError("it is damaged: one of its tables has no end", "Copy or save it again")
