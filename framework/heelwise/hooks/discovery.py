"""Finding and importing plugins: installed ones, and those that the user names."""

import hashlib
import importlib.util
import os
import sys
import traceback
from dataclasses import dataclass
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path

from heelwise.core.errors import PluginError
from heelwise.core.files.reading import read_bytes
from heelwise.hooks.specs import PROJECT

PluginSource = str | os.PathLike[str] | object
"""The path of a Python file, or a module or object with hook implementations."""


@dataclass(frozen=True, eq=False)
class Plugin:
    """Something that implements hooks, and where it came from."""

    name: str
    hooks: object
    distribution: str | None = None
    version: str | None = None
    file: Path | None = None


def installed_plugins() -> tuple[Plugin, ...]:
    """Those in the entry-point group."""
    return _installed_on(tuple(sys.path))


def named_plugin(source: PluginSource) -> Plugin:
    if isinstance(source, str | os.PathLike):
        return _from_file(Path(source))
    return Plugin(getattr(source, "__name__", type(source).__name__), source)


@cache
def _installed_on(_search_path: tuple[str, ...]) -> tuple[Plugin, ...]:
    """Cached, as reading every distribution's metadata takes longer than most calculations."""
    plugins = []
    for entry in sorted(entry_points(group=PROJECT), key=lambda entry: entry.name):
        distribution, version = (
            (entry.dist.name, entry.dist.version) if entry.dist else (None, None)
        )
        try:
            hooks = entry.load()
        except (Exception, SystemExit) as error:
            raise PluginError(
                f"The plugin '{entry.name}' ({entry.value}) failed to load: {_describe(error)}. "
                f"Repair or uninstall the package {distribution}."
            ) from error
        plugins.append(Plugin(entry.name, hooks, distribution, version))
    return tuple(plugins)


def _from_file(path: Path) -> Plugin:
    code = read_bytes(path)
    # The name is unique to the file, so that one called numpy.py shadows nothing.
    name = f"{path.stem}_{hashlib.sha256(os.fsencode(path.absolute())).hexdigest()[:8]}"
    spec = importlib.util.spec_from_file_location(name, path.absolute())
    if spec is None:
        raise PluginError(f"The plugin {path} is not a Python file. Name a file ending in .py.")
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    try:
        # From the source: cached bytecode can miss an edit made within the same second.
        exec(compile(code, str(path), "exec"), vars(module))
    except (Exception, SystemExit) as error:
        del sys.modules[name]
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f" at line {frame.lineno}" for frame in frames if frame.filename == str(path)]
        raise PluginError(
            f"The plugin {path} failed to load{''.join(lines[-1:])}: {_describe(error)}. "
            "Correct it."
        ) from error
    return Plugin(str(path), module, file=path)


def _describe(error: BaseException) -> str:
    return " ".join(f"{type(error).__name__}: {error}".split()).rstrip(".")
