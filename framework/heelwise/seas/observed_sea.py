"""A measured, forecast or described sea, checked and put on the engine's directions."""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from heelwise.core.errors import InputError
from heelwise.core.units import GRAVITY_M_S2, Floats
from heelwise.seas.answers import read_only
from heelwise.seas.bins import band_edges, overlaps, sector_edges
from heelwise.seas.climate import PeriodKind
from heelwise.seas.observed import DirectionalSpectrum
from heelwise.seas.sea_state import DIRECTION_STEP_RAD, DIRECTIONS_RAD

# Beyond these, a wrong unit or a missing-value mark is likelier than a real sea.
_HIGHEST_HS_M = 30.0
_STEEPEST = 0.1
_LONGEST_TZ_S = 25.0

_MOST_IN_TAIL = 0.05
_MOST_AT_LOW_END = 0.05
_WIDEST_SECTOR_DEG = 30.0


class ObservedSea:
    """The checked view of a `DirectionalSpectrum`, with the interface of a `SeaState`.

    Its directions are those that waves come from, clockwise from north, so the heading of an
    effective wave is the ship's compass course. ``length_m``, the ship's, only adds a warning.
    """

    def __init__(self, spectrum: DirectionalSpectrum, length_m: float | None = None) -> None:
        frequency_rad_s, from_rad, density = _in_order(*_checked(spectrum))
        self.label = str(spectrum.label) or "observed sea"
        self.files: tuple[Path, ...] = tuple(dict.fromkeys(map(Path, spectrum.files)))

        # What lies at zero frequency is the mean level, and no wave.
        first = int(frequency_rad_s[0] == 0)
        self._edges_rad_s = np.maximum(band_edges(frequency_rad_s)[first:], 0)
        self._frequency_rad_s, density = frequency_rad_s[first:], density[first:]
        starts, ends = sector_edges(from_rad)
        self._sectors_deg = np.degrees(ends - starts)
        self._by_direction = read_only(
            density
            @ sum(
                overlaps(starts, ends, DIRECTIONS_RAD + turns * math.tau, DIRECTION_STEP_RAD)
                for turns in (-1, 0, 1, 2)
            )
        )
        self._density = self._by_direction.sum(axis=1) * DIRECTION_STEP_RAD
        self._energy_m2 = self._density * np.diff(self._edges_rad_s)

        self.hs_m = 4 * math.sqrt(self._energy_m2.sum())
        if not self.hs_m <= _HIGHEST_HS_M:
            raise InputError(
                f"the spectrum has an Hs of {self.hs_m:.3g} m, and no sea has {_HIGHEST_HS_M:g} m",
                "Check its units, and look for marks of missing values, such as 999",
            )
        self.tz_s = self.period_s("tz")
        resultant = np.diff(self._edges_rad_s) @ self._by_direction @ np.exp(1j * DIRECTIONS_RAD)
        self.from_deg = round(math.degrees(np.angle(resultant)), 9) % 360
        """The mean direction, weighted by energy. It is 0 in a calm."""
        self.warnings: tuple[str, ...] = (*spectrum.warnings, *self._doubts(length_m))

    def __str__(self) -> str:
        if not self.hs_m:
            return f"{self.label}: calm"
        return (
            f"{self.label}: Hs {self.hs_m:.2f} m, Tz {self.tz_s:.1f} s, "
            f"from {round(self.from_deg) % 360:03d}\N{DEGREE SIGN}"
        )

    def density(self, frequency_rad_s: Floats) -> Floats:
        """Density in m2 s/rad. On an even grid it is each step's mean, which keeps the energy."""
        return self._at(frequency_rad_s, self._density[:, None])[:, 0]

    def directional_density(self, frequency_rad_s: Floats) -> Floats:
        """The same in m2 s/rad2, by frequency and by each of `DIRECTIONS_RAD`."""
        return self._at(frequency_rad_s, self._by_direction)

    def period_s(self, kind: PeriodKind) -> float:
        """A period of the measured band. A calm has none, and gives that of the middle band."""
        frequency_rad_s = self._frequency_rad_s
        if not self.hs_m:
            return math.tau / float(frequency_rad_s[len(frequency_rad_s) // 2])
        share = self._energy_m2 / self._energy_m2.sum()
        match kind:
            case "tz":
                return math.tau / math.sqrt(share @ frequency_rad_s**2)
            case "t01":
                return math.tau / float(share @ frequency_rad_s)
            case "te":
                return math.tau * float(share @ (1 / frequency_rad_s))
            case "tp":
                return math.tau / float(frequency_rad_s[self._density.argmax()])

    def _at(self, frequency_rad_s: Floats, by_band: Floats) -> Floats:
        edges, steps = self._edges_rad_s, np.diff(frequency_rad_s)
        if len(steps) > 1 and steps[0] > 0 and np.allclose(steps, steps[0], atol=0):
            return overlaps(edges[:-1], edges[1:], frequency_rad_s, steps[0]).T @ by_band
        padded: Floats = np.pad(by_band, ((1, 1), (0, 0)))
        return padded[np.searchsorted(edges, frequency_rad_s, side="right")]

    def _doubts(self, length_m: float | None) -> Iterator[str]:
        if self.hs_m:
            yield from self._doubts_of_units()
            yield from self._doubts_of_band(length_m)
            yield from self._doubts_of_directions()

    def _doubts_of_units(self) -> Iterator[str]:
        steepness = math.tau * self.hs_m / (GRAVITY_M_S2 * self.tz_s**2)
        if steepness > _STEEPEST or self.tz_s > _LONGEST_TZ_S:
            yield (
                f"Hs {self.hs_m:.3g} m with Tz {self.tz_s:.3g} s is unlike a real sea, whose "
                f"steepness is under {_STEEPEST:g} and whose Tz is under {_LONGEST_TZ_S:g} s. "
                "Check the spectrum's units: hertz or rad/s, per degree or per radian."
            )

    def _doubts_of_band(self, length_m: float | None) -> Iterator[str]:
        lowest_rad_s, highest_rad_s = self._edges_rad_s[[0, -1]]
        # The area of a tail that falls as the fifth power of frequency.
        tail = self._density[-1] * highest_rad_s / 4 / self._energy_m2.sum()
        if tail > _MOST_IN_TAIL:
            yield (
                f"The spectrum stops at waves of {math.tau / highest_rad_s:.3g} s, and shorter "
                f"ones would add about {tail:.0%} to its energy (over {_MOST_IN_TAIL:.0%}). "
                "They count as calm: give a spectrum that reaches higher frequencies."
            )
        low_end = self._density[0] / self._density.max()
        if lowest_rad_s > 0 and low_end > _MOST_AT_LOW_END:
            yield (
                f"The spectrum stops at waves of {math.tau / lowest_rad_s:.3g} s, where it still "
                f"has {low_end:.0%} of its peak density (over {_MOST_AT_LOW_END:.0%}). Longer "
                "swell counts as calm: give a spectrum that reaches lower frequencies."
            )
        shortest_m = math.tau * GRAVITY_M_S2 / highest_rad_s**2
        if length_m and shortest_m > length_m / 2:
            yield (
                f"The spectrum has no waves shorter than {shortest_m:.3g} m, and those down to "
                f"half the ship's length, {length_m / 2:.3g} m, change its stability. Roll may be "
                "underestimated: give a spectrum that reaches higher frequencies."
            )

    def _doubts_of_directions(self) -> Iterator[str]:
        if (covered_deg := self._sectors_deg.sum()) < 359.9:
            yield (
                f"The spectrum covers {covered_deg:.0f} of the 360 degrees of the compass, and "
                "the rest counts as calm. Give all directions if waves come from there too."
            )
        if (widest_deg := self._sectors_deg.max()) > _WIDEST_SECTOR_DEG + 0.1:
            yield (
                f"The spectrum's directions are up to {widest_deg:.0f} degrees apart (over "
                f"{_WIDEST_SECTOR_DEG:g}), which blurs the courses to avoid. Give finer ones."
            )


def _checked(spectrum: DirectionalSpectrum) -> tuple[Floats, Floats, Floats]:
    frequency_rad_s = _numbers("frequencies", spectrum.frequency_rad_s)
    from_rad = _numbers("directions", spectrum.from_rad)
    density = _numbers("densities", spectrum.density)
    if frequency_rad_s.ndim != 1 or from_rad.ndim != 1 or len(frequency_rad_s) < 2:
        raise InputError(
            "the spectrum's frequencies and directions are not two lists of two or more values",
            "Give each as a plain list",
        )
    if density.shape != (shape := (len(frequency_rad_s), len(from_rad))):
        raise InputError(
            f"the spectrum's densities have the shape {density.shape}, where {shape} is needed",
            "Give a row for each frequency and a column for each direction",
        )
    if frequency_rad_s.min() < 0 or len(np.unique(frequency_rad_s)) < len(frequency_rad_s):
        raise InputError("a frequency of the spectrum is negative or repeated", "Correct it")
    if len(from_rad) and np.abs(from_rad).max() > 2 * math.tau:
        raise InputError(
            f"a direction of the spectrum is {np.abs(from_rad).max():g} rad, over two turns",
            "Give directions in radians",
        )
    if (density < 0).any():
        raise InputError(
            f"the spectrum has a negative density ({density.min():.3g})",
            "Correct it, or use another record if it marks a missing value",
        )
    return frequency_rad_s, from_rad, density


def _numbers(what: str, given: object) -> Floats:
    try:
        values = np.asarray(None if np.ma.is_masked(given) else given)
    except (TypeError, ValueError):
        values = np.asarray(None)
    if values.dtype.kind not in "fiu" or not np.isfinite(values).all():
        raise InputError(
            f"some of the spectrum's {what} are missing or are not finite numbers",
            "Use a complete record",
        )
    return values.astype(np.float64)


def _in_order(
    frequency_rad_s: Floats, from_rad: Floats, density: Floats
) -> tuple[Floats, Floats, Floats]:
    """Both axes rising, and north once where it is given as both 0 and 360 degrees."""
    rows = np.argsort(frequency_rad_s)
    compass_deg = np.round(np.degrees(from_rad) % 360, 4) % 360
    distinct_deg, columns, copy_of = np.unique(compass_deg, return_index=True, return_inverse=True)
    if len(distinct_deg) < 2:
        raise InputError(
            "the spectrum has fewer than two directions", "Give the density round the compass"
        )
    if not np.allclose(density, density[:, columns[copy_of]], 0.01, 1e-9 * density.max()):
        raise InputError(
            "the spectrum has one direction twice, with different densities",
            "Give each direction once: 0 and 360 degrees are the same",
        )
    turns = np.round((from_rad[columns] - np.radians(distinct_deg)) / math.tau)
    return frequency_rad_s[rows], from_rad[columns] - turns * math.tau, density[rows][:, columns]
