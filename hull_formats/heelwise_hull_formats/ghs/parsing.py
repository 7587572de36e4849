"""The records of a geometry file: shapes, the components that place them, and parts."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from heelwise.plugin import Floats
from heelwise_hull_formats.records import Records
from heelwise_hull_formats.sides import crosses_centreline

_END = "the closing ****"
_DISPLACER, _TANK, _SAIL = 1, 4, 10


@dataclass(frozen=True, eq=False)
class Shape:
    x: Floats
    """Ascending."""
    outlines: list[Floats]


@dataclass(frozen=True, eq=False)
class Component:
    name: str
    line: int
    side: int
    """0 mirrors a half shape, 1 takes it as given, and -1 flips it."""
    effectiveness: float
    shift: list[float]
    shape: Shape


@dataclass(frozen=True)
class Part:
    name: str
    displaces: bool
    components: list[Component]


@dataclass(frozen=True)
class Geometry:
    header: str
    parts: list[Part]


def read_geometry(path: Path) -> Geometry:
    records = Records(path, decimal_commas=False)
    header: list[str] = []
    shapes: dict[str, Shape] = {}
    components: dict[str, Component] = {}  # a name may be used again once its part is closed
    parts: list[Part] = []
    while (line := records.line(_END if shapes else "the first shape, marked by *")) != "****":
        if line == "*":
            name = records.line("a shape's name").upper()
            shapes[name] = _read_shape(records, name)
        elif line == "**":
            component = _read_component(records, shapes)
            components[component.name] = component
        elif line == "***":
            parts.append(_read_part(records, components))
        elif not shapes:
            header.append(line)
        # The rest holds no hull: shell thicknesses, margins, sounding tubes and critical points.
    return Geometry("\n".join(header), parts)


def _read_shape(records: Records, name: str) -> Shape:
    (count,) = records.row(1, f"the count of sections of shape {name}")
    places, outlines = [], []
    for _ in range(records.whole(count, "the count of sections", least=1)):
        x, points = records.row(2, f"the x and count of points of a section of shape {name}")
        places.append(x)
        if len(places) > 2 and (x - places[-2]) * (places[-2] - places[0]) < 0:
            raise records.error(f"the sections of shape {name} are out of order", "Sort them by x")
        points = records.whole(points, "the count of points", least=1)
        what = f"a point of the section at x = {x:g}"
        outlines.append(np.array([records.row(2, what, more=True) for _ in range(points)]))
    if (
        len(records.words(records.peek() or "")) == 2
        and (records.peek() or "")[0] in "-.0123456789"
    ):
        records.line(_END)
        raise records.error(
            f"shape {name} goes on beyond its {count:g} sections", "Correct its counts"
        )
    order = -1 if places[0] > places[-1] else 1
    return Shape(np.array(places[::order]), outlines[::order])


def _read_component(records: Records, shapes: dict[str, Shape]) -> Component:
    name = records.line("a component's name").upper()
    line = records.line_number
    (side,) = records.row(1, f"the side of component {name}")
    if side not in (-1, 0, 1):
        raise records.error(f"the side of component {name} is {side:g}", "Make it -1, 0 or 1")
    (effectiveness,) = records.row(1, f"the effectiveness of component {name}", more=True)
    shift = records.row(3, f"the origin shift of component {name}")
    shape = records.line(f"the shape of component {name}").upper()
    if shape not in shapes:
        raise records.error(f"no shape named {shape[:40]!r} comes before component {name}")
    return Component(name, line, int(side), effectiveness, shift, shapes[shape])


def _read_part(records: Records, components: dict[str, Component]) -> Part:
    name = records.line("a part's name").partition("\\")[0].strip().upper()
    records.any_line(f"the fluid of part {name}")
    (kind,) = records.row(1, f"the type of part {name}", more=True)
    if kind != _DISPLACER and kind < _TANK:
        raise records.error(
            f"part {name} is of the unknown type {kind:g}",
            f"Make it {_DISPLACER} if it displaces, {_TANK} for a tank or {_SAIL} for a sail",
        )
    records.line(f"the specific gravity of part {name}")
    records.line(f"the reference point of part {name}")
    (count,) = records.row(1, f"the count of components of part {name}")
    members = []
    for _ in range(records.whole(count, "the count of components")):
        member = records.line(f"a component of part {name}").upper()
        if (component := components.get(member)) is None:
            raise records.error(f"no component named {member[:40]!r} comes before part {name}")
        if (
            kind == _DISPLACER
            and not component.side
            and crosses_centreline(component.shape.outlines)
        ):
            raise records.error(
                f"component {member} mirrors a shape that has both its sides already",
                "Change its side from 0 to 1",
                component.line,
            )
        members.append(component)
    return Part(name, kind == _DISPLACER, members)
