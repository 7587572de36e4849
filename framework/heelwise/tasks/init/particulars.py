"""Guessing the baseline, perpendiculars and main dimensions of a hull that lies the right way."""

import math
from dataclasses import dataclass

import numpy as np

from heelwise.hull.reading.placing import Placement
from heelwise.hull.stations import Hull
from heelwise.hull.survey.lid import ROUNDING, top_amidships_m
from heelwise.hull.survey.measures import keel_amidships_m, seems_to_end_short, waterline_size
from heelwise.tasks.hull.source import HullSource
from heelwise.tasks.hull.tables import hydrostatic_row
from heelwise.tasks.hull.task import LITTLE_FREEBOARD, Particulars
from heelwise.tasks.init.results import Proposed, guess, known

_USUAL_DRAUGHT = 0.6
"""Of the depth."""
_DRAUGHT_OVER_BREADTH = 0.4
"""Few ships float deeper, however high their sides."""
_USUAL_GM = 0.05
"""Of the breadth."""
_WATERLINES = (0.4, 0.8)
_NEAR_ZERO = 0.01
"""Both are of the height."""
_NEAR_AN_END = 0.045
_LONGEST_OVERALL = 1.3
"""Both are of Lpp."""


@dataclass(frozen=True)
class Dimensions:
    """Keys of a case, and where the origin lies in the trial placing's ship axes."""

    lpp: Proposed
    breadth: Proposed
    depth: Proposed
    draught: Proposed
    gm: Proposed
    aft_perpendicular_m: float
    baseline_m: float
    origin_reason: str
    waterline_lpp_m: float
    """The Lpp that the hull itself suggests, before rounding."""


def rounded(value: float, digits: int = 4) -> float:
    return float(f"{value:.{digits}g}")


def measured(
    source: HullSource, hull: Hull, placement: Placement, user: Particulars, origin_known: bool
) -> Dimensions:
    zero_x_m, _, zero_z_m = placement.to_ship(np.zeros(3)).tolist()
    keel_m, top_m = keel_amidships_m(hull), top_amidships_m(hull)
    base_m, at_base = keel_m, "at the keel"
    if origin_known:
        base_m = 0.0
    elif abs(keel_m - zero_z_m) <= _NEAR_ZERO * (top_m - keel_m):
        base_m, at_base = zero_z_m, "at the file's zero"
    aft_m, fore_m = source.bounds_m(placement)[:, 0].tolist()
    overall_breadth_m = float(np.ptp(hull.edges_m[:, 0]))
    draught_m, draught, depth = _heights(source, hull, user, top_m - base_m, zero_z_m - base_m)

    water_m = min(base_m + draught_m, top_m - 2 * ROUNDING * (top_m - keel_m))
    stern_m, stem_m, breadth_m = waterline_size(hull, water_m) or (aft_m, fore_m, 0.0)
    if (stem_m - stern_m) * _LONGEST_OVERALL < fore_m - aft_m:
        overhang_m = (fore_m - aft_m) * (1 - 1 / _LONGEST_OVERALL) / 2
        stern_m, stem_m = aft_m + overhang_m, fore_m - overhang_m
    near_m = _NEAR_AN_END * (stem_m - stern_m)
    if origin_known:
        after_m, at_after = 0.0, ""
    elif aft_m - near_m / 3 < zero_x_m < stern_m + near_m:
        after_m, at_after = zero_x_m, "at the file's zero"
    elif abs(zero_x_m - (stern_m + stem_m) / 2) < near_m / 2:
        after_m = zero_x_m - (user.lpp_m / 2 if user.lpp_m else stem_m - zero_x_m)
        at_after = "half of Lpp aft of the file's zero"
    else:
        stem_m = zero_x_m if abs(zero_x_m - stem_m) < near_m / 3 else stem_m
        after_m = stem_m - user.lpp_m if user.lpp_m else stern_m
        at_after = "Lpp aft of the stem" if user.lpp_m else "at the waterline's end"
    lpp = guess("lpp_m", rounded(stem_m - after_m), "from the origin to the stem at the waterline")
    # A multihull's KM is so high that a usual GM would put G far above its deck.
    upright = hydrostatic_row(hull, water_m, None) if water_m > 0 else None
    gm_m = max(rounded(_USUAL_GM * overall_breadth_m, 2), upright.km_m - top_m if upright else 0)
    return Dimensions(
        lpp=known("lpp_m", user.lpp_m) or lpp,
        breadth=guess(
            "breadth_m", rounded(max(breadth_m, overall_breadth_m / 1.5)), "at the waterline"
        ),
        depth=depth,
        draught=draught,
        gm=guess("gm_m", rounded(gm_m, 3), "a stand-in: verdicts depend on it"),
        aft_perpendicular_m=after_m,
        baseline_m=base_m,
        origin_reason=f"AP {at_after}, baseline {at_base}",
        waterline_lpp_m=stem_m - after_m,
    )


def _heights(
    source: HullSource,
    hull: Hull,
    user: Particulars,
    top_m: float,
    zero_m: float,
) -> tuple[float, Proposed, Proposed]:
    """The draught, as a number and as a key, and the depth. ``zero_m`` is the file's zero."""
    cut_at_m = source.given.cut_at_m
    is_cut = cut_at_m is not None and math.isclose(cut_at_m, top_m, rel_tol=0.01)
    is_awash = abs(zero_m - top_m) < _NEAR_ZERO * top_m
    if user.draught_m:
        is_awash = top_m - user.draught_m <= LITTLE_FREEBOARD * user.draught_m
    is_wetted = (is_awash or seems_to_end_short(hull)) and not is_cut

    if user.draught_m:
        draught_m, reason = user.draught_m, ""
    elif _WATERLINES[0] < zero_m / top_m < (0.99 if is_wetted else _WATERLINES[1]):
        draught_m, reason = rounded(zero_m), "the file's zero seems to be the waterline"
    elif is_wetted:
        draught_m, reason = rounded(top_m, 5), "the file seems to end at the waterline"
    else:
        draught_m = min(_USUAL_DRAUGHT * top_m, _DRAUGHT_OVER_BREADTH * np.ptp(hull.edges_m[:, 0]))
        draught_m, reason = rounded(draught_m, 2), "usual for the depth and breadth"
    if user.depth_m and draught_m >= user.depth_m:
        draught_m, reason = rounded(_USUAL_DRAUGHT * user.depth_m, 2), "usual for the depth"

    if is_wetted:
        why = f"not in the file, which seems to end short of the deck, at {top_m:.4g} m"
        depth = guess("depth_m", rounded(max(draught_m / _USUAL_DRAUGHT, 1.2 * top_m), 2), why)
    else:
        top = "the open top, taken for a watertight deck" if hull.top_was_open else "the top"
        depth = guess("depth_m", rounded(top_m), f"{top}, amidships")
    draught = known("draught_m", user.draught_m) or guess("draught_m", draught_m, reason)
    return draught_m, draught, known("depth_m", user.depth_m) or depth
