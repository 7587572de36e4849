"""Vulnerability to pure loss of stability: MSC.1/Circ.1627, 2.4."""

from typing import Annotated

from pydantic import Field, NonNegativeFloat, PositiveFloat

from heelwise.plugin import Check, Context, clause
from heelwise_criteria.sgisc import waterlines
from heelwise_criteria.sgisc.mode import FailureMode, Share, unstable
from heelwise_criteria.sgisc.pure_loss.angles import angles_in_waves
from heelwise_criteria.sgisc.pure_loss.exposure import Exposure

Angle = Annotated[float, Field(gt=0, le=60)]


class PureLoss(FailureMode):
    """Pure loss of stability."""

    name = "sgisc.pure-loss"

    applies_above_froude_number: NonNegativeFloat = 0.24
    l1_wave_steepness: Annotated[float, Field(gt=0, le=0.15)] = 0.0334
    l1_least_gm_m: NonNegativeFloat = 0.05
    least_flare_ratio: PositiveFloat = 1.0
    l2_limit: Share = 0.06
    least_vanishing_angle_deg: Angle = 30.0
    greatest_heel_deg: Angle = 25.0
    greatest_passenger_heel_deg: Angle = 15.0
    heeling_lever_factor: PositiveFloat = 8.0
    """The heeling lever is this times (H/L) d Fn^2."""

    @clause("l1", "MSC.1/Circ.1627, 2.4.2")
    def level_1(self, context: Context) -> Check:
        """Level 1: least GM on a crest."""
        if settled := self._out_of_scope(context) or unstable(context):
            return settled
        floating, upright = context.floating, context.floating.upright
        low_m = waterlines.low_draught_m(context, self.l1_wave_steepness)
        low_m4 = waterlines.waterplane_inertia_m4(context, low_m)
        kg_m = floating.kg_m + context.condition.free_surface_m
        low_gm_m = upright.kb_m + low_m4 / upright.volume_m3 - kg_m
        # A bulge under water raises GM on the low waterline, but only while it is bared.
        least_gm_m = min(low_gm_m, floating.gm_m)
        flare = waterlines.flare(context)
        reason = f"GM of {floating.gm_m:.2f} m becomes {low_gm_m:.2f} m on the low waterline."
        working = {
            "froude_number": context.froude_number,
            "gm_m": floating.gm_m,
            "kb_m": upright.kb_m,
            "corrected_kg_m": kg_m,
            "full_draught_m": context.full_draught_m,
            "low_draught_m": low_m,
            "low_inertia_m4": low_m4,
        }
        return (
            Check.at_least(least_gm_m, self.l1_least_gm_m, "m", reason)
            .provided(
                flare["flare_ratio"] >= self.least_flare_ratio,
                waterlines.too_little_flare(flare["flare_ratio"], self.least_flare_ratio),
            )
            .showing(working | flare)
        )

    @clause("l2", "MSC.1/Circ.1627, 2.4.3")
    def level_2(self, context: Context) -> Check:
        """Level 2: share of seas with too little stability on a crest."""
        if settled := self._out_of_scope(context) or unstable(context):
            return settled
        seas = self.exposure(context)
        working = {"froude_number": context.froude_number, "gm_m": context.floating.gm_m}
        check = Check.at_most(max(seas.cr1, seas.cr2), self.l2_limit, reason=seas.explain())
        return check.showing(working | seas.values(), seas.tables(), seas.plots())

    def exposure(self, context: Context) -> Exposure:
        """The sea states that count toward level 2."""
        passenger = context.ship.passenger
        return Exposure(
            context,
            context.remember(angles_in_waves, self.heeling_lever_factor),
            self.least_vanishing_angle_deg,
            self.greatest_passenger_heel_deg if passenger else self.greatest_heel_deg,
        )

    def _out_of_scope(self, context: Context) -> Check | None:
        if context.froude_number <= self.applies_above_froude_number:
            reason = (
                f"The Froude number at service speed is {context.froude_number:.3f}, not above "
                f"{self.applies_above_froude_number:g}."
            )
        elif context.ship.low_weather_deck:
            reason = (
                "The rule leaves out ships with an extended low weather deck, as it ignores water "
                "on deck. Such a ship can still lose stability on a crest."
            )
        else:
            return None
        return Check.not_applicable(reason).showing({"froude_number": context.froude_number})
