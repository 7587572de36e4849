"""A study packed for a worker that has none of the client's files."""

import hashlib
import pickle
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from heelwise.case.schema import Case
from heelwise.core.errors import PluginError
from heelwise.core.files.reading import read_bytes
from heelwise.hooks.discovery import Plugin
from heelwise.hooks.registry import HOOKS
from heelwise.hull.stations import Hull
from heelwise.tasks.farm.fingerprint import files_named_in, library_versions, providers_of
from heelwise.tasks.prepared import PreparedCase


@dataclass(frozen=True)
class Needs:
    """What a worker must have installed, with the versions."""

    libraries: Mapping[str, str]
    plugins: Mapping[str, tuple[str | None, str | None]]
    """The package and version behind each entry point."""


@dataclass(frozen=True, eq=False)
class Cargo:
    study_class: type[PreparedCase]
    case: Case
    portable_case: dict[str, Any]
    """Its tables, naming the files as they are in ``files``."""
    files: Mapping[str, bytes]
    hull: Hull | None
    plugins: tuple[tuple[str, str | bytes], ...]
    """The name of each that is not installed, with its place in ``files`` or its pickle."""
    criteria: tuple[str, ...]
    solver: str
    direct_excitation: bool
    irregular_solver: str


@dataclass(frozen=True)
class Shipment:
    key: str
    needs: Needs
    cargo: bytes | None
    """A pickled `Cargo`, opened once the needs are met. None if the worker may have it."""

    def __repr__(self) -> str:
        return f"Shipment({self.key})"  # Dask logs the arguments of a task that fails


def pack(study: PreparedCase) -> Shipment:
    case, plugins = study.case, study.registry.plugins
    named = [*files_named_in(providers_of(study)), *(each.file for each in plugins if each.file)]
    places = {path: f"{number}/{path.name}" for number, path in enumerate(dict.fromkeys(named))}
    folder = case.source.absolute().parent if case.source else Path()
    cargo = Cargo(
        study_class=type(study),
        case=case,
        portable_case=_renaming_files(case.model_dump(), folder, places),
        files={place: read_bytes(path) for path, place in places.items() if path.is_file()},
        hull=study.hull,
        plugins=tuple(
            (each.name, places[each.file] if each.file else _pickled(each))
            for each in plugins
            if not each.distribution
        ),
        criteria=tuple(each.name for each in study.rulebook.criteria),
        solver=study.solver.name,
        direct_excitation=study.solver.direct_excitation,
        irregular_solver=study.irregular_solver.name,
    )
    installed = {
        each.name: (each.distribution, each.version) for each in plugins if each.distribution
    }
    needs = Needs(library_versions(), installed)
    content = pickle.dumps(cargo)
    return Shipment(hashlib.sha256(content + repr(needs).encode()).hexdigest(), needs, content)


def _renaming_files(value: Any, folder: Path, places: Mapping[Path, str]) -> Any:
    """A plugin's options are not typed in the case, so a path is known by naming such a file."""
    if isinstance(value, dict):
        return {
            key: each if key == "name" else _renaming_files(each, folder, places)
            for key, each in value.items()
        }
    if isinstance(value, list | tuple):
        return [_renaming_files(each, folder, places) for each in value]
    if isinstance(value, str | Path):
        return places.get(folder / str(value).replace("\\", "/"), value)
    return value


def _pickled(plugin: Plugin) -> bytes:
    import cloudpickle

    hooks = plugin.hooks
    if isinstance(hooks, ModuleType) and hooks.__name__ == "__main__":
        # A worker has a main module of its own, so the hooks go in one that is sent whole.
        hooks = ModuleType("script")
        vars(hooks).update(
            {name: each for name, each in vars(plugin.hooks).items() if name in HOOKS}
        )
    try:
        return bytes(cloudpickle.dumps(hooks))
    except Exception as error:
        raise PluginError(
            f"The plugin '{plugin.name}' cannot be sent to a worker ({error}). Give it as a "
            "file, or install it."
        ) from error
