"""What a result was made from, so that it can be traced and repeated."""

import hashlib
import json
import platform
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pydantic import JsonValue
from pydantic_core import to_jsonable_python

from heelwise.case.schema import Numerics
from heelwise.core.provider import Provider
from heelwise.core.records import Record
from heelwise.roll.solver import Solver
from heelwise.tasks.farm.fingerprint import files_named_in
from heelwise.tasks.study import Study


class ProviderUsed(Record):
    """A model or criterion, with every option as it was used."""

    name: str
    plugin: str
    options: dict[str, JsonValue]
    changed: dict[str, JsonValue]
    """The default of each option that was set to something else."""
    degrees_of_freedom: tuple[str, ...] = ()
    """The motions that a solver integrates."""
    scope: str = ""
    """What else a solver says that it models."""


class InputFile(Record):
    file: str
    sha256: str


class Provenance(Record):
    versions: dict[str, str]
    models: dict[str, ProviderUsed]
    hull_format: ProviderUsed | None = None
    criteria: tuple[ProviderUsed, ...]
    numerics: Numerics
    inputs: tuple[InputFile, ...]
    case_sha256: str
    """Of the case's content, which code may have built or changed since it was read."""


def provenance_of(
    study: Study, criteria: Iterable[Provider] = (), files: Iterable[Path] = ()
) -> Provenance:
    """``files`` are inputs beside those that the case names."""
    case, plugins = study.case, study.registry.plugins
    criteria = list(criteria)
    importer = study.importer
    inputs = [
        *([case.source] if case.source else []),
        *files_named_in([case, importer, *study.models.values(), *criteria]),
        *(plugin.file for plugin in plugins if plugin.file),
        *files,
    ]
    content = json.dumps(_portable(case.model_dump()), sort_keys=True)
    return Provenance(
        versions={
            **core_versions(),
            **{each.distribution: each.version or "" for each in plugins if each.distribution},
        },
        models={role: _used(study, model) for role, model in study.models.items()},
        hull_format=importer and _used(study, importer),
        criteria=tuple(_used(study, criterion) for criterion in criteria),
        numerics=case.numerics,
        inputs=tuple(hashed(path) for path in dict.fromkeys(inputs) if path.is_file()),
        case_sha256=hashlib.sha256(content.encode()).hexdigest(),
    )


@cache
def core_versions() -> dict[str, str]:
    packages = {name: version(name) for name in ("heelwise", "numpy", "numba")}
    return {**packages, "python": platform.python_version()}


def _used(study: Study, provider: Provider) -> ProviderUsed:
    defaults = provider.defaults()
    changed = {name: value for name, value in defaults.items() if getattr(provider, name) != value}
    return ProviderUsed(
        name=provider.name,
        plugin=study.registry.origins[type(provider)].name,
        options=_portable(provider.model_dump()),
        changed=_portable(changed),
        degrees_of_freedom=provider.degrees_of_freedom if isinstance(provider, Solver) else (),
        scope=provider.scope if isinstance(provider, Solver) else "",
    )


def _portable(value: Any) -> Any:
    """As JSON, with files by name alone: a result does not depend on where its inputs lie."""
    if isinstance(value, Path):
        return value.name
    if isinstance(value, dict):
        return {str(key): _portable(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_portable(each) for each in value]
    return to_jsonable_python(value, inf_nan_mode="strings", fallback=repr)


def hashed(path: Path) -> InputFile:
    with path.open("rb") as stream:
        return InputFile(file=path.name, sha256=hashlib.file_digest(stream, "sha256").hexdigest())
