"""A case with its plugins, models and hull: all that a result depends on, and a worker is sent."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Self, TypeVar

from heelwise.case.schema import Area, Case, Condition, ModelChoice
from heelwise.checks.context import Context
from heelwise.checks.rulebook import Rulebook
from heelwise.core.errors import InputError, suggest
from heelwise.core.inputs import as_list, validate
from heelwise.core.provider import Provider, blaming
from heelwise.hooks.discovery import PluginSource
from heelwise.hooks.registry import Registry
from heelwise.hull.importer import HullImporter
from heelwise.hull.reading.choosing import choose_importer
from heelwise.hull.stations import Hull
from heelwise.roll.device import RollDevice
from heelwise.roll.solver import RollSolver
from heelwise.seas.seaway import Seaway

ProviderT = TypeVar("ProviderT", bound=Provider)


class PreparedCase(ABC):
    """Checks every name and option of a case at once. The hull is read when it is first needed."""

    def __init__(
        self,
        case: Case,
        plugins: Iterable[PluginSource] = (),
        solver: str | None = None,
        direct_excitation: bool = False,
        *,
        irregular_solver: str | None = None,
        either_solver: bool = False,
    ) -> None:
        """With ``either_solver``, ``solver`` may name one for irregular seas."""
        if not isinstance(case, Case):
            raise TypeError(f"expected a Case, as load_case returns, not {type(case).__name__}")
        self.case = case
        self.registry = registry = Registry(as_list(plugins))
        models = case.models
        if either_solver and solver is not None:
            if solver in registry.irregular_solvers:
                solver, irregular_solver = None, solver
            elif solver not in registry.roll_solvers:
                remedy = suggest(solver, [*registry.roll_solvers, *registry.irregular_solvers])
                raise InputError(f"no plugin offers a solver named '{solver}'", remedy)
        self.spectrum = self._model(models.spectrum, registry.spectra, "models", "spectrum")
        self.climate = self._model(models.climate, registry.climates, "models", "climate")
        self.seaway = Seaway(self.spectrum, self.climate)
        self.areas = {area.name: self._seaway_of(area) for area in case.areas}
        self.damping_model = self._model(
            models.damping, registry.damping_models, "models", "damping"
        )
        self.solver = self._model(models.solver, registry.roll_solvers, "models", "solver")
        if solver is not None and solver != self.solver.name:
            self.solver = self.other_solver(solver)
        if direct_excitation:
            self.solver = self.solver.model_copy(update={"direct_excitation": True})
        choice = models.irregular_solver
        if irregular_solver not in (None, choice.name):
            choice = ModelChoice(name=str(irregular_solver))
        self.irregular_solver = self._model(
            choice, registry.irregular_solvers, "models", "irregular_solver"
        )
        self.has_simulated = False
        self.devices = tuple(self._device(*each) for each in enumerate(case.devices, 1))
        for name in case.criteria:
            self._provider(name, registry.criteria, "criterion", "criteria")
        self.rulebook = Rulebook(
            validate(criterion, case.criteria.get(name, {}), case.source, ["criteria", f'"{name}"'])
            for name, criterion in registry.criteria.items()
        )

    @property
    def models(self) -> dict[str, Provider]:
        return {
            "spectrum": self.spectrum,
            "climate": self.climate,
            "damping": self.damping_model,
            "solver": self.solver,
            **({"irregular solver": self.irregular_solver} if self.has_simulated else {}),
            **{f"device {number}": device for number, device in enumerate(self.devices, 1)},
            **{f"climate of {name}": seaway.climate for name, seaway in self.areas.items()},
            **{
                f"spectrum of {name}": seaway.spectrum
                for name, seaway in self.areas.items()
                if seaway.spectrum is not self.spectrum
            },
        }

    @cached_property
    def importer(self) -> HullImporter | None:
        case = self.case
        if case.hull is None:
            return None
        return choose_importer(case.hull, self.registry.hull_importers, case.source)

    @cached_property
    def hull(self) -> Hull | None:
        case = self.case
        if case.hull is None or self.importer is None:
            return None
        from heelwise.hull.loading import load_hull  # imports numba

        return load_hull(case.hull, self.importer, case.numerics.stations, case.ship)

    def other_solver(self, name: str) -> RollSolver:
        """A solver with its own defaults, and the direct excitation that the case asks for."""
        offered = self.registry.roll_solvers
        if name in self.registry.irregular_solvers and name not in offered:
            cause = f"'{name}' is a solver for irregular seas, and this needs one for regular waves"
            raise InputError(cause, f"Choose from: {', '.join(sorted(offered))}")
        if name not in offered:
            raise InputError(f"no plugin offers a solver named '{name}'", suggest(name, offered))
        options = {"direct_excitation": self.solver.direct_excitation}
        return validate(offered[name], options, None, [f"the solver '{name}'"])

    def conditions(self, name: str | None = None) -> list[Condition]:
        """The condition of this name, or all of them."""
        by_name = {condition.name: condition for condition in self.case.conditions}
        if name is None:
            return list(by_name.values())
        if name not in by_name:
            cause = f"no condition is named {name!r}"
            raise InputError(cause, suggest(name, by_name), self.case.source)
        return [by_name[name]]

    @abstractmethod
    def recent_context(self, condition: Condition) -> Context:
        """The context of a condition or a variant, kept for the pieces of work that follow."""

    @abstractmethod
    def twin(self) -> Self:
        """For another thread: it shares the models, hull and tables, but no context or farm."""

    def _seaway_of(self, area: Area) -> Seaway:
        table, registry = f"areas[{area.name!r}]", self.registry
        climate = self._model(area.climate, registry.climates, table, "climate")
        if area.spectrum is None:
            return Seaway(self.spectrum, climate)
        return Seaway(self._model(area.spectrum, registry.spectra, table, "spectrum"), climate)

    def _device(self, number: int, choice: ModelChoice) -> RollDevice:
        case, place = self.case, f"devices[{number}]"
        provider = self._provider(choice.name, self.registry.roll_devices, "roll device", place)
        device = validate(provider, choice.model_extra or {}, case.source, [place])
        try:
            with blaming(device):
                device.require_fit(case.ship)
                for name in device.named_conditions():
                    self.conditions(name)
        except InputError as error:
            raise InputError(error.cause, error.remedy, case.source, place) from None
        return device

    def _model(
        self, choice: ModelChoice, offered: Mapping[str, type[ProviderT]], table: str, role: str
    ) -> ProviderT:
        provider = self._provider(choice.name, offered, f"{role} model", f"{table}.{role}")
        return validate(provider, choice.model_extra or {}, self.case.source, [table, role])

    def _provider(
        self, name: str, offered: Mapping[str, type[ProviderT]], kind: str, place: str
    ) -> type[ProviderT]:
        if name not in offered:
            self._refuse_misplaced_solver(name, place)
            cause = f"no plugin offers a {kind} named '{name}'"
            raise InputError(cause, suggest(name, offered), self.case.source, place)
        return offered[name]

    def _refuse_misplaced_solver(self, name: str, place: str) -> None:
        if place == "models.solver" and name in self.registry.irregular_solvers:
            waves, key = "irregular seas", "irregular_solver"
        elif place == "models.irregular_solver" and name in self.registry.roll_solvers:
            waves, key = "regular waves", "solver"
        else:
            return
        cause = f"'{name}' is a solver for {waves}"
        raise InputError(cause, f"Give it as {key} in [models]", self.case.source, place)
