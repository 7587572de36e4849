"""Whether a hull's size and place agree with ``[ship]``, and if not, which keys to change."""

import numpy as np

from heelwise.case.schema import METRES_PER_UNIT, Ship
from heelwise.core.errors import InputError
from heelwise.core.units import Floats
from heelwise.hull.planes.loops import mesh_bounds
from heelwise.hull.reading.placing import Placement
from heelwise.hull.shapes import Mesh, Sections

# Overall length over Lpp, and overall breadth over B. Overhangs and flare add to them.
_LENGTH_RATIOS = (0.9, 1.4)
_BREADTH_RATIOS = (0.9, 1.6)
USUAL_LENGTH_RATIO = 1.05
# How far the hull may miss its place, as shares of Lpp, B and D.
_SHORT_OF_PERPENDICULAR = 0.05
_OFF_CENTRE = 0.1
_ABOVE_BASELINE = 0.1


def shape_bounds(shape: Mesh | Sections) -> Floats:
    """Rows of the lowest and highest xyz of a shape in ship axes."""
    if isinstance(shape, Mesh):
        return mesh_bounds(shape.triangles)
    x_m = [section.x for section in shape.sections]
    points_m = np.concatenate([loop for section in shape.sections for loop in section.loops])
    if shape.half:
        points_m = np.concatenate((points_m, points_m * (-1, 1)))
    return np.array([[min(x_m), *points_m.min(axis=0)], [max(x_m), *points_m.max(axis=0)]])


def require_fit(bounds_m: Floats, ship: Ship, placement: Placement) -> None:
    """Refuse a hull whose bounds show a wrong scale, axis or origin."""
    _require_size(bounds_m, ship, placement)
    _require_place(bounds_m, ship, placement)


def origin_at(placement: Placement, point_m: Floats) -> str:
    """The ``origin`` key that puts the origin at a point now in ship axes."""
    decimals = 3 + max(0, int(np.ceil(np.log10(placement.metres_per_unit))))
    point = np.round(placement.to_file(point_m), decimals) + 0.0
    return f"origin = [{', '.join(f'{value:.8g}' for value in point)}]"


def _require_size(bounds_m: Floats, ship: Ship, placement: Placement) -> None:
    size_m = bounds_m[1] - bounds_m[0]
    if _has_size(size_m, ship):
        return
    raise InputError(
        f"the hull is {size_m[0]:.4g} m long, {size_m[1]:.4g} m wide and {size_m[2]:.4g} m high, "
        f"but [ship] has lpp_m = {ship.lpp_m:g} and breadth_m = {ship.breadth_m:g}",
        _size_remedy(bounds_m, ship, placement),
    )


def _has_size(size_m: Floats, ship: Ship) -> bool:
    return bool(
        _LENGTH_RATIOS[0] <= size_m[0] / ship.lpp_m <= _LENGTH_RATIOS[1]
        and _BREADTH_RATIOS[0] <= size_m[1] / ship.breadth_m <= _BREADTH_RATIOS[1]
    )


def _size_remedy(bounds_m: Floats, ship: Ship, placement: Placement) -> str:
    size_m = bounds_m[1] - bounds_m[0]
    if not size_m.min() > 1e-9 * size_m.max() > 0:
        return "Check that the file holds the whole hull"
    along = int(np.argmax(size_m))
    across, upward = (axis for axis in range(3) if axis != along)
    # A hull on its side is centred on zero in height, where it also suits the breadth better.
    off_centre = np.abs(bounds_m.mean(axis=0)) / size_m
    misfit = np.abs(np.log(size_m / size_m[along] * ship.lpp_m / ship.breadth_m))
    if off_centre[upward] < 0.05 < off_centre[across] and misfit[upward] < misfit[across]:
        across, upward = upward, across
    is_half = abs(bounds_m[:, across]).min() < _OFF_CENTRE * size_m[across] and (
        size_m[across] / size_m[along] < 0.65 * ship.breadth_m / ship.lpp_m
    )
    turned_m = size_m[[along, across, upward]] * (1, 1 + is_half, 1)

    changes = [
        f'{key} = "{placement.file_axis(axis)}" (or "{placement.file_axis(axis, reverse=True)}")'
        for key, axis, now in (("bow", along, 0), ("up", upward, 2))
        if axis != now
    ]
    if not _has_size(turned_m, ship):
        if not (scale := _fitting_scale(turned_m / placement.metres_per_unit, ship)):
            return "No scale fits both. Check lpp_m and breadth_m, and that this is the right file"
        in_use = " in place of the present scale or units" if placement.metres_per_unit != 1 else ""
        changes.append(scale + in_use)
    remedies = [f"In [hull], try {' and '.join(changes)}, or correct [ship]"] if changes else []
    if is_half:
        edge_m = np.eye(3)[across] * min(bounds_m[:, across], key=abs)
        remedies.append(
            "It seems to be half a hull, which is mirrored once it lies on the centreline"
            + ("" if changes else f": if it was cut there, set {origin_at(placement, edge_m)}")
        )
    return ". ".join(remedies)


def _fitting_scale(size: Floats, ship: Ship) -> str | None:
    for unit, metres in METRES_PER_UNIT.items():
        if _has_size(size * metres, ship) and 0.98 < size[0] * metres / ship.lpp_m < 1.2:
            return f'units = "{unit}"'
    # The breadth gives the scale exactly, unless the sides flare.
    by_breadth, by_length = ship.breadth_m / size[1], ship.lpp_m / size[0]
    if 1 - 1e-6 <= by_breadth / by_length <= 1.15:
        return f"scale = {by_breadth:.5g} (from the breadth: check it against the drawing)"
    if _has_size(size * by_length * USUAL_LENGTH_RATIO, ship):
        return f"scale = {by_length * USUAL_LENGTH_RATIO:.3g} (a rough guess from the length)"
    return None


def _require_place(bounds_m: Floats, ship: Ship, placement: Placement) -> None:
    (aft_m, starboard_m, bottom_m), (fore_m, port_m, top_m) = bounds_m
    faults, turns = [], []
    shift_m = np.zeros(3)
    if max(aft_m, ship.lpp_m - fore_m) > _SHORT_OF_PERPENDICULAR * ship.lpp_m:
        faults.append(f"runs from x = {aft_m:.4g} to {fore_m:.4g} m, with lpp_m = {ship.lpp_m:g}")
        shift_m[0] = (aft_m + fore_m - ship.lpp_m) / 2
        if abs(fore_m) < 0.1 * ship.lpp_m:
            turns.append(f'bow = "{placement.file_axis(0, reverse=True)}"')
        if abs(aft_m + fore_m) < 0.1 * ship.lpp_m:
            shift_m[0] = -ship.lpp_m / 2  # the origin is amidships
    if abs(starboard_m + port_m) / 2 > _OFF_CENTRE * ship.breadth_m:
        faults.append(f"lies from y = {starboard_m:.4g} to {port_m:.4g} m, off the centreline")
        shift_m[1] = (starboard_m + port_m) / 2
    if bottom_m > _ABOVE_BASELINE * ship.depth_m or -bottom_m > top_m:
        faults.append(f"reaches from z = {bottom_m:.4g} to {top_m:.4g} m, off the baseline")
        shift_m[2] = bottom_m
        if top_m < -bottom_m / 2:
            turns.append(f'up = "{placement.file_axis(2, reverse=True)}"')
    if not faults:
        return
    remedy = "set origin to where the aft perpendicular, centreline and baseline meet in the file: "
    remedy += f"a guess is {origin_at(placement, shift_m)}"
    if shift_m[1] and abs(bottom_m + top_m) < _OFF_CENTRE * ship.breadth_m:
        turns.append(f'up = "{placement.file_axis(1, reverse=bool(shift_m[1] < 0))}"')
    opening = (
        f"If the file has other axes, set {' and '.join(turns)}. If not," if turns else "In [hull],"
    )
    raise InputError(f"in ship axes the hull {' and '.join(faults)}", f"{opening} {remedy}")
