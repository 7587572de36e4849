"""The result of `limits`. KG is solid, and GM is corrected for free surfaces."""

from typing import Literal

from heelwise.checks.check import Status
from heelwise.core.records import Record
from heelwise.tasks.results import CaseResult, Hydrostatics

Unknown = Literal["not-assessed", "error"]


class Edge(Record):
    """One end of a band. Its figures are rounded into the band."""

    gm_m: float
    kg_m: float
    corrected_kg_m: float
    open: bool
    """The scan ended here, and found no limit."""
    criterion: str | None = None
    check: str | None = None
    beyond: Status | None = None
    """The criterion's status just outside the band."""
    reason: str = ""
    """What the check says just outside the band."""


class Band(Record):
    """An allowed range. The least GM is the greatest KG."""

    least_gm: Edge
    greatest_gm: Edge


class UnknownRange(Record):
    """Where a criterion gave no answer. It is not allowed."""

    status: Unknown
    least_gm_m: float
    greatest_gm_m: float


class CriterionBands(Record):
    """What one criterion allows at one draught, whatever the others say."""

    id: str
    bands: tuple[Band, ...]
    unknown: tuple[UnknownRange, ...]
    scan: tuple[Status, ...]
    """At each of the draught's ``scanned_gm_m``."""


class DraughtLimits(Record):
    """What all the criteria allow at one draught."""

    draught_m: float
    displacement_t: float
    km_m: float
    free_surface_m: float
    based_on: str
    """The loading condition that lends its gyradius, windage, resistance and free surface."""
    scanned_gm_m: tuple[float, ...]
    bands: tuple[Band, ...]
    """In order of GM. There may be none."""
    criteria: tuple[CriterionBands, ...]

    def kg_m(self, gm_m: float) -> float:
        """The solid KG that gives this GM."""
        return self.km_m - self.free_surface_m - gm_m


class LeftOut(Record):
    """A criterion that could be assessed nowhere. The limits say nothing of it."""

    id: str
    reason: str


class Unanswered(Record):
    """A check that lacked an input, or could not be computed, at some points."""

    check: str
    status: Unknown
    points: int
    reason: str
    """At the first of them."""


class PlacedCondition(Record):
    """One of the case's own conditions, judged at its own trim."""

    name: str
    hydrostatics: Hydrostatics
    allowed: bool
    verdicts: dict[str, Status]


class Limits(CaseResult):
    """The result of `limits`."""

    kind: Literal["limits"] = "limits"
    criteria: dict[str, tuple[str, ...]]
    """The ids of the checks that were used, by criterion."""
    left_out: tuple[LeftOut, ...]
    unanswered: tuple[Unanswered, ...]
    trial_warnings: tuple[str, ...]
    """One example of each kind of warning that arose inside the allowed bands."""
    trim_m: float
    resolution_m: float
    draughts: tuple[DraughtLimits, ...]
    conditions: tuple[PlacedCondition, ...]

    @property
    def has_errors(self) -> bool:
        return any(each.status == "error" for each in self.unanswered)
