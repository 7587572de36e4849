"""The result of `advise`."""

from typing import Literal

from heelwise.core.records import Record
from heelwise.floating.period import PeriodSource
from heelwise.tasks.assess import AssessedCondition
from heelwise.tasks.results import CaseResult

Change = Literal["slower", "faster", "port", "starboard", "both"]
Ring = tuple[tuple[float, float], ...]


class WayOut(Record):
    """The nearest speed and heading, by one kind of change, that is outside every danger zone."""

    change: Change
    speed_kn: float
    heading_deg: float
    turn_deg: float
    """Positive to starboard, which lowers the heading."""
    course_deg: float | None
    """By the compass, if the sea's direction is known."""
    room: float | None
    """How much further the same change stays clear, in knots or degrees. None for ``both``."""
    crosses: tuple[str, ...]
    """The ids of the danger zones that the ship is not in now, and passes through on the way."""
    cautions: tuple[str, ...]
    """The ids of the cautions that hold there, or could not be computed."""


class ZoneOutline(Record):
    """Where one check fails or cautions, in any of the waves that were judged."""

    id: str
    title: str
    caution: bool
    rings: tuple[Ring, ...] | None
    """Closed lines of (heading in degrees, speed in knots); a hole runs the other way round.

    None if the zone could not be computed.
    """


class AdvisedCondition(AssessedCondition):
    """One loading condition in the present situation."""

    roll_period_s: float | None
    roll_period_source: PeriodSource | None
    summary: str
    ways_out: tuple[WayOut, ...]
    """Nearest first. Empty if the ship is clear, if there is none, or if a zone is unknown."""
    zones: tuple[ZoneOutline, ...]


class WaveJudged(Record):
    """One wave that fits what was observed."""

    period_s: float
    length_m: float
    encounter_period_s: float | None
    """Negative when the ship overtakes the waves, and None when it keeps pace."""
    judged: bool
    """False for a ripple of under half a second, or if an observed length has ruled it out."""


class Advice(CaseResult):
    """The result of `advise`."""

    kind: Literal["advice"] = "advice"
    speed_kn: float
    heading_deg: float
    """The angle of encounter, from 0 up to 360."""
    course_deg: float | None
    sea: str | None
    """The label of a measured or forecast sea."""
    sea_from_deg: float | None
    hs_m: float
    wave_periods_s: tuple[float, ...]
    """Every period that fits, ascending."""
    waves: tuple[WaveJudged, ...]
    notes: tuple[str, ...]
    """How the observations were read."""
    chart_speed_kn: float
    """The outlines reach this speed."""
    conditions: tuple[AdvisedCondition, ...]

    @property
    def passed(self) -> bool:
        """Whether every verdict is a pass or does not apply."""
        verdicts = (verdict for each in self.conditions for verdict in each.verdicts)
        return all(verdict.status in ("pass", "not-applicable") for verdict in verdicts)
