"""STL meshes."""

import re
from pathlib import Path

import numpy as np

from heelwise.plugin import Floats, HullImporter, InputError, Mesh, decode_text
from heelwise_hull_formats.mesh_files import (
    EXPORT_AGAIN,
    MOST_TRIANGLES,
    content_of,
    head_bytes,
    head_text,
    limit_triangles,
)

_HEADER_BYTES = 84
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_SHORTEST_TEXT_FACET = len("facet " + 3 * "vertex 0 0 0 ")
_TEXT_START = re.compile(r"\s*solid.*\s+(facet|endsolid)", re.IGNORECASE)


class Stl(HullImporter):
    """STL mesh: text or binary, with one solid or several."""

    name = "stl"
    suffixes = (".stl",)

    @classmethod
    def recognises(cls, path: Path) -> bool | None:
        if _TEXT_START.match(head_text(path)):
            return True
        head = head_bytes(path)
        if len(head) < _HEADER_BYTES or head_text(path):
            return False
        # Binary STL has no mark but its length, which is not at hand if it is packed or cut short.
        return path.stat().st_size == _HEADER_BYTES + _declared(head) * _FACET.itemsize or None

    def read(self, path: Path) -> Mesh:
        head = head_bytes(path)
        if b"\0" in head and not head_text(path) and len(head) >= _HEADER_BYTES:
            _limit_binary(_declared(head))
        content = content_of(path)
        # Binary headers may begin with "solid" too, so the length decides.
        declared = _declared(content)
        spare = len(content) - _HEADER_BYTES - declared * _FACET.itemsize
        if 0 <= spare < _FACET.itemsize:
            _limit_binary(declared)
            corners = np.frombuffer(content, _FACET, declared, _HEADER_BYTES)["corners"]
            with np.errstate(invalid="ignore"):  # the engine reports NaN
                return Mesh(corners.astype(np.float64))
        if content[:5].lower() != b"solid" or b"\0" in content[:1000]:
            content = _as_plain_text(content, path, declared)
        return Mesh(_read_text_facets(content, path))


def _declared(content: bytes) -> int:
    return int.from_bytes(content[_HEADER_BYTES - 4 : _HEADER_BYTES], "little")


def _limit_binary(declared: int) -> None:
    if declared > MOST_TRIANGLES:
        raise InputError(
            f"this is not a whole STL file, or it is too large: as binary STL it declares "
            f"{declared:,} triangles, and the limit is {MOST_TRIANGLES:,}",
            "Export a coarser mesh, or set format if the file is of another kind",
        )


def _as_plain_text(content: bytes, path: Path, declared: int) -> bytes:
    try:
        text = decode_text(content, path, errors="replace")
    except InputError:
        held = max(0, len(content) - _HEADER_BYTES) // _FACET.itemsize
        raise InputError(
            f"this is not a whole STL file: as binary STL it declares {declared} triangles and "
            f"has room for {held}",
            EXPORT_AGAIN,
            path,
        ) from None
    if text.lstrip()[:5].lower() != "solid":
        raise InputError(
            "this is not an STL file: it is text, but does not begin with 'solid'",
            EXPORT_AGAIN,
            path,
        )
    return text.encode()


def _read_text_facets(content: bytes, path: Path) -> Floats:
    from heelwise_hull_formats import stl_text

    if len(content) > MOST_TRIANGLES * _SHORTEST_TEXT_FACET:
        limit_triangles((content.count(b"vertex") + content.count(b"VERTEX")) // 3)
    corners = np.empty((3 * (len(content) // _SHORTEST_TEXT_FACET + 1), 3))
    count, fault, at = stl_text.scan(np.frombuffer(content, np.uint8), corners)
    if fault:
        line = len((content[:at] + b".").splitlines())
        raise InputError(stl_text.FAULTS[fault], EXPORT_AGAIN, path, f"line {line}")
    return corners[:count].reshape(-1, 3, 3).copy()
