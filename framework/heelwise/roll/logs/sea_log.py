"""The natural roll period from a log of roll at sea."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.ndimage import gaussian_filter1d
from scipy.signal import detrend, find_peaks, periodogram

from heelwise.core.records import Record
from heelwise.core.units import Floats
from heelwise.roll.logs.record import RollRecord
from heelwise.roll.resonance import fit_resonance

CAVEAT = (
    "A ship at sea follows the waves as well as its own period, and a regular swell can pass for "
    "resonance. The interval does not allow for that. Log again on another course or at another "
    "speed: the natural period is the one that stays."
)
_FEWEST_CYCLES = 30
_FEWEST_CYCLES_IN_A_STRETCH = 10
_FEWEST_SAMPLES_A_CYCLE = 5
_PERIODS_S = (1.0, 60.0)
_LONGEST_STEP_S = 4.0
_LEAST_RMS_DEG = 0.1
_LEAST_PEAK = 8.0
"""Over the median of the spectrum."""
_BROAD = 0.22
"""The width of the spectrum's middle half, over its median frequency. Waves give 0.3 or more."""
_WIDEST_INTERVAL = 0.1
_STANDARD_ERRORS = 2.3
"""For 95 %: 1.96, widened for the taper and the error of the fitted damping."""


class LoggedPeriod(Record):
    """The roll period in a log, with its 95 % confidence interval."""

    period_s: float
    interval_s: tuple[float, float]
    clear_resonance: bool
    """False if the spectrum is broad or has two peaks: the period may then be the waves'."""
    second_period_s: float | None
    duration_s: float
    """Without gaps."""
    cycles: float
    list_deg: float
    rms_deg: float
    caveat: str = CAVEAT
    warnings: tuple[str, ...]
    time_s: tuple[float, ...]
    roll_deg: tuple[float, ...]
    frequency_hz: tuple[float, ...]
    density_deg2_s: tuple[float, ...]


@dataclass(frozen=True)
class _Spectrum:
    """Periodograms of the stretches between gaps, and their smoothed mean."""

    raw_hz: Floats
    raw: Floats
    frequency_hz: Floats
    density: Floats
    duration_s: float

    @property
    def peak_hz(self) -> float:
        return float(self.frequency_hz[self.density.argmax()])


def logged_period(record: RollRecord) -> LoggedPeriod:
    step_s = record.step_s
    if step_s > _LONGEST_STEP_S:
        raise record.refusal(
            f"the record is too coarse: samples are {step_s:.3g} s apart, over "
            f"{_LONGEST_STEP_S:g} s",
            "Log once a second or faster. If the times are not seconds, put their unit in the "
            "header, as in time_ms",
        )
    # What counts as a gap depends on the period, so that is first found roughly.
    rough = _spectrum(record, max(6 * step_s, 5.0), 16 * step_s)
    rough_s = 1 / rough.peak_hz if rough else None
    if rough is None or rough_s is None:
        raise _too_short(record, 0.0, None)
    if rough.duration_s >= _FEWEST_CYCLES * rough_s:
        _require_motion(record, rough)
    if rough_s < _FEWEST_SAMPLES_A_CYCLE * step_s:
        _require_motion(record, rough)
        raise record.refusal(
            f"the record is too coarse: samples {step_s:.3g} s apart cannot follow a roll of "
            f"about {rough_s:.3g} s",
            f"Log every {rough_s / 10:.2g} s or faster, for {_FEWEST_CYCLES} cycles or more",
        )
    gap_s = max(2.5 * step_s, 0.35 * rough_s)
    spectrum = _spectrum(record, gap_s, _FEWEST_CYCLES_IN_A_STRETCH * rough_s)
    if spectrum is None or spectrum.duration_s < _FEWEST_CYCLES * rough_s:
        raise _too_short(record, spectrum.duration_s if spectrum else 0.0, rough_s)
    return _period_in(record, spectrum)


def _period_in(record: RollRecord, spectrum: _Spectrum) -> LoggedPeriod:
    resonance = fit_resonance(spectrum.raw_hz, spectrum.raw, spectrum.peak_hz)
    period_s = 1 / resonance.frequency_hz
    chance = min(_STANDARD_ERRORS * resonance.relative_error, 1.0)
    # A peak of the waves can pull the fit about within the resonance, however long the log.
    spread = math.hypot(chance, resonance.damping_share)
    second_s, width = _second_period_s(spectrum), _width(spectrum)
    doubts = []
    if second_s:
        doubts.append(
            f"The spectrum has two peaks, near {1 / spectrum.peak_hz:.1f} s and {second_s:.1f} s. "
            "Either may be the waves'. Log again on another course: the ship's own peak stays."
        )
    elif width > _BROAD:
        doubts.append(
            f"The spectrum is broad: its middle half spans {width:.0%} of the frequency, and a "
            f"resonance spans under {_BROAD:.0%}. The period may be the waves'. Log again on "
            "another course, or time a free roll in calm water."
        )
    elif chance > _WIDEST_INTERVAL:
        needed_s = spectrum.duration_s * (chance / _WIDEST_INTERVAL) ** 2
        raise record.refusal(
            f"the record is too short to tell the period (about {period_s:.0f} s) within "
            f"{_WIDEST_INTERVAL:.0%}",
            f"Log for about {math.ceil(1.5 * needed_s / 60)} minutes",
        )
    if (lost := 1 - spectrum.duration_s / record.time_s[-1]) > 0.02:
        gaps = [
            f"Gaps, and stretches too short to use, take {lost:.0%} of the log. Check the logger, "
            "and that the loading stayed the same throughout."
        ]
    else:
        gaps = []
    shown = spectrum.frequency_hz < 5 * spectrum.peak_hz
    every = max(1, int(period_s / 20 / record.step_s))
    return LoggedPeriod(
        period_s=period_s,
        interval_s=(period_s * math.exp(-spread), period_s * math.exp(spread)),
        clear_resonance=not doubts,
        second_period_s=second_s,
        duration_s=spectrum.duration_s,
        cycles=spectrum.duration_s / period_s,
        list_deg=float(record.roll_deg.mean()),
        rms_deg=float(record.roll_deg.std()),
        warnings=(*record.warnings, *gaps, *doubts),
        time_s=record.time_s[::every].round(4).tolist(),
        roll_deg=record.roll_deg[::every].round(4).tolist(),
        frequency_hz=spectrum.frequency_hz[shown].tolist(),
        density_deg2_s=spectrum.density[shown].tolist(),
    )


def _spectrum(record: RollRecord, gap_s: float, shortest_s: float) -> _Spectrum | None:
    step_s = record.step_s
    lowest_hz, highest_hz = 1 / _PERIODS_S[1], min(1 / _PERIODS_S[0], 0.5 / step_s)
    grid_hz = np.exp(np.arange(math.log(lowest_hz), math.log(highest_hz), 0.01))
    breaks = 1 + np.flatnonzero(np.diff(record.time_s) > gap_s)
    raw_hz, raw, binned, duration_s = [], [], np.zeros(len(grid_hz)), 0.0
    for time, roll in np.split(np.array([record.time_s, record.roll_deg]), breaks, axis=1):
        length_s = float(time[-1] - time[0]) + step_s
        if length_s < max(shortest_s, 2.0) or len(time) < 4:
            continue
        even = CubicSpline(time, roll)(np.arange(time[0], time[-1] + step_s / 2, step_s))
        hz, density = periodogram(detrend(even), 1 / step_s, ("tukey", 0.15))
        raw_hz.append(hz[1:])
        raw.append(density[1:])
        below = np.interp(
            grid_hz[:, None] * np.exp([-0.005, 0.005]), hz + hz[1] / 2, density.cumsum()
        )
        binned += length_s * hz[1] * (below[:, 1] - below[:, 0]) / (0.01 * grid_hz)
        duration_s += length_s
    if not raw:
        return None
    smooth = gaussian_filter1d(binned / duration_s, 4.0)
    return _Spectrum(np.concatenate(raw_hz), np.concatenate(raw), grid_hz, smooth, duration_s)


def _require_motion(record: RollRecord, spectrum: _Spectrum) -> None:
    hz, density = spectrum.frequency_hz, spectrum.density
    near = np.abs(np.log(hz / spectrum.peak_hz)) < 0.45
    rms_deg = math.sqrt(np.sum((0.01 * hz * density)[near]))
    remedy = f"Log {_FEWEST_CYCLES} cycles or more while the ship rolls a degree or so"
    if rms_deg < _LEAST_RMS_DEG:
        raise record.refusal(
            f"the record is too quiet: the roll is {rms_deg:.3f} degrees rms, under "
            f"{_LEAST_RMS_DEG:g}",
            f"{remedy}, and check the unit",
        )
    if density.max() < _LEAST_PEAK * np.median(density) or density.argmax() < 5:
        raise record.refusal(
            "the record is too quiet: no roll with a period of "
            f"{_PERIODS_S[0]:g} to {_PERIODS_S[1]:g} s stands clear of noise and drift",
            f"{remedy}, and check the column",
        )


def _too_short(record: RollRecord, usable_s: float, period_s: float | None) -> Exception:
    total_s = float(record.time_s[-1])
    has = f"it lasts {total_s:.4g} s"
    if period_s is None or total_s < 3 * period_s:
        needs = "10 minutes at a period of 20 s"
    else:
        needs = f"{math.ceil(1.05 * _FEWEST_CYCLES * period_s / 60)} minutes"
        needs += f" at this period of about {period_s:.0f} s"
    if period_s and total_s >= _FEWEST_CYCLES * period_s:
        has += f", but only {usable_s:.0f} s lie in long stretches between gaps"
    return record.refusal(
        f"the record is too short to tell the period: {has}",
        f"Log at least {_FEWEST_CYCLES} cycles without gaps, which is {needs}",
    )


def _second_period_s(spectrum: _Spectrum) -> float | None:
    """Of a peak a tenth as high as the first or more, with a deep valley between them."""
    density = np.maximum(spectrum.density / spectrum.density.max(), 1e-12)
    peaks, _ = find_peaks(np.log(density), height=math.log(0.1), prominence=math.log(3))
    others = [peak for peak in peaks if peak != density.argmax()]
    if not others:
        return None
    return float(1 / spectrum.frequency_hz[max(others, key=lambda peak: density[peak])])


def _width(spectrum: _Spectrum) -> float:
    hz = spectrum.frequency_hz
    near = np.abs(np.log(hz / spectrum.peak_hz)) < 1.0
    energy = np.cumsum((hz * spectrum.density)[near])
    low, middle, high = np.interp([0.25, 0.5, 0.75], energy / energy[-1], hz[near])
    return float((high - low) / middle)
