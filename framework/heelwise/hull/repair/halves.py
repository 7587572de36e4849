"""Telling half a hull from a whole one, and giving it its other side."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from heelwise.case.schema import Ship
from heelwise.core.units import Floats
from heelwise.hull.reading.fit import shape_bounds
from heelwise.hull.shapes import Mesh, Sections

# How far a half may miss the centreplane, or cross it, as a share of its own breadth.
_NEAR_PLANE = 5e-3
# A miss of more than this, if it is a shift of the whole half, shows in GZ.
_NOTABLE_MISS = 2e-3
# A half meets the centreplane over at least this share of its length.
_LEAST_CONTACT = 0.5
# A body is symmetric if its surface is centred on its own middle to this share of its breadth.
_SYMMETRIC = 2e-3
# Breadth over length, as a share of the ship's, above which the file holds both sides already.
_WHOLE_BREADTH = 0.75


def with_both_sides(shape: Mesh | Sections, ship: Ship | None) -> Mesh | Sections:
    """A shape in ship axes, mirrored and with a note of it if it was half a hull."""
    if isinstance(shape, Sections) and shape.half:
        return replace(shape, notes=("Mirrored the half sections in the centreplane.",))
    low_m, high_m = shape_bounds(shape)
    (length_m, breadth_m, _), side = high_m - low_m, np.sign(low_m[1] + high_m[1])
    miss_m = min(side * low_m[1], side * high_m[1])
    if not side or not abs(miss_m) < _NEAR_PLANE * breadth_m:
        return shape
    if ship and breadth_m * ship.lpp_m > _WHOLE_BREADTH * ship.breadth_m * length_m:
        return shape
    if not _is_half(shape, _NEAR_PLANE * breadth_m + abs(miss_m)):
        return shape

    def snapped(points_m: Floats, axis: int) -> Floats:
        points_m = points_m.copy()
        y_m = points_m[..., axis]
        y_m[side * y_m < 1.01 * abs(miss_m) + 1e-5 * breadth_m] = 0.0
        return points_m

    notes = (f"Mirrored the {'port' if side > 0 else 'starboard'} half in the centreplane.",)
    warnings = tuple(_doubts(shape, miss_m, breadth_m, is_checked=ship is not None))
    if isinstance(shape, Sections):
        sections = tuple(
            replace(section, loops=tuple(snapped(loop, 0) for loop in section.loops))
            for section in shape.sections
        )
        return Sections(sections, half=True, notes=notes, warnings=warnings)
    half = snapped(shape.triangles, 1)
    half = half[half[..., 1].any(axis=1)]  # a cap on the centreplane would end up inside
    return Mesh(np.concatenate((half, half[:, ::-1] * (1, -1, 1))), notes=notes, warnings=warnings)


def _doubts(
    shape: Mesh | Sections, miss_m: float, breadth_m: float, is_checked: bool
) -> Iterator[str]:
    """``is_checked`` says that the breadth will be compared with the ship's."""
    if abs(miss_m) > _NOTABLE_MISS * breadth_m:
        yield (
            f"The half hull {'stops short of' if miss_m > 0 else 'crosses'} the centreplane by "
            f"{abs(miss_m):.2g} m, and its edge was moved onto it. If the whole half lies that far "
            f"off, the hull is {2 * abs(miss_m):.2g} m too {'wide' if miss_m > 0 else 'narrow'}: "
            "put the origin on its centreline."
        )
    if not is_checked and _is_symmetric(*_surface(shape)):
        yield (
            f"The hull was taken for a half and mirrored, which makes it {2 * breadth_m:.4g} m "
            "wide, though it is symmetric in itself. If it is whole, put the origin on its "
            "centreline."
        )


def _is_half(shape: Mesh | Sections, near_m: float) -> bool:
    """Whether a shape beside the centreplane was cut there, or is a whole body that touches it."""
    points_m, middles_m, sizes = _surface(shape)
    x_m, y_m = points_m[:, 0], np.abs(points_m[:, 1])
    contact_m = np.ptp(x_m[y_m <= near_m])
    if contact_m < _LEAST_CONTACT * np.ptp(x_m) or not sizes.sum() * np.ptp(points_m[:, 2]) > 0:
        return False
    z_m = points_m[:, 2]
    if _is_even(middles_m[:, 1] / np.ptp(z_m), sizes):
        return False  # a whole hull on its side, with its keel where the centreplane should be
    if not _is_symmetric(points_m, middles_m, sizes):
        return True
    # Half a box is symmetric too, but it lies against the plane from end to end.
    return bool(contact_m > 0.999 * np.ptp(x_m) and _has_wall(points_m))


def _is_symmetric(points_m: Floats, middles_m: Floats, sizes: Floats) -> bool:
    return _is_even(np.abs(middles_m[:, 0]) / np.abs(points_m[:, 1]).max() - 0.5, sizes)


def _is_even(offsets: Floats, sizes: Floats) -> bool:
    return all(abs(np.average(offsets**power, weights=sizes)) <= _SYMMETRIC for power in (1, 3))


def _has_wall(points_m: Floats) -> bool:
    """Whether the shape reaches the centreplane at its very bottom."""
    y_m, z_m = np.abs(points_m[:, 1]), points_m[:, 2]
    return bool(z_m[y_m <= 2 * _NEAR_PLANE * y_m.max()].min() <= z_m.min() + 1e-3 * np.ptp(z_m))


def _surface(shape: Mesh | Sections) -> tuple[Floats, Floats, Floats]:
    """The corners of a shape, and the middle (y, z) and size of each of its faces or edges."""
    if isinstance(shape, Mesh):
        a, b, c = shape.triangles.transpose(1, 0, 2)
        sizes = np.linalg.norm(np.cross(b - a, c - a), axis=1)
        return shape.triangles.reshape(-1, 3), (a + b + c)[:, 1:] / 3, sizes
    loops = [(section.x, loop) for section in shape.sections for loop in section.loops]
    points_m = np.concatenate([np.insert(loop, 0, x_m, axis=1) for x_m, loop in loops])
    next_m = np.concatenate([np.roll(loop, 1, axis=0) for _, loop in loops])
    sizes = np.linalg.norm(points_m[:, 1:] - next_m, axis=1)
    return points_m, (points_m[:, 1:] + next_m) / 2, sizes
