"""What an offset table may leave unsaid."""

from typing import Literal, Self

from pydantic import PositiveFloat, model_validator

from heelwise.plugin import HullImporter, LengthUnit
from heelwise_hull_formats.listed import Numbers


class OffsetOptions(HullImporter):
    sheet: str | None = None
    """The sheet of a workbook that has several."""
    units: LengthUnit | None = None
    """Of every number whose unit the table does not state."""
    half: bool | None = None
    """Whether a list gives one side only. By default it does if no y has the other sign."""
    stations: Literal["rows", "columns"] | None = None
    """Whether each station of a grid is a row or a column."""
    length_m: PositiveFloat | None = None
    """Between perpendiculars, for stations numbered from 0 to 10 or 20."""
    station_spacing_m: PositiveFloat | None = None
    """From one station or frame number to the next."""
    waterline_spacing_m: PositiveFloat | None = None
    """From one waterline number to the next."""
    waterlines_m: Numbers | None = None
    """The height of every waterline, in the table's order."""

    @model_validator(mode="after")
    def _is_unambiguous(self) -> Self:
        if self.length_m and self.station_spacing_m:
            raise ValueError("both length_m and station_spacing_m are given. Keep one of them")
        if self.waterline_spacing_m and self.waterlines_m:
            raise ValueError(
                "both waterline_spacing_m and waterlines_m are given. Keep one of them"
            )
        return self

    @property
    def numbers_stations(self) -> bool:
        return bool(self.length_m or self.station_spacing_m)

    @property
    def numbers_waterlines(self) -> bool:
        return bool(self.waterline_spacing_m or self.waterlines_m)
