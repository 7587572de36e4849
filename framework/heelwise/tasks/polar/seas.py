"""The sea states that a set of polar charts needs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated

import numpy as np
from pydantic import Field

from heelwise.core.errors import InputError
from heelwise.core.inputs import Input, validate
from heelwise.core.units import Floats, Integers
from heelwise.roll.charts import standard_sea
from heelwise.seas.effective_wave import Sea
from heelwise.seas.observed_sea import ObservedSea
from heelwise.seas.sea_state import SeaState
from heelwise.seas.seaway import SeaStates, Seaway

_CLASS_OF_HS_M = 1.0


@dataclass(frozen=True, eq=False)
class ChartedSeas:
    hs_m: tuple[float, ...]
    tz_s: tuple[float, ...]
    seas: Sequence[Sea]
    charted: Integers
    """By Hs and Tz, the index into ``seas``."""
    occurring: Sequence[Sequence[int]] = ()
    """By Hs, the indices of the seas to take the worst roll over, in order of period."""
    climate: Sequence[Sea] = ()
    weights: Floats = field(default_factory=lambda: np.zeros(0))
    warnings: Sequence[str] = ()
    files: Sequence[Path] = ()

    def __len__(self) -> int:
        return len(self.seas) + len(self.climate)


class _Request(Input):
    hs_m: Annotated[tuple[Annotated[float, Field(ge=0, le=30)], ...], Field(min_length=1)]
    tz_s: Annotated[tuple[Annotated[float, Field(ge=1, le=40)], ...], Field(min_length=1)] | None


def observed_seas(sea: ObservedSea) -> ChartedSeas:
    only = np.zeros((1, 1), dtype=np.int64)
    return ChartedSeas(
        (sea.hs_m,), (sea.tz_s,), [sea], only, warnings=sea.warnings, files=sea.files
    )


def standard_seas(
    seaway: Seaway, hs_m: Iterable[float], tz_s: Iterable[float] | None, whole_climate: bool
) -> ChartedSeas:
    given = {"hs_m": list(hs_m), "tz_s": None if tz_s is None else list(tz_s)}
    request = validate(_Request, given, None)
    if not (seaway.spectrum.has_free_period or whole_climate):
        return _fully_developed(seaway, request)
    states = seaway.sea_states
    columns = np.unique(states.period_class)
    column_tz_s = {
        column: round(float(np.median(states.tz_s[states.period_class == column])), 2)
        for column in columns.tolist()
    }
    periods_s = request.tz_s or tuple(sorted(column_tz_s.values()))
    numbers: dict[tuple[float, float], int] = {}

    def numbered(hs: float, periods: Iterable[float]) -> list[int]:
        return [numbers.setdefault((hs, period), len(numbers)) for period in periods]

    charted = np.array([numbered(hs, periods_s) for hs in request.hs_m])
    occurring = [
        numbered(hs, sorted(column_tz_s[column] for column in _columns_with(states, hs)))
        for hs in request.hs_m
    ]
    cells = zip(states.hs_m.tolist(), states.tz_s.tolist(), strict=True) if whole_climate else ()
    return ChartedSeas(
        hs_m=request.hs_m,
        tz_s=periods_s,
        seas=[standard_sea(seaway.spectrum, hs, period) for hs, period in numbers],
        charted=charted,
        occurring=occurring,
        climate=[standard_sea(seaway.spectrum, hs, period) for hs, period in cells],
        weights=states.weight,
        warnings=[*seaway.warnings, *_beyond_climate(states, request.hs_m)],
    )


def _columns_with(states: SeaStates, hs_m: float) -> list[int]:
    """The period columns that occur with the nearest class of Hs, or both on a tie."""
    distance_m = np.abs(states.hs_m - hs_m)
    return [
        int(each)
        for each in np.unique(states.period_class[np.isclose(distance_m, distance_m.min())])
    ]


def _beyond_climate(states: SeaStates, heights_m: Iterable[float]) -> list[str]:
    highest_m = float(states.hs_m.max())
    return [
        f"Hs {hs_m:g} m is above the climate's highest class, {highest_m:g} m, so its worst roll "
        "covers only that class's periods. Look at the chart of each Tz too."
        for hs_m in heights_m
        if hs_m > highest_m + _CLASS_OF_HS_M
    ]


def _fully_developed(seaway: Seaway, request: _Request) -> ChartedSeas:
    if request.tz_s or len(request.hs_m) > 1 or not request.hs_m[0]:
        raise InputError(
            f"the spectrum '{seaway.spectrum.name}' has no free period: each Hs sets its own",
            "Give one positive Hs and no Tz, or choose another spectrum",
            place="models.spectrum",
        )
    sea = SeaState(seaway.spectrum, request.hs_m[0], 1.0)
    only = np.zeros((1, 1), dtype=np.int64)
    return ChartedSeas(request.hs_m, (sea.period_s("tz"),), [sea], only, [[0]])
