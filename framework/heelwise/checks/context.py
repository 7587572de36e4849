"""What a criterion is given: one loading condition, the chosen models and other checks."""

import copy
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar, cast

from numpy.typing import ArrayLike
from pydantic import ValidationError

from heelwise.case.schema import Case, Condition
from heelwise.checks.check import Check, Status
from heelwise.checks.criterion import Clause, Criterion
from heelwise.checks.particulars import Particulars
from heelwise.checks.rulebook import Rulebook
from heelwise.checks.verdict import verdict_on
from heelwise.core.errors import (
    ComputationError,
    HeelwiseError,
    InputError,
    MissingInputError,
    suggest,
)
from heelwise.core.provider import blaming, broken
from heelwise.core.units import Floats
from heelwise.floating.condition import FloatingCondition
from heelwise.righting.levers import WaveLevers
from heelwise.roll.charts import RollCharts
from heelwise.roll.damping import Damping, DampingModel
from heelwise.roll.response import RollModel
from heelwise.roll.solver import RollResponses, RollSolver
from heelwise.seas.seaway import Seaway

ResultT = TypeVar("ResultT")


@dataclass(frozen=True, eq=False)
class Setting:
    """What all loading conditions of a case share."""

    case: Case
    seaway: Seaway
    damping_model: DampingModel
    solver: RollSolver
    rulebook: Rulebook
    full_draught_m: float | None
    areas: Mapping[str, Seaway]
    contexts: Callable[[], Sequence["Context"]]


class Context(Particulars):
    """One loading condition under assessment. Whatever it computes, it computes once."""

    def __init__(
        self, setting: Setting, condition: Condition, floating: FloatingCondition | None
    ) -> None:
        super().__init__(setting.case, condition, floating, setting.full_draught_m)
        self._setting = setting
        self._checks: dict[str, Check | None] = {}
        self._remembered: dict[Hashable, Any] = {}
        self.seaway = setting.seaway

    @property
    def conditions(self) -> Sequence["Context"]:
        """Every loading condition of the case, for a rule that judges the ship as a whole."""
        return self._setting.contexts() if self.condition in self._case.conditions else [self]

    @cached_property
    def areas(self) -> Mapping[str, "Context"]:
        """This condition in each of the case's ``[[areas]]``, by name."""
        return {name: self._in(seaway) for name, seaway in self._setting.areas.items()}

    def up_to_hs(self, hs_m: float) -> "Context":
        """This condition in the climate cut at this height and renormalised."""
        return self._in(self.seaway.up_to(hs_m))

    def remember(self, work: Callable[..., ResultT], *arguments: Hashable) -> ResultT:
        """``work(context, *arguments)``, done once. It must not depend on the climate.

        The result is shared with this condition in `areas` and `up_to_hs`.
        """
        if (key := (work, *arguments)) not in self._remembered:
            self._remembered[key] = work(self, *arguments)
        return cast(ResultT, self._remembered[key])

    @property
    def warnings(self) -> tuple[str, ...]:
        """All that has been warned of so far."""
        from_damping = self._roll.warnings if self._floating else []
        return tuple(dict.fromkeys([*self._warnings, *from_damping]))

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

    def criterion(self, name: str) -> Criterion:
        """Another criterion, with the options that the case gives it."""
        criteria = {criterion.name: criterion for criterion in self._setting.rulebook.criteria}
        if name not in criteria:
            raise ComputationError(f"No criterion is named '{name}'. {suggest(name, criteria)}")
        return criteria[name]

    def verdict(self, name: str) -> Status:
        """The status of a criterion's verdict, from as few of its checks as settle it."""
        criterion, checks = self.criterion(name), []
        for clause in criterion.clauses():
            if not (clause.on_request or clause.is_zone):
                checks.append(self.check(clause.id))
                if checks[-1].status == ("pass" if criterion.passes_on == "any" else "fail"):
                    break
        if not checks:
            raise ComputationError(f"The criterion '{name}' does not judge a loading condition.")
        return verdict_on(criterion, checks).status

    def exceedance(self, heading_rad: ArrayLike, speed_m_s: ArrayLike) -> Floats:
        """By speed and heading, the share of the climate where charted roll exceeds the limit."""
        charts, limit_deg = self.remember(Context._charts), self.ship.roll_limit_deg
        cases = charts.cases(self.seaway.seas, heading_rad, speed_m_s)
        return charts.exceedance(cases, self.seaway.sea_states.weight, limit_deg)

    def _in(self, seaway: Seaway) -> "Context":
        """A twin that shares all but the climate and the checks."""
        twin = copy.copy(self)
        twin.seaway, twin._checks = seaway, {}
        vars(twin).pop("areas", None)
        return twin

    @property
    def _roll(self) -> RollModel:
        return self.remember(Context._roll_model)

    def _roll_model(self) -> RollModel:
        setting = self._setting
        heel_step_deg = setting.case.numerics.heel_step_deg
        return RollModel(self.floating, setting.damping_model, setting.solver, heel_step_deg)

    def _charts(self) -> RollCharts:
        return RollCharts(self._roll, self.floating)

    def _make(self, criterion: Criterion, clause: Clause) -> Check:
        try:
            with blaming(criterion):
                check = self._ask(criterion, clause)
        except InputError as error:
            raise error.at(self._setting.case.source) from None
        except MissingInputError as error:
            check = Check.not_assessed(str(error))
        except HeelwiseError as error:
            check = Check.error(str(error))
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
