"""The parts of a parametric hull. A ship supplies the numbers.

Lengths are in metres: x from the aft perpendicular, y from the centreline, z from the baseline.
An outline is the (y, z) points of half a loop, from its bottom up the side.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from heelwise.core.units import Floats
from heelwise.examples.curves import FairCurve, bezier, thin

OUTLINE_TOLERANCE_M = 0.006
BOAT_OUTLINE_TOLERANCE_M = 0.001
_DRAWING_POINTS = 2401  # Before thinning.
_BULB_BLEND = 3.0  # The power of the norm that joins bulb to bow: higher gives a tighter fillet.


@dataclass(frozen=True)
class Midship:
    """The section of the parallel midbody: flat bottom, round bilge, upright side, flat deck."""

    half_breadth_m: float
    depth_m: float
    bilge_radius_m: float

    def half_breadths_m(self, z_m: Floats, bilge_height_m: float) -> Floats:
        """The section, with its bilge stretched up to a height."""
        into_bilge = np.maximum(1 - z_m / bilge_height_m, 0.0)
        inset: Floats = self.bilge_radius_m * (1 - np.sqrt(1 - into_bilge**2))
        return self.half_breadth_m - inset


@dataclass(frozen=True)
class Afterbody:
    """A buttock-flow stern with a skeg under it. Each curve is a function of x.

    Forward, the curves must end on the midship section.
    """

    half_breadth_m: FairCurve
    bottom_m: FairCurve  # Height of the bottom, were there no skeg.
    bilge_width_m: FairCurve  # The bilge is a quarter ellipse.
    bilge_height_m: FairCurve
    skeg_half_breadth_m: FairCurve  # Halfway down the skeg. Zero where there is none.
    skeg_bottom_m: FairCurve

    def outline(self, x_m: float, depth_m: float) -> Floats:
        side, width = self.half_breadth_m(x_m), self.bilge_width_m(x_m)
        y = side * np.sin(np.linspace(0.0, np.pi / 2, _DRAWING_POINTS))
        into_bilge = np.clip(1 - (side - y) / width, 0.0, 1.0)
        z = self.bottom_m(x_m) + self.bilge_height_m(x_m) * (1 - np.sqrt(1 - into_bilge**2))
        if (skeg := self.skeg_half_breadth_m(x_m)) > 0:
            # A bell curve pulls the bottom down: a round heel, steep sides and a wide fillet.
            pull = (1 - (y / side) ** 2) / (1 + (y / skeg) ** 3.5)
            z -= pull * (self.bottom_m(x_m) - self.skeg_bottom_m(x_m))
        return np.column_stack([np.append(y, side), np.append(z, depth_m)])


@dataclass(frozen=True)
class Bulb:
    """A bulb of egg-shaped sections. Each curve is a function of x."""

    half_breadth_m: FairCurve
    bottom_m: FairCurve
    top_m: FairCurve
    taper: float = 0.0  # Above zero, the upper half is the wider.

    def half_breadths_m(self, x_m: float, z_m: Floats) -> Floats:
        bottom, top = self.bottom_m(x_m), self.top_m(x_m)
        if top <= bottom:
            return np.zeros_like(z_m)
        height = np.clip((2 * z_m - top - bottom) / (top - bottom), -1.0, 1.0)
        return self.half_breadth_m(x_m) * np.sqrt(1 - height**2) * (1 + self.taper * height)


@dataclass(frozen=True)
class Forebody:
    """A bow drawn by its waterlines. Each curve is a function of z, except the bilge's.

    With t from 0 at the shoulder to 1 at the stem, a waterline is the midship half breadth times
    ``(1 - t**fullness) ** hollowness``. A hollowness of 1 ends in a wedge, and 0.5 in a round nose.
    """

    shoulder_x_m: FairCurve
    stem_x_m: FairCurve
    fullness: FairCurve
    hollowness: FairCurve
    bilge_height_m: FairCurve  # Against x.
    bulb: Bulb | None = None

    def outlines(self, x_m: float, midship: Midship) -> list[Floats]:
        """One outline, or two where the bulb reaches ahead of the stem."""
        z = np.linspace(0.0, midship.depth_m, _DRAWING_POINTS)
        shoulder = self.shoulder_x_m(z)
        along = np.clip((x_m - shoulder) / (self.stem_x_m(z) - shoulder), 0.0, 1.0)
        y = midship.half_breadths_m(z, float(self.bilge_height_m(x_m)))
        y *= (1 - along ** self.fullness(z)) ** self.hollowness(z)
        if self.bulb is not None:
            bulb = self.bulb.half_breadths_m(x_m, z)
            y = (y**_BULB_BLEND + bulb**_BULB_BLEND) ** (1 / _BULB_BLEND)
        points = np.column_stack([y, z])
        inside = y > OUTLINE_TOLERANCE_M
        spans = np.flatnonzero(np.diff(inside, prepend=False, append=False)).reshape(-1, 2)
        return [points[start:stop] for start, stop in spans]


class HullForm(ABC):
    """A hull that can be cut into sections."""

    @abstractmethod
    def half_loops(self, x_m: float) -> list[Floats]:
        """The loops of a section, lowest first. Each starts and ends on the centreline."""

    def offsets_csv(self, stations_x_m: Iterable[float]) -> str:
        """The half hull as a list of offsets, to the millimetre."""
        rows = [
            f"{x:g},{y:.3f},{z:.3f},{number}\n"
            for x in stations_x_m
            for number, loop in enumerate(self.half_loops(x), start=1)
            for y, z in loop
        ]
        return "x_m,y_m,z_m,loop\n" + "".join(rows)


@dataclass(frozen=True)
class ShipForm(HullForm):
    """An afterbody and a forebody that meet at ``joint_x_m``, in the parallel midbody."""

    midship: Midship
    afterbody: Afterbody
    forebody: Forebody
    joint_x_m: float

    def half_loops(self, x_m: float) -> list[Floats]:
        if x_m < self.joint_x_m:
            outlines = [self.afterbody.outline(x_m, self.midship.depth_m)]
        else:
            outlines = self.forebody.outlines(x_m, self.midship)
        return [_closed(outline, OUTLINE_TOLERANCE_M) for outline in outlines]


@dataclass(frozen=True)
class BoatForm(HullForm):
    """A round-bilge boat with deadrise and sheer. Each curve is a function of x.

    A section runs from the keel to the deck edge, and leans towards two points between them: the
    bilge and the waist. Both are placed in fractions of the section's half breadth and height.
    """

    keel_m: FairCurve  # Forward it becomes the stem.
    sheer_m: FairCurve
    deck_half_breadth_m: FairCurve
    bilge_out: FairCurve
    bilge_up: FairCurve
    bilge_weight: FairCurve  # Higher gives a tighter turn.
    waist_out: FairCurve  # Drawn in, it hollows the side into flare.
    waist_up: float

    def half_loops(self, x_m: float) -> list[Floats]:
        bilge = self.bilge_out(x_m), self.bilge_up(x_m)
        waist = self.waist_out(x_m), self.waist_up
        weights = np.array([1, self.bilge_weight(x_m), 1, 1])
        out, up = bezier(np.array([(0, 0), bilge, waist, (1, 1)]), weights)[1:].T
        keel, sheer = self.keel_m(x_m), self.sheer_m(x_m)
        outline = np.column_stack([out * self.deck_half_breadth_m(x_m), keel + up * (sheer - keel)])
        return [_closed(outline, BOAT_OUTLINE_TOLERANCE_M)]


def _closed(outline: Floats, tolerance_m: float) -> Floats:
    return thin(np.vstack([(0, outline[0, 1]), outline, (0, outline[-1, 1])]), tolerance_m)
