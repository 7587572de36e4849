"""A grid of half-breadths by station and waterline."""

import numpy as np

from heelwise.plugin import Floats, Row, Section, Sections
from heelwise_hull_formats.offsets.axes import Axes, place_labels
from heelwise_hull_formats.offsets.labels import Cell, units_in_titles
from heelwise_hull_formats.offsets.layout import Matrix, as_matrix
from heelwise_hull_formats.offsets.lines import Lines, is_empty, sort_lines
from heelwise_hull_formats.offsets.options import OffsetOptions
from heelwise_hull_formats.offsets.wholeness import check_ends, check_fairness, check_titles
from heelwise_hull_formats.sides import joined_to_centreline

# Beyond these, the three directions are not in one unit: breadth over length, and over depth.
_BREADTH_RATIOS = ((0.02, 1.5), (0.1, 50))


def read_grid(rows: list[Row], header: int, options: OffsetOptions) -> Sections:
    matrix, notes = as_matrix(rows[header], rows[header + 1 :], options)
    corner = matrix[0][0]
    lines = sort_lines(matrix, heights_are_given=bool(options.waterlines_m))
    if len(lines.stations) < 2 or len(lines.waterlines) < 2:
        raise corner.row.error(
            "the table has fewer than two stations or waterlines",
            "Check that it is whole, and that each row and column begins with its number",
        )
    stations, waterlines = list(lines.stations.values()), list(lines.waterlines.values())
    axes = place_labels(corner, stations, waterlines, units_in_titles(rows[:header]), options)
    _require_order(matrix, lines, axes)

    sections = []
    for row, places in zip(lines.stations, axes.x, strict=True):
        side = _side([matrix[row][column] for column in lines.waterlines], axes.z)
        if lines.deck:
            side = _up_to_deck(side, *(matrix[row][column] for column in lines.deck))
        loops = (joined_to_centreline(side),) if len(side) else ()
        sections += [Section(x, loops) for x in places]
    _require_proportions(sections, corner, axes)

    notes += axes.notes
    if lines.deck:
        notes.append(f"Ended the hull at the deck {matrix[0][lines.deck[0]].text[:40]!r}.")
    empty = [
        matrix[0][column].text
        for column in lines.waterlines
        if all(is_empty(matrix[row][column]) for row in lines.stations)
    ]
    warnings = check_ends(sections)
    if warnings and options.length_m and not any(label.perpendicular for label in stations):
        # Half a table of 20 stations would be stretched into a whole ship of 10.
        raise rows[-1].error(
            "the last station is a full section, so the table seems to be cut short",
            "Copy it again. If it is whole, label its ends AP and FP, or set the option "
            "station_spacing_m instead of length_m",
        )
    warnings += check_titles(rows[: header + 1])
    warnings += check_fairness([[matrix[i][j] for j in lines.waterlines] for i in lines.stations])
    if left_out := lines.left_out + empty:
        names = ", ".join(repr(name[:40]) for name in list(dict.fromkeys(left_out))[:12])
        warnings.append(f"These rows or columns of the offset table were not used: {names}.")
    from_bow = axes.aft_perpendicular is not None
    return Sections(
        tuple(sorted(sections, key=lambda section: section.x) if _spreads(axes) else sections),
        half=True,
        open_top=not lines.deck,
        units=axes.units,
        bow="-x" if from_bow else None,
        origin=(axes.aft_perpendicular or 0.0, 0.0, 0.0) if from_bow else None,
        notes=tuple(notes),
        warnings=tuple(warnings),
    )


def _spreads(axes: Axes) -> bool:
    return any(len(places) > 1 for places in axes.x)


def _require_order(matrix: Matrix, lines: Lines, axes: Axes) -> None:
    """A slip in a label shows as a break in the order. Two stations at one x make a step."""
    for name, cells, places in (
        ("waterlines", [matrix[0][column] for column in lines.waterlines], axes.z),
        ("stations", [matrix[row][0] for row in lines.stations], [each[0] for each in axes.x]),
    ):
        steps = np.sign(np.diff(places))
        way = 1 if steps.sum() >= 0 else -1
        faults = np.flatnonzero((steps == -way) | ((steps == 0) & (name == "waterlines")))
        if len(faults):
            cell = cells[faults[0] + 1]
            raise cell.row.error(
                f"the {name} are out of order at {cell.text[:40]!r}",
                "List each once, in order, and keep only the half-breadths in this table",
                cell.column,
            )


def _half_breadth(cell: Cell) -> float:
    if (value := cell.row.number(cell.column)) < 0:
        raise cell.row.error("a half-breadth is negative", "Give it without a sign", cell.column)
    return value


def _side(cells: list[Cell], heights: list[float]) -> Floats:
    """Rows of (y, z), from the keel up."""
    given = [index for index, cell in enumerate(cells) if not is_empty(cell)]
    side = np.array([(_half_breadth(cells[index]), heights[index]) for index in given])
    for count, index in enumerate(given):
        if count and index > given[count - 1] + 1 and side[count - 1 : count + 1, 0].any():
            raise cells[index - 1].row.error(
                "a half-breadth is missing between two others",
                "Fill it in, or write 0 if there is no hull at that height",
                cells[index - 1].column,
            )
    return side.reshape(-1, 2)[:: 1 if heights[0] < heights[-1] else -1]


def _up_to_deck(side: Floats, breadth: Cell, height: Cell) -> Floats:
    """Waterlines above the deck only fair the lines, or are bulwark."""
    if is_empty(breadth) and is_empty(height):
        return side
    edge = _half_breadth(breadth), height.row.number(height.column)
    if len(side) and not side[0, 1] < edge[1] < side[-1, 1] + 3 * max(np.ptp(side), edge[0]):
        raise height.row.error(
            f"a deck at {height.text} does not fit the waterlines of its station",
            "Give its height above the baseline, in the unit of the half-breadths",
            height.column,
        )
    return np.array([*side[side[:, 1] < edge[1]], edge])


def _require_proportions(sections: list[Section], corner: Cell, axes: Axes) -> None:
    points = np.concatenate([np.zeros((0, 2)), *(loop for each in sections for loop in each.loops)])
    if not points[:, 0].any():
        return
    breadth, depth = 2 * float(points[:, 0].max()), float(np.ptp(points[:, 1]))
    length = float(np.ptp([section.x for section in sections]))
    for size, (least, most) in zip((length, depth), _BREADTH_RATIOS, strict=True):
        if size and not least * size <= breadth <= most * size:
            raise corner.row.error(
                f"the hull would be {length:.6g} long, {breadth:.6g} wide and {depth:.6g} deep"
                f"{f' (in {axes.units})' if axes.units else ''}, so the table mixes units or "
                "numbers its lines",
                "Set units to that of the half-breadths, and write any other in the corner, as in "
                "'x (m) / z (mm)'. For numbered lines, set the options length_m and "
                "waterline_spacing_m",
            )
