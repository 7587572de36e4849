"""The point lists that FREE!ship and DELFTship import and export."""

from pathlib import Path

import numpy as np

from heelwise.plugin import Floats, HullImporter, InputError, Section, Sections
from heelwise_hull_formats.records import Records, count_numbers, opening_lines, words_of
from heelwise_hull_formats.sides import are_open_on_top, closed_side, crosses_centreline

# The share of the hull's length by which the x of one station's points may differ.
_OUT_OF_PLANE = 1e-3


class Freeship(HullImporter):
    """FREE!ship or DELFTship point list: x, y, z by station, for half the hull."""

    name = "freeship"
    suffixes = (".txt",)

    @classmethod
    def recognises(cls, path: Path) -> bool | None:
        lines = [line for line in opening_lines(path) if words_of(line)][:3]
        if _is_project(path):
            return True
        is_flagged = len(lines) > 1 and words_of(lines[0]) in (["0"], ["1"])
        return is_flagged and all(count_numbers(line) == 3 for line in lines[1:])

    def read(self, path: Path) -> Sections:
        if _is_project(path):
            raise InputError(
                "this is a FREE!ship or DELFTship project, which only those programs can open",
                "Export the hull from there as STL, OBJ or IGES",
                path,
            )
        records = Records(path)
        (flag,) = records.row(1, "0 for metres or 1 for feet")
        if flag not in (0, 1):
            raise records.error(f"{flag:g} stands where 0 for metres or 1 for feet should be")
        curves = _read_curves(records)
        if not curves:
            raise records.error("there are no points before EOF")
        length = np.ptp(np.concatenate(list(curves.values()))[:, 0])
        for line, curve in curves.items():
            if np.ptp(curve[:, 0]) > _OUT_OF_PLANE * length:
                raise records.error(
                    f"this curve is no station: its x runs from {curve[:, 0].min():g} to "
                    f"{curve[:, 0].max():g}",
                    "Put a blank line between stations, and remove chines, waterlines and contours",
                    line,
                )
        sides = [curve[:, 1:] for curve in curves.values()]
        half = not crosses_centreline(sides)
        sections = tuple(
            Section(float(np.median(curve[:, 0])), (closed_side(side) if half else side,))
            for curve, side in zip(curves.values(), sides, strict=True)
        )
        return Sections(sections, half, are_open_on_top(sides), units="ft" if flag else "m")


def _is_project(path: Path) -> bool:
    return path.suffix.lower() in (".fbm", ".ftm")


def _read_curves(records: Records) -> dict[int, Floats]:
    """The points of each curve, by the line on which it begins."""
    curves: dict[int, list[list[float]]] = {}
    points: list[list[float]] = []
    while not (line := records.any_line("the closing EOF")).upper().startswith("EOF"):
        if not words_of(line):
            points = []
            continue
        if not points:
            curves[records.line_number] = points
        points.append(records.parse(line, 3, "a point's x, y and z"))
    if not records.is_at_end and count_numbers(records.line("the end")):
        raise records.error("numbers follow EOF", "Remove them, or move EOF to the end")
    return {line: np.array(points) for line, points in curves.items()}
