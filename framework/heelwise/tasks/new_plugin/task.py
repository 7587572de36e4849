"""Writing a working plugin package, to be edited into one's own."""

import os
import re
from importlib import resources
from importlib.util import find_spec
from pathlib import Path
from string import Template

from heelwise.checks.criterion import Criterion
from heelwise.core.errors import InputError, suggest
from heelwise.core.files.writing import write_files
from heelwise.hooks.registry import Registry
from heelwise.tasks.new_plugin.kinds import KINDS

_NAME = re.compile(r"[a-z][a-z0-9]*([-.][a-z0-9]+)*")
_LONGEST_NAME = 40


def write_plugin(folder: str | os.PathLike[str], kind: str, name: str) -> Path:
    """Write the package ``heelwise-<name>`` into a folder, and return the package's own folder.

    ``kind`` is criterion, hull-format, spectrum, climate, damping, solver, irregular-solver or
    device. The package installs with pip, and has a test that passes. Nothing is overwritten.
    """
    if kind not in KINDS:
        raise InputError(f"There is no kind of plugin named {kind!r}", suggest(kind, KINDS))
    _require_well_formed(name)
    package = Path(folder) / _package_of(name)
    if os.path.lexists(package):
        remedy = "Choose another name or folder, or move it away"
        raise InputError("exists already, so nothing was written", remedy, package)
    _require_free(kind, name)
    module = _module_of(name)
    templates = {
        "pyproject.toml": "pyproject.toml",
        "README.md": "README.md",
        f"{module}.py": f"{kind}.py",
        f"tests/test_{module}.py": f"{kind}.test",
    }
    if kind == "hull-format":
        templates[f"tests/box.{name}"] = f"{kind}.sample"
    words = {
        "name": name,
        "package": package.name,
        "module": module,
        "noun": KINDS[kind].protocol.kind,
        "case": Template(KINDS[kind].case).substitute(name=name),
        "trial": "\n".join(f"    {command}" for command in trial_commands(kind, name)),
    }
    write_files(package, {file: _text(each).substitute(words) for file, each in templates.items()})
    return package


def trial_commands(kind: str, name: str) -> list[str]:
    """What to run in a new package's folder to see it at work, before it is installed."""
    *first, last = (Template(command).substitute(name=name) for command in KINDS[kind].trial)
    return [*first, f"{last} --plugin {_module_of(name)}.py"]


def _require_well_formed(name: str) -> None:
    if _NAME.fullmatch(name) and len(name) <= _LONGEST_NAME:
        return
    nearest = "-".join(re.findall(r"[a-z0-9]+", name.lower()))
    usable = _NAME.fullmatch(nearest) and len(nearest) <= _LONGEST_NAME
    raise InputError(
        f"{name!r:.60} cannot be a plugin's name",
        f"Use up to {_LONGEST_NAME} lower-case letters, digits, hyphens and dots, beginning with "
        f"a letter, as in '{nearest if usable else 'my-plugin'}'",
    )


def _require_free(kind: str, name: str) -> None:
    registry, remedy = Registry(), "Choose another name"
    for provider, plugin in registry.origins.items():
        clauses = provider.clauses() if issubclass(provider, Criterion) else []
        names = (provider.name, *(clause.id for clause in clauses))
        if issubclass(provider, KINDS[kind].protocol) and name in names:
            cause = f"The name '{name}' is taken by a {provider.kind} of the plugin '{plugin.name}'"
            raise InputError(cause, remedy)
    package = _package_of(name)
    if find_spec(_module_of(name)) or any(plugin.name == package for plugin in registry.plugins):
        raise InputError(f"The name '{name}' is taken: {package} is installed already", remedy)


def _package_of(name: str) -> str:
    return f"heelwise-{name.replace('.', '-')}"


def _module_of(name: str) -> str:
    return _package_of(name).replace("-", "_")


def _text(template: str) -> Template:
    """Templates end in ``.in``, so that no tool takes them for code."""
    folder = resources.files("heelwise.tasks.new_plugin") / "templates"
    return Template((folder / f"{template}.in").read_text("utf-8"))
