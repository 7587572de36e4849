"""The header of a PLY file, and the rows of numbers that it describes."""

import re
import struct
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from heelwise.plugin import Floats, InputError, Integers
from heelwise_hull_formats.mesh_files import EXPORT_AGAIN, cut_short

TEXT = "ascii"
_BYTE_ORDERS = {TEXT: "=", "binary_little_endian": "<", "binary_big_endian": ">"}
_TYPE_NAMES = {
    "b": "char int8",
    "B": "uchar uint8",
    "h": "short int16",
    "H": "ushort uint16",
    "i": "int int32",
    "I": "uint uint32",
    "q": "int64",
    "Q": "uint64",
    "f": "float float32",
    "d": "double float64",
}
_CODES = {name: code for code, names in _TYPE_NAMES.items() for name in names.split()}
_END_OF_HEADER = re.compile(rb"([\r\n])[ \t]*end_header[ \t]*", re.IGNORECASE)


class Property(NamedTuple):
    name: str
    value: struct.Struct
    length: struct.Struct | None
    """Of a list."""


@dataclass(frozen=True)
class Element:
    name: str
    count: int
    properties: list[Property]


class Header(NamedTuple):
    encoding: str
    elements: list[Element]
    size: int
    lines: int


class Column(NamedTuple):
    values: Floats
    sizes: Integers | None
    """How many of the values each row has, if the property is a list."""


Columns = dict[str, Column]


def read_header(content: bytes) -> Header:
    end = _END_OF_HEADER.search(content)
    if not end:
        raise cut_short("its header has no 'end_header'")
    lines = content[: end.start()].lower().splitlines()
    encoding, elements = "", list[Element]()
    for number, line in enumerate(lines, start=1):
        match line.decode("ascii", "replace").split():
            case [] | ["ply"] | ["comment" | "obj_info" | "created", *_]:
                pass
            case ["format", name, *_] if name in _BYTE_ORDERS and not encoding:
                encoding = name
            case ["element", name, count] if encoding and count.isdigit() and len(count) < 19:
                elements.append(Element(name, int(count), []))
            case ["property", "list", length, value, name] if (
                elements and length in _CODES and value in _CODES
            ):
                layouts = _layout(value, encoding), _layout(length, encoding)
                elements[-1].properties.append(Property(name, *layouts))
            case ["property", value, name] if elements and value in _CODES:
                elements[-1].properties.append(Property(name, _layout(value, encoding), None))
            case _:
                cause = "this is not a line of a PLY header"
                raise InputError(cause, EXPORT_AGAIN, place=f"line {number}")
    if len({element.name for element in elements}) < len(elements):
        raise InputError("its header declares an element twice", EXPORT_AGAIN)
    # Binary data may begin with a line feed, so only the header's own kind of line end is skipped.
    has_both = end[1] == b"\n" and content[end.end() : end.end() + 2] == b"\r\n"
    return Header(encoding, elements, end.end() + 1 + has_both, len(lines) + 1)


def _layout(type_name: str, encoding: str) -> struct.Struct:
    return struct.Struct(_BYTE_ORDERS[encoding] + ("d" if encoding == TEXT else _CODES[type_name]))


def read_element(element: Element, body: memoryview, start: int) -> tuple[Columns, int]:
    """The element's properties by name, and where it ends."""
    if not element.properties:
        return {}, start
    least = sum((each.length or each.value).size for each in element.properties)
    if start + least * element.count > len(body):
        raise _short(element)
    starts, end = _even_rows(element, body, start) or _walk(element, body, start, element.count)
    columns = {}
    for name, value, length in element.properties:
        if length is None:
            columns[name] = Column(_gather(body, starts, value), None)
            starts = starts + value.size
        else:
            sizes = _gather(body, starts, length).astype(np.int64)
            firsts = starts + length.size - value.size * (np.cumsum(sizes) - sizes)
            places = np.repeat(firsts, sizes) + value.size * np.arange(sizes.sum())
            columns[name] = Column(_gather(body, places, value), sizes)
            starts = starts + length.size + value.size * sizes
    return columns, end


def _even_rows(element: Element, body: memoryview, start: int) -> tuple[Integers, int] | None:
    """What `_walk` gives, at once, if every row is laid out like the first."""
    if not element.count:
        return None
    row_size = _walk(element, body, start, 1)[1] - start
    end = start + row_size * element.count
    if end > len(body):
        return None
    starts, offset = np.arange(start, end, row_size), 0
    for _, value, length in element.properties:
        if length is None:
            offset += value.size
            continue
        sizes = _gather(body, starts + offset, length)
        if (sizes != sizes[0]).any():
            return None
        offset += length.size + value.size * int(sizes[0])
    return starts, end


def _walk(element: Element, body: memoryview, at: int, rows: int) -> tuple[Integers, int]:
    """Where each row starts, and where the last ends."""
    starts = np.empty(rows, np.int64)
    for row in range(rows):
        starts[row] = at
        for _, value, length in element.properties:
            size = 1
            if length:
                if at + length.size > len(body):
                    raise _short(element)
                (size,) = length.unpack_from(body, at)
                at += length.size
                if size < 0 or size % 1:
                    cause = f"a list has the length {size:g}"
                    raise InputError(cause, EXPORT_AGAIN, place=f"{element.name} {row}")
            at += value.size * int(size)
    if at > len(body):
        raise _short(element)
    return starts, at


def _gather(body: memoryview, places: Integers, layout: struct.Struct) -> Floats:
    if not len(places):
        return np.empty(0)
    at_every_byte = np.ndarray(len(body) - layout.size + 1, layout.format, body, strides=(1,))
    with np.errstate(invalid="ignore"):  # NaN is reported where it matters
        return at_every_byte[places].astype(np.float64)


def _short(element: Element) -> InputError:
    return cut_short(f"it ends before the {element.count} of '{element.name}' that it declares")
