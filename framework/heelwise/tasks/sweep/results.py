"""The table of a sweep."""

from typing import Literal

from pydantic import ConfigDict, Field
from pydantic.dataclasses import dataclass

from heelwise.checks.check import Status
from heelwise.core.records import Record
from heelwise.tasks.results import CaseResult, Hydrostatics
from heelwise.tasks.simulate.results import SolverScope

RowKind = Literal["check", "verdict", "roll", "simulation"]
RowStatus = Status | Literal["no-failure"]
"""A simulation that met no failure is not a pass: its upper bound says how much it proves."""


# A dataclass, since pandas makes a table of those as they are.
@dataclass(
    frozen=True, slots=True, kw_only=True, config=ConfigDict(extra="forbid", allow_inf_nan=False)
)
class Row:
    """One observation. What does not apply to its kind, or is not known, is None."""

    ship: str
    point: int
    """The index into the sweep's ``points``."""
    condition: str
    """The case's loading condition that this point is, or is based on."""
    draught_m: float | None
    trim_m: float | None
    displacement_t: float | None
    kg_m: float | None
    gm_m: float | None
    roll_period_s: float | None
    hs_m: float | None = None
    tz_s: float | None = None
    speed_kn: float | None = None
    heading_deg: float | None = None
    kind: RowKind
    id: str
    status: RowStatus
    estimate: Status | None = None
    """What a check found by a method that its rule does not accept, as level 3 in roll alone."""
    value: float | None = None
    comparison: Literal["<=", ">="] | None = None
    limit: float | None = None
    margin: float | None = None
    unit: str = ""
    """Of the value, limit and margin."""
    simulated_s: float | None = None
    failures: int | None = None
    failure_rate_per_s: float | None = None
    failure_rate_lower_per_s: float | None = None
    failure_rate_upper_per_s: float | None = None
    max_acceleration_m_s2: float | None = None
    reason: str = ""


class SweptShip(CaseResult):
    """One of the cases, with its provenance."""

    label: str
    """The ``ship`` of its rows: the ship's name, with its file or number if others share that."""
    simulated_by: SolverScope | None
    """What the solver behind the rows of simulations models. None if there are none."""


class SweptPoint(Record):
    """One ship in one loading."""

    ship: str
    condition: str
    hydrostatics: Hydrostatics | None
    """None if it could not be floated."""
    warnings: tuple[str, ...]


class Sweep(Record):
    """The result of `sweep`. ``pandas.DataFrame(result.rows)`` makes a table of it."""

    kind: Literal["sweep"] = "sweep"
    format_version: Literal[1] = 1
    hours: float | None
    seed: int | None
    """None, as the hours are, if nothing was to be simulated."""
    ships: tuple[SweptShip, ...] = Field(min_length=1)
    points: tuple[SweptPoint, ...] = Field(min_length=1)
    rows: tuple[Row, ...] = Field(min_length=1)

    @property
    def has_errors(self) -> bool:
        return any(row.status == "error" for row in self.rows)

    @property
    def passed(self) -> bool:
        """Whether no verdict, roll or simulation failed or went without an answer."""
        judged = (row.status for row in self.rows if row.kind != "check")
        return all(status in ("pass", "not-applicable", "no-failure") for status in judged)
