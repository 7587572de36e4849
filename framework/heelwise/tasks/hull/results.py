"""What `inspect_hull` returns."""

from typing import Literal

from pydantic import JsonValue

from heelwise.core.records import Record
from heelwise.tasks.provenance import InputFile

Lines = tuple[tuple[tuple[float, float], ...], ...]


class Extents(Record):
    """The least and greatest coordinates of the repaired hull, in ship axes."""

    x_m: tuple[float, float]
    y_m: tuple[float, float]
    z_m: tuple[float, float]
    keel_amidships_m: float
    top_amidships_m: float


class HydrostaticRow(Record):
    """The upright hull on an even keel, in sea water. LCB and LCF are forward of x = 0."""

    draught_m: float
    volume_m3: float
    displacement_t: float
    lcb_m: float
    kb_m: float
    km_m: float
    waterplane_area_m2: float
    lcf_m: float
    km_longitudinal_m: float
    immersion_t_per_cm: float
    waterline_length_m: float
    waterline_breadth_m: float
    block_coefficient: float
    """On Lpp if that was given, or else on the waterline's length; and on its breadth."""


class CrossCurves(Record):
    """KN with free trim, for a G on the baseline under the upright centre of buoyancy."""

    heel_deg: tuple[float, ...]
    draught_m: tuple[float, ...]
    displacement_t: tuple[float, ...]
    kn_m: tuple[tuple[float | None, ...], ...]
    """By draught and heel. None where it could not be computed, and a warning says why."""


class Cut(Record):
    """The hull's outline in the plane at one x, y or z."""

    at_m: float
    lines_m: Lines


class LinesPlan(Record):
    sections: tuple[Cut, ...]
    """Of (y, z)."""
    buttocks: tuple[Cut, ...]
    """Of (x, z). The first is the profile."""
    waterlines: tuple[Cut, ...]
    """Of (x, y)."""


class HullInspection(Record):
    """The result of `inspect_hull`. Its volume and KM are those at the draught asked for."""

    kind: Literal["hull"] = "hull"
    format_version: int = 1
    source: InputFile
    versions: dict[str, str]
    read_as: dict[str, JsonValue]
    """The keys of ``[hull]`` in force, whether given, stated by the file or left at the default."""
    draught_m: float
    volume_m3: float
    km_m: float
    repairs: tuple[str, ...]
    warnings: tuple[str, ...]
    extents: Extents
    hydrostatics: tuple[HydrostaticRow, ...]
    cross_curves: CrossCurves
    lines: LinesPlan
