"""The criteria on the righting lever curve: 2008 IS Code, part A, 2.2."""

import math
from typing import Annotated

import numpy as np
from pydantic import Field, NonNegativeFloat

from heelwise.plugin import Check, Context, Criterion, Curve, LinePlot, Table, clause
from heelwise_criteria.is_code.curve_ends import flooding_rad, flooding_values, floods, not_upright

_TABLED_DEG = np.linspace(0, 90, 19)


class General(Criterion):
    """IS Code, general criteria."""

    name = "is-code.general"

    least_area_to_30_m_rad: NonNegativeFloat = 0.055
    least_area_to_40_m_rad: NonNegativeFloat = 0.09
    least_area_30_to_40_m_rad: NonNegativeFloat = 0.03
    least_gz_m: NonNegativeFloat = 0.2
    least_angle_of_maximum_deg: Annotated[float, Field(gt=0, lt=90)] = 25.0
    least_gm_m: NonNegativeFloat = 0.15

    @clause("area-30", "2008 IS Code, A 2.2.1")
    def area_to_30(self, context: Context) -> Check:
        """Area under GZ up to 30 degrees."""
        return _area(context, 0, 30, self.least_area_to_30_m_rad)

    @clause("area-40", "2008 IS Code, A 2.2.1")
    def area_to_40(self, context: Context) -> Check:
        """Area under GZ up to 40 degrees."""
        return _area(context, 0, 40, self.least_area_to_40_m_rad)

    @clause("area-30-40", "2008 IS Code, A 2.2.1")
    def area_30_to_40(self, context: Context) -> Check:
        """Area under GZ from 30 to 40 degrees."""
        return _area(context, 30, 40, self.least_area_30_to_40_m_rad)

    @clause("gz-30", "2008 IS Code, A 2.2.2")
    def gz_beyond_30(self, context: Context) -> Check:
        """GZ at 30 degrees or more."""
        start_rad, end_rad = math.radians(30), _end_rad(context)
        if end_rad < start_rad:
            check = Check.at_least(0, self.least_gz_m, "m", _ending(context))
            check = check.provided(False, "No righting lever is left at 30 degrees.")
            return check.showing(flooding_values(context))
        heel_rad, gz_m = context.gz_curve.maximum(start_rad, end_rad)
        reason = f"From 30 degrees on, GZ is greatest at {math.degrees(heel_rad):.1f} degrees."
        return Check.at_least(gz_m, self.least_gz_m, "m", reason).showing(
            {"heel_deg": math.degrees(heel_rad), "curve_end_deg": math.degrees(end_rad)}
        )

    @clause("max-gz-angle", "2008 IS Code, A 2.2.3")
    def angle_of_maximum(self, context: Context) -> Check:
        """Heel of the maximum GZ."""
        curve, least_deg = context.gz_curve, self.least_angle_of_maximum_deg
        end_rad = _end_rad(context)
        heel_rad, gz_m = curve.maximum(0, end_rad)
        heel_deg = math.degrees(heel_rad)
        first_deg = float(np.degrees(curve.peaks_rad().min(initial=heel_rad)))
        if first_deg < least_deg <= heel_deg:
            context.warn(
                f"GZ has a first hump at {first_deg:.1f} degrees, under {least_deg:g}, and a "
                f"higher one at {heel_deg:.1f}, which the IS Code's check takes. Ask the "
                "Administration whether it accepts that, and check that what gives the second is "
                "weathertight."
            )
        stable = curve.stable_range_rad()
        working = {
            "maximum_gz_m": gz_m,
            "first_peak_deg": first_deg,
            "loll_angle_deg": math.degrees(stable[1]) if stable else None,
            "vanishing_angle_deg": math.degrees(stable[2]) if stable else 0.0,
        }
        levers_m = curve.gz_m(np.radians(_TABLED_DEG))
        table = Table("GZ in calm water", {"heel_deg": _TABLED_DEG, "gz_m": levers_m})
        reason = f"The greatest GZ is {gz_m:.3f} m. {_ending(context)}"
        return Check.at_least(heel_deg, least_deg, "deg", reason).showing(
            working | flooding_values(context), [table], [_plot(context, heel_deg, gz_m)]
        )

    @clause("gm", "2008 IS Code, A 2.2.4")
    def initial_gm(self, context: Context) -> Check:
        """Initial GM."""
        check = Check.at_least(
            _gm_m(context), self.least_gm_m, "m", "Corrected for free surfaces."
        ).showing({"free_surface_m": context.condition.free_surface_m})
        if not context.has_hull:
            return check
        if failure := not_upright(context):
            check = check.provided(False, failure.reason).showing(failure.values)
        floating = context.floating
        return check.showing({"km_m": floating.upright.km_m, "kg_m": floating.kg_m})


def _gm_m(context: Context) -> float:
    """A stated GM needs no hull."""
    return context.floating.gm_m if context.gm_m is None else context.gm_m


def _area(context: Context, start_deg: float, end_deg: float, least_m_rad: float) -> Check:
    start_rad, end_rad = math.radians(start_deg), min(math.radians(end_deg), flooding_rad(context))
    area_m_rad = context.gz_curve.area_m_rad(start_rad, max(start_rad, end_rad))
    reason = f"From {start_deg:g} to {end_deg:g} degrees."
    if end_rad < math.radians(end_deg):
        reason = f"{floods(context)} No area counts beyond that."
    return Check.at_least(area_m_rad, least_m_rad, "m rad", reason).showing(
        {"from_deg": start_deg, "to_deg": math.degrees(max(start_rad, end_rad))}
        | flooding_values(context)
    )


def _end_rad(context: Context) -> float:
    """A ship that has flooded or capsized does not reach a later hump."""
    stable = context.gz_curve.stable_range_rad()
    return min(stable[2] if stable else 0.0, flooding_rad(context))


def _ending(context: Context) -> str:
    stable = context.gz_curve.stable_range_rad()
    if not stable:
        return "GZ is never positive."
    if flooding_rad(context) < stable[2]:
        return f"{floods(context)} The curve ends there."
    if stable[2] < math.pi / 2:
        return f"GZ vanishes at {math.degrees(stable[2]):.1f} degrees."
    return "GZ is still positive at 90 degrees."


def _plot(context: Context, peak_deg: float, peak_m: float) -> LinePlot:
    # The deep negative levers of a capsized ship would flatten the part that matters.
    last_deg = math.degrees(context.gz_curve.crossings_rad().max(initial=0))
    still_positive = context.gz_curve.gz_m(math.pi / 2) > 0
    shown_deg = np.linspace(0, 90 if still_positive else min(max(last_deg + 5, 40), 90), 61)
    gz_m = context.gz_curve.gz_m(np.radians(shown_deg))
    curves = [Curve("GZ", shown_deg, gz_m), Curve("Maximum", [peak_deg], [peak_m])]
    if (flooding := context.flooding) and math.degrees(flooding.angle_rad) <= shown_deg[-1]:
        heels_deg = [math.degrees(flooding.angle_rad)] * 2
        curves.append(Curve("Flooding angle", heels_deg, [min(gz_m), max(gz_m)], dashed=True))
    return LinePlot(
        title="GZ in calm water", x_label="Heel, degrees", y_label="GZ, m", curves=tuple(curves)
    )
