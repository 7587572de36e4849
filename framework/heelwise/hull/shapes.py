"""What an importer returns: geometry in the file's own units and axes."""

from dataclasses import dataclass

from heelwise.case.schema import Axis, LengthUnit
from heelwise.core.units import Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Stated:
    """What the file or its format says of how it lies. The keys of ``[hull]`` come before it."""

    units: LengthUnit | None = None
    bow: Axis | None = None
    up: Axis | None = None
    origin: tuple[float, float, float] | None = None
    """Where the aft perpendicular, centreline and baseline meet, in the file's coordinates."""
    notes: tuple[str, ...] = ()
    """Sentences on what was left out or filled in. The result lists them with the repairs."""
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Mesh(Stated):
    """Triangles, shaped (count, 3 corners, xyz), wound either way."""

    triangles: Floats


@dataclass(frozen=True, eq=False)
class Section:
    """The hull's outline at one x: one or more loops of (y, z) points, each closed end to start.

    A loop may run either way. One that lies inside another is a hole in it, such as a tunnel.
    """

    x: float
    loops: tuple[Floats, ...]


@dataclass(frozen=True, eq=False)
class Sections(Stated):
    """Sections in any order of x. With ``half`` they give one side, and the engine mirrors it.

    Two sections at one x make a step. All must then be listed in order, from either end.
    """

    sections: tuple[Section, ...]
    half: bool = False
    open_top: bool = False
    """Whether the file gives no deck, so that the importer has closed the sections itself."""
