"""PLY meshes."""

from pathlib import Path

import numpy as np

from heelwise.plugin import HullImporter, InputError, Mesh, decode_text
from heelwise_hull_formats.mesh_files import (
    EXPORT_AGAIN,
    HUGE,
    content_of,
    head_bytes,
    head_text,
    limit_triangles,
    numbers_in,
)
from heelwise_hull_formats.ply_layout import TEXT, Columns, read_element, read_header
from heelwise_hull_formats.polygons import require_last_corner, triangles_of

_CORNER_LISTS = ("vertex_indices", "vertex_index")


class Ply(HullImporter):
    """PLY mesh of triangles or polygons: text or binary."""

    name = "ply"
    suffixes = (".ply",)

    @classmethod
    def recognises(cls, path: Path) -> bool:
        return _begins_as_ply(head_bytes(path)) or _begins_as_ply(head_text(path).encode())

    def read(self, path: Path) -> Mesh:
        content = content_of(path)
        if not _begins_as_ply(content):
            if not self.recognises(path):
                cause = "this is not a PLY file: it does not begin with 'ply'"
                raise InputError(cause, EXPORT_AGAIN, path)
            content = decode_text(content, path, errors="replace").encode()
        header = read_header(content)
        counts = {element.name: element.count for element in header.elements}
        if not counts.get("face") or "tristrips" in counts:
            raise InputError(
                "it has no faces, or has triangle strips", "Export the hull as polygons", path
            )
        limit_triangles(counts["face"])

        body = memoryview(content)[header.size :]
        if header.encoding == TEXT:
            # As a stream of doubles, text reads like binary.
            text = decode_text(bytes(body), path, errors="replace")
            body = numbers_in(text, header.lines + 1).data.cast("B")
        elements, at = {}, 0
        for element in header.elements:
            elements[element.name], at = read_element(element, body, at)
        spare = bytes(body[at:])
        if spare if header.encoding == TEXT else spare.strip(b"\r\n\0\x1a "):
            raise InputError("it holds more data than its header declares", EXPORT_AGAIN, path)
        may_be_cut = header.encoding == TEXT and content[-1:].isdigit()
        return _mesh(elements.get("vertex", {}), elements["face"], may_be_cut)


def _begins_as_ply(content: bytes) -> bool:
    return content[:100].lower().split()[:1] == [b"ply"]


def _mesh(vertices: Columns, faces: Columns, may_be_cut: bool) -> Mesh:
    has_points = all(axis in vertices and vertices[axis].sizes is None for axis in "xyz")
    listed = next((faces[name] for name in _CORNER_LISTS if name in faces), None)
    if not has_points or listed is None or listed.sizes is None:
        raise InputError("its vertices lack x, y or z, or its faces vertex_indices", EXPORT_AGAIN)
    points = np.column_stack([vertices[axis].values for axis in "xyz"])
    corners, sizes = listed.values, listed.sizes
    if not (is_sound := (np.abs(points) < HUGE).all(axis=1)).all():
        place = f"vertex {is_sound.argmin()}"
        raise InputError("a coordinate is NaN, infinite or huge", EXPORT_AGAIN, place=place)
    if sizes.min() < 3:
        place = f"face {sizes.argmin()}"
        raise InputError("a face has fewer than three vertices", EXPORT_AGAIN, place=place)
    is_known = (corners >= 0) & (corners < len(points)) & (corners == np.floor(corners))
    if not is_known.all():
        raise InputError(
            f"a face names a vertex that is not among the file's {len(points)}",
            EXPORT_AGAIN,
            place=f"face {np.searchsorted(np.cumsum(sizes), is_known.argmin(), 'right')}",
        )
    if may_be_cut:
        require_last_corner(corners.astype(np.int64), sizes)
    return Mesh(triangles_of(points, corners.astype(np.int64), sizes))
