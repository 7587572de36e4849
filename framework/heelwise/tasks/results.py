"""What the results of all calculations on a case share."""

from typing import Any, Literal

from heelwise.case.schema import Ship
from heelwise.checks.context import Context
from heelwise.core.errors import MissingInputError
from heelwise.core.records import Record
from heelwise.floating.condition import FloatingCondition
from heelwise.floating.period import PeriodSource
from heelwise.floating.upright import Upright
from heelwise.tasks.provenance import Provenance
from heelwise.tasks.study import Study


class Hydrostatics(Upright):
    """A loading condition in calm water. KG is solid, and GM is corrected for free surfaces."""

    displacement_t: float
    lcg_m: float
    kg_m: float
    free_surface_m: float
    gm_m: float
    roll_period_s: float | None
    roll_period_source: PeriodSource | None

    @classmethod
    def of(cls, floating: FloatingCondition) -> "Hydrostatics":
        period = floating.roll_period if floating.gm_m > 0 else None
        return cls(
            **dict(floating.upright),
            displacement_t=floating.mass_kg / 1000,
            lcg_m=floating.lcg_m,
            kg_m=floating.kg_m,
            free_surface_m=floating.condition.free_surface_m,
            gm_m=floating.gm_m,
            roll_period_s=period.period_s if period else None,
            roll_period_source=period.source if period else None,
        )

    @classmethod
    def if_afloat(cls, context: Context) -> "Hydrostatics | None":
        try:
            return cls.of(context.floating)
        except MissingInputError:
            return None


class CaseResult(Record):
    """The head of a result: the ship, what was done to its hull, and the provenance."""

    format_version: Literal[1] = 1
    ship: Ship
    provenance: Provenance
    repairs: tuple[str, ...]
    warnings: tuple[str, ...]
    """About the case file and the hull. Each condition repeats the hull's among its own."""


def head_of(study: Study, provenance: Provenance) -> dict[str, Any]:
    """The fields of a `CaseResult`."""
    hull = study.hull
    return {
        "ship": study.case.ship,
        "provenance": provenance,
        "repairs": hull.repairs if hull else (),
        "warnings": (*study.case._doubts, *(hull.warnings if hull else ())),
    }
