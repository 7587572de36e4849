"""Signs of lost cells or rows, in tables that have no end mark and where empty means no hull."""

import numpy as np

from heelwise.plugin import Row, Section, read_text

# A last section with more than this share of the largest area is suspect.
_BLUNT = 0.5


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
