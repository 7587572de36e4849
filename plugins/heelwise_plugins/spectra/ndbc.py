"""The text files of the US National Data Buoy Center: real-time and historical sets of five.

They are parsed here because wavespectra 4.9 takes the mark 999 as data, leaves the historical r1
and r2 in hundredths, and pairs the five files' records by their order and not by their time.
"""

import re
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import numpy as np

from heelwise.plugin import Floats, InputError, read_text
from heelwise_plugins.spectra.records import Record, choose_time
from heelwise_plugins.spectra.spreading import COMPASS_RAD, maximum_entropy_spreading

# Each names the density, alpha1, alpha2, r1 and r2 in turn.
_NAMINGS = {
    re.compile(r"(.+\.)(data_spec|swdir2?|swr[12])((?:\.txt)?)(?:\.gz)?", re.IGNORECASE): (
        "data_spec",
        "swdir",
        "swdir2",
        "swr1",
        "swr2",
    ),
    re.compile(r"(\w{5})([wdijk])(b?\d{4}.*\.txt)(?:\.gz)?", re.IGNORECASE): tuple("wdijk"),
}
_MISSING = 999.0
_WARN_UNDIRECTED, _MOST_UNDIRECTED = 0.01, 0.2


def is_ndbc(path: Path) -> bool:
    return any(naming.fullmatch(path.name) for naming in _NAMINGS)


def read_ndbc(path: Path, time: datetime | None) -> Record:
    """One record of the set that ``path`` belongs to."""
    station, paths = _set_of(path)
    absent = [each.name for each in paths if not each.is_file()]
    if absent and absent != [each.name for each in paths[1:]]:
        raise InputError(
            f"the set of NDBC files lacks {', '.join(absent)}", "Put all five in one folder", path
        )
    spectra, *angular = [_File.read(each) for each in paths if each.is_file()]
    times = list(spectra.lines)

    def is_complete(index: int) -> bool:
        frequency_hz, density = spectra.at(times[index])
        # Some years mark a lost record with 99 throughout. A storm's peak may be a true 99.
        if not (density >= 0).all() or (density == 99).sum() > 2:
            return False
        if not angular:
            return True
        coefficients = _coefficients(angular, times[index], frequency_hz)
        return _undirected_share(frequency_hz, density, coefficients) <= _MOST_UNDIRECTED

    choice = choose_time(times, time, is_complete)
    frequency_hz, density = spectra.at(times[choice.index])
    label, warnings = f"NDBC {station}, {choice.label}", choice.warnings
    if not angular:
        return Record(frequency_hz, None, density, label, warnings)
    coefficients = _coefficients(angular, times[choice.index], frequency_hz)
    if (share := _undirected_share(frequency_hz, density, coefficients)) > _WARN_UNDIRECTED:
        warnings += (
            f"The buoy gives no direction for {share:.0%} of the energy (over "
            f"{_WARN_UNDIRECTED:.0%}), which is spread evenly round the compass. Compare another "
            "record.",
        )
    # Without harmonics the spreading is even.
    alpha1_deg, alpha2_deg, r1, r2 = np.where(np.isnan(coefficients).any(axis=0), 0, coefficients)
    spreading = maximum_entropy_spreading(r1, np.radians(alpha1_deg), r2, np.radians(alpha2_deg))
    by_direction = density[:, None] * spreading
    return Record(frequency_hz, COMPASS_RAD.copy(), by_direction, label, warnings, tuple(paths))


def _set_of(path: Path) -> tuple[str, list[Path]]:
    """The station, and where each file of the set lies or should lie, packed or not."""
    for naming, parts in _NAMINGS.items():
        if found := naming.fullmatch(path.name):
            stem, given, ending = found.groups()
            paths = []
            for part in parts:
                plain = f"{stem}{part.upper() if given.isupper() else part}{ending}"
                either = [path.with_name(plain), path.with_name(f"{plain}.gz")]
                present = [each for each in either if each.is_file()]
                paths.append(path if part == given.lower() else (present or either)[0])
            return stem.rstrip("."), paths
    raise InputError(
        "the name does not say which of NDBC's five files this is",
        "Keep NDBC's names, such as 41010.data_spec or 41010w2019.txt",
        path,
    )


@dataclass(frozen=True, eq=False)
class _File:
    path: Path
    header: list[str]
    lines: dict[datetime, tuple[int, list[str]]]
    """The line number and the fields after the date, by time."""

    @classmethod
    def read(cls, path: Path) -> "_File":
        numbered = enumerate(read_text(path, errors="replace").split("\n"), start=1)
        rows = [(number, fields) for number, line in numbered if (fields := line.split())]
        header = rows[0][1] if rows else []
        if [each.upper() for each in header[1:4]] != ["MM", "DD", "HH"]:
            raise InputError(
                "the file does not begin with NDBC's header, #YY MM DD hh", "Fetch it again", path
            )
        width = 5 if "".join(header[4:5]).lower() == "mm" else 4
        lines = {}
        for number, fields in rows[1:]:
            if fields[0].startswith("#"):
                continue
            try:
                year, month, day, hour, minute = map(int, [*fields[:width], "0"][:5])
                time = datetime(year + 1900 * (year < 100), month, day, hour, minute)
            except (ValueError, OverflowError):
                raise _damaged(path, number) from None
            lines[time] = number, fields[width:]
        return cls(path, header[width:], lines)

    @property
    def is_historical(self) -> bool:
        """Then the header lists the frequencies. Otherwise each follows its value, in brackets."""
        return not any("freq" in each.lower() for each in self.header)

    def at(self, time: datetime) -> tuple[Floats, Floats]:
        """The frequencies in Hz and the values, of which the missing ones are NaN."""
        number, fields = self.lines[time]
        if self.is_historical:
            frequencies, texts = self.header, fields
        else:
            pairs = fields[1:] if self.header[0].lower() == "sep_freq" else fields
            frequencies = [each[1:-1] for each in pairs[1::2] if each[0] + each[-1] == "()"]
            texts = pairs[::2]
        try:
            frequency_hz = np.array(frequencies, dtype=np.float64)
            values = np.array([_MISSING if each == "MM" else float(each) for each in texts])
        except ValueError:
            raise _damaged(self.path, number) from None
        if len(values) != len(frequency_hz) or len(values) < 2:
            raise _damaged(self.path, number)
        return frequency_hz, np.where(values < _MISSING, values, np.nan)


def _coefficients(files: list[_File], time: datetime, frequency_hz: Floats) -> Floats:
    """alpha1 and alpha2 in degrees, r1 and r2, by frequency. The missing ones are NaN."""
    coefficients = np.full((4, len(frequency_hz)), np.nan)
    for row, (file, most) in enumerate(zip(files, (360, 360, 1, 1), strict=True)):
        if time not in file.lines:
            continue
        own_hz, values = file.at(time)
        number, fields = file.lines[time]
        if not np.array_equal(own_hz, frequency_hz):
            raise InputError(
                "the frequencies differ from those of the densities",
                "Fetch all five files again",
                file.path,
                f"line {number}",
            )
        has_fractions = any("." in each and not each.startswith("999") for each in fields)
        if most == 1 and file.is_historical and (not has_fractions or (values > 1).any()):
            values = values / 100
        coefficients[row] = np.where((values >= 0) & (values <= most), values, np.nan)
    return coefficients


def _undirected_share(frequency_hz: Floats, density: Floats, coefficients: Floats) -> float:
    energy = density * np.gradient(frequency_hz)
    return float(energy[np.isnan(coefficients).any(axis=0)].sum() / (energy.sum() or 1))


def _damaged(path: Path, line: int) -> InputError:
    return InputError(
        "this is not a whole NDBC record", "Fetch the file again", path, f"line {line}"
    )
