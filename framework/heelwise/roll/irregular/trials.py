"""What is asked of a simulation in irregular seas, and what it finds."""

from dataclasses import dataclass

from heelwise.core.units import Floats, Integers


@dataclass(frozen=True)
class Trial:
    """A stretch of time at one speed and heading, in a sea state of the case's spectrum.

    Its waves follow from these values and the seed alone, so it does not matter where it runs, or
    with which others. A longer trial begins as the shorter one does.
    """

    hs_m: float
    tz_s: float
    heading_rad: float
    speed_m_s: float
    duration_s: float
    """The time to count, start-up apart."""
    repeat: int = 0
    """Trials that differ in this meet independent waves."""
    most_failures: int | None = None
    """Stop early after this many."""


@dataclass(frozen=True)
class FailureLevels:
    """A run ends when it passes either level, and a new one starts in fresh waves."""

    roll_rad: float
    acceleration_m_s2: float | None = None
    """Lateral, at ``height_m`` above the baseline."""
    height_m: float | None = None


@dataclass(frozen=True, eq=False)
class Exposures:
    """What each trial found, in the time that counts."""

    time_s: Floats
    failures: Integers
    max_roll_rad: Floats
    max_acceleration_m_s2: Floats
    """Zero if the levels name no place."""
    roll_deviation_rad: Floats
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class History:
    """The start of a trial, sample by sample."""

    time_s: Floats
    """The time that counts. It runs on from one run to the next."""
    effective_wave_m: Floats
    """Positive with a crest amidships."""
    roll_rad: Floats
    acceleration_m_s2: Floats
    failure_time_s: Floats
    warnings: tuple[str, ...] = ()
