"""The share of time that polar charts close, over the climate and uniform speeds and headings."""

from dataclasses import dataclass

import numpy as np

from heelwise.plugin import KNOT_M_S, Context, Floats, MapPlot

# Speeds by headings. The coarse grid serves unless its share comes within a factor of the limit.
COARSE, FINE = (8, 12), (24, 36)
NEAR_LIMIT = 2.0


@dataclass(frozen=True, eq=False)
class TimeToAvoid:
    speed_kn: Floats
    heading_deg: Floats
    exceedance: Floats

    @property
    def share(self) -> float:
        return float(self.exceedance.mean())

    def plots(self) -> list[MapPlot]:
        if not (self.exceedance.any() and self.speed_kn.any()):
            return []
        step = next(
            each for each in (0.01, 0.1, 0.5, 1, 2, 5, 10) if self.exceedance.max() <= each / 10
        )
        return [
            MapPlot(
                title="How often roll exceeds the limit, over the whole climate",
                x_label="Heading (degrees): 0 is a head sea",
                y_label="Speed (kn)",
                z_label="Share of time (%)",
                x=self.heading_deg.tolist(),
                y=self.speed_kn.tolist(),
                z=(100 * self.exceedance).tolist(),
                levels=tuple(step * level for level in range(11)),
            )
        ]


def time_to_avoid(context: Context, limit: float) -> TimeToAvoid:
    coarse = context.remember(_on_grid, COARSE, context.seaway)
    if limit / NEAR_LIMIT < coarse.share < limit * NEAR_LIMIT:
        return context.remember(_on_grid, FINE, context.seaway)
    return coarse


def _on_grid(context: Context, grid: tuple[int, int], _climate: object) -> TimeToAvoid:
    """The climate is an argument only so that each has its own remembered result."""
    speeds, headings = ((np.arange(count) + 0.5) / count for count in grid)
    speed_m_s = speeds * context.service_speed_m_s
    return TimeToAvoid(
        speed_m_s / KNOT_M_S, 180 * headings, context.exceedance(np.pi * headings, speed_m_s)
    )
