"""What an importer returns: geometry in the file's own units and axes."""

from dataclasses import dataclass

from heelwise.core.units import Floats


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles, shaped (count, 3 corners, xyz), wound either way."""

    triangles: Floats


@dataclass(frozen=True, eq=False)
class Section:
    """The hull's outline at one x: one or more loops of (y, z) points, each closed end to start."""

    x: float
    loops: tuple[Floats, ...]


@dataclass(frozen=True, eq=False)
class Sections:
    """Sections in any order of x. With ``half`` they give one side, and the engine mirrors it."""

    sections: tuple[Section, ...]
    half: bool = False
