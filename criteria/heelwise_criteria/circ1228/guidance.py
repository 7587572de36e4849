"""What the circular shares with its relatives."""

import math
from typing import Annotated, Self

import numpy as np
from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from heelwise.plugin import Bound, Context, Criterion, Sailing, Zone


class Guidance(Criterion):
    """Zones of speed and heading to keep out of."""

    meanings = {"fail": "Inside a danger zone."}  # noqa: RUF012

    stern_sector_deg: Annotated[float, Field(gt=0, le=90)] = 45.0
    """Following and quartering seas come from within this angle of dead astern."""
    calm_hs_m: NonNegativeFloat = 0.0
    """A sea no higher than this has no zones."""

    def unless_calm(self, sailing: Sailing) -> list[Bound]:
        """A bound that a calm does not meet. In any other sea it is not worth a mention."""
        waves = Bound.above("Hs", sailing.hs_m, self.calm_hs_m, "m")
        return [] if waves.met() else [waves]

    def from_astern(self, sailing: Sailing) -> Bound:
        sector = 180 - self.stern_sector_deg, 180 + self.stern_sector_deg
        return Bound.between("the heading", sailing.heading_deg, *sector, "deg")

    def running_faster_than(self, factor: float, context: Context, sailing: Sailing) -> Zone:
        """Where the speed along the waves, in knots, is over ``factor`` times the root of L."""
        off_stern_deg, astern_kn = sailing.off_stern_deg, factor * math.sqrt(context.ship.lpp_m)
        limit_kn = np.where(
            off_stern_deg <= self.stern_sector_deg,
            astern_kn / np.cos(np.radians(off_stern_deg)),
            np.inf,
        )
        return Zone(
            *self.unless_calm(sailing),
            Bound.above("the speed", sailing.speed_kn, limit_kn, "kn"),
            Bound.below(
                "the sea's angle off the stern", off_stern_deg, self.stern_sector_deg, "deg"
            ),
            note="In shallow water it starts at a lower speed.",
            values=lambda: {"limit_dead_astern_kn": astern_kn},
        )

    def require_ascending(self, least: str, most: str) -> None:
        if getattr(self, least) >= getattr(self, most):
            raise ValueError(f"{least} is not below {most}. Correct one of them")


class HighWaveGuidance(Guidance):
    """Guidance with a zone in which a group of high waves keeps pace with the ship."""

    high_wave_length_ratio: PositiveFloat = 0.8
    """Waves count if they are longer than this, in ship lengths."""
    high_wave_height_ratio: NonNegativeFloat = 0.04
    least_period_ratio: PositiveFloat = 1.8
    """Of the encounter period to the wave period."""
    most_period_ratio: PositiveFloat = 3.0

    @model_validator(mode="after")
    def _period_ratios_ascend(self) -> Self:
        self.require_ascending("least_period_ratio", "most_period_ratio")
        return self

    def high_waves(self, context: Context, sailing: Sailing) -> Zone:
        length_m = context.ship.lpp_m
        ratio = sailing.encounter_period_s / sailing.wave_period_s
        least_length_m = self.high_wave_length_ratio * length_m
        least_hs_m = max(round(self.high_wave_height_ratio * length_m, 9), self.calm_hs_m)
        return Zone(
            Bound.between("Te/Tw", ratio, self.least_period_ratio, self.most_period_ratio),
            Bound.above("the wave length", sailing.wave_length_m, least_length_m, "m"),
            Bound.above("Hs", sailing.hs_m, least_hs_m, "m"),
            self.from_astern(sailing),
            values=lambda: {
                "encounter_period_s": sailing.encounter_period_s,
                "period_ratio": ratio,
                "wave_length_m": sailing.wave_length_m,
                "least_wave_length_m": least_length_m,
                "least_hs_m": least_hs_m,
            },
        )
