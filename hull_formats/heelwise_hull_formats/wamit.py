"""WAMIT geometric data files."""

import re
from pathlib import Path

from heelwise.plugin import GRAVITY_M_S2, HullImporter, InputError, LengthUnit, Mesh
from heelwise_hull_formats.mesh_files import (
    EXPORT_AGAIN,
    cut_short,
    head_text,
    leading_numbers,
    limit_triangles,
    numbers_in,
    text_of,
)
from heelwise_hull_formats.wetted import spaced, wetted_mesh

_HEADER = (("ULEN GRAV", 2), ("ISX ISY", 2), ("the number of panels", 1))
_PANEL_NUMBERS = 12
# Metres are not stated: exporters write 9.81 whatever the model's unit is.
_METRES: dict[LengthUnit, float] = {"ft": 0.3048, "in": 0.0254, "cm": 0.01, "mm": 0.001}
_NEXT_LINE = re.compile(r"\s*(.*)\n?")


class Wamit(HullImporter):
    """WAMIT low-order panel file, with either plane of symmetry."""

    name = "wamit"
    suffixes = (".gdf",)

    @classmethod
    def recognises(cls, path: Path) -> bool:
        try:
            (scales, *_), _ = _header(head_text(path))
        except InputError:
            return False
        return len(scales) == 2 and min(scales) > 0

    def read(self, path: Path) -> Mesh:
        text = text_of(path)
        (scales, flags, counts), start = _header(text)
        line = text.count("\n", 0, start)
        if len(counts) > 1 and counts[1] != 0:  # IGDEF = 0 lists flat panels too
            raise InputError(
                f"this is a higher-order WAMIT file (IGDEF = {counts[1]:g}), which has no panels",
                "Export the hull as a low-order file (ILOWHI = 0), or as IGES or STL",
                path,
            )
        count = int(counts[0])
        limit_triangles(count)
        body = spaced(text[start:])
        numbers = numbers_in(body, line + 1)
        held = len(numbers) // _PANEL_NUMBERS
        if held < count:
            raise cut_short(f"it declares {count} panels and holds {held}")
        if len(numbers) > _PANEL_NUMBERS * count:
            raise InputError(
                f"it declares {count} panels of {_PANEL_NUMBERS} numbers, "
                f"but holds {len(numbers)} numbers",
                "Correct the count, and write decimal points, not commas",
                path,
                f"line {line}",
            )
        if _ends_within_a_number(body):
            raise cut_short("its last number has lost digits")
        mirrors = "".join(axis for axis, flag in zip("xy", flags, strict=False) if flag)
        return wetted_mesh(numbers.reshape(-1, 4, 3), mirrors, _unit_of(gravity=scales[1]))


def _header(text: str) -> tuple[list[list[float]], int]:
    """The numbers on the three lines under the title, and where the panels start."""
    rows, at = [], text.find("\n") + 1
    for label, least in _HEADER:
        line = _NEXT_LINE.match(text, at)
        assert line  # the pattern matches anywhere
        numbers, at = leading_numbers(line[1]), line.end()
        is_sound = len(numbers) >= least
        if is_sound and label == "ISX ISY":
            is_sound, label = {*numbers[:2]} <= {0, 1}, "ISX ISY, each 0 or 1,"
        elif is_sound and least == 1:
            is_sound = numbers[0] >= 1 and numbers[0].is_integer()
        if not is_sound:
            place = text.count("\n", 0, line.start(1)) + 1
            cause = f"this is not a whole WAMIT file: {label} should stand here"
            raise InputError(cause, EXPORT_AGAIN, place=f"line {place}")
        rows.append(numbers)
    return rows, at


def _unit_of(gravity: float) -> LengthUnit | None:
    """GRAV is in the unit of the coordinates. ULEN only makes WAMIT's output dimensionless."""
    fitting = (unit for unit, m in _METRES.items() if abs(gravity * m / GRAVITY_M_S2 - 1) < 0.01)
    return next(fitting, None)


def _ends_within_a_number(body: str) -> bool:
    """Whether the text stops, with no line end, at a number shorter than those before it."""
    *before, last = (len(word.partition(".")[2]) for word in body[-1000:].split()[-12:])
    return not body[-1].isspace() and len({*before}) == 1 and last < before[0]
