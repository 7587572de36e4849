"""A case made ready for calculation: its floating conditions, and the contexts of criteria."""

import copy
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Self

from heelwise.case.schema import Case, Condition
from heelwise.checks.context import Context, Setting
from heelwise.core.errors import InputError, MissingInputError
from heelwise.floating.buoyancy import Buoyancy
from heelwise.floating.condition import FloatingCondition
from heelwise.hooks.discovery import PluginSource
from heelwise.roll.irregular.trials import Exposures, FailureLevels, History, Trial
from heelwise.roll.response import RollModel
from heelwise.roll.solver import RollSolver
from heelwise.tasks.farm.exposing import expose
from heelwise.tasks.farm.farm import Farm
from heelwise.tasks.prepared import PreparedCase


class Study(PreparedCase):
    """What every task on a case starts from. Its simulations run on ``farm``."""

    def __init__(
        self,
        case: Case,
        plugins: Iterable[PluginSource] = (),
        solver: str | None = None,
        direct_excitation: bool = False,
        *,
        irregular_solver: str | None = None,
        farm: Farm | None = None,
        either_solver: bool = False,
    ) -> None:
        super().__init__(
            case,
            plugins,
            solver,
            direct_excitation,
            irregular_solver=irregular_solver,
            either_solver=either_solver,
        )
        self.farm = farm or Farm()
        self._contexts: dict[str, Context] = {}
        self._recent: Context | None = None

    @cached_property
    def buoyancy(self) -> Buoyancy:
        if self.hull is None:
            raise InputError("this needs a hull", "Add [hull] with its file", self.case.source)
        return Buoyancy(self.hull, self.case.ship.lpp_m)

    def roll_model(
        self, floating: FloatingCondition, solver: RollSolver | None = None
    ) -> RollModel:
        heel_step_deg = self.case.numerics.heel_step_deg
        return RollModel(floating, self.damping_model, solver or self.solver, heel_step_deg)

    def floating(self, condition: Condition) -> FloatingCondition:
        case = self.case
        try:
            return FloatingCondition(self.buoyancy, case.ship, condition, case.bilge_keels)
        except InputError as error:
            raise error.at(case.source, f"conditions[{condition.name!r}]") from None
        except MissingInputError as error:
            raise MissingInputError(
                f"The condition {condition.name!r} has no waterline. {error}"
            ) from None

    def context(self, condition: Condition) -> Context:
        """Those of the case's own conditions are kept, for rules on the whole ship to share."""
        if condition not in self.case.conditions:
            return self._new_context(condition)
        if condition.name not in self._contexts:
            self._contexts[condition.name] = self._new_context(condition)
        return self._contexts[condition.name]

    def recent_context(self, condition: Condition) -> Context:
        if self._recent is None or self._recent.condition != condition:
            self._recent = self.context(condition)
        return self._recent

    def twin(self) -> Self:
        if self.hull:
            self.buoyancy  # noqa: B018  (made now, to be shared)
        twin = copy.copy(self)
        twin._contexts, twin._recent, twin.farm = {}, None, Farm()
        vars(twin).pop("_setting", None)
        return twin

    def history(self, context: Context, trial: Trial, levels: FailureLevels, seed: int) -> History:
        self.has_simulated = True
        return context._irregular.history(trial, levels, seed)

    def _expose(
        self, context: Context, trials: Sequence[Trial], levels: FailureLevels, seed: int
    ) -> Exposures:
        self.has_simulated = True
        return expose(self.farm, self, context, trials, levels, seed)

    def _new_context(self, condition: Condition) -> Context:
        setting = self._setting
        try:
            return Context(setting, condition, self.floating(condition) if self.hull else None)
        except MissingInputError as error:
            return Context(setting, condition, error)

    @cached_property
    def _setting(self) -> Setting:
        return Setting(
            case=self.case,
            seaway=self.seaway,
            damping_model=self.damping_model,
            solver=self.solver,
            irregular_solver=self.irregular_solver,
            expose=self._expose,
            devices=self.devices,
            rulebook=self.rulebook,
            full_draught_m=self.case.ship.full_draught_m or self._deepest_draught_m(),
            areas=self.areas,
            contexts=lambda: [self.context(each) for each in self.case.conditions],
        )

    def _deepest_draught_m(self) -> float | None:
        conditions = self.case.conditions
        if self.hull:
            with suppress(MissingInputError):
                return max(self.floating(each).upright.draught_m for each in conditions)
        draughts = [each.draught_m for each in conditions if each.draught_m]
        return max(draughts) if len(draughts) == len(conditions) else None
