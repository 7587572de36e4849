"""Listing what the plugins provide."""

from collections.abc import Iterable
from typing import Literal

from pydantic import JsonValue
from pydantic_core import to_jsonable_python

from heelwise.checks.criterion import Criterion
from heelwise.core.provider import Provider
from heelwise.core.records import Record
from heelwise.hooks.discovery import Plugin, PluginSource
from heelwise.hooks.registry import Registry
from heelwise.roll.irregular.solver import IrregularSolver
from heelwise.roll.solver import Solver


class ProviderListed(Record):
    """One format, model or criterion."""

    kind: str
    name: str
    summary: str
    plugin: str
    version: str | None
    options: dict[str, JsonValue]
    """Those that have a default, with it."""
    required_options: tuple[str, ...]
    checks: tuple[str, ...]
    degrees_of_freedom: tuple[str, ...] = ()
    """The motions that a solver integrates."""
    scope: str = ""
    """What else a solver says that it models."""
    models_key: str | None = None
    """The key of ``[models]`` that takes a solver."""


class PluginList(Record):
    """The result of `list_plugins`."""

    format_version: Literal[1] = 1
    providers: tuple[ProviderListed, ...]


def list_plugins(*, plugins: Iterable[PluginSource] = ()) -> PluginList:
    """Every provider of the installed plugins and of ``plugins``."""
    origins = Registry(plugins).origins
    return PluginList(providers=tuple(_listed(*each) for each in origins.items()))


def _listed(provider: type[Provider], plugin: Plugin) -> ProviderListed:
    defaults = provider.defaults()
    clauses = provider.clauses() if issubclass(provider, Criterion) else []
    listed = ProviderListed(
        kind=provider.kind,
        name=provider.name,
        summary=provider.summary(),
        plugin=plugin.name,
        version=plugin.version,
        options=to_jsonable_python(defaults, inf_nan_mode="strings", fallback=repr),
        required_options=tuple(name for name in provider.model_fields if name not in defaults),
        checks=tuple(clause.id for clause in clauses),
    )
    if not issubclass(provider, Solver):
        return listed
    declared = {
        "degrees_of_freedom": tuple(provider.degrees_of_freedom),
        "scope": provider.scope,
        "models_key": "irregular_solver" if issubclass(provider, IrregularSolver) else "solver",
    }
    return listed.model_copy(update=declared)
