"""ShipX and VERES geometry files."""

from pathlib import Path

import numpy as np

from heelwise.plugin import HullImporter, InputError, Section, Sections
from heelwise_hull_formats.records import Records, count_numbers, opening_lines
from heelwise_hull_formats.sides import are_open_on_top, closed_side, crosses_centreline

_TITLES = 4
# The format has no count and no end mark. These shares of Lpp, by which the sections may stop
# short of a perpendicular, stand in for them.
_SHORT_WARNED = 0.005
_SHORT_REFUSED = 0.045


class ShipX(HullImporter):
    """ShipX (VERES) geometry: half sections, with x positive aft of amidships."""

    name = "shipx"
    suffixes = (".mgf",)

    @classmethod
    def recognises(cls, path: Path) -> bool | None:
        lines = opening_lines(path)
        counts = [count_numbers(line) for line in lines[_TITLES:] if line][:5]
        return counts == [1, 1, 1, 1, 2] or _is_report(lines)

    def read(self, path: Path) -> Sections:
        if _is_report(opening_lines(path)):
            raise InputError(
                "this is a ShipX hydrostatics report (.hyd), which holds no geometry",
                "Give the .mgf file that it was made from",
                path,
            )
        records = Records(path, _TITLES)
        (lpp_m,) = records.row(1, "the length between perpendiculars")
        if lpp_m <= 0:
            raise records.error(f"the length between perpendiculars is {lpp_m:g}")
        numbers: list[float] = []
        sections: list[Section] = []
        sides = []
        while not sections or not records.is_at_end:
            number, x, count = records.numbers(3, "a section's number, x and count of points")
            count = records.whole(count, "the count of points", least=1)
            side = records.numbers(2 * count, f"the points of section {number:g}").reshape(-1, 2)
            numbers.append(number)
            sides.append(side)
            sections.append(Section(x, (closed_side(side),)))
        records.require_whole_last_number()
        if len(numbers) > 1 and (np.diff(numbers) == -1).all() and numbers[-1] > 1:
            raise records.error(
                f"the file is cut short: its sections count down, but stop at {numbers[-1]:g}"
            )
        warnings = _check_ends(records, [section.x for section in sections], lpp_m)
        return Sections(
            tuple(sections),
            half=not crosses_centreline([section.loops[0] for section in sections]),
            open_top=are_open_on_top(sides),
            units="m",
            bow="-x",
            origin=(lpp_m / 2, 0.0, 0.0),
            warnings=warnings,
        )


def _is_report(lines: list[str]) -> bool:
    return any("DATA-CHECK PROPERTIES" in line.upper() for line in lines[:5])


def _check_ends(records: Records, x_m: list[float], lpp_m: float) -> tuple[str, ...]:
    short_m = lpp_m / 2 - min(max(x_m), -min(x_m))
    cause = (
        f"sections run from x = {min(x_m):g} to {max(x_m):g} m, but the perpendiculars are "
        f"{lpp_m / 2:g} m either side of zero, so the file may be cut short"
    )
    if short_m > _SHORT_REFUSED * lpp_m:
        raise records.error(
            f"the {cause}",
            "Export it again. If it is whole, measure x from amidships and give a section, even of "
            "one point, at each perpendicular",
        )
    return (f"The {cause}. Check both ends.",) if short_m > _SHORT_WARNED * lpp_m else ()
