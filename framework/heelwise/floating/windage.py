"""The side of the ship above a waterline, as the wind meets it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from heelwise.case.fittings import Outline, Windage
from heelwise.core.errors import ComputationError, InputError
from heelwise.core.units import Floats
from heelwise.floating.upright import Upright

_LEAST_SHARE_OF_HULL = 0.95
"""Leaves room for an outline drawn with few points."""
_GAUSS_POINTS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@dataclass(frozen=True)
class WindProfile:
    """The lateral area above one waterline."""

    area_m2: float
    centre_m: float
    """Above the baseline."""
    arm_m: float
    """Z: from half the draught up to the centre."""


def wind_profile(windage: Windage, upright: Upright, lpp_m: float, place: str) -> WindProfile:
    """The windage at this waterline. ``place`` is where the case states it."""
    draught_m = upright.draught_m
    if windage.area_m2 and windage.centre_m:
        stated_m = windage.draught_m or draught_m
        if windage.centre_m <= stated_m:
            raise InputError(
                f"the centre of the windage, at {windage.centre_m:g} m, is not above the "
                f"waterline at {stated_m:.2f} m",
                "Measure centre_m from the baseline",
                place=place,
            )
        strip_m2 = lpp_m * (stated_m - draught_m)
        area_m2 = windage.area_m2 + strip_m2
        moment_m3 = windage.area_m2 * windage.centre_m + strip_m2 * (stated_m + draught_m) / 2
        is_dry = area_m2 > 0 and moment_m3 > area_m2 * draught_m
    else:
        aft_m, slope = draught_m + upright.trim_m / 2, -upright.trim_m / lpp_m
        area_m2, moment_m3 = covered_above(windage.outlines_m, aft_m, slope)
        is_dry = area_m2 > 0
    if not is_dry:
        raise ComputationError(
            f"The windage leaves nothing above the water at a draught of {draught_m:.2f} m. Give "
            f"{place} the whole side of the ship, with heights from the baseline."
        )
    centre_m = moment_m3 / area_m2
    return WindProfile(area_m2, centre_m, centre_m - draught_m / 2)


def doubts_about_windage(
    windage: Windage, profile: WindProfile, draught_m: float, hull_side_m2: float
) -> Iterator[str]:
    if profile.area_m2 < _LEAST_SHARE_OF_HULL * hull_side_m2:
        yield (
            f"The windage of {profile.area_m2:.0f} m2 is less than the {hull_side_m2:.0f} m2 that "
            "the hull alone shows above the water, so the wind's heel is underrated. Include the "
            "hull, superstructure and deck cargo in the windage."
        )
    lowest_m = min((z_m for outline in windage.outlines_m for _, z_m in outline), default=0.0)
    if lowest_m > draught_m + 0.01:
        yield (
            f"The windage's outlines end at {lowest_m:g} m, above the draught of {draught_m:.2f} "
            "m, so the side between is left out. Draw the hull's outline down to the baseline."
        )


@lru_cache(maxsize=64)
def covered_above(outlines: tuple[Outline, ...], aft_m: float, slope: float) -> tuple[float, float]:
    """The area of the outlines' union above the line z = aft + slope x, and its moment about z = 0.

    Between corners and crossings the covered height is linear in x and its moment quadratic, so
    two Gauss points a slab are exact.
    """
    edges = [np.hstack([points, np.roll(points, -1, axis=0)]) for points in map(np.array, outlines)]
    breaks_m = _breaks_m(np.vstack(edges), aft_m, slope)
    widths_m = np.diff(breaks_m)
    x_m = (breaks_m[:-1, None] + widths_m[:, None] * _GAUSS_POINTS).reshape(-1, 1)
    water_m = aft_m + slope * x_m
    cuts_m = np.hstack([_cuts_m(each, x_m) for each in edges])
    cuts_m = np.fmax(cuts_m, water_m)
    order = np.argsort(cuts_m[:, ::2], axis=1)
    lows_m, highs_m = (np.take_along_axis(cuts_m[:, end::2], order, axis=1) for end in (0, 1))
    # In order of their feet, each span adds only what stands above all before it.
    highs_m = np.maximum.accumulate(highs_m, axis=1)
    lows_m[:, 1:] = np.maximum(lows_m[:, 1:], highs_m[:, :-1])
    weights_m = np.repeat(widths_m / 2, 2)
    return (
        float(weights_m @ (highs_m - lows_m).sum(axis=1)),
        float(weights_m @ (highs_m**2 - lows_m**2).sum(axis=1) / 2),
    )


def _breaks_m(edges: Floats, aft_m: float, slope: float) -> Floats:
    """The x of every corner, and of every crossing of an edge with another or with the water."""
    ends_m = np.array([edges[:, 0].min(), edges[:, 0].max()])
    edges = np.vstack([edges, np.column_stack([ends_m, aft_m + slope * ends_m]).ravel()])
    x, z = edges[:, :2].T
    dx, dz = (edges[:, 2:] - edges[:, :2]).T
    found = [x]
    with np.errstate(divide="ignore", invalid="ignore"):
        for x0, z0, dx0, dz0 in zip(x, z, dx, dz, strict=True):
            turn = dx0 * dz - dz0 * dx
            along = ((x - x0) * dz - (z - z0) * dx) / turn
            along_other = ((x - x0) * dz0 - (z - z0) * dx0) / turn
            meets = (np.abs(along - 0.5) <= 0.5) & (np.abs(along_other - 0.5) <= 0.5 + 1e-9)
            found.append(x0 + dx0 * along[meets])
    return np.unique(np.concatenate(found))


def _cuts_m(edges: Floats, x_m: Floats) -> Floats:
    """The heights at which each vertical cuts one outline: ascending pairs, padded with NaN."""
    x0, z0, x1, z1 = edges[edges[:, 0] != edges[:, 2]].T
    cut = (x0 <= x_m) != (x1 <= x_m)
    heights_m = np.where(cut, z0 + (z1 - z0) * (x_m - x0) / (x1 - x0), np.nan)
    return np.sort(heights_m, axis=1)[:, : cut.sum(axis=1).max(initial=0)]
