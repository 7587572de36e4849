"""Open edges, sorted into seams, which lie along another open edge, and the rims of openings."""

from dataclasses import dataclass

import numpy as np

from heelwise.core.units import Floats, Integers
from heelwise.hull.repair.surface import Surface, components, nearest

# Patches that were meshed apart follow a curved seam by different chords. The crack between them
# may be this many hairlines wide, if that is no more than this share of the edge's length.
CRACK = 5
_CRACK_SLENDERNESS = 0.03
_MOST_SAMPLES = 1_000_000
_PARALLEL = 0.8  # the cosine between the two edges of a seam


@dataclass(frozen=True, eq=False)
class Rims:
    corners_m: Floats
    """For each edge of a rim: its tail, its head, and the third corner of its face."""
    rim: Integers
    """Which rim each of those belongs to, counted from 0."""
    seams: Integers
    """Rows of two faces that meet at a T-junction or across a hairline gap."""
    widest_seam_m: float


def find_rims(surface: Surface, hairline_m: float) -> Rims:
    """The rims and seams of a surface."""
    sides = surface.open_sides
    corners_m = surface.points_m[surface.ends(sides)]
    if not len(sides):
        return Rims(corners_m, sides, np.empty((0, 2), np.int64), 0.0)
    partners, gaps_m = _partners(corners_m[:, :2], sides // 3, hairline_m)
    lengths_m = np.linalg.norm(corners_m[:, 1] - corners_m[:, 0], axis=1)
    slender_m = _CRACK_SLENDERNESS * np.maximum(lengths_m, lengths_m[partners])
    is_seam = gaps_m <= np.clip(slender_m, hairline_m, CRACK * hairline_m)
    seams = np.column_stack((sides[is_seam], sides[partners[is_seam]])) // 3
    free_m = corners_m[~is_seam]
    return Rims(free_m, _chained(free_m, hairline_m), seams, gaps_m[is_seam].max(initial=0.0))


def in_pieces(lines_m: Floats, longest_m: float) -> tuple[Floats, Integers]:
    """Lines, as pairs of ends, cut into even pieces; and the line that each piece is from."""
    spans_m = lines_m[:, 1] - lines_m[:, 0]
    counts = 1 + (np.linalg.norm(spans_m, axis=1) / longest_m).astype(np.int64)
    line = np.repeat(np.arange(len(lines_m)), counts)
    before = np.arange(len(line)) - (np.cumsum(counts) - counts)[line]
    shares = (before[:, None] + np.arange(2)) / counts[line, None]
    return lines_m[line, :1] + shares[..., None] * spans_m[line, None], line


def _partners(edges_m: Floats, faces: Integers, hairline_m: float) -> tuple[Integers, Floats]:
    """The nearest edge that runs beside the middle of each edge, and how far off it is."""
    tails_m, spans_m = edges_m[:, 0], edges_m[:, 1] - edges_m[:, 0]
    lengths_m, middles_m = np.linalg.norm(spans_m, axis=1), edges_m.mean(axis=1)
    along = spans_m / lengths_m[:, None]
    step_m = max(2 * hairline_m, lengths_m.sum() / _MOST_SAMPLES)
    pieces_m, owners = in_pieces(edges_m, step_m)
    _, near = nearest(pieces_m.mean(axis=1), middles_m, 12, step_m + CRACK * hairline_m)
    partners, gaps_m = np.zeros(len(edges_m), np.int64), np.full(len(edges_m), np.inf)
    for pieces in near.T:
        own = np.flatnonzero(pieces < len(owners))
        other = owners[pieces[own]]
        offsets_m = middles_m[own] - tails_m[other]
        at_m = (offsets_m * along[other]).sum(axis=1)
        apart_m = np.linalg.norm(offsets_m - at_m[:, None] * along[other], axis=1)
        better = (faces[own] != faces[other]) & (apart_m < gaps_m[own])
        better &= np.abs(at_m / lengths_m[other] - 0.5) < 0.5 + 0.2 * np.minimum(
            1, lengths_m[own] / lengths_m[other]
        )
        better &= np.abs((along[own] * along[other]).sum(axis=1)) > _PARALLEL
        partners[own[better]], gaps_m[own[better]] = other[better], apart_m[better]
    return partners, gaps_m


def _chained(corners_m: Floats, hairline_m: float) -> Integers:
    """A number for each edge, the same for those that follow one another."""
    if not len(corners_m):
        return np.empty(0, np.int64)
    ends_m = corners_m[:, :2].reshape(-1, 3)
    _, near = nearest(ends_m, ends_m, 8, 2 * hairline_m)
    end, column = np.nonzero(near < len(ends_m))
    return components(len(corners_m), end // 2, near[end, column] // 2)
