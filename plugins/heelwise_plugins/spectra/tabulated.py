"""Spectra from a user's table in CSV or xlsx: a shape, or a sea by frequency and direction."""

import math
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from heelwise.plugin import (
    DirectionalSpectrum,
    Floats,
    InputError,
    InputPath,
    ObservedSpectrum,
    Row,
    Spectrum,
    read_table,
)
from heelwise_plugins.spectra.spreading import refuse_idle_spreading
from heelwise_plugins.spectra.table_units import (
    Header,
    axis_of,
    density_at,
    frequencies_rad_s,
    stated,
)

Axis = Literal["hz", "rad/s", "period"]
DensityUnit = Literal["m2/Hz/deg", "m2/Hz/rad", "m2s/rad/deg", "m2s/rad2"]

_FEWEST_ROWS = 3
_DENSITY_PER = {"frequency": r"m2(/hz|s|/rad/s)", "period": r"m2/s(ec)?(?![a-z])"}
# "Clockwise from north" and "relative to north" say nothing of which way the waves run.
_SENSE = r"(?<![a-z])({})(?![a-z]| (n|true|north|magnetic|the|bow|ship|\d+)\b)"
_DIRECTIONS = {"from": _SENSE.format("from"), "to": _SENSE.format("to|towards?")}
# "m2 s/rad" and "m2 s/deg" are left out: they are written both per hertz and per rad/s.
_DENSITY_UNITS = {
    "m2/Hz/deg": r"m2/(hz\)?/?deg|deg[a-z]*/?hz)",
    "m2/Hz/rad": r"m2/(hz\)?/?rad|rad/?hz)",
    "m2s/rad/deg": r"m2(s/rad|/rad/s)\)?/?deg",
    "m2s/rad2": r"m2(s/rad2|(s/rad|/rad/s)\)?/rad)",
}
_IN_M2_S_PER_RAD2 = {
    "m2/Hz/deg": math.degrees(1) / math.tau,
    "m2/Hz/rad": 1 / math.tau,
    "m2s/rad/deg": math.degrees(1),
    "m2s/rad2": 1.0,
}


@dataclass(frozen=True, eq=False)
class _Shape:
    """Of unit area, against frequency over the zero-crossing frequency."""

    frequency: Floats
    density: Floats


class Tabulated(Spectrum):
    """Your own shape, from a table of density by frequency, scaled to each Hs and Tz."""

    name = "tabulated"

    file: InputPath
    sheet: str | None = None
    axis: Axis | None = None
    """What the first column holds, where the header does not say."""
    density_per: Literal["frequency", "period"] | None = None
    """What a table by period has its density per, where the header does not say."""

    def density(self, hs_m: float, tz_s: float, frequency_rad_s: Floats) -> Floats:
        shape, zero_crossing_rad_s = self._shape, math.tau / tz_s
        relative = frequency_rad_s / zero_crossing_rad_s
        unit: Floats = np.interp(relative, shape.frequency, shape.density, left=0, right=0)
        return hs_m**2 / 16 / zero_crossing_rad_s * unit

    @cached_property
    def _shape(self) -> _Shape:
        frequency_rad_s, density = self._read()
        # Simpson's rule is exact for the moments of straight pieces.
        middle = (frequency_rad_s[1:] + frequency_rad_s[:-1]) / 2
        mean = (density[1:] + density[:-1]) / 2
        at_ends, width = density * frequency_rad_s**2, np.diff(frequency_rad_s)
        area = mean @ width
        second_moment = (at_ends[1:] + 4 * mean * middle**2 + at_ends[:-1]) @ width / 6
        if not area:
            raise InputError("every density is zero, so there is no shape", "Fill it in", self.file)
        zero_crossing_rad_s = math.sqrt(second_moment / area)
        return _Shape(frequency_rad_s / zero_crossing_rad_s, density * zero_crossing_rad_s / area)

    def _read(self) -> tuple[Floats, Floats]:
        header, body = _split(read_table(self.file, self.sheet), numbered_rows=0)
        if wide := next((row for row in body if len(row.cells) > 2), None):
            raise wide.error(
                "a shape has two columns, frequency and density",
                "Remove the others, or use 'tabulated-directional' for a table by direction",
            )
        axis = axis_of(header, body, self.axis)
        frequency_rad_s, is_by_period = frequencies_rad_s(body, axis), axis == "period"
        density = np.array([density_at(row, 1) for row in body])
        given = self.density_per or (None if is_by_period else "frequency")
        if stated("density_per", given, _DENSITY_PER, header.units, body[0]) == "period":
            if not is_by_period:
                raise body[0].error("the density is per period, but the table is not", "Correct it")
            density = density / frequency_rad_s**2
        rising = np.argsort(frequency_rad_s)
        return frequency_rad_s[rising], density[rising]


class TabulatedDirectional(ObservedSpectrum):
    """A sea from your own table, with a row a frequency and a column a compass direction."""

    name = "tabulated-directional"

    file: InputPath
    sheet: str | None = None
    axis: Axis | None = None
    directions: Literal["from", "to"] | None = None
    density_unit: DensityUnit | None = None

    @model_validator(mode="after")
    def _has_its_own_spreading(self) -> Self:
        refuse_idle_spreading(self, "Leave it out: the table has its own directions")
        return self

    @classmethod
    def recognises(cls, path: Path) -> bool:
        return path.name.lower().removesuffix(".gz").endswith((".csv", ".tsv", ".xlsx"))

    def observe(self) -> DirectionalSpectrum:
        header, body = _split(read_table(self.file, self.sheet), numbered_rows=1)
        if not header.rows or len(header.rows[-1].cells) < 3:
            raise body[0].error(
                "no row of directions heads the table",
                "Put 'f (Hz) / from (deg)' in the corner, and compass directions beside it",
            )
        top = header.rows[-1]
        columns = range(1, max(len(row.cells) for row in [top, *body]))
        direction_deg = np.array([top.number(column) for column in columns])
        if np.ptp(direction_deg) <= math.tau or np.abs(direction_deg).max() > 360:
            raise top.error(
                "these are not compass directions in degrees", "Give them from 0 to 360"
            )
        frequency_rad_s = frequencies_rad_s(body, axis_of(header, body, self.axis))
        sense = stated("directions", self.directions, _DIRECTIONS, top.cell(0).lower(), top)
        unit = stated("density_unit", self.density_unit, _DENSITY_UNITS, header.units, top)
        density = np.array([[density_at(row, column) for column in columns] for row in body])
        return DirectionalSpectrum(
            frequency_rad_s,
            np.radians(direction_deg + (180 if sense == "to" else 0)),
            density * _IN_M2_S_PER_RAD2[unit],
        )


def _split(table: list[Row], numbered_rows: int) -> tuple[Header, list[Row]]:
    """The header, of which so many rows may hold numbers, and the rows below it."""
    starts = (index for index, row in enumerate(table) if row.number_or_none(0) is not None)
    start = next(starts, len(table))
    # A first row whose frequency is faulty must not pass for a part of the header.
    numbered = [index for index in range(start) if _has_only_numbers_after_first(table[index])]
    start = min([start, *numbered[numbered_rows:]])
    if len(table) - start < _FEWEST_ROWS:
        raise InputError(
            f"the table has fewer than {_FEWEST_ROWS} rows of numbers",
            "Give a row for each frequency, beginning with that frequency",
            table[0].file,
        )
    return Header(table[:start]), table[start:]


def _has_only_numbers_after_first(row: Row) -> bool:
    numbers = [row.number_or_none(column) for column in range(1, len(row.cells))]
    return bool(numbers) and None not in numbers
