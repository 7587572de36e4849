"""Which way a shape seems to lie, judged from points on its surface. It needs no repair first."""

import numpy as np

from heelwise.core.units import Floats, Integers
from heelwise.hull.shapes import Mesh, Sections

_POINTS = 120_000
_SLICES, _LEVELS = 80, 24
_SYMMETRIC = 0.06
"""The share of the surface that may lack a mirror image. Sampling alone gives about 0.03."""
_GRADUAL = 0.05
"""The most that the waterplane changes from level to level, as a share, unless at a deck."""
CLEARLY_WIDENS = 0.05
CLEARLY_FINER = 0.25


def surface_points(shape: Mesh | Sections) -> Floats:
    """Rows of xyz, spread evenly over the surface, and the same each time."""
    random = np.random.default_rng(0)
    if isinstance(shape, Sections):
        return _section_points(shape, random)
    a, b, c = shape.triangles.transpose(1, 0, 2)
    chosen = _by_weight(np.linalg.norm(np.cross(b - a, c - a), axis=1), _POINTS)
    root, share = np.sqrt(random.random((_POINTS, 1))), random.random((_POINTS, 1))
    a, b, c = a[chosen], b[chosen], c[chosen]
    return np.asarray(a + root * (b - a + share * (c - b)))


def _section_points(shape: Sections, random: np.random.Generator) -> Floats:
    """Each place along the ship takes the outline of the nearest section."""
    filled = [each for each in shape.sections if any(map(len, each.loops))]
    x = np.array([each.x for each in filled])
    count, found = _POINTS // (2 * _SLICES), []
    for place in np.linspace(x.min(), x.max(), 2 * _SLICES):
        loops = filled[int(np.abs(x - place).argmin())].loops
        starts = np.concatenate(loops)
        steps = np.concatenate([np.roll(loop, -1, axis=0) for loop in loops]) - starts
        chosen = _by_weight(np.hypot(*steps.T), count)
        outline = starts[chosen] + random.random((count, 1)) * steps[chosen]
        found.append(np.column_stack((np.full(count, place), outline)))
    points = np.concatenate(found)
    return np.concatenate((points, points * (1, -1, 1))) if shape.half else points


def _by_weight(weights: Floats, count: int) -> Integers:
    total = np.cumsum(weights)
    return np.asarray(np.searchsorted(total, (np.arange(count) + 0.5) / count * total[-1]))


def centre_plane(points: Floats, bounds: Floats, along: int, axes: list[int]) -> tuple[int, float]:
    """Which of ``axes`` runs across the ship, and the centreline's place on it."""
    size = bounds[1] - bounds[0]
    at_zero = np.abs(bounds) < 0.005 * size
    middle = bounds.mean(axis=0)
    symmetric = [axis for axis in axes if _lopsidedness(points, axis) < _SYMMETRIC]
    # Half a barge is the same above as below, and is not lying on its side.
    if symmetric == [2] and 1 in axes and at_zero[:, 1].any() and abs(middle[2]) > 0.01 * size[2]:
        symmetric = []
    if symmetric:
        axis = min(symmetric, key=lambda each: (abs(middle[each]) > 0.01 * size[each], each))
        return axis, float(middle[axis])

    # Every section of half a hull touches the centre plane, which is seldom plated over, and
    # the far side tapers toward it.
    slices = _bins(points[:, along], _SLICES)
    scores = {}
    for axis in axes:
        low, high = _ranges(points[:, axis], slices, _SLICES)
        gaps = np.nanmean([low - bounds[0, axis], bounds[1, axis] - high], axis=1) / size[axis]
        for side in (0, 1):
            usual = 0.3 * at_zero[side, axis] + 0.1 * (axis == 1)
            plated = np.mean(np.abs(points[:, axis] - bounds[side, axis]) < 0.01 * size[axis])
            scores[axis, side] = gaps[1 - side] - 10 * gaps[side] - plated + usual
    axis, side = max(scores, key=lambda each: scores[each])
    # A whole hull with a crane or a ramp on one side is still centred on zero.
    if centred := [each for each in axes if abs(middle[each]) < 0.002 * size[each]]:
        return centred[0], float(middle[centred[0]])
    return axis, float(bounds[side, axis])


def widening(points: Floats) -> float:
    """How much the waterplane grows with z, as a share of its largest. Points are in ship axes.

    Sudden changes count for little, so that a deckhouse does not pass for a keel.
    """
    cells = _bins(points[:, 0], _SLICES) * _LEVELS + _bins(points[:, 2], _LEVELS)
    half_breadths = _ranges(np.abs(points[:, 1]), cells, _SLICES * _LEVELS)[1]
    areas = np.nansum(half_breadths.reshape(_SLICES, _LEVELS), axis=0)
    return float(np.clip(np.diff(areas) / areas.max(), -_GRADUAL, _GRADUAL).sum())


def bow_fineness(points: Floats) -> float:
    """Positive if the end at greater x is the narrower for its height, as a bow is."""
    slices = _bins(points[:, 0], _SLICES)
    inner, outer = _ranges(np.abs(points[:, 1]), slices, _SLICES)
    half_breadths = outer - inner  # or the breadths of a catamaran's hulls
    bottoms, tops = _ranges(points[:, 2], slices, _SLICES)
    floor = 0.01 * np.nanmax(half_breadths)
    flatness = np.nan_to_num(np.log((half_breadths + floor) / (tops - bottoms + floor)))
    return float(flatness[:4].mean() - flatness[-4:].mean())


def keel_height(points: Floats) -> float:
    """The usual z of the bottom over the middle of the ship, which passes over domes."""
    bottoms = _ranges(points[:, 2], _bins(points[:, 0], _SLICES), _SLICES)[0]
    middle = bottoms[_SLICES // 4 : -_SLICES // 4]
    return float(np.nanmedian(middle if np.isfinite(middle).any() else bottoms))


def _lopsidedness(points: Floats, axis: int) -> float:
    cells = np.ravel_multi_index([_bins(each, 7) for each in points.T], (7, 7, 7))
    counts = np.bincount(cells, minlength=7**3).reshape(7, 7, 7)
    return float(np.abs(counts - np.flip(counts, axis)).sum() / (2 * len(points)))


def _bins(values: Floats, count: int) -> Integers:
    shares = (values - values.min()) / (np.ptp(values) or 1.0)
    return np.asarray(np.minimum((shares * count).astype(np.int64), count - 1))


def _ranges(values: Floats, bins: Integers, count: int) -> tuple[Floats, Floats]:
    """The least and greatest value in each bin. An empty bin has NaN."""
    low, high = np.full((2, count), np.nan)
    np.fmin.at(low, bins, values)
    np.fmax.at(high, bins, values)
    return low, high
