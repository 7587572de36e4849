"""What a criterion is given: one loading condition, the chosen models and other checks."""

from dataclasses import dataclass
from functools import cached_property

from numpy.typing import ArrayLike
from pydantic import ValidationError

from heelwise.case.schema import Case, Condition
from heelwise.checks.check import Check
from heelwise.checks.criterion import Clause, Criterion
from heelwise.checks.rulebook import Rulebook
from heelwise.core.errors import (
    ComputationError,
    HeelwiseError,
    InputError,
    MissingInputError,
    suggest,
)
from heelwise.core.provider import blaming, broken
from heelwise.core.units import KNOT_M_S
from heelwise.floating.condition import FloatingCondition
from heelwise.floating.doubts import doubts_about, doubts_about_range
from heelwise.floating.period import RollPeriod, natural_roll_period
from heelwise.righting.levers import WaveLevers
from heelwise.roll.damping import Damping, DampingModel
from heelwise.roll.response import RollModel
from heelwise.roll.solver import RollResponses, RollSolver
from heelwise.seas.seaway import Seaway

_LIGHT_DRAUGHT = 0.45


@dataclass(frozen=True, eq=False)
class Setting:
    """What all loading conditions of a case share."""

    case: Case
    seaway: Seaway
    damping_model: DampingModel
    solver: RollSolver
    rulebook: Rulebook
    full_draught_m: float | None


class Context:
    """One loading condition under assessment. Whatever it computes, it computes once."""

    def __init__(
        self, setting: Setting, condition: Condition, floating: FloatingCondition | None
    ) -> None:
        self._setting = setting
        self._floating = floating
        self._checks: dict[str, Check | None] = {}
        self._warnings = (
            [*doubts_about(floating), *doubts_about_range(floating)] if floating else []
        )
        self.ship = setting.case.ship
        self.bilge_keels = setting.case.bilge_keels
        self.condition = condition
        self.seaway = setting.seaway

    @property
    def floating(self) -> FloatingCondition:
        """Hydrostatics, GZ and GM. In a case with no hull, the check becomes ``not-assessed``."""
        if self._floating is None:
            raise MissingInputError("This needs the hull: add [hull] with its file.")
        return self._floating

    @property
    def has_hull(self) -> bool:
        return self._floating is not None

    @property
    def gm_m(self) -> float | None:
        """Corrected for free surfaces. None if the case has no hull and gives KG."""
        return self._floating.gm_m if self._floating else self.condition.gm_m

    @cached_property
    def roll_period(self) -> RollPeriod:
        """The natural period and its source. With no hull it comes from the main particulars."""
        if self._floating:
            return self._floating.roll_period
        condition, gm_m = self.condition, self.condition.gm_m
        if gm_m is None:
            if condition.roll_period_s is not None:
                return RollPeriod(condition.roll_period_s, "measured")
            raise MissingInputError(
                "This needs the roll period: give the condition roll_period_s, or gm_m in place "
                "of kg_m, or add [hull]."
            )
        if gm_m <= 0:
            raise ComputationError(f"A ship with GM {gm_m:.3f} m has no natural roll period.")
        if condition.roll_period_estimate == "is-code" and condition.draught_m is None:
            raise MissingInputError(
                "The IS Code's roll period needs the draught: give the condition draught_m in "
                "place of displacement_t, or roll_period_s, or add [hull]."
            )
        draught_m = condition.draught_m or 0.0
        period = natural_roll_period(self.ship, condition, gm_m, draught_m, self.ship.lpp_m)
        self._warnings += period.warnings
        return period

    @property
    def service_speed_m_s(self) -> float:
        return self.ship.service_speed_kn * KNOT_M_S

    @property
    def full_draught_m(self) -> float:
        """As stated, or else that of the deepest condition."""
        if self._setting.full_draught_m is None:
            raise MissingInputError("This needs the full-load draught: add ship.full_draught_m.")
        draught_m, depth_m = self._setting.full_draught_m, self.ship.depth_m
        if self.ship.full_draught_m is None and draught_m < _LIGHT_DRAUGHT * depth_m:
            self.warn(
                f"The deepest condition, at {draught_m:.2f} m, stands in for the full load, but is "
                f"under {_LIGHT_DRAUGHT:.0%} of the depth. Add ship.full_draught_m."
            )
        return draught_m

    @property
    def warnings(self) -> tuple[str, ...]:
        """All that has been warned of so far."""
        from_damping = self._roll.warnings if self._floating else []
        return tuple(dict.fromkeys([*self._warnings, *from_damping]))

    def warn(self, text: str) -> None:
        """Add a warning to this condition's result: the cause, value, threshold and remedy."""
        self._warnings.append(str(text))

    def damping(self, speed_m_s: float = 0.0) -> Damping:
        """Roll damping from the chosen model."""
        return self._roll.damping(float(speed_m_s))

    def wave_levers(self, wave_height_m: ArrayLike) -> WaveLevers:
        """The table of GZ that the solver gets for waves of these heights."""
        return self._roll.levers(wave_height_m)

    def roll(
        self,
        wave_height_m: ArrayLike,
        encounter_frequency_rad_s: ArrayLike,
        speed_m_s: ArrayLike = 0.0,
    ) -> RollResponses:
        """Roll in regular waves as long as the ship, from the chosen solver.

        The arguments broadcast. The frequency is positive when the crest moves aft, and the speed
        sets the damping.
        """
        return self._roll.respond(wave_height_m, encounter_frequency_rad_s, speed_m_s)

    def check(self, id: str) -> Check:
        """The check with this id, from any criterion. A fault in it gives the status ``error``."""
        clauses = self._setting.rulebook.clauses
        if id not in clauses:
            raise ComputationError(f"No check has the id '{id}'. {suggest(id, clauses)}")
        if clauses[id][1].is_zone:
            raise ComputationError(f"The check '{id}' is a zone: it needs a speed and a heading.")
        if id not in self._checks:
            self._checks[id] = None
            try:
                self._checks[id] = self._make(*clauses[id])
            finally:
                if self._checks[id] is None:
                    del self._checks[id]
        if (check := self._checks[id]) is None:
            raise ComputationError(f"The check '{id}' depends on itself.")
        return check

    @cached_property
    def _roll(self) -> RollModel:
        setting = self._setting
        return RollModel(
            self.floating,
            setting.damping_model,
            setting.solver,
            setting.case.numerics.heel_step_deg,
        )

    def _make(self, criterion: Criterion, clause: Clause) -> Check:
        try:
            with blaming(criterion):
                check = self._ask(criterion, clause)
        except InputError as error:
            raise error.at(self._setting.case.source) from None
        except MissingInputError as error:
            check = Check.not_assessed(str(error))
        except HeelwiseError as error:
            check = Check(status="error", reason=str(error))
        naming = {"id": clause.id, "title": clause.title, "clause": clause.reference}
        return check.model_copy(update=naming)

    def _ask(self, criterion: Criterion, clause: Clause) -> Check:
        try:
            check = getattr(criterion, clause.method)(self)
        except ValidationError as invalid:
            faults = invalid.errors()
            fault = next((each for each in faults if each["type"] == "finite_number"), faults[0])
            place = ".".join(map(str, fault["loc"][:2])) or "content"
            raise broken(
                criterion,
                f"gave a {invalid.title} whose {place} is {fault['input']!r:.40} ({fault['msg']})",
            ) from None
        if not isinstance(check, Check):
            raise broken(criterion, f"returned {check!r:.40} for '{clause.id}', not a Check")
        return check
