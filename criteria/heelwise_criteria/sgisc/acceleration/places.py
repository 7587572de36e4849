"""The places for people, and how roll becomes lateral acceleration there."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from heelwise.plugin import GRAVITY_M_S2, Context, Floats, Table

_OVERHANG = 0.15
"""Of the length: how far beyond a perpendicular a place can plausibly lie."""


@dataclass(frozen=True, eq=False)
class Places:
    """Each array has one value a crew position."""

    names: list[str]
    x_m: Floats
    z_m: Floats
    roll_axis_m: float
    """Above the baseline."""
    k_l: Floats

    @property
    def height_m(self) -> Floats:
        """Above the roll axis."""
        return self.z_m - self.roll_axis_m

    def acceleration_m_s2_per_rad(self, place: int, frequency_rad_s: Floats | float) -> Floats:
        """Gravity along the deck, and the place's own swing about the roll axis."""
        swing_m_s2 = self.height_m[place] * np.square(frequency_rad_s)
        return np.asarray(self.k_l[place] * np.abs(GRAVITY_M_S2 + swing_m_s2))

    def working(self, place: int) -> dict[str, float | str]:
        return {
            "position": self.names[place],
            "roll_axis_m": self.roll_axis_m,
            "height_above_roll_axis_m": self.height_m[place],
            "k_l": self.k_l[place],
        }

    def table(self, **results: Any) -> Table:
        columns = {
            "position": self.names,
            "x_m": self.x_m,
            "z_m": self.z_m,
            "height_above_roll_axis_m": self.height_m,
            "k_l": self.k_l,
        }
        return Table("Each place for people", columns | results)


def places_of(context: Context) -> Places:
    positions, floating = context.crew_positions, context.floating
    x_m, z_m = np.array([(each.x_m, each.z_m) for each in positions]).T
    return Places(
        names=[each.name for each in positions],
        x_m=x_m,
        z_m=z_m,
        roll_axis_m=(floating.upright.draught_m + floating.kg_m) / 2,
        k_l=np.array([k_l(each / context.ship.lpp_m) for each in x_m]),
    )


def k_l(x_per_length: float) -> float:
    """What yaw and pitch add toward the ends. x is from the aft perpendicular."""
    if x_per_length < 0.2:
        return 1.125 - 0.625 * x_per_length
    return 1.0 if x_per_length <= 0.65 else 0.527 + 0.727 * x_per_length


def highest_above_water_m(context: Context) -> float:
    """Of all places, each above the waterline beneath it."""
    positions, condition = context.crew_positions, context.condition
    if condition.draught_m is None:
        draught_m, trim_m = context.floating.upright.draught_m, context.floating.upright.trim_m
    else:
        draught_m, trim_m = condition.draught_m, condition.trim_m or 0.0
    length_m = context.ship.lpp_m
    return max(each.z_m - draught_m - trim_m * (0.5 - each.x_m / length_m) for each in positions)


def warn_of_misplaced(context: Context) -> None:
    """A place measured from the wrong datum could put the ship outside the rule unnoticed."""
    ship, positions = context.ship, context.crew_positions
    if (highest_m := max(each.z_m for each in positions)) < ship.depth_m:
        context.warn(
            f"The highest crew position, at z_m = {highest_m:g}, is below the deck (depth_m = "
            f"{ship.depth_m:g}). Measure z_m from the baseline, and include the bridge."
        )
    for each in positions:
        if not -_OVERHANG <= each.x_m / ship.lpp_m <= 1 + _OVERHANG:
            context.warn(
                f"The crew position '{each.name}', at x_m = {each.x_m:g}, is over {_OVERHANG:.0%} "
                "of the length beyond a perpendicular. Measure x_m from the aft perpendicular."
            )
