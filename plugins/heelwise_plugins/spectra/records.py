"""What the readers of measured spectra share: a record, and choosing one by its time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from heelwise.plugin import Floats, InputError


@dataclass(frozen=True, eq=False)
class Record:
    """The spectrum at one place and time."""

    frequency_hz: Floats
    from_rad: Floats | None
    """None where the file has no directions."""
    density: Floats
    """In m2/Hz/rad by frequency and direction, or in m2/Hz by frequency alone."""
    label: str
    warnings: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()


@dataclass(frozen=True)
class Choice:
    index: int
    label: str
    warnings: tuple[str, ...] = ()


def choose_time(
    times: Sequence[datetime], wanted: datetime | None, is_complete: Callable[[int], bool]
) -> Choice:
    """The record at the minute wanted, or else the latest complete one. Times are in UTC."""
    if not times:
        raise InputError("the file holds no record", "Check the path, or fetch it again")
    if wanted is None:
        return _latest(times, is_complete)
    if wanted.tzinfo:
        wanted = wanted.astimezone(UTC).replace(tzinfo=None)
    nearest = min(range(len(times)), key=lambda index: abs(times[index] - wanted))
    if _shown(times[nearest]) != _shown(wanted):
        raise InputError(
            f"there is no record at {_shown(wanted)} UTC. The records run from "
            f"{_shown(min(times))} to {_shown(max(times))}",
            f"Give one of their times: the nearest is {_shown(times[nearest])}",
        )
    if not is_complete(nearest):
        raise InputError(f"the record at {_shown(wanted)} has missing values", "Give another time")
    return Choice(nearest, f"{_shown(wanted)} UTC")


def _latest(times: Sequence[datetime], is_complete: Callable[[int], bool]) -> Choice:
    newest_first = sorted(range(len(times)), key=times.__getitem__, reverse=True)
    index = next(filter(is_complete, newest_first), None)
    if index is None:
        raise InputError("every record has missing or negative values", "Use another site or file")
    label = f"{_shown(times[index])} UTC"
    if index == newest_first[0]:
        return Choice(index, f"{label} (the latest of {len(times)})" if len(times) > 1 else label)
    warning = (
        f"The records after {label}, up to {_shown(max(times))}, have missing values, so that "
        "earlier one is used. Check that the sea has not changed since."
    )
    return Choice(index, label, (warning,))


def _shown(time: datetime) -> str:
    return f"{time:%Y-%m-%d %H:%M}"
