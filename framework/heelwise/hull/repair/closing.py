"""Faces for the openings that are safe to close: small holes, decks and transoms.

Nothing is refused here. A rim may as well belong to a bulkhead or a fin as to a hole, and only
the sections can tell whether the sea gets in.
"""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter1d

from heelwise.core.units import Floats, Integers
from heelwise.hull.planes.outlines import position
from heelwise.hull.repair.rays import Rays
from heelwise.hull.repair.rims import Rims, in_pieces

Mask = NDArray[np.bool_]

# The largest small hole, as a share of breadth times height; and all of them together.
_SMALL_HOLE = 0.02
_ALL_SMALL_HOLES = 0.5
# A transom begins this near the stern, and is no longer than this, as shares of the length.
_STERN = 0.08
_TRANSOM_LENGTH = 0.05
_FLATTEST_TRANSOM = 1.5  # length over height
# A rim stands on a deck if that is within this share of the rim's height above the keel.
_BULWARK = 0.15
# A dip in the deck edge is a hole in the side if it is this deep, as a share of the rim's height,
# and within this share of the length from the edge on both sides; or if it comes down this low.
_NOTCH_DEPTH, _NOTCH_REACH, _LOWEST_DECK = 0.1, 0.1, 0.4
_SOUNDINGS = 15
_MOST_OPENINGS = 200


@dataclass(eq=False)
class Closures:
    patches_m: list[Floats] = field(default_factory=list)
    """Triangles over small holes."""
    lids_m: list[Floats] = field(default_factory=list)
    """Triangles over decks and transoms, which run level from either side to the middle."""
    bulwarks_m: list[Floats] = field(default_factory=list)
    """Lowest and highest xyz of plating that stands on a deck, and holds nothing in."""
    lidded: list[int] = field(default_factory=list)
    """The rims that are closed all round."""
    repairs: list[str] = field(default_factory=list)
    top_was_open: bool = False


def close_openings(
    triangles: Floats, rims: Rims, bounds_m: Floats, hairline_m: float, cut_at_m: float
) -> Closures:
    """What closes the rims of a mesh. ``bounds_m`` are those of its part below the cut."""
    closures = Closures()
    if not len(rims.rim):
        return closures
    areas_m2 = _close_small_holes(rims, bounds_m, cut_at_m, closures)
    rays = Rays(triangles, 0), Rays(triangles, 2)
    for rim in np.argsort(-areas_m2)[: min(_MOST_OPENINGS, np.count_nonzero(areas_m2))]:
        edges_m = rims.corners_m[rims.rim == rim, :2]
        is_cut_away = edges_m[..., 2].min() >= cut_at_m
        if is_cut_away or _close_large(edges_m, rays, bounds_m, hairline_m, cut_at_m, closures):
            closures.lidded.append(rim)
    return closures


def _close_small_holes(rims: Rims, bounds_m: Floats, cut_at_m: float, closures: Closures) -> Floats:
    """Cover each with a fan from its centre. Returns the area of each rim that is not small."""
    (tails_m, heads_m, thirds_m), rim = rims.corners_m.transpose(1, 0, 2), rims.rim
    spans_m, middles_m = heads_m - tails_m, (heads_m + tails_m) / 2
    lengths_m = np.linalg.norm(spans_m, axis=1)
    moments_m2 = np.column_stack([np.bincount(rim, lengths_m * each) for each in middles_m.T])
    centres_m = moments_m2 / np.bincount(rim, lengths_m)[:, None]
    fans_m2 = np.cross(spans_m, centres_m[rim] - tails_m) / 2
    areas_m2 = np.bincount(rim, np.linalg.norm(fans_m2, axis=1)).astype(np.float64)
    # The outline of a plate is a rim too, but its fan would fold back on the plate.
    normals = np.cross(spans_m, thirds_m - tails_m)
    folded_m2 = np.bincount(rim, (fans_m2 * normals).sum(axis=1) / np.linalg.norm(normals, axis=1))
    section_m2 = np.prod(bounds_m[1, 1:] - bounds_m[0, 1:])
    is_small = areas_m2 <= _SMALL_HOLE * section_m2
    is_hole = is_small & (folded_m2 < 0.9 * areas_m2) & (areas_m2 > 1e-10 * section_m2)
    listed = is_hole & (centres_m[:, 2] < cut_at_m)
    if areas_m2[listed].sum() <= _ALL_SMALL_HOLES * section_m2:
        closures.patches_m.append(np.stack((heads_m, tails_m, centres_m[rim]), 1)[is_hole[rim]])
        if count := listed.sum():
            largest = np.argmax(areas_m2 * listed)
            holes = "a small hole of" if count == 1 else f"{count} small holes, the largest of"
            where = position(*centres_m[largest])
            closures.repairs.append(f"Closed {holes} {areas_m2[largest]:.2g} m2 at {where}.")
    return np.where(is_small, 0.0, areas_m2)


def _close_large(
    edges_m: Floats,
    rays: tuple[Rays, Rays],
    bounds_m: Floats,
    hairline_m: float,
    cut_at_m: float,
    closures: Closures,
) -> bool:
    """Put a lid on what is deck or transom of a rim, and say whether that is all of it."""
    lengthwise, vertical = rays
    low_m, high_m = edges_m.min(axis=(0, 1)), edges_m.max(axis=(0, 1))
    if high_m[1] - low_m[1] <= hairline_m:
        return False
    middle_m, keel_m = (low_m[1] + high_m[1]) / 2, bounds_m[0, 2]
    closed = np.zeros(len(edges_m), np.bool_)
    for name, forward in (("transom", 1), ("bow", -1)):
        at_end = _end_opening(edges_m, bounds_m, hairline_m, forward)
        if not at_end.any():
            continue
        points_m = edges_m[at_end].reshape(-1, 3)
        low_points_m = points_m[points_m[:, 2] <= points_m[:, 2].mean()]
        centre_m = (points_m.min(axis=0) + points_m.max(axis=0)) / 2
        centre_m[0] = low_points_m[:, 0].mean()
        # Looking out through a true opening, one sees no bulkhead and no more of the hull.
        if (forward * lengthwise.hits_m(centre_m) > hairline_m).all():
            closed |= at_end
            closures.repairs.append(f"Closed the open {name} at {position(*centre_m)}.")

    on_top = _along_the_top(edges_m, bounds_m)
    top_m = edges_m[on_top]
    if not closed.all() and len(points_m := _soundings(_lid(top_m, middle_m))):
        hits_m = [vertical.hits_m(point_m) for point_m in points_m]
        below_m = np.array([-each[each <= hairline_m].max(initial=-np.inf) for each in hits_m])
        above_m = np.array([each[each > hairline_m].min(initial=np.inf) for each in hits_m])
        near_m = _BULWARK * (points_m[:, 2] - keel_m)
        if np.mean((below_m < near_m) | (above_m < near_m)) > 0.8:
            if np.mean((hairline_m < below_m) & (below_m < near_m)) > 0.5:
                foot_m = top_m[..., 2].min() - near_m.max()
                closures.bulwarks_m.append(np.array([[*low_m[:2], foot_m], high_m]))
        elif np.isfinite(below_m).mean() > 0.8 and np.isinf(above_m).mean() > 0.5:
            closed |= on_top
            if np.median(points_m[:, 2]) < cut_at_m - hairline_m:
                closures.top_was_open = True
                closures.repairs.append(_deck_repair(points_m[:, 2], low_m[0], high_m[0]))
    closures.lids_m.append(_lid(edges_m[closed], middle_m))
    return bool(closed.all())


def _deck_repair(heights_m: Floats, aft_m: float, fore_m: float) -> str:
    return (
        f"Closed the open deck from x = {aft_m:z.2f} to {fore_m:z.2f} m with a lid that follows "
        f"its edge, at about z = {np.median(heights_m):z.2f} m."
    )


def _end_opening(edges_m: Floats, bounds_m: Floats, hairline_m: float, forward: int) -> Mask:
    """The edges round an upright opening at the stern (``forward`` is 1) or at the bow (-1)."""
    length_m = bounds_m[1, 0] - bounds_m[0, 0]
    inboard_m, z_m = forward * edges_m[..., 0] - (forward * bounds_m[:, 0]).min(), edges_m[..., 2]
    # A rudder may reach past a transom. An opening at the bow must be the very end, cut square.
    is_stern = forward > 0
    reach_m = inboard_m.min() + _TRANSOM_LENGTH * length_m if is_stern else 2 * hairline_m
    at_end: Mask = inboard_m.max(axis=1) <= reach_m
    if at_end.any() and inboard_m.min() < _STERN * length_m:
        height_m = np.ptp(z_m[at_end])
        low = z_m < z_m[at_end].max() - 0.25 * height_m
        drawn_out = low & (inboard_m <= reach_m)
        # Low edges that run on along the ship belong to a hole in the bottom or the side.
        runs_on = (low.all(axis=1) & drawn_out.any(axis=1) & ~at_end).any()
        is_tall = height_m > 0.05 * (bounds_m[1, 2] - bounds_m[0, 2]) or at_end.all()
        if is_tall and drawn_out.any() and not runs_on:
            is_upright = np.ptp(inboard_m[drawn_out]) <= _FLATTEST_TRANSOM * height_m
            if is_upright and np.ptp(edges_m[at_end, :, 1]) > 0.2 * height_m:
                return at_end
    return np.zeros_like(at_end)


def _along_the_top(edges_m: Floats, bounds_m: Floats) -> Mask:
    """The edges that follow a deck line, with its sheer and steps, and not a notch in it."""
    cells = 200
    cell_m = (bounds_m[1, 0] - bounds_m[0, 0]) / cells

    def cell_of(points_m: Floats) -> Integers:
        along = (points_m[:, 0] - bounds_m[0, 0]) / cell_m
        return np.array(np.clip(along, 0, cells - 1), np.int64)

    points_m = in_pieces(edges_m, cell_m)[0].mean(axis=1)
    tops_m = np.zeros(cells)
    np.maximum.at(tops_m, cell_of(points_m), points_m[:, 2] - bounds_m[0, 2])
    half = int(_NOTCH_REACH * cells / 2)
    aft_m, fore_m = (
        maximum_filter1d(tops_m, 2 * half + 1, mode="constant", origin=shift)
        for shift in (half, -half)
    )
    least_m = np.maximum(
        np.minimum(aft_m, fore_m) - _NOTCH_DEPTH * tops_m.max(), _LOWEST_DECK * tops_m.max()
    )
    middles_m = edges_m.mean(axis=1)
    follows: Mask = middles_m[:, 2] - bounds_m[0, 2] >= least_m[cell_of(middles_m)]
    return follows


def _lid(edges_m: Floats, middle_m: float) -> Floats:
    """Two triangles for each edge, which reach from it straight across to y = ``middle_m``."""
    inner_m = edges_m.copy()
    inner_m[..., 1] = middle_m
    corners_m = np.concatenate((edges_m, inner_m), axis=1)
    return corners_m[:, [[1, 0, 2], [1, 2, 3]]].reshape(-1, 3, 3)


def _soundings(lid_m: Floats) -> Floats:
    """Points spread evenly over a lid, as seen from above."""
    lid_m = lid_m[np.argsort(lid_m[:, 0, 0])]
    plan_m2 = np.cumsum(np.abs(np.cross(*(lid_m[:, 1:] - lid_m[:, :1]).transpose(1, 0, 2))[:, 2]))
    if not plan_m2.any():
        return np.empty((0, 3))
    chosen = np.searchsorted(plan_m2, plan_m2[-1] * (np.arange(_SOUNDINGS) + 0.5) / _SOUNDINGS)
    weights = np.random.default_rng(0).dirichlet((2, 2, 2), _SOUNDINGS)
    points_m: Floats = (lid_m[chosen] * weights[..., None]).sum(axis=1)
    return points_m
