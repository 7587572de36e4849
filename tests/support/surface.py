"""All that programs and plugins may rely on, a line each. Run this file to print it."""

import dataclasses
import inspect
from enum import Enum

import typer.main
from pydantic import BaseModel

import heelwise
import heelwise.plugin
import heelwise.testing
from heelwise.cli.app import app
from heelwise.hooks.registry import HOOKS, Registry


def surface():
    lines = [f"hook {name}" for name in HOOKS]
    for module in (heelwise, heelwise.plugin, heelwise.testing):
        for name in module.__all__:
            lines += _named(f"{module.__name__}.{name}", getattr(module, name))
    context = heelwise.testing.context(heelwise.testing.box_barge())
    for each in (context, context.floating):
        name = f"heelwise.plugin.{type(each).__name__}"
        lines += [f"{name}.{member}" for member in vars(each) if not member.startswith("_")]
    lines += _command("heelwise", typer.main.get_command(app))
    lines += _providers(Registry())
    return sorted(set(lines))


def _named(name, thing):
    yield name
    if inspect.isfunction(thing):
        yield from _parameters(name, thing)
    elif inspect.isclass(thing) and thing.__module__.startswith("heelwise"):
        yield from _members(name, thing)


def _parameters(name, function):
    given = inspect.signature(function).parameters.values()
    for place, each in enumerate(one for one in given if one.name not in ("self", "cls")):
        by_place = f" at {place}" if each.kind is each.POSITIONAL_OR_KEYWORD else ""
        optional = "" if each.default is each.empty else " optional"
        yield f"{name}({each.name}{by_place}{optional})"


def _members(name, cls):
    if issubclass(cls, BaseModel):
        yield from (f"{name}.{field}" for field in cls.model_fields)
    elif dataclasses.is_dataclass(cls):
        yield from _parameters(name, cls)
    elif issubclass(cls, Enum):
        yield from (f"{name}.{each.name} = {each.value}" for each in cls)
    for base in cls.__mro__:
        for member in vars(base) if base.__module__.startswith("heelwise") else ():
            if not member.startswith(("_", "model_")):
                yield f"{name}.{member}"
                if inspect.isfunction(routine := getattr(cls, member)) or inspect.ismethod(routine):
                    yield from _parameters(f"{name}.{member}", routine)


def _command(name, command):
    yield f"$ {name}"
    for parameter in command.params:
        is_option = parameter.param_type_name == "option"
        flags = [*parameter.opts, *parameter.secondary_opts]
        yield from (f"$ {name} {each if is_option else each.upper()}" for each in flags)
    for inner_name, inner in getattr(command, "commands", {}).items():
        yield from _command(f"{name} {inner_name}", inner)


def _providers(registry):
    yield from (
        f"check {each.id}" for rule in registry.criteria.values() for each in rule.clauses()
    )
    for provider, plugin in registry.origins.items():
        if plugin.distribution == "heelwise":
            yield f"{provider.kind} {provider.name}"
            yield from (f"{provider.kind} {provider.name}: {key}" for key in provider.model_fields)


if __name__ == "__main__":
    print("\n".join(surface()))
