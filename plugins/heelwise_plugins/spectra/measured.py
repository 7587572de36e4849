"""Measured and forecast spectra, from the files of buoys and wave models."""

import gzip
import math
import zlib
from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from heelwise.plugin import DirectionalSpectrum, InputError, InputPath, ObservedSpectrum
from heelwise_plugins.spectra.ndbc import is_ndbc, read_ndbc
from heelwise_plugins.spectra.records import Record
from heelwise_plugins.spectra.spreading import COMPASS_RAD, cosine_spreading, refuse_idle_spreading
from heelwise_plugins.spectra.wavespectra_files import read_with_wavespectra

Format = Literal[
    "awac", "datawell", "era5", "funwave", "json", "ncswan", "ndbc", "netcdf", "obscape",
    "octopus", "spotter", "swan", "triaxys", "ww3", "ww3-station", "wwm", "xwaves",
]  # fmt: skip

_BY_START: dict[bytes, Format] = {
    b"SWAN ": "swan",
    b"SWAN\t": "swan",
    b"'WAVEWATCH III SPECTRA'": "ww3-station",
    b"TRIAXYS": "triaxys",
    b"CDF": "netcdf",
    b"\x89HDF": "netcdf",
}
_BY_SUFFIX: dict[str, Format] = {".json": "json", ".oct": "octopus", ".spt": "datawell"}


class Measured(ObservedSpectrum):
    """A buoy's or wave model's spectrum, from its file: NDBC, SWAN, WAVEWATCH III and others."""

    name = "measured"

    file: InputPath
    format: Format | None = None
    time: datetime | None = None
    """In UTC unless it has an offset. The latest record by default."""
    site: Annotated[int, Field(ge=1)] | None = None
    """Counted from one in the file's order."""
    from_deg: Annotated[float, Field(ge=0, le=360)] | None = None
    """Where the waves come from, for a file without directions."""

    @model_validator(mode="after")
    def _spreads_only_what_has_no_directions(self) -> Self:
        if self.from_deg is None:
            refuse_idle_spreading(self, "It goes with from_deg, for a file without directions")
        return self

    @classmethod
    def recognises(cls, path: Path) -> bool:
        return _format_of(path) is not None

    def observe(self) -> DirectionalSpectrum:
        record = self._record()
        from_rad, density = record.from_rad, record.density
        if from_rad is None:
            if self.from_deg is None:
                raise InputError(
                    "the spectrum has no directions",
                    "Add the files that hold them, or say where the waves come from: in a TOML "
                    'file, give name = "measured", this file and from_deg',
                    self.file,
                )
            from_rad = COMPASS_RAD.copy()
            density = np.outer(density, cosine_spreading(self.from_deg, self.spreading_power))
        elif self.from_deg is not None:
            raise InputError("the file has its own directions", "Leave from_deg out", self.file)
        return DirectionalSpectrum(
            frequency_rad_s=math.tau * record.frequency_hz,
            from_rad=from_rad,
            density=density / math.tau,
            label=record.label,
            warnings=record.warnings,
            files=record.files,
        )

    def _record(self) -> Record:
        if not self.file.is_file():
            raise InputError("there is no such file", "Check the path", self.file)
        format_name = self.format or _format_of(self.file)
        if format_name is None:
            raise InputError("the format is not recognised", "Set the option 'format'", self.file)
        if format_name != "ndbc":
            return read_with_wavespectra(self.file, format_name, self.time, self.site)
        if self.site not in (None, 1):
            raise InputError("an NDBC file has one site", "Leave 'site' out", self.file)
        return read_ndbc(self.file, self.time)


def _format_of(path: Path) -> Format | None:
    if is_ndbc(path):
        return "ndbc"
    try:
        with gzip.open(path) if path.suffix.lower() == ".gz" else path.open("rb") as stream:
            # Without the marks and zeros of Unicode's encodings.
            start = stream.read(200).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    except (OSError, EOFError, zlib.error):
        start = b""
    by_start = (name for mark, name in _BY_START.items() if start.startswith(mark))
    return next(by_start, _BY_SUFFIX.get(path.suffix.lower()))
