"""Nemoh meshes."""

import re
from pathlib import Path

import numpy as np

from heelwise.plugin import Floats, HullImporter, InputError, Mesh
from heelwise_hull_formats.mesh_files import (
    EXPORT_AGAIN,
    cut_short,
    head_text,
    leading_numbers,
    limit_triangles,
    numbers_in,
    text_of,
)
from heelwise_hull_formats.polygons import require_last_corner
from heelwise_hull_formats.wetted import spaced, wetted_mesh

_END_OF_LIST = re.compile(r"\n[ \t]*0+(?:\.0*)?(?!\S).*")
_FIRST_LINES = re.compile(r"\s*(.*)\s*(.*)\s*(.*)")


class Nemoh(HullImporter):
    """Nemoh or Aquaplus mesh, or the input of Nemoh's mesher."""

    name = "nemoh"
    suffixes = (".dat", ".mar")

    @classmethod
    def recognises(cls, path: Path) -> bool:
        (first, second, third), _ = _opening(spaced(head_text(path)))
        is_solver_mesh = _is_header(first) and len(second) == len(third) == 4 and second[0] == 1
        return is_solver_mesh or _is_mesher_input(first, second, third)

    def read(self, path: Path) -> Mesh:
        text = spaced(text_of(path))
        (first, second, third), ends = _opening(text)
        if _is_mesher_input(first, second, third):
            return wetted_mesh(_counted_panels(text, ends[1], int(first[0]), int(second[0])), "")
        if not _is_header(first):
            cause = "this is not a Nemoh mesh: it does not begin with '2 0' or '2 1'"
            raise InputError(cause, EXPORT_AGAIN, path)
        nodes, at = _list(text, ends[0], "nodes")
        corners, at = _list(text, at, "panels")
        if any(any(leading_numbers(line)) for line in text[at:].split("\n")):
            raise InputError(
                "more numbers follow the line of zeros that ends the panels",
                "Give one body in the file",
                path,
                f"line {_line(text, at)}",
            )
        return wetted_mesh(_panels(nodes[:, 0], nodes[:, 1:], corners), "y" if first[1] else "")


def _opening(text: str) -> tuple[list[list[float]], list[int]]:
    """The numbers on the first three lines that are not blank, and where those lines end."""
    lines = _FIRST_LINES.match(text)
    assert lines  # the pattern matches any text
    return [leading_numbers(line) for line in lines.groups()], [lines.end(i) for i in (1, 2, 3)]


def _is_header(numbers: list[float]) -> bool:
    return numbers[:2] in ([2, 0], [2, 1])


def _is_mesher_input(first: list[float], second: list[float], third: list[float]) -> bool:
    """A count of nodes, a count of panels, and the first node."""
    if (len(first), len(second), len(third)) != (1, 1, 3):
        return False
    return first[0] >= 3 and second[0] >= 1 and first[0].is_integer() and second[0].is_integer()


def _list(text: str, start: int, what: str) -> tuple[Floats, int]:
    """Rows of four numbers up to a line that begins with 0, and where that line ends."""
    end = _END_OF_LIST.search(text, start)
    if not end:
        raise cut_short(f"no line of zeros ends the {what}")
    rows = text[start : end.start()]
    for line, row in enumerate(rows.split("\n"), _line(text, start)):
        if len(row.split()) not in (0, 4):
            raise InputError(
                f"a line of the {what} does not have four numbers",
                "Copy or export it again, with decimal points",
                place=f"line {line}",
            )
    numbers = numbers_in(rows, _line(text, start))
    if not len(numbers):
        raise InputError(f"it has no {what}", EXPORT_AGAIN)
    return numbers.reshape(-1, 4), end.end()


def _counted_panels(text: str, start: int, nodes: int, panels: int) -> Floats:
    limit_triangles(panels)
    numbers = numbers_in(text[start:], _line(text, start))
    declared = f"it declares {nodes} nodes and {panels} panels, but holds {len(numbers)} numbers"
    if len(numbers) < 3 * nodes + 4 * panels:
        raise cut_short(declared)
    if len(numbers) > 3 * nodes + 4 * panels:
        raise InputError(declared, "Correct the counts, and write decimal points, not commas")
    points, corners = np.split(numbers, [3 * nodes])
    if text[-1].isdigit():
        require_last_corner(corners.clip(0, nodes).astype(np.int64), np.full(panels, 4))
    return _panels(np.arange(1.0, nodes + 1), points.reshape(-1, 3), corners.reshape(-1, 4))


def _panels(labels: Floats, points: Floats, corners: Floats) -> Floats:
    """The corners' coordinates. Nodes go by their labels, which may skip numbers."""
    limit_triangles(len(corners))
    corners[:, 3] = np.where(corners[:, 3], corners[:, 3], corners[:, 2])  # a triangle's 0
    known, first, repeats = np.unique(labels, return_index=True, return_counts=True)
    if repeats.max() > 1:
        raise InputError(f"two nodes have the number {known[repeats.argmax()]:g}", EXPORT_AGAIN)
    found = np.searchsorted(known, corners).clip(max=len(known) - 1)
    if len(strays := np.argwhere(known[found] != corners)):
        panel, corner = strays[0]
        cause = f"there is no node {corners[panel, corner]:g}"
        raise InputError(cause, EXPORT_AGAIN, place=f"panel {panel + 1}")
    panels: Floats = points[first[found]]
    return panels


def _line(text: str, at: int) -> int:
    return text.count("\n", 0, at) + 1
