"""What `simulate` returns."""

from typing import Literal, Self

from pydantic import model_validator

from heelwise.checks.failure import RollSource
from heelwise.core.records import Record
from heelwise.roll.irregular.solver import IrregularSolver
from heelwise.tasks.results import CaseResult, Hydrostatics


class SolverScope(Record):
    """What the solver declares that it models."""

    name: str
    degrees_of_freedom: tuple[str, ...]
    models_devices: bool
    scope: str
    """Its own words on what else it models or leaves out."""

    @classmethod
    def of(cls, solver: IrregularSolver) -> Self:
        return cls(
            name=solver.name,
            degrees_of_freedom=solver.degrees_of_freedom,
            models_devices=solver.models_devices,
            scope=solver.scope,
        )


class Levels(Record):
    """What counts as a failure, and what set it."""

    roll_deg: float
    roll_set_by: RollSource
    vanishing_angle_deg: float | None
    """In calm water. None if GZ is still positive at 90 degrees."""
    flooding_angle_deg: float | None
    flooding_opening: str | None
    acceleration_m_s2: float | None
    """Lateral, at the highest crew position. None if the case states none."""
    crew_position: str | None
    crew_z_m: float | None


class Repeats(Record):
    """The independent parts of a simulation, in order. Each list has one value a repeat."""

    time_s: tuple[float, ...]
    failures: tuple[int, ...]
    max_roll_deg: tuple[float, ...]
    max_acceleration_m_s2: tuple[float, ...] | None


class Stretch(Record):
    """Part of one repeat, sample by sample: around the first failure, or else the largest roll."""

    repeat: int
    """Counted from 1."""
    focus: Literal["first-failure", "largest-roll", "start"]
    """``start`` if the solver's history ends before the event."""
    focus_time_s: float
    time_s: tuple[float, ...]
    """From the start of the repeat, without start-up time."""
    effective_wave_m: tuple[float, ...]
    """Positive with a crest amidships."""
    roll_deg: tuple[float, ...]
    acceleration_m_s2: tuple[float, ...] | None
    failure_time_s: tuple[float, ...]
    """After each, a new run starts in fresh waves."""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        series = (self.effective_wave_m, self.roll_deg, self.acceleration_m_s2 or self.time_s)
        if not self.time_s or any(len(each) != len(self.time_s) for each in series):
            raise ValueError("the history lacks samples")
        return self


class ConditionSimulation(Record):
    """One loading condition. If it could not be simulated it has a ``reason``, and no figures."""

    name: str
    hydrostatics: Hydrostatics | None
    warnings: tuple[str, ...]
    reason: str | None = None
    levels: Levels | None = None
    time_s: float | None = None
    """The time that counts, without start-up."""
    failures: int | None = None
    failure_rate_per_s: float | None = None
    """None without a failure: then only the upper bound is known."""
    failure_rate_bounds_per_s: tuple[float, float] | None = None
    """Two-sided, at 95 %."""
    max_roll_deg: float | None = None
    """A run ends at a failure, so with failures the ship might have rolled further."""
    mean_3_hour_max_roll_deg: float | None = None
    """None in a simulation shorter than 3 hours."""
    roll_deviation_deg: float | None = None
    max_acceleration_m_s2: float | None = None
    repeats: Repeats | None = None
    history: Stretch | None = None


class Simulation(CaseResult):
    """The result of `simulate`."""

    kind: Literal["simulation"] = "simulation"
    hs_m: float
    tz_s: float
    speed_kn: float
    heading_deg: float
    hours: float
    seed: int
    devices: bool
    """Whether the case's devices were working."""
    solver: SolverScope
    estimate: bool
    """True unless the solver integrates heave, roll and pitch, as a formal assessment must."""
    conditions: tuple[ConditionSimulation, ...]
