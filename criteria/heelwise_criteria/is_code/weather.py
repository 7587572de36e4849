"""The severe wind and rolling criterion: 2008 IS Code, part A, 2.3."""

import math
from collections.abc import Callable
from dataclasses import asdict
from typing import Annotated

from pydantic import Field, PositiveFloat

from heelwise.plugin import GRAVITY_M_S2, Check, Context, Criterion, clause
from heelwise_criteria.is_code import tables
from heelwise_criteria.is_code.curve_ends import (
    Values,
    flooding_rad,
    flooding_values,
    floods,
    not_upright,
)
from heelwise_criteria.is_code.weather_plot import areas_plot
from heelwise_criteria.is_code.windward_roll import warn_outside_ranges, windward_roll

Angle = Annotated[float, Field(gt=0, le=90)]


class WindAndRolling(Criterion):
    """The weather criterion's options and working, which dead ship's level 1 shares."""

    wind_pressure_pa: PositiveFloat = 504.0
    gust_factor: Annotated[float, Field(ge=1)] = 1.5
    most_steady_heel_deg: Angle = 16.0
    most_share_of_deck_edge_angle: Annotated[float, Field(gt=0, le=1)] = 0.8
    greatest_heel_deg: Angle = 50.0
    """Stability beyond it does not count."""

    def steady_heel_check(self, context: Context) -> Check:
        lever_m, working = self._steady_wind(context)
        if not (stable := context.gz_curve.stable_range_rad(lever_m)):
            return _blown_over(context, "steady wind", lever_m).showing(working)
        heel_deg, deck_deg = math.degrees(stable[1]), math.degrees(context.deck_edge_angle_rad)
        limit_deg = min(self.most_steady_heel_deg, self.most_share_of_deck_edge_angle * deck_deg)
        reason = (
            f"A steady wind heels the ship {heel_deg:.1f} degrees, and {limit_deg:.1f} are "
            f"allowed; the deck edge goes under at {deck_deg:.1f}."
        )
        angles = {
            "steady_heel_deg": heel_deg,
            "steady_heel_limit_deg": limit_deg,
            "deck_edge_angle_deg": deck_deg,
        }
        return (
            Check.at_most(heel_deg, limit_deg, "deg", reason)
            .provided(stable[1] < flooding_rad(context), floods(context))
            .showing(working | angles)
        )

    def areas_check(self, context: Context, steepness: Callable[[float], float]) -> Check:
        curve, (steady_m, working) = context.gz_curve, self._steady_wind(context)
        gust_m, roll = self.gust_factor * steady_m, windward_roll(context, steepness)
        warn_outside_ranges(context, roll, period_too=steepness is tables.steepness)
        working |= {"gust_lever_m": gust_m, **asdict(roll), "roll_angle_deg": roll.angle_deg}
        steady, gust = curve.stable_range_rad(steady_m), curve.stable_range_rad(gust_m)
        if not (steady and gust):
            plot = areas_plot(context, steady_m, gust_m)
            return _blown_over(context, "gust", gust_m).showing(working, plots=[plot])
        windward_limit, first, second = gust
        # Past the windward limit area a would shrink, though the ship has capsized.
        start = max(steady[1] - math.radians(roll.angle_deg), windward_limit)
        ends = {
            "the greatest heel that counts": math.radians(self.greatest_heel_deg),
            "the flooding angle": flooding_rad(context),
            "the second intercept": second,
        }
        ending, end = min(ends.items(), key=lambda each: each[1])
        area_a = -curve.area_m_rad(start, first, gust_m)
        area_b = curve.area_m_rad(first, max(first, end), gust_m)
        source = "measured" if roll.roll_period_source == "measured" else "by the Code's formula"
        reason = (
            f"The ship rolls {roll.angle_deg:.1f} degrees to windward (period "
            f"{roll.roll_period_s:.1f} s, {source}). Area b ends at {math.degrees(end):.1f} "
            f"degrees, {ending}."
        )
        working |= {
            "steady_heel_deg": math.degrees(steady[1]),
            "area_a_from_deg": math.degrees(start),
            "first_intercept_deg": math.degrees(first),
            "second_intercept_deg": math.degrees(second) if second < math.pi / 2 else None,
            "area_b_to_deg": math.degrees(end),
            "area_a_m_rad": area_a,
            "area_b_m_rad": area_b,
        }
        return Check.at_least(area_b, area_a, "m rad", reason).showing(
            working, plots=[areas_plot(context, steady_m, gust_m, (start, first, end))]
        )

    def _steady_wind(self, context: Context) -> tuple[float, Values]:
        """The lever, and its working."""
        windage, mass_kg = context.windage, context.floating.mass_kg
        lever_m = self.wind_pressure_pa * windage.area_m2 * windage.arm_m / (mass_kg * GRAVITY_M_S2)
        return lever_m, {
            "windage_area_m2": windage.area_m2,
            "windage_centre_m": windage.centre_m,
            "wind_arm_m": windage.arm_m,
            "displacement_t": mass_kg / 1000,
            "steady_lever_m": lever_m,
            **flooding_values(context),
        }


class Weather(WindAndRolling):
    """IS Code, weather criterion."""

    name = "is-code.weather"

    @clause("steady-heel", "2008 IS Code, A 2.3.1.2")
    def steady_heel(self, context: Context) -> Check:
        """Heel in a steady wind."""
        return not_upright(context) or self.steady_heel_check(context)

    @clause("areas", "2008 IS Code, A 2.3.1.4")
    def areas(self, context: Context) -> Check:
        """Area b against area a, in a gust."""
        return not_upright(context) or self.areas_check(context, tables.steepness)


def _blown_over(context: Context, wind: str, lever_m: float) -> Check:
    most_m = context.gz_curve.maximum()[1]
    return Check.failed(
        f"The {wind} capsizes the ship: its lever is {lever_m:.3f} m, and GZ is {most_m:.3f} m at "
        "most."
    ).showing({"maximum_gz_m": most_m})
