"""The frame list of a yard's loft. The yard and its format are made up: README.md describes it."""

from pathlib import Path

import numpy as np

from heelwise.plugin import HullImporter, InputError, Row, Section, Sections, hookimpl, read_table

MARK = "FRAMELIST"


class FrameList(HullImporter):
    """Example Yard frame list: half sections by frame number, in millimetres."""

    name = "frame-list"
    suffixes = (".frames",)

    aft_perpendicular_frame: float = 0.0
    """The frame number at the aft perpendicular."""

    @classmethod
    def recognises(cls, path: Path) -> bool:
        with path.open("rb") as file:
            return MARK.encode() in file.read(32).upper().replace(b"\0", b"")  # UTF-16 too

    def read(self, path: Path) -> Sections:
        rows = read_table(path)
        if not rows or rows[0].cell(0).upper() != MARK:
            raise InputError(f"this does not begin with {MARK}", "Give a frame list", path)
        if len(rows) < 3 or rows[-1].cell(0).upper() != "END":
            raise rows[-1].error("the file is cut short: it has no END", "Export it again")
        spacing_mm = _expect("SPACING", rows[1]).number(1)
        if spacing_mm <= 0:
            raise rows[1].error("the spacing is not positive", "Give it in millimetres", 1)
        return Sections(
            tuple(_section(_expect("FRAME", row), spacing_mm) for row in rows[2:-1]),
            half=True,
            units="mm",
            bow="+x",
            up="+z",
            origin=(self.aft_perpendicular_frame * spacing_mm, 0, 0),
        )


def _expect(keyword: str, row: Row) -> Row:
    if row.cell(0).upper() != keyword:
        raise row.error(f"{keyword} is expected here", "Correct the line, or remove it", 0)
    return row


def _section(row: Row, spacing_mm: float) -> Section:
    numbers = [row.number(column) for column in range(2, len(row.cells))]
    if len(numbers) < 4 or len(numbers) % 2:
        raise row.error("a frame needs two whole points or more", "Give y and z of each point")
    side = np.reshape(numbers, (-1, 2))
    # The bottom and the deck run level to the centreline.
    loop = np.vstack([[0, side[0, 1]], side, [0, side[-1, 1]]])
    return Section(row.number(1) * spacing_mm, (loop,))


@hookimpl
def heelwise_hull_importers() -> list[type[HullImporter]]:
    return [FrameList]
