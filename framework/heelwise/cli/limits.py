"""``heelwise limits``."""

from typing import Annotated

import typer

from heelwise.cli import options, output
from heelwise.cli.options import optional_numbers


def limits(
    case: options.CaseFile,
    only: Annotated[
        str | None, typer.Option(metavar="ID,..", help="Judge by the checks whose ids begin so.")
    ] = None,
    draughts: Annotated[
        str | None,
        typer.Option(metavar="M,..", help="Amidships.  [default: ten, up to the full draught]"),
    ] = None,
    kg: Annotated[
        str | None, typer.Option(metavar="M,..", help="The solid KG values to scan.")
    ] = None,
    gm: Annotated[
        str | None,
        typer.Option(metavar="M,..", help="Or the GM values.  [default: thirty, from about zero]"),
    ] = None,
    trim: Annotated[
        float | None,
        typer.Option(metavar="M", help="By the stern.  [default: 0, or that of --condition]"),
    ] = None,
    condition: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Base every trial on this condition, not the nearest."),
    ] = None,
    solver: options.Solver = None,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
) -> None:
    """Find the allowed ranges of GM and KG against draught."""
    import heelwise
    from heelwise.report.limits.table import show_limits
    from heelwise.report.limits.wording import cautions

    loaded = heelwise.load_case(case)
    result = heelwise.limits(
        loaded,
        None if only is None else options.words(only, "--only"),
        draughts_m=optional_numbers(draughts, "--draughts"),
        kg_m=optional_numbers(kg, "--kg"),
        gm_m=optional_numbers(gm, "--gm"),
        trim_m=trim,
        condition=condition,
        solver=solver,
        plugins=plugin or (),
    )
    # The table gives the cautions itself.
    warnings = (*result.warnings, *result.trial_warnings, *(cautions(result) * as_json))
    for warning in output.untold(warnings, loaded):
        output.tell(f"Warning: {warning}")
    if out:
        output.tell_written(heelwise.write_result(result, out))
    output.show(result, as_json, show_limits(result))
    if result.has_errors:
        raise typer.Exit(output.Exit.NOT_COMPUTED)
