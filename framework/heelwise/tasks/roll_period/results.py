"""What `roll_period` and `roll_decay` return."""

from typing import Any, Literal

from heelwise.case.schema import Ship
from heelwise.core.records import Record
from heelwise.floating.period import PeriodSource
from heelwise.roll.logs.decay import DecayFit
from heelwise.roll.logs.sea_log import LoggedPeriod
from heelwise.tasks.provenance import (
    InputFile,
    Provenance,
)


class PeriodAndGm(Record):
    """A period and the GM that goes with it. Without positive GM there is no period."""

    name: str | None = None
    found: Literal["period", "gm", "gyradius"] = "period"
    period_s: float | None = None
    gm_m: float
    gm_interval_m: tuple[float, float] | None = None
    """From the interval of a logged period. It leaves out the error of the gyradius."""
    stated_gm_m: float | None = None
    gyradius_m: float | None = None
    gyradius_in_breadths: float | None = None
    source: PeriodSource | None = None
    formula: str | None = None
    calibrated_on: str | None = None
    """The other condition whose measured period gave the gyradius."""
    warnings: tuple[str, ...] = ()


class RecordProvenance(Record):
    versions: dict[str, str]
    inputs: tuple[InputFile, ...]
    options: dict[str, Any]
    case: Provenance | None


class RollPeriods(Record):
    """The result of `roll_period`."""

    format_version: Literal[1] = 1
    kind: Literal["roll-period"] = "roll-period"
    ship: Ship | None
    provenance: RecordProvenance
    log: LoggedPeriod | None
    conditions: tuple[PeriodAndGm, ...]


class RollDecay(Record):
    """The result of `roll_decay`."""

    format_version: Literal[1] = 1
    kind: Literal["roll-decay"] = "roll-decay"
    provenance: RecordProvenance
    fit: DecayFit
    doubts: dict[str, tuple[str, ...]]
    """Why the fit may not suit each condition of the case, by name."""
