"""Whether a sliced hull is symmetric, upright, and as broad and deep as ``[ship]`` says."""

from collections.abc import Iterator

import numpy as np

from heelwise.case.schema import Ship
from heelwise.core.errors import InputError
from heelwise.core.units import Floats
from heelwise.hull.reading.fit import origin_at
from heelwise.hull.reading.placing import Placement
from heelwise.hull.stations import Hull
from heelwise.hull.survey.lid import Lid, top_amidships_m
from heelwise.hull.survey.measures import keel_amidships_m

# Pairs give the share at which a disagreement is a warning, and at which it is refused.
_OFF_CENTRE = (2e-4, 2e-3)  # of the breadth; it goes straight into GZ
_BREADTH_MISMATCH = (0.02, 0.1)
_KEEL_OFF_BASELINE = (0.01, 0.15)  # of the depth
_KEEL_OVER_APPENDAGE = (0.1, np.inf)
_DECK_MISMATCH = 0.05
_SIDE_OVER_DECK = 0.01
_SHORT_OF_PERPENDICULAR = 0.02
_LONGEST_OVERHANG = 0.15
_BOTTOM_OVER_DECK = 1.1


class _Form:
    """The few measures of a hull that the checks need."""

    def __init__(self, hull: Hull) -> None:
        counts = np.diff(hull.first_edge)
        filled = counts > 0
        lengths_m = hull.section_length_m
        self.y0, self.z0, self.y1, self.z1 = np.ascontiguousarray(hull.edges_m.T)
        self.edge_length_m = np.repeat(lengths_m, counts)
        self.x_m = hull.section_x_m[filled]
        starts = hull.first_edge[:-1][filled]
        self.half_breadths_m = np.maximum.reduceat(np.abs(self.y0), starts)
        self.aft_m, self.fore_m = hull.section_x_m[[0, -1]]
        self.keel_m = keel_amidships_m(hull)
        self.deck_m = top_amidships_m(hull)

    def centroid_y_m(self) -> float:
        y0, y1, weight_m2 = self.y0, self.y1, (self.z1 - self.z0) * self.edge_length_m
        moment_m4 = (weight_m2 * (y0 * y0 + y0 * y1 + y1 * y1)).sum() / 6
        return float(moment_m4 / ((weight_m2 * (y0 + y1)).sum() / 2))

    def waterline(self, z_m: float) -> tuple[float, float]:
        """The area and the breadth of the level plane at a height."""
        crossing = np.flatnonzero((self.z0 < z_m) != (self.z1 < z_m))
        y0, z0, y1, z1 = (each[crossing] for each in (self.y0, self.z0, self.y1, self.z1))
        y_m: Floats = y0 + (y1 - y0) * (z_m - z0) / (z1 - z0)
        area_m2 = (y_m * np.sign(z1 - z0)) @ self.edge_length_m[crossing]
        return float(area_m2), 2 * float(np.abs(y_m).max(initial=0))


def check_form(hull: Hull, ship: Ship | None, placement: Placement) -> tuple[str, ...]:
    """Warnings of what seems amiss. What would surely spoil the results is an `InputError`."""
    form = _Form(hull)
    if ship is None:
        return (*hull.warnings, *_symmetry(form, placement))
    return (
        *hull.warnings,
        *_symmetry(form, placement),
        *_right_way_up(form, ship, placement),
        *_keel(form, ship, placement),
        *(() if hull.lacks_topsides else _deck(hull, form, ship)),
        *_breadth(form, ship),
        *_ends(form, ship, placement),
    )


def _judge(
    miss_m: float, size_m: float, shares: tuple[float, float], cause: str, remedy: str
) -> Iterator[str]:
    warn_m, refuse_m = (share * size_m for share in shares)
    if abs(miss_m) > refuse_m:
        raise InputError(f"{cause} (at most {refuse_m:.2g} m is accepted)", remedy)
    if abs(miss_m) > warn_m:
        yield f"{cause[0].upper()}{cause[1:]} (more than {warn_m:.2g} m is unusual). {remedy}."


def _symmetry(form: _Form, placement: Placement) -> Iterator[str]:
    off_m = form.centroid_y_m()
    remedy = "Only symmetric hulls are modelled. Give both sides, and check the centreline"
    if (middle_m := (form.y0.min() + form.y0.max()) / 2) * off_m > off_m**2 / 2:
        remedy += f": a guess is {origin_at(placement, np.array([0, middle_m, 0]))}"
    side = "port" if off_m > 0 else "starboard"
    cause = f"the centre of the hull's volume is {abs(off_m):.3g} m to {side} of the centreline"
    return _judge(off_m, np.ptp(form.y0), _OFF_CENTRE, cause, remedy)


def _right_way_up(form: _Form, ship: Ship, placement: Placement) -> Iterator[str]:
    height_m = min(form.deck_m - form.keel_m, ship.depth_m)
    low_m2, middle_m2, high_m2 = (
        form.waterline(form.keel_m + share * height_m)[0] for share in (0.1, 0.5, 0.9)
    )
    if low_m2 <= _BOTTOM_OVER_DECK * high_m2:
        return
    cause = (
        f"seems upside down: its waterplane is {low_m2:.0f} m2 near the bottom and "
        f"{high_m2:.0f} m2 near the deck"
    )
    turned = origin_at(placement, np.array([0, 0, form.deck_m]))
    remedy = f'If it is, set up = "{placement.file_axis(2, reverse=True)}" and {turned} in [hull]'
    # Pontoons under struts, or a hull under a long narrow house, narrow in another way.
    if low_m2 > 1.001 * middle_m2 > _BOTTOM_OVER_DECK * high_m2:
        raise InputError(f"the hull {cause}", remedy)
    yield f"The hull {cause}. {remedy}."


def _keel(form: _Form, ship: Ship, placement: Placement) -> Iterator[str]:
    # A dome or a skeg may reach the baseline from a higher keel, which is unusual but can be meant.
    may_be_meant = form.keel_m > 0 and form.z0.min() < _KEEL_OFF_BASELINE[0] * ship.depth_m
    side = "below" if form.keel_m < 0 else "above"
    at_keel = origin_at(placement, np.array([0, 0, form.keel_m]))
    return _judge(
        form.keel_m,
        ship.depth_m,
        _KEEL_OVER_APPENDAGE if may_be_meant else _KEEL_OFF_BASELINE,
        f"the keel amidships is {abs(form.keel_m):.3g} m {side} the baseline, from which draughts "
        "and KG count",
        f"To put the baseline at the keel, set {at_keel} in [hull]",
    )


def _deck(hull: Hull, form: _Form, ship: Ship) -> Iterator[str]:
    where = f"top amidships is at {form.deck_m:.4g} m"
    if ship.full_draught_m is not None and form.deck_m <= ship.full_draught_m:
        raise InputError(
            f"the hull's {where}, not above full_draught_m = {ship.full_draught_m:g}",
            "Give the hull up to its deck, and check cut_at_m. If the file ends at the waterline, "
            "give the ship's real depth_m, and wall_sides = true in [hull] for vertical sides",
        )
    off = f"over {_DECK_MISMATCH:.0%} {{}} depth_m = {ship.depth_m:g}"
    if form.deck_m > (1 + _DECK_MISMATCH) * ship.depth_m:
        yield (
            f"The hull's {where}, {off.format('above')}, and all of it counts as watertight. "
            f"If it is not, set cut_at_m = {ship.depth_m:g} in [hull]."
        )
    elif form.deck_m > (highest_m := (1 + _SIDE_OVER_DECK) * ship.depth_m):
        # Camber and sheer raise the top too, but not the lowest point of its edge.
        amidships = np.abs(hull.station_x_m - ship.lpp_m / 2) < ship.lpp_m / 4
        if highest_m < (edge_m := Lid(hull).rim_m()[amidships].min(initial=np.inf)) < np.inf:
            yield (
                f"The hull's sides reach {edge_m:.4g} m amidships, above depth_m = "
                f"{ship.depth_m:g}, and count as watertight up to there. If that is a bulwark, GZ "
                f"is too high once the deck goes under: set cut_at_m = {ship.depth_m:g} in [hull]."
            )
    if form.deck_m < (1 - _DECK_MISMATCH) * ship.depth_m:
        yield (
            f"The hull's {where}, {off.format('below')}, so the deck goes under too soon. "
            "Give the hull up to its deck, and check cut_at_m and depth_m."
        )


def _breadth(form: _Form, ship: Ship) -> Iterator[str]:
    # Sides may flare above the water, so B lies between the waterline's and the greatest breadth.
    least_m = form.waterline(ship.full_draught_m or ship.depth_m / 3)[1]
    breadth_m = min(max(ship.breadth_m, least_m), 2 * form.half_breadths_m.max())
    miss_m = breadth_m - ship.breadth_m
    return _judge(
        miss_m,
        ship.breadth_m,
        _BREADTH_MISMATCH,
        f"the hull is {breadth_m:.4g} m wide, {abs(miss_m):.2g} m off breadth_m = "
        f"{ship.breadth_m:g}",
        "Correct breadth_m, or else try "
        f"{ship.breadth_m / breadth_m:.4g} times the present scale in [hull]",
    )


def _ends(form: _Form, ship: Ship, placement: Placement) -> Iterator[str]:
    overhangs = np.array([-form.aft_m, form.fore_m - ship.lpp_m]) / ship.lpp_m
    if overhangs.min() < -_SHORT_OF_PERPENDICULAR or overhangs.max() > _LONGEST_OVERHANG:
        yield (
            f"The hull runs from x = {form.aft_m:.4g} to {form.fore_m:.4g} m, with perpendiculars "
            f"at 0 and {ship.lpp_m:g} m: over {_SHORT_OF_PERPENDICULAR:.0%} of Lpp short of one, "
            f"or over {_LONGEST_OVERHANG:.0%} past it. Check lpp_m, and origin and scale in [hull]."
        )
    near_ends_m = np.interp([0.02, 0.98], [0, 1], form.x_m[[0, -1]])
    stern_m, bow_m = 2 * np.interp(near_ends_m, form.x_m, form.half_breadths_m)
    if bow_m > ship.breadth_m / 2 and stern_m < 0.7 * bow_m:
        yield (
            f"The hull seems to face aft: it is {bow_m:.3g} m wide near the bow and {stern_m:.3g} "
            f'm near the stern. If it does, set bow = "{placement.file_axis(0, reverse=True)}" in '
            "[hull], and origin at the aft perpendicular."
        )
