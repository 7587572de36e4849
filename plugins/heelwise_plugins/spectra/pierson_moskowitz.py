"""The fully developed sea of Pierson and Moskowitz (1964)."""

from heelwise.plugin import GRAVITY_M_S2, Floats, Spectrum
from heelwise_plugins.spectra.bretschneider import unit_shape

PHILLIPS_CONSTANT = 0.0081


class PiersonMoskowitz(Spectrum):
    """The fully developed sea, set by Hs alone: not for scatter tables."""

    name = "pierson-moskowitz"
    has_free_period = False

    def density(self, hs_m: float, tz_s: float, frequency_rad_s: Floats) -> Floats:
        # The peak that gives both the area Hs^2/16 and the tail 0.0081 g^2 w^-5.
        area_m2 = hs_m**2 / 16
        peak_rad_s: float = (PHILLIPS_CONSTANT * GRAVITY_M_S2**2 / (5 * area_m2)) ** 0.25
        return area_m2 / peak_rad_s * unit_shape(frequency_rad_s / peak_rad_s)
