"""The ``heelwise`` command. Commands import the engine when they run, so that help is instant."""

import io
import logging
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from heelwise.cli import (
    advise,
    assess,
    bridge,
    example,
    freeboard,
    gz,
    hull,
    init,
    limits,
    plugins,
    polar,
    report,
    response,
    roll_period,
    schema,
    simulate,
    sweep,
    tune_tank,
)
from heelwise.cli.output import Exit, tell
from heelwise.cli.progress import showing_progress
from heelwise.core.collecting import collecting_seldom
from heelwise.core.errors import ComputationError, HeelwiseError

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit status: 0 it ran; 1 with --strict, a verdict failed or was not assessed; "
    "2 bad input; 3 something could not be computed.",
)
for command in (
    assess.assess,
    gz.gz,
    hull.hull,
    init.init,
    limits.limits,
    report.report,
    polar.polar,
    advise.advise,
    bridge.bridge,
    simulate.simulate,
    sweep.sweep,
    response.response,
    roll_period.roll_period,
    freeboard.freeboard,
    tune_tank.tune_tank,
    example.example,
    schema.schema,
):
    app.command()(command)
app.add_typer(plugins.app, name="plugins")


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"heelwise {version('heelwise')}")
        raise typer.Exit


@app.callback()
def heelwise(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """When waves will make a ship roll dangerously or capsize.

    New here? Run 'heelwise example', and assess the case that it writes.
    """


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command and exit with its status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    logger, handler = logging.getLogger("heelwise"), logging.StreamHandler()
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        with collecting_seldom(), showing_progress():
            app(arguments, prog_name="heelwise")
    except HeelwiseError as error:
        tell(f"Error: {error}")
        sys.exit(Exit.NOT_COMPUTED if isinstance(error, ComputationError) else Exit.BAD_INPUT)
    finally:
        logger.removeHandler(handler)
