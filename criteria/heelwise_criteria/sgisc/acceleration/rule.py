"""Vulnerability to excessive acceleration: MSC.1/Circ.1627, 2.3."""

import math
from typing import Annotated

import numpy as np
from pydantic import Field, NonNegativeFloat, PositiveFloat

from heelwise.plugin import GRAVITY_M_S2, Check, Context, clause, rectangle_lever_m
from heelwise_criteria.is_code.tables import extended_steepness
from heelwise_criteria.sgisc.acceleration import evidence
from heelwise_criteria.sgisc.acceleration.places import (
    highest_above_water_m,
    places_of,
    warn_of_misplaced,
)
from heelwise_criteria.sgisc.acceleration.response import (
    LEAST_DAMPING_RATIO,
    response_of,
    short_term_index,
)
from heelwise_criteria.sgisc.mode import FailureMode, Share, unstable
from heelwise_criteria.sgisc.r_pr import r_pr

ROLL_FACTOR = 4.43
DECREMENT_PER_R_PR = 0.5 * math.pi
BEAM_SEAS_RAD = np.array([math.pi / 2])

_LARGE_FREE_SURFACE = 0.05
"""Of GM."""


class Acceleration(FailureMode):
    """Excessive acceleration."""

    name = "sgisc.acceleration"

    applies_above_gm_per_breadth: NonNegativeFloat = 0.08
    applies_above_height_per_breadth: NonNegativeFloat = 0.7
    l1_limit_m_s2: PositiveFloat = 4.64
    l1_log_decrement: PositiveFloat | None = None
    """Of roll, from a test. Without it, 0.5 pi R_PR."""
    l1_least_box_gm_ratio: PositiveFloat = 0.5
    """r is a ratio to the GM of a box. With less than this share of the ship's, it is unsound."""
    l2_limit: Share = 0.00039
    l2_acceleration_m_s2: PositiveFloat = 9.81
    l2_damping_amplitude_deg: Annotated[float, Field(gt=0, lt=60)] = 15.0
    l2_spreading_factor: Annotated[float, Field(gt=0, le=1)] = 0.75
    """The share of a long-crested sea's variance that a short-crested one gives."""

    @clause("l1", "MSC.1/Circ.1627, 2.3.2")
    def level_1(self, context: Context) -> Check:
        """Level 1: lateral acceleration at resonance."""
        if settled := self._settled(context):
            return settled
        floating, places = context.floating, places_of(context)
        box = _equivalent_box(context)
        if doubt := self._doubt_about(box, floating.gm_m):
            return Check.failed(f"{doubt}, so level 1 cannot clear this condition.").showing(box)
        r = box["box_lever_m"] / box["box_gm_m"]
        steepness, damping = extended_steepness(floating.roll_period_s), self._decrement(context)
        roll_rad = ROLL_FACTOR * r * steepness / math.sqrt(damping["log_decrement"])
        lateral_m_s2 = [
            roll_rad * float(places.acceleration_m_s2_per_rad(each, floating.roll_frequency_rad_s))
            for each in range(len(places.names))
        ]
        worst = int(np.argmax(lateral_m_s2))
        reason = (
            f"Rolling {math.degrees(roll_rad):.1f} degrees every {floating.roll_period_s:.1f} s "
            f"gives {lateral_m_s2[worst]:.2f} m/s2 sideways at '{places.names[worst]}'."
        )
        roll = {"r": r, "wave_steepness": steepness, "roll_deg": math.degrees(roll_rad)}
        return Check.at_most(lateral_m_s2[worst], self.l1_limit_m_s2, "m/s2", reason).showing(
            {**box, **damping, **roll, **places.working(worst)},
            [places.table(acceleration_m_s2=lateral_m_s2)],
        )

    @clause("l2", "MSC.1/Circ.1627, 2.3.3")
    def level_2(self, context: Context) -> Check:
        """Level 2: share of rolls with excessive acceleration."""
        if settled := self._settled(context) or self.undamped(context):
            return settled
        places = places_of(context)
        response = context.remember(response_of, self.alpha_per_s(context), 0.0)
        long_crested = response.variance_m2_s4(
            places, response.energy_m2(context), BEAM_SEAS_RAD, 0.0
        )
        variance_m2_s4 = self.l2_spreading_factor * long_crested[:, 0]
        index = short_term_index(variance_m2_s4, self.l2_acceleration_m_s2)
        long_term = index @ context.seaway.sea_states.weight
        # Far from the limit every index is zero, and the variance tells the places apart.
        worst = int(np.lexsort((variance_m2_s4.max(axis=1), long_term))[-1])
        reason = (
            f"At rest in beam seas, {100 * long_term[worst]:.3g}% of rolls give over "
            f"{self.l2_acceleration_m_s2:g} m/s2 sideways at '{places.names[worst]}'."
        )
        return Check.at_most(long_term[worst], self.l2_limit, reason=reason).showing(
            {**evidence.values(context, response), **places.working(worst)},
            [
                places.table(long_term_index=long_term),
                evidence.sea_table(context, variance_m2_s4[worst], index[worst]),
            ],
            [evidence.response_plot(response, places, worst)],
        )

    def alpha_per_s(self, context: Context) -> float:
        """The linear damping that level 2 takes: that of the ship at rest."""
        return context.damping(0.0).equivalent_alpha_per_s(
            math.radians(self.l2_damping_amplitude_deg), context.floating.roll_frequency_rad_s
        )

    def undamped(self, context: Context) -> Check | None:
        """A failure for a ship whose linear roll has no useful bound, or else None."""
        ratio = self.alpha_per_s(context) / context.floating.roll_frequency_rad_s
        if ratio >= LEAST_DAMPING_RATIO:
            return None
        return Check.failed(
            f"Roll damping is {ratio:.2g} of critical, under {LEAST_DAMPING_RATIO:g}: next to "
            "nothing limits resonance. Check models.damping."
        )

    def _settled(self, context: Context) -> Check | None:
        if settled := self._out_of_scope(context) or unstable(context):
            return settled
        loss_m, gm_m = context.condition.free_surface_m, context.floating.gm_m
        if loss_m > _LARGE_FREE_SURFACE * gm_m:
            context.warn(
                f"Free surfaces take {loss_m:.2f} m off GM, over {_LARGE_FREE_SURFACE:.0%} of it, "
                "which eases the accelerations. Liquid may not follow a quick roll: assess the "
                "same KG with free_surface_m = 0 as well."
            )
        return None

    def _out_of_scope(self, context: Context) -> Check | None:
        breadth_m, working = context.ship.breadth_m, {}
        if context.gm_m is not None:
            # A slack tank must not take a stiff ship out of the rule.
            working["solid_gm_m"] = gm_m = context.gm_m + context.condition.free_surface_m
            if gm_m <= (least_m := self.applies_above_gm_per_breadth * breadth_m):
                return Check.not_applicable(
                    f"GM without free surfaces is {gm_m:.2f} m, not above "
                    f"{self.applies_above_gm_per_breadth:g} B = {least_m:.2f} m."
                ).showing(working)
        warn_of_misplaced(context)
        working["height_above_water_m"] = height_m = highest_above_water_m(context)
        if height_m <= (least_m := self.applies_above_height_per_breadth * breadth_m):
            return Check.not_applicable(
                f"The highest place for people is {height_m:.2f} m above the water, not more than "
                f"{self.applies_above_height_per_breadth:g} B = {least_m:.2f} m."
            ).showing(working)
        return None

    def _doubt_about(self, box: dict[str, float], gm_m: float) -> str | None:
        if box["box_gm_m"] < self.l1_least_box_gm_ratio * gm_m:
            return (
                f"The box that stands for the hull has a GM of {box['box_gm_m']:.2f} m, under "
                f"{self.l1_least_box_gm_ratio:g} of the ship's {gm_m:.2f} m. The wave slope "
                "coefficient r is divided by it"
            )
        if box["box_lever_m"] <= 0:
            return "The resonant wave is too short for the formula of r, which is not positive"
        return None

    def _decrement(self, context: Context) -> dict[str, float]:
        if self.l1_log_decrement is not None:
            return {"log_decrement": self.l1_log_decrement}
        working = r_pr(context)
        return working | {"log_decrement": DECREMENT_PER_R_PR * working["r_pr"]}


def _equivalent_box(context: Context) -> dict[str, float]:
    """The two terms of level 1's r, ``box_lever_m`` over ``box_gm_m``, with their working."""
    floating, upright, breadth_m = (
        context.floating,
        context.floating.upright,
        context.ship.breadth_m,
    )
    draught_m = upright.block_coefficient * upright.draught_m
    og_m = floating.kg_m + context.condition.free_surface_m - upright.draught_m
    wave_number = floating.roll_frequency_rad_s**2 / GRAVITY_M_S2
    return {
        "gm_m": floating.gm_m,
        "roll_period_s": floating.roll_period_s,
        "wave_number_per_m": wave_number,
        "block_coefficient": upright.block_coefficient,
        "box_draught_m": draught_m,
        "og_m": og_m,
        "box_lever_m": float(rectangle_lever_m(breadth_m, draught_m, og_m, wave_number)),
        "box_gm_m": breadth_m**2 / (12 * draught_m) - draught_m / 2 - og_m,
    }
