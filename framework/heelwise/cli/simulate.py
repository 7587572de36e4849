"""``heelwise simulate``."""

from typing import Annotated

import typer

from heelwise.cli import farming, options, output


def simulate(
    case: options.CaseFile,
    hs: Annotated[float, typer.Option(metavar="M", help="Significant wave height.")],
    tz: Annotated[
        float | None,
        typer.Option(metavar="S", help="Zero-crossing period, unless the spectrum sets its own."),
    ] = None,
    speed: Annotated[float, typer.Option(metavar="KN", help="Through the water.")] = 0.0,
    heading: Annotated[
        float, typer.Option(metavar="DEG", help="0 in head seas, 180 in following seas.")
    ] = 0.0,
    hours: Annotated[
        float, typer.Option(metavar="H", help="Time at sea, cut into repeats of 3 hours.")
    ] = 3.0,
    seed: Annotated[int, typer.Option(metavar="N", help="The same seed gives the same waves.")] = 0,
    roll_limit: Annotated[
        float,
        typer.Option(
            metavar="DEG", help="Roll that is a failure, unless the ship floods or capsizes sooner."
        ),
    ] = 40.0,
    devices: Annotated[
        bool, typer.Option("--devices", help="With the case's devices, such as a tank, working.")
    ] = False,
    solver: Annotated[
        str | None, typer.Option(metavar="NAME", help="In place of the case's irregular solver.")
    ] = None,
    condition: options.ConditionName = None,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
    scheduler: farming.Scheduler = None,
    workers: farming.Workers = None,
    restart: farming.Restart = False,
) -> None:
    """Simulate roll in an irregular sea: histories, maxima and failure rates."""
    import heelwise
    from heelwise.report.simulate.terminal import show_simulation

    loaded = heelwise.load_case(case)
    with farming.farming(scheduler, workers, out, restart, keep=False) as farm:
        result = heelwise.simulate(
            loaded,
            hs,
            tz,
            speed_kn=speed,
            heading_deg=heading,
            hours=hours,
            seed=seed,
            roll_limit_deg=roll_limit,
            devices=devices,
            solver=solver,
            condition=condition,
            plugins=plugin or (),
            **farm,
        )
        output.warn_of(result.conditions)
        if out:
            output.tell_written(heelwise.write_result(result, out))
    output.show(result, as_json, show_simulation(result))
    if any(each.reason for each in result.conditions):
        raise typer.Exit(output.Exit.NOT_COMPUTED)
