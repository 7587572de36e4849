"""What seems amiss with a hull that has no ``[ship]`` to be compared with."""

from collections.abc import Iterator

import numpy as np

from heelwise.core.errors import InputError
from heelwise.hull.reading import looks
from heelwise.hull.reading.fit import origin_at
from heelwise.hull.reading.placing import Placement
from heelwise.tasks.hull.results import Extents
from heelwise.tasks.hull.source import LONGEST_SHIP_M, HullSource

_ASK_INIT = "'heelwise init' proposes the scale, axes and origin"
_KEEL_OFF_BASELINE = 0.02
_KEEL_OVER_SKEG = 0.1
_SHALLOWEST = 0.05
"""All are shares of the height amidships."""
_ABOVE_THE_DECK = 1.05
_LPP_RATIOS = (0.9, 1.4)


def size_doubts(source: HullSource, placement: Placement, lpp_m: float | None) -> Iterator[str]:
    """A size that no ship has is refused, unless the user or the file gave the unit."""
    length_m = float(np.ptp(source.bounds_m(placement), axis=0).max())
    if length_m > LONGEST_SHIP_M:
        cause = f"the hull is {length_m:.0f} m long, and no ship is over {LONGEST_SHIP_M:g} m"
        if not source.has_known_size:
            remedy = (
                f'If the file is in millimetres, set units = "mm", which makes it '
                f"{length_m / 1000:.4g} m. Otherwise give its units or scale"
            )
            raise InputError(cause, remedy, source.path)
        yield f"{cause.capitalize()}. Check its units or scale."
    if lpp_m and not _LPP_RATIOS[0] <= length_m / lpp_m <= _LPP_RATIOS[1]:
        raise InputError(
            f"the hull is {length_m:.4g} m long, which does not suit lpp_m = {lpp_m:g}",
            f"Correct that, or else the units or scale: {_ASK_INIT}",
            source.path,
        )


def lie_doubts(source: HullSource, placement: Placement) -> Iterator[str]:
    """The first sign of a wrong axis, since the later ones would follow from it."""
    points_m, bounds_m = placement.to_ship(source.points), source.bounds_m(placement)
    size_m = np.ptp(bounds_m, axis=0)
    if size_m[0] < 0.7 * size_m.max():
        along = int(size_m.argmax())
        yield (
            f"The hull is {size_m[0]:.4g} m long but {size_m[along]:.4g} m "
            f"{'wide' if along == 1 else 'high'}. If its length lies that way, set bow = "
            f'"{placement.file_axis(along)}" or its reverse: {_ASK_INIT}.'
        )
        return
    across, centre_m = looks.centre_plane(points_m, bounds_m, 0, [1, 2])
    if across == 2:
        yield (
            f'The hull seems to lie on its side. If it does, set up = "{placement.file_axis(1)}" '
            f"or its reverse: {_ASK_INIT}."
        )
        return
    points_m[:, 1] -= centre_m
    if looks.widening(points_m) < -looks.CLEARLY_WIDENS:
        yield (
            "The hull seems upside down: it narrows toward the top. If it is, set up = "
            f'"{placement.file_axis(2, reverse=True)}", with the origin at the keel.'
        )
    elif looks.bow_fineness(points_m) < -looks.CLEARLY_FINER:
        yield (
            "The hull seems to face aft: its finer end is at the least x. If it does, set bow = "
            f'"{placement.file_axis(0, reverse=True)}". Only LCB, LCF and the drawing would change.'
        )


def outside_the_hull(
    source: HullSource, placement: Placement, height: str, span_m: tuple[float, float]
) -> InputError:
    """``height`` names a draught or a cut that misses the hull."""
    low_m, high_m = span_m
    near_m = _KEEL_OFF_BASELINE * (high_m - low_m)
    remedy = "Check the height. If the hull is a model or in other units, set scale"
    keel_m = looks.keel_height(placement.to_ship(source.points))
    if abs(keel_m) > near_m:
        to_keel = _to_keel(placement, low_m if keel_m - low_m < near_m / 10 else keel_m)
        remedy = f"Heights count from the baseline. {to_keel}. {remedy}"
    low, high = (f"{round(each, 4) + 0.0:.4g}" for each in span_m)
    cause = f"{height} is outside the hull, which reaches from z = {low} to {high} m"
    return InputError(cause, remedy, source.path)


def draught_doubts(extents: Extents, placement: Placement, draught_m: float) -> Iterator[str]:
    keel_m, top_m = extents.keel_amidships_m, extents.top_amidships_m
    near_m = _KEEL_OFF_BASELINE * (top_m - keel_m)
    # A rockered keel or a skeg may touch the baseline in one place only.
    touches = abs(extents.z_m[0]) < near_m and keel_m < _KEEL_OVER_SKEG * top_m
    if abs(keel_m) > near_m and not touches:
        yield (
            f"The keel amidships is {abs(keel_m):.3g} m {'below' if keel_m < 0 else 'above'} the "
            f"baseline, from which the draught and KM count. {_to_keel(placement, keel_m)}."
        )
    elif draught_m < _SHALLOWEST * top_m:
        yield (
            f"A draught of {draught_m:g} m is under {_SHALLOWEST:.0%} of the hull's height, "
            f"{top_m:.4g} m. Check the units or scale."
        )


def depth_doubts(extents: Extents, depth_m: float | None) -> Iterator[str]:
    if depth_m and extents.top_amidships_m > _ABOVE_THE_DECK * depth_m:
        yield (
            f"The hull's top amidships is at {extents.top_amidships_m:.4g} m, above depth_m = "
            f"{depth_m:g}, and all of it counts as watertight. If it is not, set cut_at_m = "
            f"{depth_m:g}."
        )


def _to_keel(placement: Placement, keel_m: float) -> str:
    at_keel = origin_at(placement, np.array([0, 0, keel_m]))
    return f"To put the baseline at the keel, set {at_keel}"
