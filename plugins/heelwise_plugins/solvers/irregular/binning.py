"""Sorting a sea's components by encounter frequency."""

import math

import numpy as np

from heelwise.plugin import GRAVITY_M_S2, Floats, compiled

WAVE, SLOPE, CROSS = range(3)
SECTOR_RAD = math.radians(2)
_NARROWEST = 1e-3
"""Of a bin."""
_ROUNDING = 1e-12
_BULK = 0.98


@compiled
def encounter_spectra(
    sea: tuple[Floats, Floats, Floats],
    slope_per_m: Floats,
    fitted: int,
    angle_rad: Floats,
    speed_m_s: float,
    length_m: float,
    bin_rad_s: float,
    bins: int,
) -> Floats:
    """In bins centred on 0, 1, 2... times their width: the variance of the effective wave, that of
    the effective slope, and their covariance a quarter period apart.

    ``sea`` holds frequencies, bandwidths and variances. A component is spread over the encounter
    frequencies that its band and sector cover: as a line, it could miss a sharp resonance.
    """
    frequency_rad_s, bandwidth_rad_s, variance_m2 = sea
    cosine, sine = np.cos(angle_rad), np.sin(angle_rad)
    sector_rad = SECTOR_RAD if len(angle_rad) > 1 else 0.0
    # Changes from bin to bin, so a wide component costs no more. Zero frequency is in the middle.
    changes = np.zeros((2 * bins + 1, 3))
    for band in range(len(frequency_rad_s)):
        if band >= fitted and slope_per_m[band] == 0:
            continue
        frequency = frequency_rad_s[band]
        wave_number = frequency**2 / GRAVITY_M_S2
        for sector in range(len(angle_rad)):
            along = wave_number * cosine[sector]
            gain = _amplitude_ratio(abs(along) * length_m / 2) if band < fitted else 0.0
            slope = slope_per_m[band] * sine[sector]
            middle = (frequency + along * speed_m_s) / bin_rad_s + bins - 0.5
            by_band = (1 + 2 * along * speed_m_s / frequency) * bandwidth_rad_s[band]
            by_sector = wave_number * speed_m_s * sine[sector] * sector_rad
            width = max(math.sqrt(by_band**2 + by_sector**2) / bin_rad_s, _NARROWEST)
            for side in (-1.0, 1.0):
                edge = min(max(middle + side * width / 2, 0.0), 2 * bins - 1.0)
                index = int(edge)
                height = -side * variance_m2[band, sector] / width
                later = height * (edge - index)
                for column, factor in enumerate((gain * gain, slope * slope, gain * slope)):
                    changes[index, column] += (height - later) * factor
                    changes[index + 1, column] += later * factor
    spectra = np.zeros((3, bins))
    for column in range(3):
        level = 0.0
        for index in range(2 * bins - 1):
            level += changes[index, column]
            signed = index - (bins - 1)
            # Overtaken waves run backwards in time, which turns the slope's lag into a lead.
            spectra[column, abs(signed)] += -level if column == CROSS and signed < 0 else level
    for column in (WAVE, SLOPE):  # the running sum leaves crumbs where there should be nothing
        largest = 0.0
        for variance in spectra[column]:
            largest = max(largest, variance)
        for index in range(bins):
            if spectra[column, index] < _ROUNDING * largest:
                spectra[column, index] = 0.0
    return spectra


@compiled
def total_and_narrowness(variances: Floats) -> tuple[float, float]:
    """A spectrum's sum, and the inverse of its width in bins, which is zero if it is empty."""
    total = narrowness = 0.0
    for i in range(len(variances)):
        total += variances[i]
    if total != 0:
        for i in range(len(variances)):
            narrowness += (variances[i] / total) ** 2
    return total, narrowness


@compiled
def bulk_bin(variances: Floats, of_velocity: bool) -> int:
    """The bin up to which lies nearly all of a spectrum, or of its velocity's."""
    sums, total = np.zeros(len(variances)), 0.0
    for i in range(len(variances)):
        total += variances[i] * (i * i if of_velocity else 1)
        sums[i] = total
    index = 0
    while sums[index] < _BULK * total:
        index += 1
    return index


@compiled
def _amplitude_ratio(q: float) -> float:
    """Grim's 2 q sin q/(pi^2 - q^2), written without its 0/0 at q = pi."""
    gap = math.pi - q
    return 2 * q / (math.pi + q) * (math.sin(gap) / gap if gap != 0 else 1.0)
