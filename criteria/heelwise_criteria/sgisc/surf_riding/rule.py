"""Vulnerability to surf-riding and broaching: MSC.1/Circ.1627, 2.6."""

from typing import Annotated

from pydantic import Field, PositiveFloat

from heelwise.plugin import KNOT_M_S, Check, Context, clause
from heelwise_criteria.sgisc.mode import FailureMode, Share
from heelwise_criteria.sgisc.surf_riding import evidence
from heelwise_criteria.sgisc.surf_riding.local_waves import share_by_sea_state
from heelwise_criteria.sgisc.surf_riding.resistance import speed_needed_kn
from heelwise_criteria.sgisc.surf_riding.threshold import Thresholds, thresholds

_NOTABLE_DOUBT = 0.05
"""How far, in proportion, forces beyond their data may raise C without a warning."""


class SurfRiding(FailureMode):
    """Surf-riding and broaching."""

    name = "sgisc.surf-riding"
    limits_loading = False

    l1_least_length_m: PositiveFloat = 200.0
    l1_most_froude_number: PositiveFloat = 0.3
    l2_limit: Share = 0.005
    added_mass_ratio: Annotated[float, Field(ge=0, le=1)] = 0.1
    """In surge, over the ship's mass."""

    @clause("l1", "MSC.1/Circ.1627, 2.6.2")
    def level_1(self, context: Context) -> Check:
        """Level 1: Froude number or length."""
        ship, froude, most = context.ship, context.froude_number, self.l1_most_froude_number
        if froude > most and ship.lpp_m >= self.l1_least_length_m:
            reason = "Waves as long as this ship are too fast, and too seldom steep, to carry her."
            check = Check.at_least(ship.lpp_m, self.l1_least_length_m, "m", reason)
        else:
            reason = f"The service speed is {ship.service_speed_kn:g} kn"
            if froude:
                reason += f"; Fn {most:g} is {ship.service_speed_kn * most / froude:.1f} kn"
            check = Check.at_most(froude, most, reason=f"{reason}.")
        return check.showing({"length_m": ship.lpp_m, "froude_number": froude})

    @clause("l2", "MSC.1/Circ.1627, 2.6.3")
    def level_2(self, context: Context) -> Check:
        """Level 2: share of waves that capture the ship."""
        if not context.service_speed_m_s:
            return Check.at_most(0.0, self.l2_limit, reason="The ship has no service speed.")
        found = context.remember(thresholds, self.added_mass_ratio)
        weight, share = (
            context.seaway.sea_states.weight,
            share_by_sea_state(context, found.captures),
        )
        index = float(weight @ share)
        at_most = float(weight @ share_by_sea_state(context, found.may_capture))
        reason = (
            f"At {context.ship.service_speed_kn:g} kn in following seas, {index:.2%} of the "
            "climate's waves capture the ship."
        )
        is_doubtful = at_most > (1 + _NOTABLE_DOUBT) * index
        if is_doubtful:
            reason += f" Forces beyond their data could make it {at_most:.2%} at most."
        check = Check.at_most(index, self.l2_limit, reason=reason)
        if index <= self.l2_limit < at_most:
            check = Check.not_assessed(
                f"C is {index:.2g} as estimated, but could be {at_most:.2g}, over the limit of "
                f"{self.l2_limit:g}. {_short_data(context, found)}"
            )
        elif index > self.l2_limit and is_doubtful:
            context.warn(f"Surf-riding's C is an estimate. {_short_data(context, found)}")
        return check.showing(
            {"c": index, "c_at_most": at_most, **evidence.values(context, found)},
            evidence.tables(context, found, share),
            evidence.plots(context, found),
        )


def _short_data(context: Context, found: Thresholds) -> str:
    known_kn, needed_kn = found.resistance.known_to_m_s / KNOT_M_S, speed_needed_kn(context)
    wants = []
    if known_kn < needed_kn - 1:
        wants.append(f"[resistance] from {known_kn:.1f} to {needed_kn} kn")
    if table := context.propeller.advance_ratio:
        needed = found.thrust.advance_per_m * needed_kn * KNOT_M_S / found.service_revolutions_per_s
        if table[-1] < needed:
            wants.append(f"[propeller] from J = {table[-1]:g} toward {needed:.2f}")
    wanted = ", and ".join(wants) or f"[resistance] to {needed_kn} kn"
    return f"The waves carry the ship faster than her data reach: extend {wanted}."
