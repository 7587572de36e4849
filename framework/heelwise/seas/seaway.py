"""A spectrum and a climate together: the seas that a ship will meet."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from heelwise.core.errors import InputError
from heelwise.core.provider import blaming, broken
from heelwise.core.units import GRAVITY_M_S2, Floats, Integers
from heelwise.seas.answers import non_negative_array, read_only
from heelwise.seas.climate import Climate, PeriodKind, ScatterTable
from heelwise.seas.effective_wave import amplitude_ratio, frequency_band
from heelwise.seas.observed import ObservedSpectrum
from heelwise.seas.sea_state import SeaState
from heelwise.seas.spectrum import Spectrum

_PERIOD_TOLERANCE = 1e-4
_MOST_PERIOD_TRIALS = 50
_GRIDS_KEPT = 16


@dataclass(frozen=True, eq=False)
class SeaStates:
    """The cells of a climate that occur. Each array has one value a cell."""

    hs_m: Floats
    tz_s: Floats
    weight: Floats
    """The share of time. The weights sum to 1."""
    period_class: Integers
    """The index of the cell's period column in the scatter table."""

    def __len__(self) -> int:
        return len(self.weight)


class Seaway:
    """The checked and cached view of a spectrum and a climate, shared by loading conditions.

    Neither provider is called until a result needs it.
    """

    def __init__(self, spectrum: Spectrum, climate: Climate) -> None:
        self.spectrum = spectrum
        self.climate = climate
        self._deviation_by_length: dict[float, Floats] = {}
        self._period_by_kind: dict[PeriodKind, Floats] = {}
        self._density_by_frequency: dict[bytes, Floats] = {}

    @cached_property
    def sea_states(self) -> SeaStates:
        """The climate's sea states, by Tz whatever kind of period its table has."""
        rows, columns = np.nonzero(self._table.occurrences)
        period_class = columns.astype(np.int64)
        period_class.flags.writeable = False
        occurrences = self._table.occurrences[rows, columns]
        return SeaStates(
            hs_m=read_only(np.array([sea.hs_m for sea in self._seas])),
            tz_s=read_only(np.array([sea.tz_s for sea in self._seas])),
            weight=read_only(occurrences / occurrences.sum()),
            period_class=period_class,
        )

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What the climate has to say of its table, and of the spectrum that it is used with."""
        with blaming(self.climate):
            return tuple(map(str, (*self._table.warnings, *self.climate.cautions(self.spectrum))))

    def density(self, frequency_rad_s: Floats) -> Floats:
        """Density in m2 s/rad, by sea state and frequency. There is none at zero frequency."""
        frequency = np.atleast_1d(np.asarray(frequency_rad_s, dtype=np.float64))
        if not (np.isfinite(frequency) & (frequency >= 0)).all():
            raise ValueError("wave frequencies must be finite and not negative")
        # Loading conditions mostly ask for the same few grids.
        if (
            key := repr(frequency.shape).encode() + frequency.tobytes()
        ) not in self._density_by_frequency:
            positive = frequency > 0
            density = np.zeros((len(self._seas), *frequency.shape))
            density[:, positive] = [sea.density(frequency[positive]) for sea in self._seas]
            if len(self._density_by_frequency) >= _GRIDS_KEPT:
                self._density_by_frequency.clear()
            self._density_by_frequency[key] = density
        return self._density_by_frequency[key].copy()

    def effective_deviation_m(self, length_m: float) -> Floats:
        """sqrt(m0) of Grim's effective wave in each sea state, long-crested along the ship."""
        if length_m not in self._deviation_by_length:
            frequency_rad_s, step_rad_s = frequency_band(length_m)
            gain = amplitude_ratio(frequency_rad_s**2 / GRAVITY_M_S2, length_m) ** 2
            variance_m2 = self.density(frequency_rad_s) @ gain * step_rad_s
            self._deviation_by_length[length_m] = read_only(np.sqrt(variance_m2))
        return self._deviation_by_length[length_m]

    def period_s(self, kind: PeriodKind) -> Floats:
        """Each sea state's zero-crossing, mean, peak or energy period, by the spectrum's shape."""
        if kind not in self._period_by_kind:
            self._period_by_kind[kind] = read_only(
                np.array([sea.period_s(kind) for sea in self._seas])
            )
        return self._period_by_kind[kind]

    def up_to(self, hs_m: float) -> "Seaway":
        """The same seas without those higher than this, and with their weights renormalised."""
        kept = self.sea_states.hs_m <= hs_m
        if not kept.any():
            raise ValueError(f"the climate has no sea state as low as {hs_m:g} m")
        return _LowSeas(self, kept)

    @property
    def seas(self) -> Sequence[SeaState]:
        """The spectrum of each sea state."""
        return self._seas

    @cached_property
    def _table(self) -> ScatterTable:
        return _checked_table(self.climate)

    @cached_property
    def _seas(self) -> list[SeaState]:
        # An observed sea refuses for itself, with a remedy of its own.
        if not (self.spectrum.has_free_period or isinstance(self.spectrum, ObservedSpectrum)):
            raise InputError(
                f"the spectrum '{self.spectrum.name}' has no free period, so it cannot stand for "
                f"the cells of the scatter table '{self.climate.name}'",
                "Choose a spectrum that takes both a height and a period",
                place="models.spectrum",
            )
        table = self._table
        return [
            self._sea_with(float(table.hs_m[row]), float(table.period_s[column]), table.period_kind)
            for row, column in np.argwhere(table.occurrences)
        ]

    def _sea_with(self, hs_m: float, period_s: float, kind: PeriodKind) -> SeaState:
        """The sea state that has this period. A shape that varies with Tz takes several trials."""
        sea = SeaState(self.spectrum, hs_m, period_s)
        if kind == "tz":
            return sea
        for _ in range(_MOST_PERIOD_TRIALS):
            shortfall = period_s / sea.period_s(kind)
            if abs(shortfall - 1) < _PERIOD_TOLERANCE:
                return sea
            sea = SeaState(self.spectrum, hs_m, sea.tz_s * shortfall)
        raise InputError(
            f"no sea state of the spectrum '{self.spectrum.name}' was found with Hs {hs_m:g} m "
            f"and {kind.capitalize()} {period_s:g} s, a cell of '{self.climate.name}'",
            "Choose another spectrum, or a scatter table by Tz",
            place="models.spectrum",
        )


class _LowSeas(Seaway):
    """Some of a seaway's sea states, drawing on what it has computed for all."""

    def __init__(self, whole: Seaway, kept: NDArray[np.bool_]) -> None:
        super().__init__(whole.spectrum, whole.climate)
        self._whole, self._kept = whole, kept
        states = whole.sea_states
        weight = states.weight[kept] / states.weight[kept].sum()
        self.sea_states = SeaStates(
            states.hs_m[kept], states.tz_s[kept], weight, states.period_class[kept]
        )
        self._seas = list(compress(whole.seas, kept))

    def density(self, frequency_rad_s: Floats) -> Floats:
        return self._whole.density(frequency_rad_s)[self._kept]

    def effective_deviation_m(self, length_m: float) -> Floats:
        return self._whole.effective_deviation_m(length_m)[self._kept]

    def period_s(self, kind: PeriodKind) -> Floats:
        return self._whole.period_s(kind)[self._kept]


def _checked_table(climate: Climate) -> ScatterTable:
    with blaming(climate):
        table = climate.scatter_table()
    if not isinstance(table, ScatterTable):
        raise broken(climate, f"returned a {type(table).__name__}, not a ScatterTable")
    if table.period_kind not in get_args(PeriodKind):
        kinds = ", ".join(get_args(PeriodKind))
        raise broken(climate, f"gave the period_kind {table.period_kind!r}, not one of {kinds}")
    hs_m = _checked_classes(climate, "hs_m", table.hs_m)
    period_s = _checked_classes(climate, "period_s", table.period_s)
    shape = (len(hs_m), len(period_s))
    occurrences = non_negative_array(climate, "a table of occurrences", table.occurrences, shape)
    if not occurrences.any():
        raise broken(climate, "returned a table in which no sea state occurs")
    return ScatterTable(hs_m, period_s, table.period_kind, occurrences, table.warnings)


def _checked_classes(climate: Climate, name: str, answer: object) -> Floats:
    middles = non_negative_array(climate, name, answer)
    if middles.ndim != 1 or not middles.all() or len(set(middles)) < len(middles):
        raise broken(climate, f"returned {name} that is not a list of distinct positive values")
    return middles
