"""``heelwise sweep``."""

from pathlib import Path
from typing import Annotated

import typer

from heelwise.cli import farming, options, output
from heelwise.cli.options import optional_numbers


def sweep(
    cases: Annotated[list[Path], typer.Argument(metavar="CASE...", help="A case file a ship.")],
    only: Annotated[
        str | None, typer.Option(metavar="ID,..", help="Only checks whose ids begin so.")
    ] = None,
    draughts: Annotated[
        str | None, typer.Option(metavar="M,..", help="Amidships.  [default: each condition's]")
    ] = None,
    trims: Annotated[
        str | None,
        typer.Option(metavar="M,..", help="By the stern.  [default: 0 with --draughts, else kept]"),
    ] = None,
    kg: Annotated[
        str | None, typer.Option(metavar="M,..", help="Solid KG.  [default: the condition's]")
    ] = None,
    gm: Annotated[str | None, typer.Option(metavar="M,..", help="Or corrected GM.")] = None,
    hs: Annotated[
        str | None, typer.Option(metavar="M,..", help="Add the roll in seas of these heights.")
    ] = None,
    tz: Annotated[
        str | None,
        typer.Option(metavar="S,..", help="Zero-crossing periods.  [default: the climate's]"),
    ] = None,
    speeds: Annotated[
        str | None, typer.Option(metavar="KN,..", help="[default: six, from 0 to service speed]")
    ] = None,
    headings: Annotated[
        str | None, typer.Option(metavar="DEG,..", help="0 is a head sea.  [default: 0:180:15]")
    ] = None,
    hours: Annotated[
        float | None, typer.Option(metavar="H", help="Also simulate each of them for this long.")
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="Of the simulated waves.  [default: 0]")
    ] = None,
    condition: Annotated[
        str | None, typer.Option(metavar="NAME", help="Base every point on this condition.")
    ] = None,
    solver: options.Solver = None,
    strict: options.Strict = False,
    scheduler: farming.Scheduler = None,
    workers: farming.Workers = None,
    restart: farming.Restart = False,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
) -> None:
    """Tabulate checks and roll over ships, draughts, KGs and sea states."""
    import heelwise
    from heelwise.report.sweep.summary import warnings_of
    from heelwise.report.sweep.terminal import show_sweep

    lists = {
        "draughts_m": optional_numbers(draughts, "--draughts"),
        "trims_m": optional_numbers(trims, "--trims"),
        "kg_m": optional_numbers(kg, "--kg"),
        "gm_m": optional_numbers(gm, "--gm"),
        "hs_m": optional_numbers(hs, "--hs"),
        "tz_s": optional_numbers(tz, "--tz"),
        "speeds_kn": optional_numbers(speeds, "--speeds"),
        "headings_deg": optional_numbers(headings, "--headings"),
    }
    ships = [heelwise.load_case(each) for each in cases]
    with farming.farming(scheduler, workers, out, restart) as farm:
        result = heelwise.sweep(
            ships,
            None if only is None else options.words(only, "--only"),
            hours=hours,
            seed=seed,
            condition=condition,
            solver=solver,
            plugins=plugin or (),
            **{**lists, **farm},
        )
        for warning in warnings_of(result):
            output.tell(warning)
        if out:
            output.tell_written(heelwise.write_result(result, out))
    output.show(result, as_json, show_sweep(result))
    if result.has_errors:
        raise typer.Exit(output.Exit.NOT_COMPUTED)
    if strict and not result.passed:
        raise typer.Exit(output.Exit.NOT_PASSED)
