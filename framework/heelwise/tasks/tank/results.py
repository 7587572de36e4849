"""What `tune_tank` returns."""

from typing import Literal

from pydantic import Field

from heelwise.core.records import Record
from heelwise.tasks.results import CaseResult, Hydrostatics

LINEARISED_AT_DEG = 10.0
"""The roll amplitude at which the ship's damping, at rest, is made linear."""


TuningStatus = Literal["tuned", "proposed", "not-tuned", "not-computed"]


class LinearResponse(Record):
    """Steady roll over the effective wave slope, with no device at its stop."""

    frequency_ratio: tuple[float, ...]
    """To the natural roll frequency."""
    without_devices: tuple[float, ...]
    with_devices: tuple[float, ...]
    damping_ratio: float
    """The ship's own."""


class ConditionTuning(Record):
    """The devices for one loading condition."""

    name: str
    hydrostatics: Hydrostatics
    warnings: tuple[str, ...]
    status: TuningStatus
    advice: tuple[str, ...]
    values: dict[str, float] = Field(default_factory=dict)
    """Of the devices as advised. One that cannot be tuned is as the case has it."""
    response: LinearResponse | None = None
    toml: str | None = None
    """The proposed device, if the case has none."""


class TankTuning(CaseResult):
    """The result of `tune_tank`."""

    kind: Literal["tank-tuning"] = "tank-tuning"
    conditions: tuple[ConditionTuning, ...]
    toml: str | None
    """To replace the case's ``[[devices]]``, if any could be tuned."""
