"""The section file of PDStrip, usually named geomet.out."""

import re
from pathlib import Path

import numpy as np

from heelwise.plugin import Floats, HullImporter, Section, Sections
from heelwise_hull_formats.records import Records, opening_lines
from heelwise_hull_formats.sides import closed_side, crosses_centreline

_HEADER = re.compile(r"(\d{1,9})[\s,]+\.?(t|f)(?:rue|alse)?\.?[\s,]+([-+.\d].*)", re.IGNORECASE)
# Points nearer than this share of a section's size are level, or on the centreline.
_NEAR = 0.01


class Pdstrip(HullImporter):
    """PDStrip sections (geomet.out): the wetted hull, with x forward."""

    name = "pdstrip"
    suffixes = (".out",)

    @classmethod
    def recognises(cls, path: Path) -> bool | None:
        return bool(_HEADER.fullmatch(next(filter(None, opening_lines(path)), "")))

    def read(self, path: Path) -> Sections:
        records = Records(path)
        what = "the count of sections, T or F for symmetry, and the draught"
        line = records.line(what)
        if not (header := _HEADER.fullmatch(line)):
            raise records.error(f"{line[:40]!r} stands where {what} should be")
        count = records.whole(int(header[1]), "the count of sections", least=2)
        half = header[2].lower() == "t"
        (draught_m,) = records.parse(header[3], 1, "the draught", more=True)
        sections = [
            _read_section(records, f"section {index + 1} of {count}", half)
            for index in range(count)
        ]
        if not records.is_at_end and (records.peek() or "0")[0] in "+-.0123456789":
            raise records.error(
                f"more numbers follow the {count} sections that the first line announces",
                "Correct that count",
            )
        records.require_whole_last_number()
        loops = [loop for section in sections for loop in section.loops]
        if half and crosses_centreline(loops):
            raise records.error(
                "the sections are marked as halves, but cross the centreline", "Change T to F", 1
            )
        origin, notes = _origin(sections, np.concatenate(loops)[:, 1], draught_m)
        return Sections(tuple(sections), half, open_top=True, units="m", origin=origin, notes=notes)


def _read_section(records: Records, name: str, half: bool) -> Section:
    x, points, gaps = records.numbers(3, f"the x, count of points and count of gaps of {name}")
    points = records.whole(points, "the count of points", least=1)
    gaps = records.numbers(records.whole(gaps, "the count of gaps"), f"the gaps of {name}")
    line = records.line_number
    outline = records.numbers(2 * points, f"the points of {name}").reshape(2, -1).T
    near = _NEAR * np.ptp(outline, axis=0).max()
    breaks = []
    for gap in sorted(set(gaps)):
        if gap != int(gap) or not 0 < gap < points:
            raise records.error(f"a gap follows point {gap:g} of {points}", line=line)
        y, z = outline[int(gap) - 1 : int(gap) + 1].T
        if z.min() >= outline[:, 1].max() - near:
            breaks.append(int(gap))
        elif np.abs(y).max() > near:
            raise records.error(
                f"the gap after point {gap:g} lies neither on the waterline nor on the "
                "centreline, so it is unclear what the section encloses",
                "Give this hull as a mesh, or as a list of points with a loop column",
                line,
            )
    pieces = np.split(outline, breaks)
    return Section(x, tuple(closed_side(piece) if half else piece for piece in pieces))


def _origin(
    sections: list[Section], z_m: Floats, draught_m: float
) -> tuple[tuple[float, float, float], tuple[str, ...]]:
    """The format leaves the origin free. Zero is kept unless it is plainly somewhere else."""
    aft_m, fore_m = min(each.x for each in sections), max(each.x for each in sections)
    x_m = base_m = 0.0
    notes = []
    if -aft_m > 0.2 * (fore_m - aft_m):
        x_m = float(aft_m)
        notes.append(f"Took the aftmost section, at x = {x_m:g} m, as the aft perpendicular.")
    if draught_m > 0 and abs(z_m.max()) < 0.1 * draught_m:
        base_m = -draught_m
        notes.append(f"Took z = 0 as the waterline, {draught_m:g} m above the baseline.")
    return (x_m, 0.0, base_m), tuple(notes)
