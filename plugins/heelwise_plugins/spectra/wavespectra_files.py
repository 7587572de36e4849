"""Forecast and buoy files that wavespectra reads, and gives in m2/Hz/degree, coming from."""

import glob
import math
import re
import warnings
from datetime import datetime
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from heelwise.plugin import Floats, InputError, read_text
from heelwise_plugins.spectra.records import Choice, Record, choose_time

# These readers take a name as a pattern.
_GLOBBING = {"datawell", "era5", "ncswan", "obscape", "spotter", "triaxys", "ww3", "wwm"}
_MARKS = (999.0, 9999.0)


def read_with_wavespectra(
    path: Path, format_name: str, time: datetime | None, site: int | None
) -> Record:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # what it could not read is NaN, and refused below
            spectra = _open(path, format_name)
            return _record(spectra, path, time, site)
    except InputError:
        raise
    except Exception as error:  # each reader fails in its own way
        needs_backend = isinstance(error, ImportError) or "backend" in str(error)
        raise InputError(
            f"this cannot be read as the format '{format_name}' ({str(error)[:120]})",
            "Install its reader: python -m pip install netCDF4"
            if needs_backend and path.suffix.lower() == ".nc"
            else "Check the option 'format', and that the file is whole",
            path,
        ) from None


def _open(path: Path, format_name: str) -> Any:
    """The density as a labelled array, with NaN for what is missing."""
    try:
        wavespectra, xarray = import_module("wavespectra"), import_module("xarray")
    except ImportError:
        raise InputError(
            f"the format '{format_name}' needs the extra 'waves', which is not installed",
            'Run: python -m pip install "heelwise[waves]"',
            path,
        ) from None
    if format_name == "swan":
        return _open_swan(wavespectra, path)
    name = str(path.absolute())
    if format_name == "netcdf":
        with xarray.open_dataset(name) as dataset:
            if "d2fd" not in dataset:
                return wavespectra.read_dataset(dataset.load())["efth"]
        format_name = "era5"
    reader = getattr(wavespectra, f"read_{format_name.replace('-', '_')}")
    with reader(glob.escape(name) if format_name in _GLOBBING else name) as dataset:
        spectra = dataset["efth"].load()
    if format_name == "era5":
        # Its land and ice arrive as zeros, which would pass for a calm.
        return spectra.where(spectra.sum(["freq", "dir"]) > 0)
    return spectra


def _open_swan(wavespectra: Any, path: Path) -> Any:
    text = re.sub(r"\n\s*\n", "\n", read_text(path, errors="replace")).strip()
    if not re.search(r"^\s*[NC]DIR", text, re.MULTILINE):
        raise InputError(
            "this SWAN file has no table by direction", "Write it with SPECOUT ... SPEC2D", path
        )
    # A plain copy, since the library knows no byte-order mark and stops at an empty line.
    with TemporaryDirectory() as folder:
        copy = Path(folder, "copy.spec")
        copy.write_text(f"{text}\n", encoding="ascii", errors="replace")
        spectra = wavespectra.read_swan(copy, as_site=True)["efth"]
    if re.search(r"^\s*TIME", text, re.MULTILINE):
        return spectra
    # The library dates a stationary run by the clock.
    return spectra.isel(time=0, drop=True)


def _record(spectra: Any, path: Path, time: datetime | None, site: int | None) -> Record:
    has_directions = spectra.sizes.get("dir", 1) > 1
    times = _times(spectra)
    for axis in ("time", "dir"):
        spectra = spectra if axis in spectra.dims else spectra.expand_dims(axis)
    values = spectra.transpose("time", ..., "freq", "dir").to_numpy().astype(np.float64)
    values = values.reshape(len(values), -1, *values.shape[-2:])
    by_time = values[:, _site_index(site, values.shape[1])]
    choice = _choice(times, time, by_time)
    parts = [path.name, f"site {site}" if site else "", choice.label]
    density = by_time[choice.index]
    return Record(
        frequency_hz=spectra["freq"].to_numpy().astype(np.float64),
        from_rad=np.radians(spectra["dir"].to_numpy().astype(float)) if has_directions else None,
        density=density * math.degrees(1) if has_directions else density[:, 0],
        label=", ".join(filter(None, parts)),
        warnings=choice.warnings,
    )


def _times(spectra: Any) -> list[datetime] | None:
    if "time" not in spectra.coords:
        return None
    stamps = np.atleast_1d(spectra["time"].to_numpy())
    if stamps.dtype.kind != "M" or np.isnat(stamps).any():
        raise InputError("the records' times are not dates", "Save them with a standard calendar")
    # Times stored as fractions of a day can fall just short of their second.
    return list((stamps + np.timedelta64(500, "ms")).astype("datetime64[s]").tolist())


def _site_index(site: int | None, count: int) -> int:
    if (site is None and count > 1) or (site or 1) > count:
        raise InputError(
            f"the file has {count} site{'s' * (count > 1)}, and "
            + ("none is chosen" if site is None else f"site {site} is asked for"),
            f"Set the option 'site' to a number from 1 to {count}, in a TOML file that has "
            'name = "measured" and names this file',
        )
    return (site or 1) - 1


def _choice(times: list[datetime] | None, wanted: datetime | None, by_time: Floats) -> Choice:
    def is_complete(index: int) -> bool:
        density = by_time[index]
        return bool((density >= 0).all() and not np.isin(density, _MARKS).any())

    if times is not None:
        return choose_time(times, wanted, is_complete)
    if wanted is not None:
        raise InputError("a time is given, but the file has no times", "Leave the time out")
    if len(by_time) > 1 or not is_complete(0):
        raise InputError("the spectrum has missing values or times", "Use another site or file")
    return Choice(0, "")
