"""The hydrostatic table, cross curves and lines of a hull, wherever x = 0 lies."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from heelwise.case.schema import Ship
from heelwise.core.errors import ComputationError, MissingInputError
from heelwise.floating.buoyancy import Buoyancy, Load, Waves
from heelwise.floating.rim import lid_of
from heelwise.floating.upright import immersed_sections
from heelwise.hull.stations import Hull
from heelwise.hull.survey.drawing_lines import plane_lines, section_lines, spans
from heelwise.hull.survey.measures import waterline_size
from heelwise.tasks.hull.results import CrossCurves, Cut, Extents, HydrostaticRow, LinesPlan

TONNES_A_M3 = Ship.model_fields["water_density_kg_m3"].default / 1000
_HAIR = 1e-6
"""Of the hull's size. It keeps a cut off a flat top, a step or a seam on the centreline."""
_DRAWN_TO = 3e-4
_SECTIONS_AT = (0, 0.01, 0.025, *np.linspace(0.05, 0.95, 19), 0.975, 0.99, 1)


def hydrostatic_row(hull: Hull, draught_m: float, lpp_m: float | None) -> HydrostaticRow | None:
    """None if the hull has no volume or no waterplane there."""
    x_m, length_m = hull.station_x_m, hull.station_length_m
    water_m = np.full((len(x_m), 1), draught_m)
    area, moment, breadth, inertia = immersed_sections(hull, water_m)[:, :, 0] * length_m
    volume_m3, plane_m2 = area.sum(), breadth.sum()
    waterline = waterline_size(hull, just_below_m(hull, draught_m))
    if not (waterline and volume_m3 > 0 and plane_m2 > 0):
        return None
    aft_m, fore_m, breadth_m = waterline
    lcf_m = breadth @ x_m / plane_m2
    return HydrostaticRow(
        draught_m=draught_m,
        volume_m3=volume_m3,
        displacement_t=TONNES_A_M3 * volume_m3,
        lcb_m=area @ x_m / volume_m3,
        kb_m=moment.sum() / volume_m3,
        km_m=(moment + inertia).sum() / volume_m3,
        waterplane_area_m2=plane_m2,
        lcf_m=lcf_m,
        km_longitudinal_m=(moment.sum() + breadth @ (x_m - lcf_m) ** 2) / volume_m3,
        immersion_t_per_cm=TONNES_A_M3 * plane_m2 / 100,
        waterline_length_m=fore_m - aft_m,
        waterline_breadth_m=breadth_m,
        block_coefficient=volume_m3 / ((lpp_m or fore_m - aft_m) * breadth_m * draught_m),
    )


def just_below_m(hull: Hull, z_m: float) -> float:
    """A file's top may miss by rounding the waterline at which it was meant to end."""
    heights_m = hull.edges_m[:, 1]
    if hull.lacks_topsides:
        z_m = min(z_m, float(lid_of(hull).rim_m().min()))
    return z_m - _HAIR * float(np.ptp(heights_m))


def cross_curves(
    hull: Hull, rows: Sequence[HydrostaticRow], heels_deg: Sequence[float]
) -> tuple[CrossCurves, list[str]]:
    """With a warning for each reason that a value is left blank."""
    aft_m, length_m = float(hull.station_x_m[0]), float(np.ptp(hull.station_x_m))
    shifted = replace(
        hull, section_x_m=hull.section_x_m - aft_m, station_x_m=hull.station_x_m - aft_m
    )
    buoyancy, calm = Buoyancy(shifted, length_m), Waves.of(0.0, length_m, 0.0)
    unsettled: list[str] = []

    def kn_m(row: HydrostaticRow, heel_deg: float) -> float | None:
        load = Load(row.volume_m3, row.lcb_m - aft_m, 0.0, row.draught_m, 0.0)
        try:
            return float(buoyancy.balance(load, np.radians([heel_deg]), calm).kn_m[0, 0])
        except MissingInputError:
            return None
        except ComputationError:
            unsettled.append(f"{heel_deg:g} degrees at a draught of {row.draught_m:g} m")
            return None

    levers = tuple(tuple(kn_m(row, heel) for heel in heels_deg) for row in rows)
    warnings = []
    if unsettled:
        warnings.append(f"No balance was found, and KN is left blank, for {', '.join(unsettled)}.")
    if sum(row.count(None) for row in levers) > len(unsettled):
        warnings.append(
            f"KN is left blank where water reaches the hull's top at {lid_of(hull).top_m:.4g} m, "
            "which is not known to be the deck. If it is, give it as depth_m. If the ship goes "
            "higher, give the whole hull, or depth_m and wall_sides = true."
        )
    curves = CrossCurves(
        heel_deg=tuple(heels_deg),
        draught_m=tuple(row.draught_m for row in rows),
        displacement_t=tuple(row.displacement_t for row in rows),
        kn_m=levers,
    )
    return curves, warnings


def lines_plan(hull: Hull, extents: Extents, draught_m: float) -> LinesPlan:
    """Drawn from the sections that are integrated, so that it shows what the numbers rest on."""
    half_breadth_m, top_m = extents.y_m[1], extents.top_amidships_m
    tolerance_m = _DRAWN_TO * max(half_breadth_m, float(np.ptp(extents.z_m)))
    places_m = np.interp(_SECTIONS_AT, (0, 1), extents.x_m)
    nearest = np.unique(np.abs(hull.section_x_m - places_m[:, None]).argmin(axis=1))
    heights_m = np.interp(
        [0.03, 0.15, 0.3, 0.5, 0.7, 0.85], (0, 1), (extents.keel_amidships_m, top_m)
    )
    wet_on_centreline = any(
        each and each[0][0] < draught_m for each in spans(hull, 1, _HAIR * half_breadth_m)
    )
    # A catamaran's profile runs through the keel of one hull.
    profile_m = 0.0 if wet_on_centreline else abs(hull.edges_m[hull.edges_m[:, 1].argmin(), 0])

    def cut(axis: int, at_m: float, taken_at_m: float) -> Cut:
        return Cut(at_m=at_m, lines_m=plane_lines(hull, axis, taken_at_m, tolerance_m))

    return LinesPlan(
        sections=tuple(
            Cut(at_m=hull.section_x_m[each], lines_m=section_lines(hull, each, tolerance_m))
            for each in nearest.tolist()
        ),
        buttocks=tuple(
            cut(1, y_m, y_m + _HAIR * half_breadth_m)
            for y_m in (profile_m, *half_breadth_m * np.array([0.2, 0.4, 0.6, 0.8]))
        ),
        waterlines=(
            *(cut(2, z_m, z_m) for z_m in heights_m),
            cut(2, draught_m, just_below_m(hull, draught_m)),
        ),
    )
