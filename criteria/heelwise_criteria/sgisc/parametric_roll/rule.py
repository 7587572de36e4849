"""Vulnerability to parametric roll: MSC.1/Circ.1627, 2.5."""

from typing import Annotated

from pydantic import Field, NonNegativeFloat, PositiveFloat

from heelwise.plugin import Check, Context, clause
from heelwise_criteria.sgisc import waterlines
from heelwise_criteria.sgisc.mode import FailureMode, Share, unstable
from heelwise_criteria.sgisc.parametric_roll import c1_waves, c2_evidence
from heelwise_criteria.sgisc.parametric_roll.c2_roll import roll_over_speeds
from heelwise_criteria.sgisc.parametric_roll.level_3.check import direct_assessment
from heelwise_criteria.sgisc.parametric_roll.level_3.options import Level3Options
from heelwise_criteria.sgisc.r_pr import r_pr


class ParametricRoll(FailureMode, Level3Options):
    """Parametric roll."""

    name = "sgisc.parametric-roll"

    l1_wave_steepness: Annotated[float, Field(gt=0, le=0.15)] = 0.0167
    least_flare_ratio: PositiveFloat = 1.0
    r_pr: PositiveFloat | None = None
    """In place of the rule's own value, which follows from the bilge and its keels."""
    c1_limit: Share = 0.06
    c2_limit: Share = 0.025
    c2_least_gm_m: NonNegativeFloat = 0.05
    """Damping is matched at the natural period, so it grows without bound as GM vanishes."""

    @clause("l1", "MSC.1/Circ.1627, 2.5.2")
    def level_1(self, context: Context) -> Check:
        """Level 1: variation of GM over GM."""
        if failure := unstable(context):
            return failure
        floating = context.floating
        high_m = waterlines.high_draught_m(context, self.l1_wave_steepness)
        low_m = waterlines.low_draught_m(context, self.l1_wave_steepness)
        high_m4 = waterlines.waterplane_inertia_m4(context, high_m)
        low_m4 = waterlines.waterplane_inertia_m4(context, low_m)
        # A bulge under water reverses the swing, which drives roll just the same.
        variation_m = abs(high_m4 - low_m4) / (2 * floating.upright.volume_m3)
        limit, flare = self._r_pr(context), waterlines.flare(context)
        reason = (
            f"GM of {floating.gm_m:.2f} m swings by {variation_m:.2f} m each way between crest and "
            f"trough; R_PR allows {limit['r_pr'] * floating.gm_m:.2f} m."
        )
        working = {
            "gm_m": floating.gm_m,
            "delta_gm_m": variation_m,
            "full_draught_m": context.full_draught_m,
            "high_draught_m": high_m,
            "low_draught_m": low_m,
            "high_inertia_m4": high_m4,
            "low_inertia_m4": low_m4,
        }
        return (
            Check.at_most(variation_m / floating.gm_m, limit["r_pr"], reason=reason)
            .provided(
                flare["flare_ratio"] >= self.least_flare_ratio,
                waterlines.too_little_flare(flare["flare_ratio"], self.least_flare_ratio),
            )
            .showing(working | flare | limit)
        )

    @clause("c1", "MSC.1/Circ.1627, 2.5.3.2")
    def level_2_c1(self, context: Context) -> Check:
        """Level 2, C1: share of waves that can start parametric roll."""
        if failure := unstable(context):
            return failure
        floating = context.floating
        limit = self._r_pr(context)
        waves = c1_waves.gm_in_waves(context)
        steady = (waves.mean_gm_m > 0) & (waves.delta_gm_m < limit["r_pr"] * waves.mean_gm_m)
        out_of_reach = waves.resonant_speed_m_s > context.service_speed_m_s
        failing = ~(steady | out_of_reach)
        working = {
            "gm_m": floating.gm_m,
            "roll_period_s": floating.roll_period_s,
            "service_speed_kn": context.ship.service_speed_kn,
        }
        return Check.at_most(
            waves.weight[failing].sum(), self.c1_limit, reason=waves.explain(failing)
        ).showing(working | limit, [waves.table(steady, out_of_reach)])

    @clause("c2", "MSC.1/Circ.1627, 2.5.3.3")
    def level_2_c2(self, context: Context) -> Check:
        """Level 2, C2: share of seas and speeds with heavy roll."""
        if failure := unstable(context):
            return failure
        roll = roll_over_speeds(context, context.ship.roll_limit_deg)
        doubt = self.doubt_about_roll(context)
        check = Check.at_most(roll.c2, self.c2_limit, reason=c2_evidence.explain(roll))
        return check.provided(not doubt, doubt).showing(
            c2_evidence.values(context, roll),
            c2_evidence.tables(context, roll),
            c2_evidence.plots(context, roll),
        )

    @clause("l3", "MSC.1/Circ.1627, 3.5", on_request=True)
    def level_3(self, context: Context) -> Check:
        """Level 3: failures simulated in irregular seas."""
        return unstable(context) or direct_assessment(context, self)

    def doubt_about_roll(self, context: Context) -> str:
        """Why nothing that rests on C2's roll may pass, or else empty."""
        if context.floating.gm_m >= self.c2_least_gm_m:
            return ""
        return f"C2 cannot clear a GM under {self.c2_least_gm_m:g} m, where damping is overrated."

    def _r_pr(self, context: Context) -> dict[str, float]:
        return r_pr(context) if self.r_pr is None else {"r_pr": self.r_pr}
