"""A sea described as a weather report does: a wind sea, and a swell from another direction."""

import math
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from heelwise.plugin import DirectionalSpectrum, Floats, ObservedSpectrum
from heelwise_plugins.spectra.jonswap import Jonswap, peak_per_zero_crossing_period
from heelwise_plugins.spectra.spreading import COMPASS_RAD, cosine_spreading, refuse_idle_spreading

# From below the lower peak to where the tail adds under 0.1 % to the second moment.
_LOWEST_PER_PEAK, _HIGHEST_PER_PEAK, _FREQUENCIES = 0.4, 40.0, 800

Period = Annotated[float, Field(ge=1, le=30)]


class WaveSystem(Jonswap):
    """A JONSWAP sea with its own height, period and compass direction."""

    hs_m: Annotated[float, Field(ge=0, le=20)]
    tp_s: Period | None = None
    tz_s: Period | None = None
    from_deg: Annotated[float, Field(ge=0, le=360)]

    @model_validator(mode="after")
    def _has_one_period(self) -> Self:
        if (self.tp_s is None) == (self.tz_s is None):
            raise ValueError("one period is needed. Give either tp_s or tz_s")
        return self

    @property
    def peak_period_s(self) -> float:
        return self.tp_s or (self.tz_s or 0) * peak_per_zero_crossing_period(self.gamma)

    def on_compass(self, frequency_rad_s: Floats) -> Floats:
        tz_s = self.peak_period_s / peak_per_zero_crossing_period(self.gamma)
        spreading = cosine_spreading(self.from_deg, self.spreading_power)
        return np.outer(self.density(self.hs_m, tz_s, frequency_rad_s), spreading)

    def __str__(self) -> str:
        return f"{self.hs_m:g} m from {round(self.from_deg) % 360:03d}\N{DEGREE SIGN}"


class Swell(WaveSystem):
    spreading_power: Annotated[float, Field(ge=1, le=200)] = 10.0


class WindSeaAndSwell(ObservedSpectrum):
    """A wind sea and a swell, each with its own height, period and compass direction."""

    name = "wind-sea-and-swell"

    wind_sea: WaveSystem | None = None
    swell: Swell | None = None

    @model_validator(mode="after")
    def _has_waves(self) -> Self:
        if not (self.wind_sea or self.swell):
            raise ValueError("neither wind_sea nor swell is given. Add one or both")
        refuse_idle_spreading(self, "Give it in wind_sea and in swell")
        return self

    def observe(self) -> DirectionalSpectrum:
        given = {"wind sea": self.wind_sea, "swell": self.swell}
        systems = {name: system for name, system in given.items() if system}
        peaks_rad_s = [math.tau / each.peak_period_s for each in systems.values()]
        frequency_rad_s = np.geomspace(
            _LOWEST_PER_PEAK * min(peaks_rad_s), _HIGHEST_PER_PEAK * max(peaks_rad_s), _FREQUENCIES
        )
        return DirectionalSpectrum(
            frequency_rad_s,
            COMPASS_RAD.copy(),
            np.sum([each.on_compass(frequency_rad_s) for each in systems.values()], axis=0),
            label=" and ".join(f"{name} {system}" for name, system in systems.items()),
        )
