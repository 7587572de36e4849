"""Wavefront OBJ meshes."""

import re
from array import array
from io import StringIO
from pathlib import Path

import numpy as np

from heelwise.plugin import HullImporter, InputError, Mesh
from heelwise_hull_formats.mesh_files import (
    HUGE,
    MOST_TRIANGLES,
    cut_short,
    head_text,
    limit_triangles,
    text_of,
)
from heelwise_hull_formats.polygons import require_last_corner, triangles_of

_VERTEX_LINE = re.compile(r"^[ \t]*v([ \t]+[-+.\d]\S*){3}", re.MULTILINE | re.IGNORECASE)
_TEXTURE_AND_NORMAL = re.compile(r"/\S*")
_COMMENT = re.compile(r"#.*")
_BAD_VERTEX = "a vertex does not have three finite numbers with decimal points"
_BAD_FACE = "a face does not have three or more vertex numbers"
_AGAIN = "Copy or export the file again"


class Obj(HullImporter):
    """Wavefront OBJ mesh of triangles or polygons."""

    name = "obj"
    suffixes = (".obj",)

    @classmethod
    def recognises(cls, path: Path) -> bool | None:
        head = head_text(path)
        if _VERTEX_LINE.search(head):
            return True
        return None if head.strip() and not _COMMENT.sub("", head).strip() else False

    def read(self, path: Path) -> Mesh:
        text = text_of(path)
        limit_triangles(text.count("\nf "))
        found = _Statements(_TEXTURE_AND_NORMAL.sub("", _COMMENT.sub("", text)))
        points, sizes = np.array(found.coordinates).reshape(-1, 3), np.array(found.sizes)
        if not (is_sound := (np.abs(points) < HUGE).all(axis=1)).all():
            line = found.vertex_lines[is_sound.argmin()]
            raise InputError(_BAD_VERTEX, _AGAIN, path, f"line {line}")
        if not found.sizes:
            raise InputError(
                "there are no OBJ faces in it",
                "Export the hull as a mesh, or set format if the file is of another kind",
                path,
            )

        # The file counts from one, or backwards from the latest vertex.
        numbers, lines = np.array(found.corners), np.repeat(found.face_lines, sizes)
        corners = numbers + np.where(numbers < 0, np.searchsorted(found.vertex_lines, lines), -1)
        if (is_stray := (corners < 0) | (corners >= len(points))).any():
            cause = f"a face names a vertex that is not among the file's {len(points)}"
            raise InputError(cause, _AGAIN, path, f"line {lines[is_stray.argmax()]}")

        # OBJ has neither counts nor an end mark. Lost faces show by the vertices they leave unused.
        unused = 0 if found.has_curves else len(points) - np.count_nonzero(np.bincount(corners))
        if unused and not text.endswith("\n"):
            raise cut_short(f"it stops within a line, and no face uses {unused} of its vertices")
        if text[-1].isdigit():
            require_last_corner(corners, sizes)
        warning = f"No face uses {unused} of the file's vertices. Check that it is not cut short."
        return Mesh(triangles_of(points, corners, sizes), warnings=(warning,) if unused else ())


class _Statements:
    """The vertices and faces of a text without comments, in compact arrays."""

    def __init__(self, text: str) -> None:
        self.coordinates, self.vertex_lines = array("d"), array("q")
        self.corners, self.sizes, self.face_lines = array("q"), array("q"), array("q")
        self.has_curves = False
        carried = ""
        for line, statement in enumerate(StringIO(text), start=1):
            if "\\" in statement and statement.rstrip().endswith("\\"):
                carried += statement.rstrip()[:-1] + " "
                continue
            words, carried = (carried + statement).split(), ""
            if words:
                self._add(words.pop(0).lower(), words, line)
        if carried:
            raise cut_short("its last line goes on")

    def _add(self, keyword: str, words: list[str], line: int) -> None:
        try:
            if keyword == "f":
                if len(words) < 3:
                    raise ValueError
                self.corners.extend(map(int, words))
                self.sizes.append(len(words))
                self.face_lines.append(line)
                if len(self.sizes) > MOST_TRIANGLES:
                    limit_triangles(len(self.sizes))
            elif keyword == "v":
                x, y, z = words[:3]  # a weight or a colour may follow
                self.coordinates.extend((float(x), float(y), float(z)))
                self.vertex_lines.append(line)
            elif keyword in ("l", "p", "curv"):
                self.has_curves = True
            elif keyword == "surf":
                cause = "this is a curved surface"
                raise InputError(cause, "Export the hull as a mesh", place=f"line {line}")
        except (ValueError, OverflowError):
            cause = _BAD_FACE if keyword == "f" else _BAD_VERTEX
            raise InputError(cause, _AGAIN, place=f"line {line}") from None
