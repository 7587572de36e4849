"""``heelwise bridge``."""

from pathlib import Path
from typing import Annotated

import typer

from heelwise.cli import options, output


def bridge(
    case: options.CaseFile,
    hs: Annotated[
        str | None,
        typer.Option(metavar="M,..", help="Significant wave heights to offer.  [default: 1 to 10]"),
    ] = None,
    periods: Annotated[
        str | None, typer.Option(metavar="S,..", help="Wave periods to offer.  [default: 4 to 18]")
    ] = None,
    condition: options.ConditionName = None,
    solver: options.Solver = None,
    as_json: options.AsJson = False,
    out: Annotated[
        Path, typer.Option("--out", metavar="DIR", help="Write the page into this folder.")
    ] = Path(),
    plugin: options.PluginFiles = None,
) -> None:
    """Make an offline page for the bridge: speeds and courses to avoid."""
    import heelwise
    from heelwise.core.files.writing import write_files
    from heelwise.report.bridge.files import PAGE_NAME, files_of, show_bridge

    result = heelwise.bridge(
        heelwise.load_case(case),
        None if hs is None else options.numbers(hs, "--hs"),
        None if periods is None else options.numbers(periods, "--periods"),
        condition=condition,
        solver=solver,
        plugins=plugin or (),
    )
    output.warn_of(result.conditions)
    output.tell_written(write_files(out.absolute(), files_of(result)))
    output.show(result, as_json, show_bridge(result, out / PAGE_NAME))
    if any(each.errors for each in result.conditions):
        raise typer.Exit(output.Exit.NOT_COMPUTED)
