"""Every sea state of the climate at every speed and heading, and the share of time in each."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from heelwise.plugin import Context, Floats, Integers, Trial

_PROBED_FREQUENCIES_RAD_S = np.geomspace(0.2, 2.0, 12)
_PROBED_DIRECTIONS_RAD = np.radians(np.arange(5, 180, 10))


@dataclass(frozen=True, eq=False)
class Situations:
    """A grid by sea state, speed and heading."""

    hs_m: Floats
    tz_s: Floats
    period_class: Integers
    speed_m_s: Floats
    heading_rad: Floats
    weight: Floats
    """Over the grid. It sums to 1."""

    def trials(self, duration_s: float, most_failures: int) -> list[Trial]:
        seas = zip(self.hs_m.tolist(), self.tz_s.tolist(), strict=True)
        grid = itertools.product(seas, self.speed_m_s.tolist(), self.heading_rad.tolist())
        return [
            Trial(hs_m, tz_s, heading_rad, speed_m_s, duration_s, most_failures=most_failures)
            for (hs_m, tz_s), speed_m_s, heading_rad in grid
        ]


def situations(context: Context, speeds: int, headings: int) -> Situations:
    """Speed is uniform up to the service speed, and heading around the whole circle."""
    seas = context.seaway.sea_states
    heading_rad, by_heading = np.linspace(0, math.pi, headings), _trapezoid(headings)
    if not _is_symmetric(context):
        count = 2 * (headings - 1)
        heading_rad, by_heading = np.arange(count) * math.tau / count, np.full(count, 1 / count)
    return Situations(
        seas.hs_m,
        seas.tz_s,
        seas.period_class,
        np.linspace(0, context.service_speed_m_s, speeds),
        heading_rad,
        np.einsum("i,j,k->ijk", seas.weight, _trapezoid(speeds), by_heading),
    )


def _trapezoid(count: int) -> Floats:
    """Each of these evenly spaced points stands for what is nearer to it than to the next."""
    weight = np.ones(count)
    weight[[0, -1]] = 0.5
    return weight / (count - 1)


def _is_symmetric(context: Context) -> bool:
    """Whether seas from port mirror those from starboard, as with any built-in spreading."""
    seas, density = context.seaway.sea_states, context.seaway.spectrum.directional_density
    return all(
        np.allclose(
            density(hs_m, tz_s, _PROBED_FREQUENCIES_RAD_S, _PROBED_DIRECTIONS_RAD),
            density(hs_m, tz_s, _PROBED_FREQUENCIES_RAD_S, -_PROBED_DIRECTIONS_RAD),
        )
        for hs_m, tz_s in zip(seas.hs_m.tolist(), seas.tz_s.tolist(), strict=True)
    )
