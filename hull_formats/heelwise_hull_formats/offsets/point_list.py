"""A list of points, one in each row."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from heelwise.plugin import Floats, LengthUnit, Row, Section, Sections
from heelwise_hull_formats.offsets.labels import (
    METRES,
    STATION,
    WATERLINE,
    coordinate_named,
    unit_named,
    units_in_titles,
)
from heelwise_hull_formats.offsets.layout import MOST_TITLES, too_wide
from heelwise_hull_formats.offsets.options import OffsetOptions
from heelwise_hull_formats.offsets.wholeness import check_ends
from heelwise_hull_formats.sides import ON_CENTRELINE, joined_to_centreline

_IGNORED = re.compile(
    rf"(?:remarks?|notes?|comments?|points?|name|id|index|no|{STATION}|{WATERLINE})?"
    r"(?:[ _](?:no|number|id))?\.?"
)
_Point = tuple[float, float]


def find_list_header(rows: list[Row]) -> int | None:
    for index, row in enumerate(rows[:MOST_TITLES]):
        if {named[0] for named in map(coordinate_named, row.cells) if named} == {"x", "y", "z"}:
            return index
    return None


def is_bare_list(rows: list[Row]) -> bool:
    """Whether it is three columns with no header, of which the first stays the same in runs."""
    if any(len(row.cells) != 3 or row.number_or_none(0) is None for row in rows[:-1]):
        return False
    x = [row.number_or_none(0) for row in rows]
    runs = 1 + sum(one != other for one, other in pairwise(x))
    return 2 <= runs == len(set(x)) <= len(rows) / 2


def read_list(rows: list[Row], index: int | None, options: OffsetOptions) -> Sections:
    """``index`` is that of the header, if there is one."""
    warnings = []
    if index is None:
        index, rows = 0, [replace(rows[0], cells=("x", "y", "z")), *rows]
        warnings.append("The list has no header, so its columns were taken as x, y and z.")
    header, body = rows[index], [row for row in rows[index:] if row.cells != rows[index].cells]
    columns, units = _columns(header)
    under = {name: body[0].cell(columns[name]).lower().strip("()[]-") for name in "xyz" if body}
    if any(under.values()) and all(unit_named(word) for word in under.values() if word):
        units = {name: unit for name, word in under.items() if (unit := unit_named(word))} | units
        body = body[1:]
    elif under and not any(under.values()):
        body = body[1:]  # a rule under the header
    if not body:
        raise header.error("no points follow the header", "Copy or save the table again")
    unit = units.get("y") or units_in_titles(rows[:index]) or next(iter(units.values()), None)
    factors = [
        METRES[units[name]] / METRES[unit] if unit and name in units else 1 for name in "xyz"
    ]

    points: dict[float, dict[object, list[_Point]]] = {}
    first_rows: dict[tuple[float, object], Row] = {}
    for row in body:
        if len(row.cells) > len(header.cells):
            raise too_wide(row, header)
        x, y, z = (row.number(columns[name]) * by for name, by in zip("xyz", factors, strict=True))
        label = _loop_label(row, columns["loop"]) if "loop" in columns else None
        points.setdefault(x, {}).setdefault(label, []).append((y, z))
        first_rows.setdefault((x, label), row)
    if len(points) > max(4, len(body) / 2):
        raise header.error(
            f"the {len(body)} points have {len(points)} different x, so they form no stations",
            "Give all the points of a station the same x, or export the hull as a mesh",
        )

    all_y = [y for loops in points.values() for loop in loops.values() for y, _ in loop]
    near = ON_CENTRELINE * max(map(abs, all_y))
    is_one_sided = min(all_y) >= -near or max(all_y) <= near
    half = is_one_sided if options.half is None else options.half
    sections = []
    for x, given in points.items():
        loops = [np.array(loop) for loop in given.values()]
        if half and is_one_sided:
            loops = [
                _closed_half(loop, near, first_rows[x, label])
                for label, loop in zip(given, loops, strict=True)
            ]
        sections.append(Section(x, tuple(loops)))
    return Sections(tuple(sections), half, units=unit, warnings=(*warnings, *check_ends(sections)))


def _loop_label(row: Row, column: int) -> object:
    if not row.cell(column):
        raise row.error("the loop is missing", "Name it in every row", column)
    number = row.number_or_none(column)
    return row.cell(column).lower() if number is None else number


def _columns(header: Row) -> tuple[dict[str, int], dict[str, LengthUnit]]:
    columns: dict[str, int] = {}
    units: dict[str, LengthUnit] = {}
    for column, text in enumerate(header.cells):
        if _IGNORED.fullmatch(text.lower()):
            continue
        name, word = coordinate_named(text) or (text.lower(), None)
        if name in columns or name not in ("x", "y", "z", "loop"):
            raise header.error(
                f"the column {text[:40]!r} is unknown or comes twice",
                "Give x, y, z and, if a section has several loops, loop",
                column,
            )
        columns[name] = column
        if unit := unit_named(word):
            units[name] = unit
        elif word:
            raise header.error(f"{word!r} is not a unit", f"Use {', '.join(METRES)}", column)
    return columns, units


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
    return joined_to_centreline(loop)
