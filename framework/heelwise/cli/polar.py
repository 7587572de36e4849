"""``heelwise polar``."""

from typing import Annotated

import typer

from heelwise.cli import farming, options, output
from heelwise.cli.options import optional_numbers
from heelwise.core.errors import InputError


def polar(
    case: options.CaseFile,
    hs: Annotated[str | None, typer.Option(metavar="M,..", help="Significant heights.")] = None,
    tz: Annotated[
        str | None,
        typer.Option(metavar="S,..", help="Zero-crossing periods.  [default: the climate's]"),
    ] = None,
    sea: options.SeaFile = None,
    sea_time: options.SeaTime = None,
    speeds: Annotated[
        str | None, typer.Option(metavar="KN,..", help="[default: each knot to service speed]")
    ] = None,
    headings: Annotated[
        str | None,
        typer.Option(
            metavar="DEG,..",
            help="0 is a head sea; with --sea they are compass courses.  [default: 0:355:5]",
        ),
    ] = None,
    gm: Annotated[
        str | None, typer.Option(metavar="M,..", help="Repeat each condition at these GM.")
    ] = None,
    exceedance: Annotated[
        bool | None,
        typer.Option(
            help="Find how often, over the climate, roll exceeds the limit.  [default: with --out]",
            show_default=False,
        ),
    ] = None,
    regular_encounter: Annotated[
        bool,
        typer.Option("--regular-encounter", help="Take the period of a wave as long as the ship."),
    ] = False,
    long_crested: Annotated[
        bool, typer.Option("--long-crested", help="Do not spread the sea over directions.")
    ] = False,
    direct_excitation: Annotated[
        bool, typer.Option("--direct-excitation", help="Let waves from the side drive the roll.")
    ] = False,
    froude: Annotated[
        bool, typer.Option("--froude", help="Draw the radius as Froude number, not knots.")
    ] = False,
    probabilistic: Annotated[
        bool,
        typer.Option("--probabilistic", help="Also simulate how often roll passes the limit."),
    ] = False,
    acceptable_rate: Annotated[
        float | None,
        typer.Option(metavar="PER_HOUR", help="How often it may do so.  [default: 0.5]"),
    ] = None,
    hours: Annotated[
        float | None,
        typer.Option(metavar="H", help="The most to simulate at one point.  [default: 100]"),
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="Chooses the waves.  [default: 0]")
    ] = None,
    condition: options.ConditionName = None,
    solver: options.Solver = None,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
    scheduler: farming.Scheduler = None,
    workers: farming.Workers = None,
    restart: farming.Restart = False,
) -> None:
    """Chart parametric roll by speed and heading."""
    import heelwise
    from heelwise.report.polar.terminal import show_polar

    if not probabilistic and (scheduler or workers or restart):
        raise InputError(
            "--scheduler, --workers and --restart belong to a simulation", "Add --probabilistic"
        )
    loaded = heelwise.load_case(case)
    saving_in = out if probabilistic else None
    with farming.farming(scheduler, workers, saving_in, restart, keep=False) as farm:
        result = heelwise.polar(
            loaded,
            optional_numbers(hs, "--hs"),
            optional_numbers(tz, "--tz"),
            optional_numbers(speeds, "--speeds"),
            optional_numbers(headings, "--headings"),
            sea=sea,
            sea_time=sea_time,
            exceedance=bool(out and hs) if exceedance is None else exceedance,
            gm_m=optional_numbers(gm, "--gm"),
            encounter="regular" if regular_encounter else "spectrum",
            long_crested=long_crested,
            direct_excitation=direct_excitation,
            condition=condition,
            solver=solver,
            plugins=plugin or (),
            probabilistic=probabilistic,
            hours=hours,
            seed=seed,
            acceptable_rate_per_h=acceptable_rate,
            **farm,
        )
    output.warn_of(result.conditions, loaded)
    if out:
        output.tell_written(heelwise.write_result(result, out, froude=froude))
    output.show(result, as_json, show_polar(result))
    if failed := [each for each in result.conditions if each.error]:
        for each in failed:
            output.tell(f"Error ({each.name}): {each.error}")
        raise typer.Exit(output.Exit.NOT_COMPUTED)
