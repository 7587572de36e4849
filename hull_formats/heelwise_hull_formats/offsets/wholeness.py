"""Signs of lost or mistyped cells, in tables that have no end mark and where empty is no hull."""

import re

import numpy as np

from heelwise.plugin import Row, Section, read_text
from heelwise_hull_formats.offsets.layout import Matrix

# A last section with more than this share of the largest area is suspect.
_BLUNT = 0.5
# A slip is this many times off all four neighbours, and by this share of the usual half-breadth.
_SLIP_FACTOR, _SLIP_SIZE = 1.5, 0.2
_WHOLE_BREADTHS = re.compile(r"\b(?:full|whole|total)[ _-](?:breadth|beam|width)s\b", re.IGNORECASE)


def require_whole_rows(rows: list[Row]) -> None:
    """Refuse rows that lack cells because spaces separate them or the file is cut short."""
    header, *body = rows
    if header.sheet is not None or len(body) < 2:
        return
    lines = read_text(header.file, errors="replace").split("\n")
    marks = ";\t" if header.decimal_comma else ";\t,"

    def separators(row: Row) -> int:
        return sum(map(lines[row.line - 1].count, marks))

    data = [row for row in body if len(row.cells) > 1 and row.number_or_none(0) is not None]
    width = max((len(row.cells) for row in data), default=0)
    if not any(map(separators, data)):
        for row in body:
            if 1 < len(row.cells) < width and row.number_or_none(1) is not None:
                raise row.error(
                    f"the row has {len(row.cells)} of {width} cells, and spaces do not show which "
                    "are missing",
                    "Write a dash where there is no hull. If the file is cut short, copy it again",
                )
    last, before = body[-1], body[-2]
    is_unfinished = last.line == len(lines) and (len(last.cells) > 1 or last.cell(0)[0].isdigit())
    if (
        is_unfinished
        and (len(last.cells) < len(before.cells))
        and (separators(last) < separators(before) or not separators(before))
    ):
        raise last.error(
            "the file stops in the middle of a row, so it seems to be cut short",
            "Copy it again, or fill the row with dashes where there is no hull",
        )


def check_ends(sections: list[Section]) -> list[str]:
    """A warning if the table begins at a fine end of the ship and stops at a full one."""
    areas = [
        sum(abs(float(np.trapezoid(*loop.T))) for loop in section.loops) for section in sections
    ]
    if areas[-1] > _BLUNT * max(areas) > areas[0]:
        return [
            f"The offset table ends on a section with {areas[-1] / max(areas):.0%} of the largest "
            "area. Unless that is a transom, the table is cut short."
        ]
    return []


def check_fairness(cells: Matrix) -> list[str]:
    """A warning of half-breadths that stand out from those around them, as a lost point does."""
    y = np.array([[cell.value or 0.0 for cell in line] for line in cells])
    if min(y.shape) < 3 or not y.any():
        return []
    own, around = y[1:-1, 1:-1], np.array([y[:-2, 1:-1], y[2:, 1:-1], y[1:-1, :-2], y[1:-1, 2:]])
    least, most, size = around.min(axis=0), around.max(axis=0), _SLIP_SIZE * np.median(y[y > 0])
    slips = (own > _SLIP_FACTOR * most + size) | (least > _SLIP_FACTOR * own + size)
    found = [cells[row + 1][column + 1] for row, column in np.argwhere(slips)[:5]]
    listed = ", ".join(f"{cell.text[:20]!r} in row {cell.row.line}" for cell in found)
    warning = f"These half-breadths are far from all their neighbours, and may be slips: {listed}."
    return [warning] if found else []


def check_titles(titles: list[Row]) -> list[str]:
    """A warning if the table calls its numbers whole breadths."""
    if found := _WHOLE_BREADTHS.search(" ".join(cell for row in titles for cell in row.cells)):
        return [
            f"The offset table says {found[0]!r}, but its numbers were taken as half-breadths. If "
            "they are whole breadths, halve them."
        ]
    return []
