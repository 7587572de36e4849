"""Wavefront OBJ meshes."""

from pathlib import Path

import numpy as np

from heelwise.plugin import Floats, HullImporter, InputError, Mesh, read_text

_HUGE = 1e30


class Obj(HullImporter):
    """Wavefront OBJ mesh of triangles or polygons."""

    name = "obj"
    suffixes = (".obj",)

    def read(self, path: Path) -> Mesh:
        vertices: list[list[float]] = []
        faces: list[list[int]] = []
        face_lines: list[int] = []
        words: list[str] = []
        for line, text in enumerate(read_text(path, errors="replace").split("\n"), start=1):
            text = text.partition("#")[0].rstrip()
            words += text.removesuffix("\\").split()
            if text.endswith("\\") or not words:
                continue
            try:
                match words[0].lower():
                    case "v":
                        vertices.append(_vertex(words[1:]))
                    case "f":
                        faces.append(_face(words[1:], len(vertices)))
                        face_lines.append(line)
                    case "surf":
                        raise InputError("this is a curved surface", "Export the hull as a mesh")
            except InputError as error:
                raise error.at(path, f"line {line}") from None
            words = []

        if not faces:
            raise InputError(
                "there are no OBJ faces in it",
                "Export the hull as a mesh, or set format if the file is of another kind",
                path,
            )
        for face, line in zip(faces, face_lines, strict=True):
            if min(face) < 0 or max(face) >= len(vertices):
                raise InputError(
                    f"a face names a vertex that is not among the file's {len(vertices)}",
                    "Copy or export the file again",
                    path,
                    f"line {line}",
                )
        points = np.array(vertices)
        triangles = [face for face in faces if len(face) == 3]
        triangles += [part for face in faces if len(face) > 4 for part in _clip_ears(face, points)]
        quads = np.array([face for face in faces if len(face) == 4], np.int64).reshape(-1, 4)
        return Mesh(
            np.concatenate(
                (points[np.array(triangles, np.int64).reshape(-1, 3)], _halved(points[quads]))
            )
        )


def _vertex(words: list[str]) -> list[float]:
    try:
        point = [float(word) for word in words[:3]]  # a weight or a colour may follow
    except ValueError:
        point = []
    if len(point) < 3 or not all(abs(value) < _HUGE for value in point):
        raise InputError(
            "a vertex does not have three finite numbers with decimal points",
            "Copy or export the file again",
        )
    return point


def _face(words: list[str], vertices_so_far: int) -> list[int]:
    """Indices from zero. The file counts from one, or backwards from the latest vertex."""
    try:
        indices = [int(word.partition("/")[0]) for word in words]
    except ValueError:
        indices = []
    if len(indices) < 3:
        raise InputError(
            "a face does not have three or more vertex numbers", "Copy or export the file again"
        )
    return [index + vertices_so_far if index < 0 else index - 1 for index in indices]


def _halved(quads: Floats) -> Floats:
    """Split quadrilaterals along the shorter diagonal, unless that lies outside.

    The choice rests on shape alone, so that the two sides of a hull are split alike.
    """
    turned = np.roll(quads, 1, axis=1)
    scores = []
    for a, b, c, d in (quads.swapaxes(0, 1), turned.swapaxes(0, 1)):
        is_inside = (np.cross(b - a, c - a) * np.cross(c - a, d - a)).sum(axis=1) >= 0
        scores.append(np.where(is_inside, ((c - a) ** 2).sum(axis=1), np.inf))
    chosen = np.where((scores[0] <= scores[1])[:, None, None], quads, turned)
    return np.concatenate((chosen[:, [0, 1, 2]], chosen[:, [0, 2, 3]]))


def _clip_ears(face: list[int], points: Floats) -> list[list[int]]:
    """Split a polygon by clipping ears, since a fan would spill over a concave one."""
    flat = _flattened(points[face].tolist())
    left, triangles = list(range(len(face))), []
    at = misses = 0
    while len(left) > 3 and misses < len(left):
        at %= len(left)
        ear = [left[at - 1], left[at], left[(at + 1) % len(left)]]
        if _is_ear([flat[corner] for corner in ear], [flat[corner] for corner in left]):
            triangles.append(ear)
            del left[at]
            misses = 0
        else:
            misses += 1
        at += 1
    # What has no ear has no area, or crosses itself, which the engine finds.
    triangles += [[left[0], left[i], left[i + 1]] for i in range(1, len(left) - 1)]
    return [[face[corner] for corner in triangle] for triangle in triangles]


def _flattened(polygon: list[list[float]]) -> list[complex]:
    """The polygon, anticlockwise, in the coordinate plane where it is largest."""
    views = [[complex(p[i], p[j]) for p in polygon] for i in range(3) for j in range(3) if i != j]
    return max(views, key=lambda view: sum(map(_turn, [view[0]] * len(view), view, view[1:])))


def _is_ear(ear: list[complex], others: list[complex]) -> bool:
    a, b, c = ear
    return _turn(a, b, c) > 0 and not any(
        p not in ear and _turn(a, b, p) >= 0 and _turn(b, c, p) >= 0 and _turn(c, a, p) >= 0
        for p in others
    )


def _turn(a: complex, b: complex, c: complex) -> float:
    """Twice the triangle's area, positive if it runs anticlockwise."""
    return ((b - a).conjugate() * (c - a)).imag
