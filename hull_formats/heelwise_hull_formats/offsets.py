"""Offset tables in CSV: a list of points, or a grid of half-breadths."""

import re
from pathlib import Path

import numpy as np

from heelwise.plugin import (
    Floats,
    HullImporter,
    InputError,
    LengthUnit,
    Row,
    Section,
    Sections,
    read_table,
)

_UNITS: dict[str, LengthUnit] = {"m": "m", "cm": "cm", "mm": "mm", "ft": "ft", "in": "in"}
_COORDINATE = re.compile(r"([xyz])(?:[ _/(\[]+([a-z]+)[)\]]?)?")
_GRID_CORNER = re.compile(r"x|station|$", re.IGNORECASE)
_REMARKS = ("remark", "remarks", "note", "notes", "comment", "comments", "station", "point")
_NO_HULL = ("", "-", "--", "\N{EN DASH}", "\N{EM DASH}")
# A point nearer the centreline than this share of the largest half-breadth lies on it.
_ON_CENTRELINE = 1e-4


class Offsets(HullImporter):
    """Offset table in CSV: a list of x, y, z, or half-breadths by station and waterline."""

    name = "offsets"
    suffixes = (".csv", ".tsv")

    half: bool | None = None
    """Whether a list gives one side only. By default it does if no y has the other sign."""

    def read(self, path: Path) -> Sections:
        rows = read_table(path)
        for index, row in enumerate(rows):  # titles may come first
            if {"x", "y", "z"} <= {name for name, _ in map(_column_name, row.cells)}:
                return _read_list(row, rows[index + 1 :], self.half)
            if sum(row.number_or_none(column) is not None for column in range(len(row.cells))) > 1:
                if self.half is False:
                    raise row.error("a grid holds half-breadths, but half = false", "Remove half")
                return _read_grid(row, rows[index + 1 :])
        raise _no_header(rows[0])


def _no_header(row: Row) -> InputError:
    return row.error(
        "this offset table has no header",
        "Begin a list of points with x,y,z. Begin a grid of half-breadths with x, then the "
        "height of each waterline as a plain number",
    )


def _column_name(cell: str) -> tuple[str, str | None]:
    """A header's name and unit, from such as ``x``, ``x_m`` or ``X (mm)``."""
    match = _COORDINATE.fullmatch(cell.lower())
    return (match[1], match[2]) if match else (cell.lower(), None)


def _read_list(header: Row, rows: list[Row], half: bool | None) -> Sections:
    columns, units = _list_columns(header)
    points: dict[float, dict[object, list[tuple[float, float]]]] = {}
    first_rows: dict[tuple[float, object], Row] = {}
    for row in rows:
        _require_within(row, header)
        x, y, z = (row.number(columns[name]) for name in "xyz")
        label: object = None
        if "loop" in columns:
            if not (label := row.cell(columns["loop"])):
                raise row.error("the loop is missing", "Name it in every row", columns["loop"])
            if (number := row.number_or_none(columns["loop"])) is not None:
                label = number
        points.setdefault(x, {}).setdefault(label, []).append((y, z))
        first_rows.setdefault((x, label), row)
    if not points:
        raise header.error("no points follow the header", "Copy or save the table again")

    all_y = [y for loops in points.values() for loop in loops.values() for y, _ in loop]
    near = _ON_CENTRELINE * max(map(abs, all_y))
    is_one_sided = min(all_y) >= -near or max(all_y) <= near
    half = is_one_sided if half is None else half
    sections = []
    for x, given in points.items():
        loops = [np.array(loop) for loop in given.values()]
        if half and is_one_sided:
            loops = [
                _closed_half(loop, near, first_rows[x, label])
                for label, loop in zip(given, loops, strict=True)
            ]
        sections.append(Section(x, tuple(loops)))
    return Sections(tuple(sections), half, units=units)


def _list_columns(header: Row) -> tuple[dict[str, int], LengthUnit | None]:
    columns: dict[str, int] = {}
    units = set()
    for column, (name, unit) in enumerate(map(_column_name, header.cells)):
        if name in _REMARKS:
            continue
        if name in columns or name not in ("x", "y", "z", "loop"):
            raise header.error(
                f"the column {header.cells[column][:40]!r} is unknown or comes twice",
                "Give x, y, z and, if a section has several loops, loop",
                column,
            )
        if unit is not None and unit not in _UNITS:
            raise header.error(f"{unit!r} is not a unit", f"Use {', '.join(_UNITS)}", column)
        columns[name] = column
        units |= {_UNITS[unit]} if unit else set()
    if len(units) > 1:
        raise header.error("x, y and z are in different units", "Give them all in one")
    return columns, units.pop() if units else None


def _closed_half(loop: Floats, near: float, row: Row) -> Floats:
    """Half a section, with each end joined level to the centreline unless it is closed already."""
    loop[np.abs(loop[:, 0]) <= near, 0] = 0.0
    if len(loop) < 2 or (loop[0] == loop[-1]).all():
        return loop
    if loop[0, 0] and loop[-1, 0]:
        rising = loop if loop[0, 1] < loop[-1, 1] else loop[::-1]
        (before_y, before_z), (top_y, top_z) = rising[-2:]
        turns_inboard = abs(before_y) - abs(top_y) > 3 * abs(top_z - before_z)
        if turns_inboard or top_z < loop[:, 1].max() or rising[0, 1] > loop[:, 1].min():
            raise row.error(
                "this loop could be a side of the hull or a separate body, such as a twin skeg",
                "Start or end a side on the centreline. End a separate body on its first point",
            )
    return _joined_to_centreline(loop)


def _joined_to_centreline(side: Floats) -> Floats:
    foot = [(0.0, side[0, 1])] if side[0, 0] else []
    head = [(0.0, side[-1, 1])] if side[-1, 0] else []
    return np.array([*foot, *side, *head])


def _read_grid(header: Row, rows: list[Row]) -> Sections:
    if not _GRID_CORNER.match(header.cell(0)):
        raise _no_header(header)
    heights = np.array([header.number(column) for column in range(1, len(header.cells))])
    if not ((np.diff(heights) > 0).all() or (np.diff(heights) < 0).all()):
        raise header.error("the waterlines are out of order", "List each once, in order of height")
    if not rows:
        raise header.error("no stations follow the header", "Copy or save the table again")
    for column in range(1, len(header.cells)):
        if all(row.cell(column) in _NO_HULL for row in rows):
            raise header.error("this waterline has no values", "Fill it in or remove it", column)
    unit = _UNITS.get(re.split(r"[\W_]+", header.cell(0).lower().rstrip(")]"))[-1])
    sections = []
    for row in rows:
        _require_within(row, header)
        sections.append(Section(row.number(0), _grid_loops(row, heights)))
    return Sections(tuple(sections), half=True, units=unit)


def _grid_loops(row: Row, heights: Floats) -> tuple[Floats, ...]:
    columns = [column for column in range(1, len(row.cells)) if row.cell(column) not in _NO_HULL]
    side = np.array([(row.number(column), heights[column - 1]) for column in columns])
    for index, column in enumerate(columns):
        if side[index, 0] < 0:
            raise row.error("a half-breadth is negative", "Give it without a sign", column)
        if index and column > columns[index - 1] + 1 and side[index - 1 : index + 1, 0].any():
            raise row.error(
                "a half-breadth is missing between two others",
                "Fill it in, or write 0 if there is no hull at that height",
                column - 1,
            )
    return (_joined_to_centreline(side),) if columns else ()


def _require_within(row: Row, header: Row) -> None:
    if len(row.cells) > len(header.cells):
        raise row.error(
            f"the row has {len(row.cells)} cells and the header has {len(header.cells)}",
            "Remove the extra cells. With decimal commas, separate cells by semicolons",
        )
