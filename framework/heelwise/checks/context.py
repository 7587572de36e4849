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
from heelwise.checks.failure import failure_grounds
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
from heelwise.roll.device import RollDevice
from heelwise.roll.devices import FittedDevices
from heelwise.roll.irregular.model import IrregularRoll
from heelwise.roll.irregular.solver import IrregularSolver
from heelwise.roll.irregular.trials import Exposures, FailureLevels, Trial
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
    irregular_solver: IrregularSolver
    expose: Callable[["Context", Sequence[Trial], FailureLevels, int], Exposures]
    """Runs trials wherever the study's long work goes."""
    devices: Sequence[RollDevice]
    rulebook: Rulebook
    full_draught_m: float | None
    areas: Mapping[str, Seaway]
    contexts: Callable[[], Sequence["Context"]]


class Context(Particulars):
    """One loading condition under assessment. Whatever it computes, it computes once."""

    def __init__(
        self,
        setting: Setting,
        condition: Condition,
        floating: FloatingCondition | MissingInputError | None,
        working: FittedDevices | None = None,
    ) -> None:
        super().__init__(setting.case, condition, floating, setting.full_draught_m)
        self._setting = setting
        self._working = working
        self._checks: dict[str, Check | None] = {}
        self._remembered: dict[Hashable, Any] = {}
        self.seaway = setting.seaway

    @property
    def conditions(self) -> Sequence["Context"]:
        """Every loading condition of the case, for a rule that judges the ship as a whole."""
        if self.condition not in self._case.conditions:
            return [self]
        return [each.with_devices() if self._working else each for each in self._setting.contexts()]

    @cached_property
    def areas(self) -> Mapping[str, "Context"]:
        """This condition in each of the case's ``[[areas]]``, by name."""
        return {name: self._in(seaway) for name, seaway in self._setting.areas.items()}

    def up_to_hs(self, hs_m: float) -> "Context":
        """This condition in the climate cut at this height and renormalised."""
        return self._in(self.seaway.up_to(hs_m))

    @property
    def has_devices(self) -> bool:
        """Whether the case has ``[[devices]]``, even if none is used in this condition."""
        return bool(self._setting.devices)

    def with_devices(self) -> "Context":
        """This condition with its devices working.

        There `floating` has lost GM to them, for statics. `roll`, `damping` and `wave_levers`
        start from the ship with the devices held still, as the coupling brings that loss about.
        """
        return self if self._working else self._with_devices

    @property
    def device_values(self) -> dict[str, float]:
        """Figures to show: ``gm_loss_m``, ``gm_with_devices_m``, and the devices' own."""
        return (self._working or self._fitted()).values()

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
        own = dict.fromkeys([*self._warnings, *from_damping])
        working = self._remembered.get((Context._put_to_work,))
        more = [each for each in working.warnings if each not in own] if working else []
        return (*own, *(f"With the devices working: {each}" for each in more))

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

    @property
    def irregular_solver(self) -> IrregularSolver:
        """The solver behind `simulate`, for what it declares."""
        return self._setting.irregular_solver

    def failure_levels(
        self, largest_roll_deg: float = 40.0, acceleration_m_s2: float = 9.81
    ) -> FailureLevels:
        """Roll up to the vanishing or flooding angle, and acceleration at the highest crew."""
        return failure_grounds(self, largest_roll_deg, acceleration_m_s2).levels

    def simulate(self, trials: Sequence[Trial], levels: FailureLevels, seed: int = 0) -> Exposures:
        """Failures and maxima in irregular seas. Give many trials at once: they are shared out."""
        found = self._setting.expose(self, trials, levels, seed)
        for warning in found.warnings:
            self.warn(warning)
        return found

    @cached_property
    def _irregular(self) -> IrregularRoll:
        return IrregularRoll(self._roll, self._frozen, self.seaway.spectrum, self.irregular_solver)

    def _in(self, seaway: Seaway) -> "Context":
        """A twin that shares all but the climate and the checks."""
        twin = copy.copy(self)
        twin.seaway, twin._checks = seaway, {}
        vars(twin).pop("areas", None)
        vars(twin).pop("_irregular", None)
        vars(twin).pop("_with_devices", None)
        return twin

    def _fitted(self) -> FittedDevices:
        if not self.has_devices:
            raise MissingInputError("This needs a device, such as a tank: add [[devices]].")
        return FittedDevices(self._setting.devices, self.floating)

    def _put_to_work(self) -> "Context":
        devices = self._fitted()
        return Context(self._setting, self.condition, devices.working(), devices)

    @cached_property
    def _with_devices(self) -> "Context":
        return self.remember(Context._put_to_work)._in(self.seaway)

    @property
    def _frozen(self) -> FloatingCondition:
        return self._working.frozen if self._working else self.floating

    @property
    def _roll(self) -> RollModel:
        return self.remember(Context._roll_model)

    def _roll_model(self) -> RollModel:
        setting = self._setting
        heel_step_deg = setting.case.numerics.heel_step_deg
        devices = setting.devices if self._working else ()
        return RollModel(
            self._frozen, setting.damping_model, setting.solver, heel_step_deg, devices
        )

    def _charts(self) -> RollCharts:
        return RollCharts(self._roll, self._frozen)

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
            if isinstance(check, Check):
                return Check(**dict(check))  # model_copy would let NaN through
        except ValidationError as invalid:
            faults = invalid.errors()
            fault = next((each for each in faults if each["type"] == "finite_number"), faults[0])
            place = ".".join(map(str, fault["loc"][:2])) or "content"
            raise broken(
                criterion,
                f"gave a {invalid.title} whose {place} is {fault['input']!r:.40} ({fault['msg']})",
            ) from None
        raise broken(criterion, f"returned {check!r:.40} for '{clause.id}', not a Check")
