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
from heelwise_hull_formats.offsets.stations import station_of_each
from heelwise_hull_formats.offsets.wholeness import check_ends
from heelwise_hull_formats.sides import (
    ON_CENTRELINE,
    are_open_on_top,
    crosses_centreline,
    joined_to_centreline,
)

_IGNORED = re.compile(
    rf"(?:remarks?|notes?|comments?|points?|name|id|index|no|{STATION}|{WATERLINE})?"
    r"(?:[ _](?:no|number|id))?\.?"
)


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

    for row in body:
        if len(row.cells) > len(header.cells):
            raise too_wide(row, header)
    xyz = np.array([[row.number(columns[name]) for name in "xyz"] for row in body]) * factors
    xyz[:, 0] = station_of_each(xyz, body, header)
    half = _settle_side(xyz[:, 1], options.half, header)

    members: dict[float, dict[object, list[int]]] = {}
    for place, row in enumerate(body):
        label = _loop_label(row, columns["loop"]) if "loop" in columns else None
        members.setdefault(float(xyz[place, 0]), {}).setdefault(label, []).append(place)
    sections, sides = [], []
    for x, given in members.items():
        loops = [xyz[own, 1:] for own in given.values()]
        sides.append(max(loops, key=lambda loop: loop[:, 1].max()))
        if half:
            loops = [_closed_half(xyz[own, 1:], body[own[0]]) for own in given.values()]
        sections.append(Section(x, tuple(loops)))
    return Sections(
        tuple(sections),
        half,
        open_top=half and are_open_on_top(sides),
        units=unit,
        warnings=(*warnings, *check_ends(sections)),
    )


def _settle_side(y: Floats, half: bool | None, header: Row) -> bool:
    """Whether the list is half a hull. If so, points that stray over the centreline go onto it."""
    crosses = crosses_centreline([y[:, None]])
    if half and crosses:
        raise header.error("half = true, but there are points on both sides", "Remove half")
    if crosses or half is False:
        return False
    y[y * np.sign(y.min() + y.max()) <= ON_CENTRELINE * np.abs(y).max()] = 0.0
    return True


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


def _closed_half(loop: Floats, row: Row) -> Floats:
    """Half a section, with each end joined level to the centreline unless it is closed already."""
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
