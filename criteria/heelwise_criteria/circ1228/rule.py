"""The danger zones of MSC.1/Circ.1228."""

from functools import cache
from typing import Annotated, Self

import numpy as np
from pydantic import Field, PositiveFloat, model_validator

from heelwise.plugin import (
    Bound,
    Check,
    ComputationError,
    Context,
    MissingInputError,
    Sailing,
    Zone,
    zone,
)
from heelwise_criteria.circ1228.guidance import HighWaveGuidance

CIRCULAR = "MSC.1/Circ.1228"
BREAKING_STEEPNESS = 1 / 7


class Circ1228(HighWaveGuidance):
    """IMO guidance to the master for avoiding dangerous situations in heavy weather."""

    name = "circ1228"

    surf_riding_factor: PositiveFloat = 1.8
    """Knots, over the root of the length in metres."""
    least_crest_length_ratio: PositiveFloat = 0.6
    most_crest_length_ratio: PositiveFloat = 2.3
    near: Annotated[float, Field(gt=0, lt=1)] = 0.2
    """The share by which two periods may differ and still be near. The circular gives none."""

    @model_validator(mode="after")
    def _crest_lengths_ascend(self) -> Self:
        self.require_ascending("least_crest_length_ratio", "most_crest_length_ratio")
        return self

    @zone("surf-riding", f"{CIRCULAR}, 4.2.1")
    def surf_riding(self, context: Context, sailing: Sailing) -> Zone:
        """Surf-riding and broaching."""
        return self.running_faster_than(self.surf_riding_factor, context, sailing)

    @zone("high-wave-attack", f"{CIRCULAR}, 4.2.2")
    def high_wave_attack(self, context: Context, sailing: Sailing) -> Zone:
        """Successive high waves."""
        return self.high_waves(context, sailing)

    @zone("crest-stability", f"{CIRCULAR}, 3.1.2")
    def crest_stability(self, context: Context, sailing: Sailing) -> Zone:
        """Stability lost on a crest."""
        least_m = self.least_crest_length_ratio * context.ship.lpp_m
        most_m = self.most_crest_length_ratio * context.ship.lpp_m
        on_the_crest = cache(lambda: _on_the_crest(context, sailing) if context.has_hull else {})
        return Zone(
            *self.unless_calm(sailing),
            Bound.between("the wave length", sailing.wave_length_m, least_m, most_m, "m"),
            self.from_astern(sailing),
            note=lambda: _crest_note(on_the_crest()),
            values=on_the_crest,
        )

    @zone("synchronous-roll", f"{CIRCULAR}, 4.2.3")
    def synchronous_roll(self, context: Context, sailing: Sailing) -> Zone | Check:
        """Synchronous roll."""
        return _unstable(context) or self._resonance(context, sailing, [1.0], "the roll period")

    @zone("parametric-roll", f"{CIRCULAR}, 4.2.3")
    def parametric_roll(self, context: Context, sailing: Sailing) -> Zone | Check:
        """Parametric roll."""
        target = "the roll period, or half of it"
        return _unstable(context) or self._resonance(context, sailing, [1.0, 0.5], target)

    def _resonance(
        self, context: Context, sailing: Sailing, shares: list[float], target: str
    ) -> Zone:
        """Where the encounter period is near any of these shares of the roll period."""
        # Overtaken waves excite roll as overtaking ones do.
        roll, met_s = context.roll_period, np.abs(sailing.encounter_period_s)
        targets_s = roll.period_s * np.array(shares)
        nearest_s = targets_s[np.abs(met_s / targets_s[:, None, None] - 1).argmin(axis=0)]
        band_s = (1 - self.near) * nearest_s, (1 + self.near) * nearest_s
        return Zone(
            *self.unless_calm(sailing),
            Bound.between("the encounter period", met_s, *band_s, "s"),
            note=f'The circular gives no width for "near" {target}: it is taken as '
            f"{100 * self.near:g} %.",
            values=lambda: {
                "encounter_period_s": sailing.encounter_period_s,
                "roll_period_s": roll.period_s,
                "roll_period_source": roll.source,
                "near": self.near,
            },
        )


def _unstable(context: Context) -> Check | None:
    if context.gm_m is None or context.gm_m > 0:
        return None
    return Check.failed(f"GM is {context.gm_m:.3f} m: the ship is not stable even in calm water.")


def _crest_note(on_the_crest: dict[str, float | None]) -> str:
    if (gm_m := on_the_crest.get("gm_on_crest_m")) is None:
        return "The loss grows with the wave height, for which the circular sets no limit."
    return f"GM is {gm_m:.2f} m on the crest, and {on_the_crest['gm_m']:.2f} m in calm water."


def _on_the_crest(context: Context, sailing: Sailing) -> dict[str, float | None]:
    """GM with the crest amidships, in a wave as high as Hs that runs along the ship."""
    floating, length_m = context.floating, sailing.wave_length_m
    height_m = min(sailing.hs_m, BREAKING_STEEPNESS * length_m)
    wave = f"a wave {height_m:.1f} m high and {length_m:.0f} m long"
    try:
        gm_m: float | None = float(floating.gm_in_wave_m(height_m, length_m))
    except (ComputationError, MissingInputError) as error:
        gm_m = None
        context.warn(f"GM on the crest of {wave} is unknown. {error}")
    if gm_m is not None and gm_m <= 0 < floating.gm_m:
        context.warn(
            f"GM falls from {floating.gm_m:.2f} m to {gm_m:.2f} m, below zero, on the crest of "
            f"{wave}. Do not linger on crests in following seas, or raise GM."
        )
    return {"gm_m": floating.gm_m, "gm_on_crest_m": gm_m, "crest_wave_height_m": height_m}
