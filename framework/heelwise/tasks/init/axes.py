"""Guessing a hull file's axes and unit from its shape."""

from dataclasses import replace

import numpy as np

from heelwise.case.schema import METRES_PER_UNIT, LengthUnit
from heelwise.core.units import Floats
from heelwise.hull.reading import looks
from heelwise.hull.reading.fit import USUAL_LENGTH_RATIO
from heelwise.hull.reading.placing import Placement
from heelwise.hull.shapes import Sections
from heelwise.tasks.hull.source import LONGEST_SHIP_M, HullSource
from heelwise.tasks.init.results import Proposed, guess, known

_LENGTH_RATIOS_OF_A_UNIT = (0.98, 1.2)
_LONGEST_SHIP_FT = 1500
_MODEL_M = 12.0


def proposed_axes(source: HullSource) -> tuple[Proposed, Proposed, Floats]:
    """``bow``, ``up``, and a point of the file on the centreline at about the keel's height."""
    given, shape = source.given, source.shape
    # A given axis may contradict the other one that the format states.
    taken = {axis[1] for axis in (given.bow, given.up) if axis}
    bow_stated, up_stated = (a if a and a[1] not in taken else None for a in (shape.bow, shape.up))
    bow, up = known("bow", given.bow, bow_stated), known("up", given.up, up_stated)
    along, upward, centre = _axis_numbers(source, given.bow or bow_stated, given.up or up_stated)

    def placed(bow_axis: object, up_axis: object) -> tuple[Placement, Floats]:
        placement = source.placement(source.keys(bow=bow_axis, up=up_axis))
        placement = replace(placement, origin=centre)
        return placement, placement.to_ship(source.points)

    forward, above = f"+{'xyz'[along]}", f"+{'xyz'[upward]}"
    if up is None:
        widening = looks.widening(placed(forward, above)[1])
        clear = abs(widening) > looks.CLEARLY_WIDENS
        above = above.replace("+", "-") if clear and widening < 0 else above
        up = guess(
            "up", above, "the hull widens that way" if clear else "top and bottom look alike"
        )
    if bow is None:
        fineness = looks.bow_fineness(placed(forward, up.value)[1])
        clear = abs(fineness) > looks.CLEARLY_FINER
        forward = forward.replace("+", "-") if clear and fineness < 0 else forward
        bow = guess("bow", forward, "that end is the finer" if clear else "the ends look alike")
    placement, points_m = placed(bow.value, up.value)
    return bow, up, placement.to_file(np.array([0, 0, looks.keel_height(points_m)]))


def _axis_numbers(source: HullSource, bow: str | None, up: str | None) -> tuple[int, int, Floats]:
    """Which axes run along the ship and upward, and a point in the centre plane."""
    size = np.ptp(source.bounds, axis=0)
    free = [axis for axis in range(3) if not (up and up[1] == "xyz"[axis])]
    if bow:
        along = "xyz".index(bow[1])
    elif isinstance(source.shape, Sections):
        along = 0
    else:
        along = max(free, key=lambda axis: size[axis] * (1.05 if axis == 0 else 1))
    others = [axis for axis in free if axis != along]
    across, middle = looks.centre_plane(source.points, source.bounds, along, others)
    centre = np.zeros(3)
    centre[across] = middle if abs(middle) > 1e-3 * size[across] else 0.0
    return along, 3 - along - across, centre


def proposed_size(source: HullSource, length: float, lpp_m: float | None) -> Proposed:
    """``units``, or ``scale``. ``length`` is the overall length in the file's unit."""
    given = source.given
    if stated := known("scale", given.scale) or known("units", given.units):
        return stated
    least, most = _LENGTH_RATIOS_OF_A_UNIT
    units = [source.shape.units] if source.shape.units else list(METRES_PER_UNIT)
    if lpp_m:
        units = [unit for unit in units if least <= length * METRES_PER_UNIT[unit] / lpp_m <= most]
        if not units:
            reason = "makes the hull as long as lpp_m; a model's true scale is more exact"
            return guess("scale", USUAL_LENGTH_RATIO * lpp_m / length, reason)
    if stated := known("units", None, source.shape.units):
        return stated
    if lpp_m:
        return guess("units", units[0], "makes the hull about as long as lpp_m")
    usual: LengthUnit = (
        "m" if length <= LONGEST_SHIP_M else "ft" if length <= _LONGEST_SHIP_FT else "mm"
    )
    return guess("units", usual, f"makes the hull {length * METRES_PER_UNIT[usual]:.4g} m long")


def model_doubts(size: Proposed, length_m: float, lpp_m: float | None) -> list[str]:
    if size.basis == "given" or lpp_m or length_m > _MODEL_M:
        return []
    return [
        f"The hull is only {length_m:.3g} m long. If it is a model, start again with its scale, "
        "or with the ship's lpp_m."
    ]
