"""What an importer returns: geometry in the file's own units and axes."""

from dataclasses import dataclass

from heelwise.case.schema import LengthUnit
from heelwise.core.units import Floats


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles, shaped (count, 3 corners, xyz), wound either way."""

    triangles: Floats
    units: LengthUnit | None = None
    """The unit of length, if the file states one."""


@dataclass(frozen=True, eq=False)
class Section:
    """The hull's outline at one x: one or more loops of (y, z) points, each closed end to start.

    A loop may run either way. One that lies inside another is a hole in it, such as a tunnel.
    """

    x: float
    loops: tuple[Floats, ...]


@dataclass(frozen=True, eq=False)
class Sections:
    """Sections in any order of x. With ``half`` they give one side, and the engine mirrors it.

    Two sections at one x make a step. All must then be listed in order, from either end.
    """

    sections: tuple[Section, ...]
    half: bool = False
    units: LengthUnit | None = None
    """The unit of length, if the file states one."""
