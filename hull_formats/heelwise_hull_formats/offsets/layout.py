"""Finding a grid among titles, and which way round it lies."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from heelwise.plugin import InputError, Row
from heelwise_hull_formats.offsets.labels import (
    STATION,
    WATERLINE,
    Cell,
    Label,
    coordinate_named,
    read_label,
)
from heelwise_hull_formats.offsets.options import OffsetOptions

Matrix = list[list[Cell]]
"""The corner, then a column for each waterline and a row for each station."""

MOST_TITLES = 60
_MOST_HEADS = 20
_MOST_CELLS = 1_000_000
# An end of the ship is narrower than this share of its breadth.
_TAPERED = 0.9


def find_grid_header(rows: list[Row]) -> int | None:
    """The widest row of stations or waterlines above the numbers, or the first of several."""
    best = None
    for index, row in enumerate(rows[:MOST_TITLES]):
        cells = [Cell(row, column) for column, text in enumerate(row.cells) if column and text]
        # Particulars such as "L, 100, B, 16" have no two numbers side by side.
        is_header = any(map(all, pairwise(map(read_label, cells[:_MOST_HEADS]))))
        corner = Cell(row, 0)
        if read_label(corner) is None or len(row.cells) < 2:
            if is_header and (best is None or _is_wider(row, rows[best])):
                best = index
        elif is_header and best is None and _lacks_corner(row, rows[index + 1 :]):
            return index
        else:
            is_bare = corner.value == 0 and len(cells) > 2 and _is_series(cells)
            return index if is_bare and best is None else best
    return best


def _is_wider(row: Row, earlier: Row) -> bool:
    return len(row.cells) > len(earlier.cells) and not coordinate_named(earlier.cell(0))


def _is_series(cells: list[Cell]) -> bool:
    steps = np.diff([np.nan if cell.value is None else cell.value for cell in cells])
    return bool((steps > 0).all() or (steps < 0).all())


def _lacks_corner(header: Row, body: list[Row]) -> bool:
    """Whether spaces have swallowed an empty corner."""
    is_shifted = bool(body) and all(len(row.cells) == len(header.cells) + 1 for row in body)
    return is_shifted and read_label(Cell(header, 0)) is not None


def as_matrix(header: Row, body: list[Row], options: OffsetOptions) -> tuple[Matrix, list[str]]:
    """The grid with a station in each row, and notes on how that was decided."""
    body = [row for row in body if row.cells != header.cells]  # repeated on each page
    if _lacks_corner(header, body):
        header = replace(header, cells=("", *header.cells), margin=header.margin - 1)
    if not body:
        raise header.error("no stations follow the header", "Copy or save the table again")
    if len(header.cells) * len(body) > _MOST_CELLS:
        raise header.error(f"the grid has more than {_MOST_CELLS} cells", "Give fewer offsets")
    for row in body:
        if len(row.cells) > len(header.cells) and read_label(Cell(row, 0)):
            raise too_wide(row, header)
    matrix = [[Cell(row, column) for column in range(len(header.cells))] for row in (header, *body)]
    notes = []
    if (stations := options.stations or _worded_way(matrix)) is None:
        stations = _likely_way(matrix, options)
        if stations == "columns" or not re.match(r"x(?![a-z])", header.cell(0).lower()):
            notes.append(f"Took the {stations} of the table as its stations, by its proportions.")
    return (matrix if stations == "rows" else _transposed(matrix)), notes


def too_wide(row: Row, header: Row) -> InputError:
    return row.error(
        f"the row has {len(row.cells)} cells and the header has {len(header.cells)}",
        "Remove the extra cells. With decimal commas, separate cells by semicolons",
    )


def _transposed(matrix: Matrix) -> Matrix:
    return [list(column) for column in zip(*matrix, strict=True)]


def _worded_way(matrix: Matrix) -> str | None:
    """The way that labels such as WL1, AP or a second line of x show."""
    ways = set()
    for lines, axis_of_stations in ((matrix, "x"), (_transposed(matrix), "z")):
        labels = [read_label(line[0]) for line in lines[1:]]
        axes = {label.axis for label in labels if label}
        if not labels[0] and (named := coordinate_named(lines[1][0].text)) and named[0] != "y":
            axes.add("z" if named[0] == "x" else "x")
        ways |= {"rows" if axis == axis_of_stations else "columns" for axis in axes if axis}
    return ways.pop() if len(ways) == 1 else None


def _likely_way(matrix: Matrix, options: OffsetOptions) -> str:
    """A ship is longer than it is deep, and narrows to both ends but not to both keel and deck."""
    corner = matrix[0][0].text.lower()
    down, across = (
        {index: label for index, cell in enumerate(cells) if index and (label := read_label(cell))}
        for cells in ([line[0] for line in matrix], matrix[0])
    )
    ways = set()
    if down and across:
        breadths = np.array([[matrix[i][j].value or 0.0 for j in across] for i in down])
        humps = [
            max(widest[0], widest[-1]) < _TAPERED * widest.max()
            for widest in (breadths.max(axis=1), breadths.max(axis=0))
        ]
        if humps[0] != humps[1]:
            ways.add("rows" if humps[0] else "columns")
    is_numbered = options.numbers_stations or options.numbers_waterlines
    spans = _span(list(down.values())), _span(list(across.values()))
    if not (is_numbered or re.search(rf"\b{STATION}", corner)) and max(spans) > 2 * min(spans):
        ways.add("rows" if spans[0] > spans[1] else "columns")
    if not ways and (word := re.match(rf"({STATION}|x(?![a-z]))|{WATERLINE}|z(?![a-z])", corner)):
        ways.add("rows" if word[1] else "columns")
    if len(ways) != 1:
        raise matrix[0][0].row.error(
            "it is unclear whether the stations are the rows or the columns",
            "Set the option stations to rows or columns",
        )
    return ways.pop()


def _span(labels: list[Label]) -> float:
    values = [value for label in labels for value in label.values]
    return max(values) - min(values) if values else 0.0
