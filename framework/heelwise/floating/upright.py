"""Hydrostatics of the upright hull at a waterline."""

from dataclasses import dataclass

import numpy as np

from heelwise.case.schema import Ship
from heelwise.core.errors import ComputationError
from heelwise.core.records import Record
from heelwise.core.units import Floats
from heelwise.floating.rim import below_rim_m, lid_of, missing_topsides
from heelwise.hull.stations import Hull


class Upright(Record):
    """The upright hull's hydrostatics at one waterline. The draught is amidships."""

    draught_m: float
    trim_m: float
    volume_m3: float
    lcb_m: float
    kb_m: float
    km_m: float
    waterplane_area_m2: float
    waterplane_inertia_m4: float
    waterline_length_m: float
    block_coefficient: float
    midship_coefficient: float


@dataclass(frozen=True, eq=False)
class WetSections:
    """One value for each wet station. Sum with ``length_m`` to integrate along the ship."""

    x_m: Floats
    length_m: Floats
    area_m2: Floats
    breadth_m: Floats
    """At the waterline."""
    draught_m: Floats


def immersed_sections(hull: Hull, water_m: Floats) -> Floats:
    """Area, moment about the baseline, waterline breadth and its inertia, stacked.

    ``water_m`` is the water's height by station and waterline, and each result is shaped like it.
    """
    from heelwise.floating.kernels import integrate_upright

    water_m = np.ascontiguousarray(below_rim_m(hull, water_m), dtype=float)
    return integrate_upright(hull.edges_m, hull.first_edge, hull.station_section, water_m)


def upright_at(hull: Hull, ship: Ship, draught_m: float, trim_m: float) -> Upright:
    """Integrate the hull below a plane waterline."""
    x, length = hull.station_x_m, hull.station_length_m
    water = _waterline_m(hull, ship, draught_m, trim_m)
    area, moment, breadth, inertia = immersed_sections(hull, water[:, None])[:, :, 0]
    volume = area @ length
    if not (volume > 0 and draught_m > 0):
        raise ComputationError(f"The hull is clear of the water at a draught of {draught_m:g} m.")
    piercing_x = x[breadth > 1e-9 * ship.breadth_m]
    # A station need not lie in the middle of the length that it stands for.
    spanned = (x >= piercing_x.min(initial=np.inf)) & (x <= piercing_x.max(initial=-np.inf))
    return Upright(
        draught_m=draught_m,
        trim_m=trim_m,
        volume_m3=volume,
        lcb_m=(area * x) @ length / volume,
        kb_m=moment @ length / volume,
        km_m=(moment + inertia) @ length / volume,
        waterplane_area_m2=breadth @ length,
        waterplane_inertia_m4=inertia @ length,
        waterline_length_m=length[spanned].sum(),
        block_coefficient=volume / (ship.lpp_m * ship.breadth_m * draught_m),
        midship_coefficient=_value_at(hull, area, ship.lpp_m / 2) / (ship.breadth_m * draught_m),
    )


def wet_sections(hull: Hull, ship: Ship, upright: Upright) -> WetSections:
    water = _waterline_m(hull, ship, upright.draught_m, upright.trim_m)
    area, _, breadth, _ = immersed_sections(hull, water[:, None])[:, :, 0]
    draught = water - _bottoms_and_tops_m(hull)[0]
    wet = (area > 1e-12 * ship.breadth_m**2) & (draught > 0)
    columns = (hull.station_x_m, hull.station_length_m, area, np.maximum(breadth, 0), draught)
    return WetSections(*(column[wet] for column in columns))


def dry_side_m2(hull: Hull, ship: Ship, upright: Upright) -> float:
    water = _waterline_m(hull, ship, upright.draught_m, upright.trim_m)
    bottom, top = _bottoms_and_tops_m(hull)
    if hull.lacks_topsides:  # seen from abeam, their shape does not matter
        top = np.where(np.isfinite(lid_of(hull).rim_m()), np.maximum(top, ship.depth_m), top)
    return float(np.maximum(top - np.maximum(water, bottom), 0) @ hull.station_length_m)


def top_line_m(hull: Hull) -> tuple[Floats, Floats]:
    if hull.lacks_topsides:
        raise missing_topsides(hull, "the line of its deck is unknown")
    tops_m = _bottoms_and_tops_m(hull)[1]
    return hull.station_x_m[np.isfinite(tops_m)], tops_m[np.isfinite(tops_m)]


def _bottoms_and_tops_m(hull: Hull) -> Floats:
    """By station. An empty section has its bottom at infinity, and its top at minus infinity."""
    filled = np.diff(hull.first_edge) > 0
    heights_m, starts = hull.edges_m[:, 1], hull.first_edge[:-1][filled]
    extremes_m = np.tile([[np.inf], [-np.inf]], len(filled))
    extremes_m[0, filled] = np.minimum.reduceat(heights_m, starts)
    extremes_m[1, filled] = np.maximum.reduceat(heights_m, starts)
    return extremes_m[:, hull.station_section]


def _waterline_m(hull: Hull, ship: Ship, draught_m: float, trim_m: float) -> Floats:
    return draught_m + trim_m * (0.5 - hull.station_x_m / ship.lpp_m)


def _value_at(hull: Hull, by_station: Floats, x_m: float) -> float:
    """Stations that share an x are the parts of one blended section."""
    places, place = hull.places
    length = hull.station_length_m
    shares = np.maximum(np.bincount(place, length), np.finfo(float).tiny)
    return float(np.interp(x_m, places, np.bincount(place, by_station * length) / shares))
