"""``heelwise plugins`` and ``heelwise plugins new``."""

import json
from pathlib import Path
from typing import Annotated

import typer

from heelwise.cli import options, output
from heelwise.core.errors import InputError

_KINDS = "criterion, hull-format, spectrum, climate, damping, solver, irregular-solver or device."

app = typer.Typer(rich_markup_mode=None, subcommand_metavar="[new KIND NAME]")


@app.callback(invoke_without_command=True)
def plugins(
    called: typer.Context, as_json: options.AsJson = False, plugin: options.PluginFiles = None
) -> None:
    """List the hull formats, models and criteria, or start a plugin."""
    if called.invoked_subcommand:
        if as_json or plugin:
            raise InputError("An option before 'new' is for the list", "Move it, or leave it out")
        return
    import heelwise
    from heelwise.report.terminal import show_plugins

    result = heelwise.list_plugins(plugins=plugin or ())
    output.show(result, as_json, show_plugins(result))


@app.command()
def new(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=_KINDS)],
    name: Annotated[str, typer.Argument(metavar="NAME", help="As case files will call it.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write into.")] = Path(),
    as_json: options.AsJson = False,
) -> None:
    """Write a working plugin package, with a test, to edit into your own."""
    from heelwise.tasks.new_plugin.task import trial_commands, write_plugin

    package = write_plugin(out, kind, name)
    if as_json:
        print(json.dumps({"package": str(package)}))
        return
    quoted = f'"{package}"' if " " in str(package) else package
    trial = "".join(f"    {command}\n" for command in trial_commands(kind, name))
    print(
        f"The plugin is in {package}; its README says how a case file uses it. Try it at once:\n\n"
        f"    cd {quoted}\n{trial}\n"
        "Then edit it, test it, and install it so that it needs no --plugin:\n\n"
        "    pytest\n    pip install -e ."
    )
