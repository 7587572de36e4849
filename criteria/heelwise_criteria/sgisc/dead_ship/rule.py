"""Vulnerability in the dead ship condition: MSC.1/Circ.1627, 2.2."""

import math

from pydantic import NonNegativeFloat, PositiveFloat

from heelwise.plugin import Check, Context, clause
from heelwise_criteria.is_code.tables import extended_steepness
from heelwise_criteria.is_code.weather import WindAndRolling
from heelwise_criteria.sgisc.dead_ship import evidence
from heelwise_criteria.sgisc.dead_ship.index import Assumptions, failures
from heelwise_criteria.sgisc.measures import AreaLimits
from heelwise_criteria.sgisc.mode import FailureMode, Share, unstable


class DeadShip(FailureMode, WindAndRolling):
    """Dead ship condition."""

    name = "sgisc.dead-ship"

    l2_limit: Share = 0.06
    l2_exposure_s: PositiveFloat = 3600.0
    l2_air_density_kg_m3: PositiveFloat = 1.222
    l2_wind_moment_coefficient: PositiveFloat = 1.22
    l2_least_gm_m: NonNegativeFloat = 0.05
    """Damping is matched at the natural period, so it grows without bound as GM vanishes."""

    @clause("l1", "MSC.1/Circ.1627, 2.2.2")
    def level_1(self, context: Context) -> Check:
        """Level 1: area b against area a, in wind and rolling."""
        if settled := _excluded(context) or unstable(context):
            return settled
        heel = self.steady_heel_check(context)
        areas = self.areas_check(context, extended_steepness)
        return areas.provided(heel.status == "pass", heel.reason).showing(heel.values)

    @clause("l2", "MSC.1/Circ.1627, 2.2.3")
    def level_2(self, context: Context) -> Check:
        """Level 2: chance of failure, adrift in beam wind and waves."""
        if settled := _excluded(context) or unstable(context):
            return settled
        assumptions = Assumptions(
            drag_kg_m3=self.l2_air_density_kg_m3 * self.l2_wind_moment_coefficient,
            greatest_heel_rad=math.radians(self.greatest_heel_deg),
            exposure_s=self.l2_exposure_s,
        )
        found = failures(context, assumptions)
        index = float(context.seaway.sea_states.weight @ found.short_term_index)
        check = Check.at_most(index, self.l2_limit, reason=evidence.explain(context, found))
        return check.provided(
            context.floating.gm_m >= self.l2_least_gm_m,
            f"Level 2 cannot clear a GM under {self.l2_least_gm_m:g} m, where damping is "
            "overrated.",
        ).showing(
            evidence.values(context),
            [evidence.wind_table(context, found), evidence.sea_table(context, found)],
            [evidence.plot(context, found, self.l2_limit)],
        )


class DeadShipMeasures(AreaLimits):
    """Operational measures against the dead ship condition."""

    name = "measures.dead-ship"
    mode = DeadShip.name


def _excluded(context: Context) -> Check | None:
    if context.ship.low_weather_deck:
        return Check.not_applicable("The rule excludes ships with an extended low weather deck.")
    return None
