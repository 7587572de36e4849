"""What the plugins of one run provide, by name. There is no global registry."""

import inspect
from collections.abc import Iterable
from typing import NoReturn, TypeVar

import pluggy

from heelwise.checks.criterion import Criterion
from heelwise.core.errors import PluginError, suggest
from heelwise.core.provider import Provider
from heelwise.hooks import specs
from heelwise.hooks.discovery import Plugin, PluginSource, installed_plugins, named_plugin
from heelwise.hull.importer import HullImporter
from heelwise.roll.damping import DampingModel
from heelwise.roll.device import RollDevice
from heelwise.roll.irregular.solver import IrregularSolver
from heelwise.roll.solver import MOTIONS, RollSolver, Solver
from heelwise.seas.climate import Climate
from heelwise.seas.spectrum import Spectrum

ProviderT = TypeVar("ProviderT", bound=Provider)

HOOKS = tuple(name for name in vars(specs) if name.startswith(f"{specs.PROJECT}_"))


class _Manager(pluggy.PluginManager):
    def parse_hookimpl_opts(self, plugin: object, name: str) -> pluggy.HookimplOpts | None:
        """Passes over a module's classes and values, which pluggy would inspect at length."""
        members = vars(plugin) if inspect.ismodule(plugin) else {}
        if name in members and not inspect.isroutine(members[name]):
            return None
        return super().parse_hookimpl_opts(plugin, name)


class Registry:
    """The providers of the installed plugins and of any that are named."""

    def __init__(self, named: Iterable[PluginSource] = ()) -> None:
        self._manager = _Manager(specs.PROJECT)
        self._manager.add_hookspecs(specs)
        self.plugins: list[Plugin] = []
        self.origins: dict[type[Provider], Plugin] = {}
        """Every provider, in the order of the hooks."""
        for plugin in (*installed_plugins(), *map(named_plugin, named)):
            self._register(plugin)
        self.hull_importers = self._collect("heelwise_hull_importers", HullImporter)  # type: ignore[type-abstract]
        for importer in self.hull_importers.values():
            _require_suffixes(self.origins[importer], importer)
        self.spectra = self._collect("heelwise_spectra", Spectrum)  # type: ignore[type-abstract]
        self.climates = self._collect("heelwise_climates", Climate)  # type: ignore[type-abstract]
        self.damping_models = self._collect("heelwise_damping_models", DampingModel)  # type: ignore[type-abstract]
        solvers = self._collect("heelwise_roll_solvers", Solver).items()
        for _, solver in solvers:
            _require_declared(self.origins[solver], solver)
        self.roll_solvers = {name: each for name, each in solvers if issubclass(each, RollSolver)}
        self.irregular_solvers = {
            name: each for name, each in solvers if issubclass(each, IrregularSolver)
        }
        self.roll_devices = self._collect("heelwise_roll_devices", RollDevice)
        self.criteria = self._collect("heelwise_criteria", Criterion)
        self._require_distinct_checks()

    def _register(self, plugin: Plugin) -> None:
        try:
            self._manager.register(plugin.hooks, str(len(self.plugins)))
        except (pluggy.PluginValidationError, ValueError) as error:
            fault = "is named twice" if isinstance(error, ValueError) else "has a faulty hook"
            _refuse(plugin, f"{fault}. A plugin is loaded once, and its hooks take no arguments.")
        self.plugins.append(plugin)
        marked = [caller.name for caller in self._manager.get_hookcallers(plugin.hooks) or []]
        try:
            self._manager.check_pending()
        except pluggy.PluginValidationError:
            unknown = next(name for name in marked if name not in HOOKS)
            _refuse(plugin, f"implements the unknown hook '{unknown}'. {suggest(unknown, HOOKS)}")
        for name in dir(plugin.hooks):
            looks_like_hook = name.startswith(f"{specs.PROJECT}_") and name not in marked
            if looks_like_hook and inspect.isroutine(getattr(plugin.hooks, name)):
                _refuse(plugin, f"has a function '{name}' that is not a hook. Add @hookimpl to it.")
        if not marked:
            _refuse(plugin, f"implements no hook. Mark one with @hookimpl: {', '.join(HOOKS)}.")

    def _collect(self, hook: str, protocol: type[ProviderT]) -> dict[str, type[ProviderT]]:
        """Call each implementation on its own, so that a fault can be laid at its plugin's door."""
        providers: dict[str, type[ProviderT]] = {}
        for implementation in getattr(self._manager.hook, hook).get_hookimpls():
            plugin = self.plugins[int(implementation.plugin_name)]
            try:
                offered = implementation.function()
            except (Exception, SystemExit) as error:
                _refuse(plugin, f"raised {type(error).__name__} in {hook}: {error}. Correct it.")
            if not isinstance(offered, list | tuple):
                _refuse(plugin, f"returned {offered!r:.60} from {hook}. Return a list of classes.")
            for provider in offered:
                _require_protocol(plugin, hook, provider, protocol)
                if rival := providers.get(provider.name):
                    _refuse(
                        plugin,
                        f"offers the {protocol.kind} '{provider.name}', a name that the plugin "
                        f"'{self.origins[rival].name}' has taken. Rename or remove one of them.",
                    )
                providers[provider.name] = provider
                self.origins[provider] = plugin
        return providers

    def _require_distinct_checks(self) -> None:
        taken = set(self.criteria)
        for criterion in self.criteria.values():
            plugin, clauses = self.origins[criterion], criterion.clauses()
            if not clauses:
                _refuse(plugin, f"offers '{criterion.name}' with no check. Mark one with @clause.")
            if criterion.passes_on not in ("all", "any"):
                _refuse(plugin, f"gives '{criterion.name}' a passes_on other than 'all' or 'any'.")
            kinds = {clause.is_zone for clause in clauses}
            if len(kinds) > 1:
                _refuse(plugin, f"mixes @clause and @zone in '{criterion.name}'. Split it in two.")
            if kinds == {True} and criterion.passes_on != "all":
                _refuse(plugin, f"sets passes_on in '{criterion.name}', of zones. Remove it.")
            for clause in clauses:
                if clause.id in taken:
                    _refuse(plugin, f"offers the check '{clause.id}', an id in use. Rename it.")
                taken.add(clause.id)


def _require_protocol(plugin: Plugin, hook: str, provider: object, protocol: type) -> None:
    if not (isinstance(provider, type) and issubclass(provider, protocol)):
        bases = "RollSolver or IrregularSolver" if protocol is Solver else protocol.__name__
        _refuse(plugin, f"returned {provider!r:.60} from {hook}. Return subclasses of {bases}.")
    name = getattr(provider, "name", None)
    if not (isinstance(name, str) and name):
        _refuse(plugin, f'offers {provider.__name__} with no name. Add name = "..." to the class.')
    if missing := sorted(getattr(provider, "__abstractmethods__", ())):
        _refuse(plugin, f"offers '{name}' without the method {', '.join(missing)}. Add it.")


def _require_suffixes(plugin: Plugin, importer: type[HullImporter]) -> None:
    """Every hull file is matched against them, so a slip here would spoil the other formats."""
    suffixes: object = getattr(importer, "suffixes", None)
    if not isinstance(suffixes, tuple) or not all(
        isinstance(each, str) and each.startswith(".") and each == each.lower() for each in suffixes
    ):
        _refuse(
            plugin,
            f"gives '{importer.name}' the suffixes {suffixes!r:.60}. Give a tuple, in lower case "
            'and with the dot, such as (".abc",).',
        )


def _require_declared(plugin: Plugin, solver: type[Solver]) -> None:
    """What a solver declares decides whether its results are called estimates."""
    if not issubclass(solver, RollSolver | IrregularSolver):
        _refuse(plugin, f"offers '{solver.name}'. Derive it from RollSolver or IrregularSolver.")
    motions: object = solver.degrees_of_freedom
    listed = motions if isinstance(motions, tuple | list) else ()
    if "roll" not in listed or any(each not in MOTIONS for each in listed):
        _refuse(
            plugin,
            f"gives '{solver.name}' the degrees_of_freedom {motions!r:.60}. Give a tuple that "
            f"holds roll, and any others of {', '.join(MOTIONS)}.",
        )
    scope: object = solver.scope
    if not isinstance(scope, str):
        _refuse(plugin, f"gives '{solver.name}' a scope that is not text. Give a sentence.")


def _refuse(plugin: Plugin, fault: str) -> NoReturn:
    raise PluginError(f"The plugin '{plugin.name}' {fault}")
