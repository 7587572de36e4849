"""From a file's own units and axes to ship axes and metres."""

from dataclasses import dataclass

import numpy as np

from heelwise.case.schema import METRES_PER_UNIT, Axis, HullFile
from heelwise.core.errors import InputError
from heelwise.core.units import Floats
from heelwise.hull.shapes import Mesh, Section, Sections


@dataclass(frozen=True, eq=False)
class Placement:
    """How a file lies in the ship."""

    metres_per_unit: float
    axes: Floats
    """Rows are forward, port and up, in the file's coordinates."""
    origin: Floats

    @classmethod
    def of(cls, hull_file: HullFile, shape: Mesh | Sections) -> "Placement":
        """The placement that ``[hull]`` gives, and where it is silent, that the shape states."""
        if hull_file.units and shape.units and hull_file.units != shape.units:
            raise InputError(
                f"the file says it is in {shape.units}, but units = '{hull_file.units}'",
                "Remove units, or correct the file",
            )
        scale = hull_file.scale or METRES_PER_UNIT[hull_file.units or shape.units or "m"]
        bow_axis, up_axis = hull_file.bow or shape.bow or "+x", hull_file.up or shape.up or "+z"
        if bow_axis[1] == up_axis[1]:
            cause = f"bow = '{bow_axis}' and up = '{up_axis}' lie on one axis"
            raise InputError(cause, "Set both of them in [hull]")
        forward, up = _direction(bow_axis), _direction(up_axis)
        port = up[[1, 2, 0]] * forward[[2, 0, 1]] - up[[2, 0, 1]] * forward[[1, 2, 0]]
        origin = hull_file.origin or shape.origin or (0.0, 0.0, 0.0)
        return cls(scale, np.array([forward, port, up]), np.array(origin))

    def to_ship(self, points: Floats) -> Floats:
        """Rows of the file's xyz, in ship axes and metres."""
        # A matrix product would wake BLAS threads, which stall for long on a busy machine.
        points_m = np.empty_like(points)
        for ship_axis, axis in zip(*np.nonzero(self.axes), strict=True):
            factor = self.metres_per_unit * self.axes[ship_axis, axis]
            points_m[..., ship_axis] = factor * (points[..., axis] - self.origin[axis])
        return points_m

    def to_file(self, points_m: Floats) -> Floats:
        """The reverse of `to_ship`."""
        return points_m @ self.axes / self.metres_per_unit + self.origin

    def file_axis(self, ship_axis: int, reverse: bool = False) -> str:
        """The file's name, such as ``-z``, for forward (0), port (1) or up (2)."""
        index = int(np.argmax(np.abs(self.axes[ship_axis])))
        return "+-"[bool(self.axes[ship_axis, index] < 0) != reverse] + "xyz"[index]

    def place(self, shape: Mesh | Sections) -> Mesh | Sections:
        """The shape in ship axes and metres."""
        if isinstance(shape, Mesh):
            return Mesh(self.to_ship(shape.triangles.reshape(-1, 3)).reshape(-1, 3, 3))
        if not self.axes[0, 0]:
            raise InputError(
                f"the file's sections lie across x, but bow = '{self.file_axis(0)}'",
                'Set bow = "+x" or "-x"',
            )
        if shape.half and (not self.axes[1, 1] or self.origin[1]):
            key = "origin" if self.axes[1, 1] else f"up = '{self.file_axis(2)}'"
            raise InputError(
                f"the file holds half sections with their centreline at y = 0, but {key} puts it "
                "elsewhere",
                "Give half-breadths from the centreline as y, and heights as z. If a list of "
                "points holds the whole hull, set the option half = false",
            )
        return Sections(tuple(map(self._place_section, shape.sections)), shape.half)

    def _place_section(self, section: Section) -> Section:
        x_m = self.to_ship(np.array([section.x, 0.0, 0.0]))[0]
        turn = self.metres_per_unit * self.axes[1:, 1:].T
        return Section(float(x_m), tuple((loop - self.origin[1:]) @ turn for loop in section.loops))


def _direction(axis: Axis) -> Floats:
    direction = np.zeros(3)
    direction["xyz".index(axis[1])] = 1.0 if axis[0] == "+" else -1.0
    return direction
