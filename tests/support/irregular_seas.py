"""Irregular-sea problems whose answers are known."""

import math
from dataclasses import replace

import numpy as np

from heelwise.plugin import FailureLevels, Spectrum, Trial, hookimpl
from heelwise.seas.sea_state import DIRECTION_STEP_RAD, DIRECTIONS_RAD, SeaState

HOUR_S = 3600.0
CAPSIZE = FailureLevels(math.radians(60))


class Narrow(Spectrum):
    """A bell about the zero-crossing frequency."""

    name = "narrow"
    width: float = 0.004

    def density(self, hs_m, tz_s, frequency_rad_s):
        deviation = self.width * math.tau / tz_s
        bell = np.exp(-(((frequency_rad_s - math.tau / tz_s) / deviation) ** 2) / 2)
        return hs_m**2 / 16 * bell / (deviation * math.sqrt(math.tau))


@hookimpl
def heelwise_spectra():
    return [Narrow]


def trial(hs_m, tz_s, heading_deg, speed_m_s, hours, **more):
    return Trial(hs_m, tz_s, math.radians(heading_deg), speed_m_s, hours * HOUR_S, **more)


def linear(problems):
    """The same problems with GZ = GM phi in any wave."""
    levers = problems.levers
    gz_m = np.tile(problems.floating.gm_m * levers.heel_rad, (len(levers.amplitude_m), 1))
    gz_m.flags.writeable = False
    return replace(problems, levers=replace(levers, gz_m=gz_m))


def slope_spectrum(context, trial):
    """The effective slope's variance and encounter frequency, straight from the spectrum."""
    frequency, step = np.linspace(0.1, 3.0, 1500, retstep=True)
    sea = SeaState(context.seaway.spectrum, trial.hs_m, trial.tz_s)
    variance = sea.directional_density(frequency) * step * DIRECTION_STEP_RAD
    number, angle = frequency**2 / 9.81, trial.heading_rad - DIRECTIONS_RAD
    slope = np.outer(context.floating.wave_slope_coefficient(frequency) * number, np.sin(angle))
    encounter = frequency[:, None] + np.outer(number, np.cos(angle)) * trial.speed_m_s
    return variance * slope**2, encounter
