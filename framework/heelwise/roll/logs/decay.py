"""Damping coefficients from a roll-decay record."""

import math
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Literal, get_args

import numpy as np
from pydantic import Field

from heelwise.core.files.reading import require_file
from heelwise.core.records import Record
from heelwise.core.units import Floats
from heelwise.roll.logs.decay_equation import fit_free_roll
from heelwise.roll.logs.decay_swings import free_swings
from heelwise.roll.logs.record import RollRecord, read_roll_record
from heelwise.roll.logs.record_columns import RecordLayout, option

Term = Literal["linear", "quadratic", "cubic"]
USUAL_TERMS: tuple[Term, ...] = ("linear", "quadratic")

_POOR_FIT, _NO_FIT = 0.05, 0.25
"""The residual without its noise, over the roll, both as rms."""
_PERIOD_TOLERANCE = 0.1
_LEAST_SHARE_OF_LIMIT = 0.5
_SHORTEST_SHIP_PERIOD_S = 4.0
_MOST_SAMPLES_SHOWN = 5000


class DecayOptions(RecordLayout):
    model_scale: Annotated[float, Field(ge=1, le=1000)] = 1.0
    terms: Annotated[tuple[Term, ...], Field(min_length=1)] = USUAL_TERMS


class DecayFit(Record):
    """Coefficients and period at full scale, as `Damping` has them. Curves are as recorded."""

    alpha_per_s: float
    beta: float
    gamma_s: float
    period_s: float
    """Undamped, at small angles."""
    model_scale: float
    terms: tuple[Term, ...]
    cycles: float
    largest_amplitude_deg: float
    smallest_amplitude_deg: float
    offset_deg: float
    residual_deg: float
    """Root mean square."""
    warnings: tuple[str, ...]
    time_s: tuple[float, ...]
    roll_deg: tuple[float, ...]
    fit_time_s: tuple[float, ...]
    fit_roll_deg: tuple[float, ...]

    def doubts_for(self, period_s: float | None, roll_limit_deg: float) -> Iterator[str]:
        """Why the fit may not suit a condition with this period and roll limit."""
        if period_s and abs(self.period_s / period_s - 1) > _PERIOD_TOLERANCE:
            yield (
                f"The decay record's period is {self.period_s:.1f} s at full scale and the "
                f"condition's is {period_s:.1f} s, over {_PERIOD_TOLERANCE:.0%} apart, so the "
                f"damping may not apply. Check the model scale ({self.model_scale:g}), or use a "
                "test of this loading condition."
            )
        if self.largest_amplitude_deg < _LEAST_SHARE_OF_LIMIT * roll_limit_deg:
            yield (
                f"The decay record reaches {self.largest_amplitude_deg:.1f} degrees, under "
                f"{_LEAST_SHARE_OF_LIMIT:.0%} of the roll limit of {roll_limit_deg:g}, so the "
                "damping of large roll is extrapolated. Use a test from a larger heel."
            )


def fitted_decay(file: Path, options: DecayOptions) -> DecayFit:
    """The fit to a file, which is remembered until the file changes."""
    require_file(file)
    status = file.stat()
    return _remembered(file, options, (status.st_ino, status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=16)
def _remembered(file: Path, options: DecayOptions, _version: object) -> DecayFit:
    return fit_decay(read_roll_record(file, options), options)


def fit_decay(record: RollRecord, options: DecayOptions) -> DecayFit:
    swings = free_swings(record)
    crossing_s, sizes_deg = swings.crossing_s, np.abs(swings.peak_deg)
    frequency = math.pi * len(sizes_deg) / float(crossing_s[-1] - crossing_s[0])
    used = (record.time_s > crossing_s[0]) & (record.time_s <= crossing_s[-1])
    time_s, roll = record.time_s[used], (record.roll_deg[used] - swings.offset_deg) / sizes_deg[0]
    terms = {place: term for place, term in enumerate(get_args(Term)) if term in options.terms}
    fit = fit_free_roll(
        (time_s - crossing_s[0]) * frequency,
        roll,
        (crossing_s - crossing_s[0]) * frequency,
        swings.peak_deg / sizes_deg[0],
        list(terms),
    )
    residual = roll - fit.curve
    # Noise is unrelated from one sample to the next, and a fault of the fit is not.
    misfit = math.sqrt(max(np.mean(residual[1:] * residual[:-1]), 0.0)) / roll.std()
    if not misfit <= _NO_FIT:
        raise record.refusal(
            f"the roll does not decay freely: the best fit misses by {misfit:.0%} of the roll",
            "Give a record of one release in calm water",
        )
    # Froude scaling: angles stay, and times grow with the root of the scale.
    ship_frequency = frequency / math.sqrt(options.model_scale)
    period_s = 2 * math.pi / (fit.frequency * ship_frequency)
    amplitude_rad = math.radians(sizes_deg[0])
    every = 1 + len(record.time_s) // _MOST_SAMPLES_SHOWN
    shown = np.flatnonzero(used) % every == 0
    return DecayFit(
        alpha_per_s=fit.damping[0] * ship_frequency,
        beta=fit.damping[1] / amplitude_rad,
        gamma_s=fit.damping[2] / (amplitude_rad**2 * ship_frequency),
        period_s=period_s,
        model_scale=options.model_scale,
        terms=tuple(terms.values()),
        cycles=len(sizes_deg) / 2,
        largest_amplitude_deg=sizes_deg[0],
        smallest_amplitude_deg=sizes_deg[-1],
        offset_deg=swings.offset_deg + fit.offset * sizes_deg[0],
        residual_deg=math.sqrt(np.mean(residual**2)) * sizes_deg[0],
        warnings=(*record.warnings, *swings.warnings, *_doubts(misfit, period_s, sizes_deg)),
        time_s=record.time_s[::every].tolist(),
        roll_deg=record.roll_deg[::every].tolist(),
        fit_time_s=time_s[shown].tolist(),
        fit_roll_deg=(fit.curve[shown] * sizes_deg[0] + swings.offset_deg).tolist(),
    )


def _doubts(misfit: float, period_s: float, sizes_deg: Floats) -> Iterator[str]:
    if misfit > _POOR_FIT:
        yield (
            f"The decay fit misses by {misfit:.0%} of the roll, over {_POOR_FIT:.0%}. Look for "
            "waves or drift in the record, or fit other terms."
        )
    if period_s < _SHORTEST_SHIP_PERIOD_S:
        yield (
            f"The decay record's period is {period_s:.2f} s at full scale, and few ships roll in "
            f"under {_SHORTEST_SHIP_PERIOD_S:g} s. For a model give {option('model_scale')}, or "
            "the damping will be far too large."
        )
    if (kept := sizes_deg[-2:].sum() / sizes_deg[:2].sum()) > 0.5:
        yield (
            f"The decay record ends at {kept:.0%} of its first amplitude, over 50%, which is too "
            "narrow a range to tell the damping terms apart. Record for longer."
        )
