"""The numbers behind polar charts."""

from typing import Literal

from heelwise.core.records import Record
from heelwise.roll.charts import Encounter
from heelwise.tasks.results import CaseResult, Hydrostatics

Chart = tuple[tuple[float, ...], ...]
"""By speed, then heading."""


class SeaSummary(Record):
    """A measured or forecast sea."""

    label: str
    hs_m: float
    tz_s: float
    tp_s: float
    from_deg: float
    """The mean direction that waves come from, clockwise from north."""


class ConditionPolar(Record):
    """The charts of one loading condition. If they could not be computed, ``error`` says why."""

    name: str
    hydrostatics: Hydrostatics
    warnings: tuple[str, ...]
    error: str | None = None
    hs_m: tuple[float, ...]
    tz_s: tuple[float, ...]
    speed_kn: tuple[float, ...]
    heading_deg: tuple[float, ...]
    """Angles of encounter, or compass courses if the result has a ``sea``."""
    roll_deg: tuple[tuple[Chart, ...], ...] | None = None
    """By Hs and Tz. A capsize counts as 60."""
    worst_roll_deg: tuple[Chart, ...] | None = None
    """By Hs: the most over the periods that occur with it in the climate. None for a ``sea``."""
    exceedance: Chart | None = None
    """The share of the climate in which roll exceeds the limit, if it was asked for."""


class Polar(CaseResult):
    """The result of `polar`."""

    kind: Literal["polar"] = "polar"
    roll_limit_deg: float
    encounter: Encounter
    long_crested: bool
    direct_excitation: bool
    sea: SeaSummary | None
    conditions: tuple[ConditionPolar, ...]
