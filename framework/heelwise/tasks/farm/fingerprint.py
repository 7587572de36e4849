"""Digests of all that a study's results depend on, wherever its files lie."""

import hashlib
import inspect
import json
import platform
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import BaseModel
from pydantic_core import to_jsonable_python

from heelwise.core.provider import Provider
from heelwise.tasks.prepared import PreparedCase

_LIBRARIES = ("heelwise", "numpy", "numba", "scipy")


def digest(value: object) -> str:
    text = json.dumps(_plain(value), sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def fingerprint_of(study: PreparedCase) -> dict[str, str]:
    """By what a message calls each part."""
    case, registry = study.case, study.registry
    providers = providers_of(study)
    parts = {
        # Which checks are asked for changes no piece.
        "case": case.model_dump(exclude={"assess": True, "hull": {"file"}}),
        "hull": case.hull and study.hull and [_content(case.hull.file), asdict(study.hull)],
        "models": [(each.name, each) for each in providers],
        "tables": [_content(path) for path in files_named_in(providers)],
        "plugin code": [
            [_content(each.file) for each in registry.plugins if each.file],
            [_code_of(provider) for provider in registry.origins],
        ],
        "versions": [
            library_versions(),
            {each.name: each.version for each in registry.plugins if each.distribution},
        ],
    }
    return {name: digest(part) for name, part in parts.items()}


def merged(fingerprints: Sequence[Mapping[str, str]]) -> dict[str, str]:
    """One for several studies, in whatever order."""
    return {name: digest(sorted({each[name] for each in fingerprints})) for name in fingerprints[0]}


def library_versions() -> dict[str, str]:
    python = ".".join(platform.python_version_tuple()[:2])
    return {**{name: version(name) for name in _LIBRARIES}, "Python": python}


def providers_of(study: PreparedCase) -> list[Provider]:
    """Every model and criterion that the study has set up."""
    models = {**study.models, "irregular solver": study.irregular_solver}
    return [*(models[role] for role in sorted(models)), *study.rulebook.criteria]


def files_named_in(value: object) -> Iterator[Path]:
    if isinstance(value, Path):
        yield value
    elif isinstance(value, BaseModel | dict):
        yield from files_named_in(list(_entries(value).values()))
    elif isinstance(value, list | tuple):
        for each in value:
            yield from files_named_in(each)


def _entries(value: BaseModel | dict[Any, Any]) -> dict[Any, Any]:
    """Iterating over a model would also give whatever it has cached so far."""
    if isinstance(value, dict):
        return value
    fields = {name: getattr(value, name) for name in type(value).model_fields}
    return fields | (value.model_extra or {})


def _content(path: Path) -> str | None:
    """None for a file that cannot be read: whatever needs it will say so."""
    with suppress(OSError), path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
    return None


def _code_of(provider: type) -> str:
    """Its file, or in a notebook, where it has none, the compiled code of its methods."""
    with suppress(TypeError, OSError):
        if content := _content(Path(inspect.getfile(provider))):
            return content
    codes = [each.__code__ for each in vars(provider).values() if inspect.isfunction(each)]
    return digest([_instructions(code) for code in codes])


def _instructions(code: object) -> object:
    if inspect.iscode(code):
        return [code.co_code.hex(), code.co_names, [_instructions(each) for each in code.co_consts]]
    return repr(code)


def _plain(value: object) -> object:
    if isinstance(value, Path):
        return value.name
    if isinstance(value, np.ndarray):
        return hashlib.sha256(value.tobytes()).hexdigest()
    if isinstance(value, BaseModel | dict):
        return {str(key): _plain(each) for key, each in _entries(value).items()}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    if isinstance(value, set | frozenset):
        return sorted(map(digest, value))
    return to_jsonable_python(value, inf_nan_mode="strings", fallback=_number_or_text)


def _number_or_text(value: object) -> object:
    return value.tolist() if isinstance(value, np.generic | np.ndarray) else repr(value)
