"""Which rows of a grid are stations, which columns are waterlines or a deck, and what is left."""

import re
from dataclasses import dataclass, field, replace

from heelwise_hull_formats.offsets.labels import (
    Cell,
    Label,
    coordinate_named,
    read_label,
    unit_named,
)
from heelwise_hull_formats.offsets.layout import Matrix

NO_HULL = re.compile(r"[-_\N{EN DASH}\N{EM DASH}\N{HORIZONTAL BAR}\u2010\u30fc]*")

_DECK = re.compile(r"de?c?k|dec\b|sheer|gunwale|fo.?c.?s?.?le|forec|poop", re.IGNORECASE)
_HEIGHT = re.compile(r"height|\bht\b|\bz\b", re.IGNORECASE)
_NOT_A_DECK_HEIGHT = re.compile(r"butt|keel|chine|knuckle|cent|\bb\.?l\.? ?\d", re.IGNORECASE)
_OTHER_CURVE = re.compile(
    r"butt|diag|keel|chine|knuckle|tangent|flat|rail|bulwark|frame|^(b\.?l?|d)[. -]*\d",
    re.IGNORECASE,
)
# Anything else, such as NaN or "l.5", may be a waterline's label gone wrong.
_PLAIN_WORDS = re.compile(r"(?!nan$|inf|n/a$)[^\d#]{2,}", re.IGNORECASE)
_DESIGN_WATERLINE = re.compile(r"[dlc]\.?w\.?l\.?|design.*|load.*", re.IGNORECASE)


@dataclass
class Lines:
    """Labels by their index in the matrix."""

    stations: dict[int, Label] = field(default_factory=dict)
    waterlines: dict[int, Label] = field(default_factory=dict)
    deck: tuple[int, int] | None = None
    """The columns of its half-breadth and its height."""
    left_out: list[str] = field(default_factory=list)


def is_empty(cell: Cell) -> bool:
    return bool(NO_HULL.fullmatch(cell.text))


def sort_lines(matrix: Matrix, heights_are_given: bool) -> Lines:
    lines = Lines()
    x_column = _line_of("x", matrix[0])
    z_row = _line_of("z", [line[0] for line in matrix])
    _find_stations(matrix, lines, x_column, z_row)
    others = []
    for column, cell in enumerate(matrix[0]):
        if column in (0, x_column):
            continue
        label = _distance(matrix[z_row][column], matrix[z_row][0]) if z_row else read_label(cell)
        if not label and heights_are_given and _DESIGN_WATERLINE.fullmatch(cell.text):
            label = Label((0.0,), "z", is_number=True)
        if label and len(label.values) == 1:
            lines.waterlines[column] = label
        elif any(matrix[row][column].value is not None for row in lines.stations):
            others.append(column)
    for column in others:
        cell = matrix[0][column]
        is_beyond = column > max(lines.waterlines, default=0)
        is_named = any(each.search(cell.text) for each in (_DECK, _HEIGHT, _OTHER_CURVE))
        is_named |= bool(_DESIGN_WATERLINE.fullmatch(cell.text))
        if not (is_named or (is_beyond and _PLAIN_WORDS.fullmatch(cell.text))):
            raise cell.row.error(
                f"{cell.text[:40]!r} is no waterline"
                if cell.text
                else "these offsets have no label",
                "Give its height, such as 0.5 or 0.5m, or its number, such as WL1",
                cell.column,
            )
    lines.deck = _find_deck(matrix, others, lines)
    lines.left_out += [matrix[0][each].text for each in others if each not in (lines.deck or ())]
    return lines


def _line_of(axis: str, heads: list[Cell]) -> int:
    """1 if the labels are followed by a line of the distances that they stand for, or else 0."""
    named = coordinate_named(heads[1].text)
    return int(named is not None and named[0] == axis)


def _distance(cell: Cell, head: Cell) -> Label | None:
    axis, word = coordinate_named(head.text) or (None, None)
    label = read_label(cell)
    return label and replace(label, axis=axis, unit=label.unit or unit_named(word))


def _find_stations(matrix: Matrix, lines: Lines, x_column: int, z_row: int) -> None:
    stranger: Cell | None = None
    for index, line in enumerate(matrix[1 + z_row :], start=1 + z_row):
        label = _distance(line[1], matrix[0][1]) if x_column else read_label(line[0])
        has_numbers = any(cell.value is not None for cell in line[1:])
        if label is None:
            if has_numbers:
                stranger = stranger or line[0]
                lines.left_out.append(line[0].text or "a row with no label")
        elif stranger is None:
            lines.stations[index] = label
        elif has_numbers:
            raise stranger.row.error(
                f"{stranger.text[:40]!r} is no station, but stations follow it",
                "Give its x or its station number. Keep only the half-breadths in this table",
                stranger.column,
            )


def _find_deck(matrix: Matrix, others: list[int], lines: Lines) -> tuple[int, int] | None:
    """The deck that every station has, or else most do. Decks pair with heights in order."""
    names = {column: matrix[0][column].text for column in others}
    heights = [
        column
        for column, name in names.items()
        if _HEIGHT.search(name) and not _NOT_A_DECK_HEIGHT.search(name)
    ]
    breadths = [
        each for each, name in names.items() if _DECK.search(name) and not _HEIGHT.search(name)
    ]
    if not breadths or len(breadths) != len(heights):
        return None

    def rank(pair: tuple[int, int]) -> tuple[int, float]:
        given = [matrix[row][pair[1]].value for row in lines.stations]
        known = [height for height in given if height is not None]
        return len(known), -sum(known)

    return max(zip(breadths, heights, strict=True), key=rank)
