"""STL meshes."""

from pathlib import Path

import numpy as np

from heelwise.plugin import Floats, HullImporter, InputError, Mesh, decode_text, read_bytes

_HEADER_BYTES = 84
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_SHORTEST_TEXT_FACET = len("facet " + 3 * "vertex 0 0 0 ")
_EXPORT_AGAIN = "Copy or export it again, or set format if it is of another kind"


class Stl(HullImporter):
    """STL mesh: text or binary, with one solid or several."""

    name = "stl"
    suffixes = (".stl",)

    def read(self, path: Path) -> Mesh:
        content = read_bytes(path)
        if not content or content.isspace():
            raise InputError("the file is empty", "Export the hull again", path)
        # Binary headers may begin with "solid" too, so the length decides.
        declared = int.from_bytes(content[_HEADER_BYTES - 4 : _HEADER_BYTES], "little")
        spare = len(content) - _HEADER_BYTES - declared * _FACET.itemsize
        if 0 <= spare < _FACET.itemsize:
            corners = np.frombuffer(content, _FACET, declared, _HEADER_BYTES)["corners"]
            with np.errstate(invalid="ignore"):  # the engine reports NaN
                return Mesh(corners.astype(np.float64))
        if content[:5].lower() != b"solid" or b"\0" in content[:1000]:
            content = _as_plain_text(content, path, declared)
        return Mesh(_read_text_facets(content, path))


def _as_plain_text(content: bytes, path: Path, declared: int) -> bytes:
    try:
        text = decode_text(content, path, errors="replace")
    except InputError:
        held = max(0, len(content) - _HEADER_BYTES) // _FACET.itemsize
        raise InputError(
            f"this is not a whole STL file: as binary STL it declares {declared} triangles and "
            f"has room for {held}",
            _EXPORT_AGAIN,
            path,
        ) from None
    if text.lstrip()[:5].lower() != "solid":
        raise InputError(
            "this is not an STL file: it is text, but does not begin with 'solid'",
            _EXPORT_AGAIN,
            path,
        )
    return text.encode()


def _read_text_facets(content: bytes, path: Path) -> Floats:
    from heelwise_hull_formats import stl_text

    corners = np.empty((3 * (len(content) // _SHORTEST_TEXT_FACET + 1), 3))
    count, fault, at = stl_text.scan(np.frombuffer(content, np.uint8), corners)
    if fault:
        line = len((content[:at] + b".").splitlines())
        raise InputError(stl_text.FAULTS[fault], _EXPORT_AGAIN, path, f"line {line}")
    return corners[:count].reshape(-1, 3, 3).copy()
